import { readFileSync } from "node:fs";
import path from "node:path";
import { type Font, unpack } from "./fonts/packed";

export type { Font };

/** One character cell: 8 rows of 5 dots, bit 4 on the left. */
export type Pattern = readonly number[];

export const fontNames = ["tiny", "normal", "medium", "large", "huge"] as const;
export type FontName = (typeof fontNames)[number];

const loaded = new Map<string, Font>();

function stored(file: string): Font {
  const font = loaded.get(file) ?? unpack(readFileSync(path.join(__dirname, "fonts", `${file}.bin`)));
  loaded.set(file, font);
  return font;
}

export function cellGlyph(char: string): Pattern | undefined {
  return stored("cell").glyph(char);
}

/** Blocks and box lines reach the edges of their cell, so that a row of them has no gaps. */
export const joinsNeighbours = (char: string): boolean => char >= "─" && char <= "▟";

const normal: Font = {
  width: 6,
  height: 8,
  glyph: (char) => cellGlyph(char)?.map((row) => (row << 1) | (joinsNeighbours(char) ? row & 1 : 0)),
};

export function loadFont(name: FontName): Font {
  return name === "normal" ? normal : stored(name);
}
