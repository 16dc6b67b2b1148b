import { cutTo, endOfRoom, masked, numbersIn, type Ruler } from "../../readings/cut";
import type { Cell } from "./cell";

export type Line = readonly Cell[] & {
  /** The cells from this index on blink, up to `blinkTo` if there is one. */
  blinkFrom?: number;
  blinkTo?: number;
  /** A print node's plain text, which may be cut or covered anywhere. In any other line, a number is whole or `#`. */
  isPlain?: boolean;
};

/** Other cells in place of those of `line` from `start` on. They blink as those did. */
export function inPlaceOf(line: Line, cells: Cell[], start = 0): Line {
  const { blinkFrom, blinkTo, isPlain } = line;
  if (blinkFrom === undefined) return isPlain ? Object.assign(cells, { isPlain }) : cells;
  return Object.assign(cells, { blinkFrom: blinkFrom - start, blinkTo: blinkTo && blinkTo - start, isPlain });
}

/** Lines with a blank between them. The one that blinks still does. */
export function joined(...lines: Line[]): Line {
  return lines.reduce<Line>((before, line) => {
    const head = before.length > 0 && line.length > 0 ? [...before, " "] : before;
    const { blinkFrom, blinkTo } =
      line.blinkFrom === undefined
        ? before
        : { blinkFrom: head.length + line.blinkFrom, blinkTo: head.length + (line.blinkTo ?? line.length) };
    return Object.assign([...head, ...line], { blinkFrom, blinkTo });
  }, []);
}

/** As much of a line as fits in `room`, and at least one cell. Half a letter would read as another letter. */
export function clipped(line: Line, room: number, ruler: Ruler<Cell>): Line {
  const least = Math.max(room, ruler(line[0] ?? " "));
  return inPlaceOf(line, line.isPlain ? line.slice(0, endOfRoom(line, least, ruler)) : cutTo(line, least, ruler));
}

/** Breaks a line at spaces, and inside a word only if that is longer than a row. Stops after `most` rows. */
export function wrapWords(line: Line, room: number, ruler: Ruler<Cell>, most = Infinity): Line[] {
  if (endOfRoom(line, room, ruler) === line.length) return [line];
  const numberAround = new Map<number, { start: number; end: number }>();
  for (const number of line.isPlain ? [] : numbersIn(line))
    for (let at = number.start + 1; at < number.end; at++) numberAround.set(at, number);

  const rows: Line[] = [];
  for (let start = 0; start < line.length && rows.length < most;) {
    const edge = Math.max(endOfRoom(line, room, ruler, start), start + 1);
    let end = edge;
    if (edge < line.length) {
      while (end > start && (line[end] !== " " || numberAround.has(end))) end--;
      while (end > start && line[end - 1] === " ") end--;
      if (end === start) end = numberAround.get(edge)?.start ?? edge;
    }
    // A number that is longer than a row gets one row of `#`.
    const isTooLong = end === start;
    const cells = isTooLong ? line.slice(start, edge).map((cell) => masked(cell, ruler)) : line.slice(start, end);
    rows.push(inPlaceOf(line, cells, start));
    start = isTooLong ? (numberAround.get(edge)?.end ?? edge) : end;
    while (line[start] === " ") start++;
  }
  return rows;
}

export function indentFor(align: "left" | "center" | "right", room: number): number {
  if (align === "left" || room <= 0) return 0;
  return align === "right" ? room : Math.floor(room / 2);
}
