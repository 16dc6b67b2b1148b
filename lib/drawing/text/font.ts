import { readFileSync } from "node:fs";
import path from "node:path";
import type { fonts } from "../../config/fonts";
import { type Font, unpack } from "./fonts/packed";

export type { Font };

/** One character cell: 8 rows of 5 dots, bit 4 on the left. */
export type Pattern = readonly number[];

export type FontName = (typeof fonts)[number];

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
  isProportional: false,
  widthOf: () => 6,
  glyph: (char) => cellGlyph(char)?.map((row) => (row << 1) | (joinsNeighbours(char) ? row & 1 : 0)),
};

export function loadFont(name: FontName): Font {
  return name === "normal" ? normal : stored(name);
}

/** The rows that a font's digits take, without the room above and below them. */
export function digitRows(font: Font): { top: number; height: number } {
  const rows = font.glyph("0") ?? [];
  const top = rows.findIndex(Boolean);
  return { top, height: rows.findLastIndex(Boolean) - top + 1 };
}

/** The blank columns at each side of a glyph. */
function bearings(font: Font, char: string): { left: number; right: number } {
  const inked = (font.glyph(char) ?? []).reduce((all, row) => all | row, 0);
  return { left: Math.clz32(inked) - (32 - font.widthOf(char)), right: 31 - Math.clz32(inked & -inked) };
}

const tightFonts = new Map<FontName, Font>();

/**
 * A monospaced font as figures are set in it. Digits and `#` keep their width, so that a figure stands still.
 * Other characters keep only a digit's distance from their neighbours.
 */
export function tightFont(name: FontName): Font {
  const known = tightFonts.get(name);
  if (known) return known;
  const font = loadFont(name);
  const digit = bearings(font, "0");
  const trimOf = (char: string): { left: number; right: number } => {
    if (/[\d#]/.test(char) || !font.glyph(char)) return { left: 0, right: 0 };
    // A blinking clock sends a space in place of its colon.
    const own = bearings(font, char === " " ? ":" : char);
    return { left: own.left - digit.left, right: own.right - digit.right };
  };
  const tight: Font = {
    ...font,
    isProportional: true,
    glyph(char) {
      const { right } = trimOf(char);
      return font.glyph(char)?.map((row) => (right < 0 ? row << -right : row >> right));
    },
    widthOf(char) {
      const { left, right } = trimOf(char);
      return font.width - left - right;
    },
  };
  tightFonts.set(name, tight);
  return tight;
}
