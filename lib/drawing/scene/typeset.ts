import { endOfRoom, type Ruler, widthOf } from "../../readings/cut";
import type { Cell } from "../text/cell";
import { clipped, indentFor, inPlaceOf, type Line, wrapWords } from "../text/layout";
import { type Box, intersect } from "./box";
import { marqueeAfter } from "./marquee";
import type { Page } from "./page";
import { blankRun, type Run, type Style } from "./run";

/** How lines of text are set. Sizes are in the units of boxes. */
export interface Format {
  align: "left" | "center" | "right";
  overflow: "wrap" | "clip" | "scroll";
  /** Of a marquee, in cells a second. */
  speed: number;
  style: Style | undefined;
  ruler: Ruler<Cell>;
  lineHeight: number;
  /** Between a line's box and its text, at each side and above. */
  margin: { x: number; y: number };
  /** Aligns by whole cells, so that text lands where it would on a character module. */
  onGrid: boolean;
}

export const usualSpeed = 4;

const fitting = (room: number, each: number): number => Math.max(Math.floor(room / each), 1);

/** What a box of that width leaves for text. */
export const roomIn = (width: number, { margin }: Pick<Format, "margin">): number => width - 2 * margin.x;

function rowsOf(lines: readonly Line[], width: number, format: Format, most = Infinity): Line[] {
  const kept = lines.slice(0, most);
  return format.overflow === "wrap"
    ? kept.flatMap((line) => wrapWords(line, roomIn(width, format), format.ruler, most)).slice(0, most)
    : kept;
}

/** One line in a box. It is not on the page yet. */
export function runOf(page: Page, box: Box, line: Line, format: Omit<Format, "lineHeight">, now: number): Run {
  const { align, ruler, style, speed, margin } = format;
  const room = roomIn(box.width, format);
  const spare = room - widthOf(line, ruler);
  const run = blankRun(box);
  run.x += margin.x;
  run.y += margin.y;
  run.style = style;
  run.blinkFrom = line.blinkFrom;
  run.cells = line;
  if (spare >= 0 || line.length <= 1) {
    const step = format.onGrid ? ruler(" ") : 1;
    run.x += indentFor(align, Math.floor(spare / step)) * step;
  } else if (format.overflow === "scroll") run.marquee = marqueeAfter(page.marqueeIn(box), line, speed, now);
  else run.cells = clipped(line, room, ruler);
  return run;
}

/** A run for each row that fits in `area`. With `snug`, a run is no wider than its text. */
function runsOf(page: Page, area: Box, lines: readonly Line[], format: Format, now: number, snug = false): Run[] {
  const { ruler, lineHeight, margin } = format;
  const runs: Run[] = [];
  let { y } = area;
  for (const line of rowsOf(lines, area.width, format, fitting(area.height, lineHeight))) {
    const width = snug ? line.length && widthOf(line, ruler) + 2 * margin.x : area.width;
    const box = intersect({ x: area.x, y, width, height: lineHeight }, area);
    if (box) runs.push(runOf(page, box, line, format, now));
    y += lineHeight;
  }
  return runs;
}

/** Replaces whole rows of `area`: those that the text reaches, or with `all` every one. */
export function replaceArea(
  page: Page,
  area: Box,
  lines: readonly Line[],
  format: Format,
  now: number,
  all: boolean,
): void {
  const runs = runsOf(page, area, lines, format, now);
  page.takeBack(({ spot }) => spot !== undefined && runs.some(({ y }) => y === spot.y));
  if (all) page.write({ ...blankRun(area), style: format.style });
  // How many rows a text wraps to is not the user's choice, so they all belong to the first.
  const isOneText = format.overflow === "wrap" && !all;
  for (const run of runs) page.write(run, { y: isOneText ? area.y : run.y });
}

/** `given` says which sides of `area` the user has set. */
export function replaceField(
  page: Page,
  area: Box,
  lines: readonly Line[],
  format: Format,
  now: number,
  given: { width?: number; height?: number },
): void {
  const spot = { x: area.x, y: area.y };
  const runs = runsOf(page, area, lines, format, now, given.width === undefined);
  // Beside a field with a width, what was there stays.
  const goes = ({ box }: Run): boolean => given.width === undefined || box.y + box.height > area.y + format.lineHeight;
  page.takeBack((run) => run.spot?.x === spot.x && run.spot.y === spot.y && goes(run));
  if (given.width !== undefined && given.height !== undefined) page.write({ ...blankRun(area), style: format.style });
  for (const run of runs) page.write(run, spot);
}

export function appendToLog(page: Page, area: Box, lines: readonly Line[], format: Format, now: number): void {
  const rows = rowsOf(lines, area.width, format).slice(-fitting(area.height, format.lineHeight));
  const height = Math.min(rows.length * format.lineHeight, area.height);
  if (height === 0) return;
  page.scrollUp(area, height);
  for (const run of runsOf(page, { ...area, y: area.y + area.height - height, height }, rows, format, now))
    page.write(run);
}

/** As a terminal: breaks at the edge, and scrolls at the bottom. */
export function typeAtCursor(page: Page, lines: readonly Line[], { ruler, lineHeight, style, overflow }: Format): void {
  const { whole } = page.geometry;
  const pieces: { x: number; y: number; cells: Line; width: number }[] = [];
  let { x, y } = page.cursor;
  lines.forEach((line, index) => {
    if (index > 0) [x, y] = [0, y + lineHeight];
    for (let at = 0; at < line.length;) {
      if (x > 0 && x + ruler(line[at] ?? " ") > whole.width) {
        if (overflow === "clip") break;
        [x, y] = [0, y + lineHeight];
      }
      const end = Math.max(endOfRoom(line, whole.width - x, ruler, at), at + 1);
      const cells = inPlaceOf(line, line.slice(at, end), at);
      const width = widthOf(cells, ruler);
      pieces.push({ x, y, cells, width });
      [at, x] = [end, x + width];
    }
  });

  const excess = Math.max(y + lineHeight - whole.height, 0);
  if (excess > 0) page.scrollUp(whole, Math.min(excess, whole.height));
  for (const { cells, width, ...start } of pieces) {
    const corner = { x: start.x, y: start.y - excess };
    const box = intersect({ ...corner, width, height: lineHeight }, whole);
    if (box) page.write({ box, ...corner, cells, style, blinkFrom: cells.blinkFrom });
  }
  Object.assign(page.cursor, { x, y: y - excess });
}
