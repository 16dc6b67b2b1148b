import type { Box } from "../scene/box";
import type { Figure } from "../scene/run";
import { type Cell, ranks, tile, tileHeight } from "../text/cell";
import { type DigitStyle, fillCells, type Widget } from "./widget";

/** The segments a to g of a seven-segment figure. Its uprights are solid cells, so all ten digits need few glyph slots. */
const segments: Partial<Record<string, string>> = {
  ...{ 0: "abcdef", 2: "abdeg", 3: "abcdg", 4: "bcfg", 5: "acdfg", 6: "acdefg", 7: "abc", 8: "abcdefg", 9: "abcdfg" },
  ...{ C: "adef", F: "aefg" },
};
const stroke = 3;

/** A column of cells, from the top. */
type Column = Cell[];
type Stripe = readonly [from: number, to: number, dots?: number];

function columnsOf(char: string, rows: number): Column[] {
  const height = rows * tileHeight;
  // With an even number of rows the middle stroke is the foot of a cell, and shares the bottom stroke's glyph.
  const middle = height / 2 - (rows % 2 === 0 ? stroke : 2);
  const stripes: Record<string, Stripe> = {
    a: [0, stroke],
    g: [middle, middle + stroke],
    d: [height - stroke, height],
    upper: [0, middle + stroke],
    lower: [middle, height],
  };
  const column = (parts: readonly (Stripe | undefined)[], fallback = "-"): Column =>
    Array.from({ length: rows }, (_, row) => {
      const pattern = Array.from({ length: tileHeight }, (_, line) => {
        const y = row * tileHeight + line;
        const part = parts.find((each) => each && y >= each[0] && y < each[1]);
        return part ? (part[2] ?? 0x1f) : 0;
      });
      return tile(pattern, ranks.picture, [pattern[0] || fallback !== "-" ? fallback : "_"]);
    });
  const letterIn = (row: number): Column[] => [Array.from({ length: rows }, (_, each) => (each === row ? char : " "))];
  const dotAt = (row: number): Stripe => [(row + 1) * tileHeight - 3, (row + 1) * tileHeight, 0x0e];

  if (char === "1")
    return [[stripes.a, stripes.d], [stripes.upper, stripes.lower], [stripes.d]].map((parts) => column(parts));
  if (char === "-") return [column([stripes.g]), column([stripes.g])];
  if (char === "." || char === ",") return [column([dotAt(rows - 1)], ".")];
  if (char === ":") {
    const centred = (row: number): Stripe => [row * tileHeight + 3, row * tileHeight + 6, 0x0e];
    return [column([centred(Math.floor(rows / 2) - 1), centred(Math.ceil(rows / 2))], ".")];
  }
  const lit = segments[char];
  if (!lit) return letterIn(char === "°" ? 0 : char === "+" ? Math.floor((rows - 1) / 2) : rows - 1);

  const across = Array.from(lit, (segment) => stripes[segment]);
  const side = (upper: string, lower: string): Column =>
    column([
      ...across,
      lit.includes(upper) ? stripes.upper : undefined,
      lit.includes(lower) ? stripes.lower : undefined,
    ]);
  return [side("f", "e"), column(across), side("b", "c")];
}

/** With a blank column between figures, and failing that without. */
export function segmentStyles(box: Box): DigitStyle[] {
  if (box.height < 2) return [];
  return [true, false].map((spaced) => (figure, unit) => {
    const small = (char: string): Column[] => [[...new Array<Cell>(box.height - 1).fill(" "), char]];
    const isLarge = /^°[CF]?$/.test(unit);
    const figures = [
      ...Array.from(figure, (char) => columnsOf(char, box.height)),
      ...Array.from(unit, (char) => (isLarge ? columnsOf(char, box.height) : small(char))),
    ];
    const withGaps = figures.map((figure, index) => {
      const touches = figure.length > 1 && (figures[index - 1]?.length ?? 0) > 1;
      return spaced && touches ? [[], ...figure] : figure;
    });
    const columns = withGaps.flat();
    const width = withGaps.slice(0, Array.from(figure).length).flat().length;
    const draw =
      (indent: number): Widget =>
      (page) => {
        const isDigit = (col: number): boolean => col >= indent && col < indent + width;
        const digits: Figure = {
          box: { ...box, x: box.x + indent, width },
          masked: (cells) => cells.map((cell, col) => (isDigit(col) ? "#" : cell)),
        };
        fillCells(page, box, (col, row) => columns[col - indent]?.[row] ?? " ", /\d/.test(figure) ? digits : undefined);
      };
    return { width: columns.length, draw };
  });
}
