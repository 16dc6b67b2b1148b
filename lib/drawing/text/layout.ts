import type { Cell } from "./cell";

/** The cells from the index `blinkFrom` on blink. */
export type Line = readonly Cell[] & { blinkFrom?: number };

/** Breaks a line at spaces, and inside a word only if that is longer than a row. Stops after `most` rows. */
export function wrapWords(line: Line, width: number, most = Infinity): Line[] {
  const rows: Line[] = [];
  let start = 0;
  while (line.length - start > width && rows.length < most) {
    let end = start + width;
    while (end > start && line[end] !== " ") end--;
    while (end > start && line[end - 1] === " ") end--;
    if (end === start) end += width;
    rows.push(line.slice(start, end));
    start = end;
    while (line[start] === " ") start++;
  }
  if (rows.length === 0) return [line];
  if (start < line.length && rows.length < most) rows.push(line.slice(start));
  return rows;
}

export function indentFor(align: "left" | "center" | "right", room: number): number {
  if (align === "left" || room <= 0) return 0;
  return align === "right" ? room : Math.floor(room / 2);
}
