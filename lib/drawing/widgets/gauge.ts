import { type Cell, ranks, tile, tileHeight, tileWidth } from "../text/cell";
import { clamp } from "../scene/box";

/** The cells with 0 to `steps` dots filled. Without a glyph slot, one shows as the nearest that can be shown. */
function gaugeCells(
  steps: number,
  lineOf: (filled: number, y: number) => number,
  fineness: (filled: number) => number,
): (filled: number) => Cell {
  const levels = Array.from({ length: steps + 1 }, (_, filled) => filled);
  const cellOf = (filled: number, fallbacks: Cell[] = []): Cell =>
    tile(
      Array.from({ length: tileHeight }, (_, y) => lineOf(filled, y)),
      ranks.gauge + fineness(filled),
      fallbacks,
    );
  const cells = levels.map((filled) => {
    const nearest = levels.toSorted((a, b) => Math.abs(a - filled) - Math.abs(b - filled));
    return cellOf(
      filled,
      nearest.slice(1).map((other) => cellOf(other)),
    );
  });
  return (filled) => cells[clamp(filled, 0, steps)] ?? " ";
}

export const filledFromLeft = gaugeCells(
  tileWidth,
  (filled) => (0x1f << (tileWidth - filled)) & 0x1f,
  () => 0,
);
// Halves get a slot before quarters and eighths, so a chart that is short of slots stays even, and stays the same.
const filledFromBottom = gaugeCells(
  tileHeight,
  (filled, y) => (y >= tileHeight - filled ? 0x1f : 0),
  (filled) => tileHeight / (filled & -filled),
);

/** The cell in `row` of a column that is `rows` cells high and filled `dots` from the bottom. */
export const columnCell = (dots: number, row: number, rows: number): Cell =>
  filledFromBottom(dots - (rows - 1 - row) * tileHeight);
