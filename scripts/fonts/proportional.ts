import { joinsNeighbours } from "../../lib/drawing/text/font";
import type { Glyph } from "../../lib/drawing/text/fonts/packed";
import { hairSpace } from "../../lib/readings/cut";
import { miscFixed } from "./bdf";
import { cellFont } from "./cell";
import { sheet, withTwins } from "./drawn";
import { type Glyphs, mapGlyphs, type Rows, type SizedGlyphs } from "./repertoire";

/** Without the blank columns at its sides. */
function inkOf(rows: Rows): Glyph {
  const inked = rows.reduce((all, row) => all | row, 0);
  const right = 31 - Math.clz32(inked & -inked);
  return { rows: rows.map((row) => row >> right), width: 32 - Math.clz32(inked) - right };
}

/** Each glyph is as wide as its ink and a gap. Digits are of one width, and so is the `#` that stands for one. */
function spaced(glyphs: Glyphs, digitWidth: number, spaceWidth: number): SizedGlyphs {
  const sized: SizedGlyphs = new Map();
  for (const [char, rows] of glyphs) {
    if (joinsNeighbours(char)) sized.set(char, { rows, width: digitWidth });
    else if (rows.some(Boolean)) {
      const ink = inkOf(rows);
      const width = /[\d#]/.test(char) ? digitWidth : ink.width + 1;
      sized.set(char, { rows: ink.rows.map((row) => row << ((width - ink.width + 1) >> 1)), width });
    }
  }
  const blank = glyphs.get(" ") ?? [];
  return sized.set(" ", { rows: blank, width: spaceWidth }).set(hairSpace, { rows: blank, width: 1 });
}

/** A small letter that is five dots wide loses a column that only repeats the one beside it. */
function narrowed(rows: Rows, char: string): Rows {
  const ink = inkOf(rows);
  if (!/\p{Ll}/u.test(char) || ink.width !== 5) return rows;
  const spare = [1, 2].find((bit) => ink.rows.every((row) => ((row >> bit) & 1) === ((row >> (bit + 1)) & 1)));
  return spare ? ink.rows.map((row) => ((row >> (spare + 1)) << spare) | (row & ((1 << spare) - 1))) : rows;
}

/** Misc-fixed's 6x12, less its spare rows. A letter that needs those, or has an accent, comes from the character cell. */
export function proportionalFont(): SizedGlyphs {
  const [top, bottom] = [3, 11];
  const glyphs = mapGlyphs(cellFont(), (rows, char) =>
    joinsNeighbours(char) ? rows.map((row) => (row << 1) | (row & 1)) : rows,
  );
  for (const [char, rows] of miscFixed("6x12")) {
    const fits = rows.every((row, y) => row === 0 || (y >= top && y < bottom));
    if (fits && /^[\p{L}\d]$/u.test(char.normalize("NFD"))) glyphs.set(char, rows.slice(top, bottom));
  }
  return spaced(new Map([...mapGlyphs(glyphs, narrowed), ...withTwins(sheet("proportional"))]), 6, 3);
}

/** Misc-fixed's bold 7x13, with the letters that it squeezes drawn wider. What it lacks is the plain 7x13, thickened. */
export function boldFont(): SizedGlyphs {
  const plain = mapGlyphs(miscFixed("7x13"), (rows, char) =>
    /\p{L}/u.test(char) ? rows.map((row) => row | (row << 1)) : rows,
  );
  return spaced(withTwins(new Map([...plain, ...miscFixed("7x13B"), ...withTwins(sheet("bold"))])), 7, 4);
}
