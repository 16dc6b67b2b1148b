import { fit, type Fitted, inFull, type Reading } from "../../readings";
import type { Ruler } from "../../readings/cut";
import type { UserGlyphs } from "../text/cell";
import { cleanLines, toCells } from "../text/clean";
import { icon } from "../text/icons";
import type { Line } from "../text/layout";
import type { Page } from "./page";
import { blankRun } from "./run";

/** The cells of a clean line, with the names of icons and of the user's glyphs as one each. */
export const cellsIn = (line: string, glyphs: UserGlyphs, most = Infinity): string[] =>
  toCells(line, (token) => glyphs.has(token) || icon(token.slice(1, -1)) !== undefined, most);

export const oneLine = (text: string): string => cleanLines(text).join(" ");

/** Any text as the cells of one line. */
export const textLine = (text: string, glyphs: UserGlyphs): string[] => cellsIn(oneLine(text), glyphs);

/** Without a `room`, the line is as long as it takes. `room` is in cells, or in the units of `ruler`. */
export function readingLine(
  reading: Reading,
  glyphs: UserGlyphs,
  joined: boolean,
  room?: number,
  labelKeeps?: number,
  ruler?: Ruler,
): Line {
  const cellsOf = (text: string): string[] => textLine(text, glyphs);
  const { cells, valueFrom }: Fitted =
    room === undefined ? inFull(reading, cellsOf) : fit(reading, { room, joined, labelKeeps, cellsOf, ruler });
  return reading.isAlarming ? Object.assign(cells, { blinkFrom: valueFrom }) : cells;
}

/** Fills a page with rows of the plain font, as a list or a menu does. */
export function writeRows(page: Page, lines: readonly Line[]): void {
  const { whole, cell } = page.geometry;
  page.write(blankRun(whole));
  lines.forEach((cells, row) => {
    const box = { ...whole, y: row * cell.height, height: cell.height };
    page.write({ box, x: 0, y: box.y, cells, blinkFrom: cells.blinkFrom });
  });
}
