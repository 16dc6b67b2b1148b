/** Measures and cuts lines of cells, so that no part of a number is left to be taken for the whole. */

/** The width of a cell, in the units of the room that it has to fit. */
export type Ruler<Cell = string> = (cell: Cell | string) => number;

export const inCells = (): number => 1;

/** A blank of one dot in a proportional font. It never comes from a user, whose spaces all become plain ones. */
export const hairSpace = "\u200a";

export function widthOf<Cell>(cells: readonly Cell[], ruler: Ruler<Cell>): number {
  let width = 0;
  for (const cell of cells) width += ruler(cell);
  return width;
}

/** The index of the first cell from `start` on that does not fit in `room`. */
export function endOfRoom<Cell>(cells: readonly Cell[], room: number, ruler: Ruler<Cell>, start = 0): number {
  let end = start;
  for (let left = room; end < cells.length; end++) {
    left -= ruler(cells[end] ?? " ");
    if (left < 0) break;
  }
  return end;
}

/** A number with its sign, its groups of thousands and its exponent. A time such as 12:30 is one number. */
const number = /(?:(?<![\p{L}\d])[-−–+]?[.,]?)?(?:\d{1,3}(?: \d{3})+(?!\d)|\d+)(?:[.,:]\d+)*(?:e[-+]?\d+)?/giu;

/** Where the numbers of a line are. `end` is past the last cell. */
export function numbersIn(cells: readonly unknown[]): { start: number; end: number }[] {
  const text = cells.map((cell) => (typeof cell === "string" && cell.length === 1 ? cell : "\ufffc")).join("");
  return Array.from(text.matchAll(number), ({ index, 0: found }) => ({ start: index, end: index + found.length }));
}

/** A cell of a number that cannot be shown whole. A narrow point or sign stays, so that the line keeps its width. */
export const masked = <Cell>(cell: Cell, ruler: Ruler<Cell>): Cell | string =>
  ruler(cell) === ruler("#") ? "#" : cell;

/** The cells that fit in `room`. What is left of a number that the cut falls in becomes `#`. */
export function cutTo<Cell>(cells: readonly Cell[], room: number, ruler: Ruler<Cell> = inCells): (Cell | string)[] {
  const count = endOfRoom(cells, room, ruler);
  if (count === cells.length) return cells.slice();
  const cutNumber = numbersIn(cells).find(({ start, end }) => start < count && count < end);
  return cells.slice(0, count).map((cell, at) => (cutNumber && at >= cutNumber.start ? masked(cell, ruler) : cell));
}
