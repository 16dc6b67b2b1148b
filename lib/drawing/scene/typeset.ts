import { indentFor, type Line, wrapWords } from "../text/layout";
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
  advance: number;
  lineHeight: number;
  /** Aligns by whole cells, so that text lands where it would on a character module. */
  onGrid: boolean;
}

const fitting = (room: number, each: number): number => Math.max(Math.floor(room / each), 1);

function rowsOf(lines: readonly Line[], width: number, { overflow, advance }: Format, most = Infinity): Line[] {
  const kept = lines.slice(0, most);
  return overflow === "wrap"
    ? kept.flatMap((line) => wrapWords(line, fitting(width, advance), most)).slice(0, most)
    : kept;
}

function runOf(page: Page, box: Box, line: Line, format: Format, now: number): Run {
  const { align, advance, style, speed } = format;
  const capacity = fitting(box.width, advance);
  const run = blankRun(box);
  run.style = style;
  run.blinkFrom = line.blinkFrom;
  run.cells = line;
  if (line.length <= capacity) {
    run.x += format.onGrid
      ? indentFor(align, capacity - line.length) * advance
      : indentFor(align, box.width - line.length * advance);
  } else if (format.overflow === "scroll") run.marquee = marqueeAfter(page.marqueeIn(box), line, speed, now);
  // Half a letter at the edge would read as another letter.
  else run.cells = line.slice(0, capacity);
  return run;
}

/** A run for each row that fits in `area`. With `snug`, a run is no wider than its text. */
function runsOf(page: Page, area: Box, lines: readonly Line[], format: Format, now: number, snug = false): Run[] {
  const { advance, lineHeight } = format;
  const runs: Run[] = [];
  let { y } = area;
  for (const line of rowsOf(lines, area.width, format, fitting(area.height, lineHeight))) {
    const box = intersect({ x: area.x, y, width: snug ? line.length * advance : area.width, height: lineHeight }, area);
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
export function typeAtCursor(
  page: Page,
  lines: readonly Line[],
  { advance, lineHeight, style, overflow }: Format,
): void {
  const { whole } = page.geometry;
  const pieces: { x: number; y: number; cells: Line; blinkFrom?: number }[] = [];
  let { x, y } = page.cursor;
  lines.forEach((line, index) => {
    if (index > 0) [x, y] = [0, y + lineHeight];
    for (let at = 0; at < line.length;) {
      if (x > 0 && x + advance > whole.width) {
        if (overflow === "clip") break;
        [x, y] = [0, y + lineHeight];
      }
      const blinkFrom = line.blinkFrom === undefined ? undefined : line.blinkFrom - at;
      const cells = line.slice(at, (at += fitting(whole.width - x, advance)));
      pieces.push({ x, y, cells, blinkFrom });
      x += cells.length * advance;
    }
  });

  const excess = Math.max(y + lineHeight - whole.height, 0);
  if (excess > 0) page.scrollUp(whole, Math.min(excess, whole.height));
  for (const { cells, blinkFrom, ...start } of pieces) {
    const corner = { x: start.x, y: start.y - excess };
    const box = intersect({ ...corner, width: cells.length * advance, height: lineHeight }, whole);
    if (box) page.write({ box, ...corner, cells, style, blinkFrom });
  }
  Object.assign(page.cursor, { x, y: y - excess });
}
