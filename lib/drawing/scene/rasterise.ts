import type { Cell, UserGlyphs } from "../text/cell";
import { loadFont } from "../text/font";
import { advanceOf, columnsOf } from "../text/letters";
import { type Box, intersect } from "./box";
import type { Page } from "./page";
import { Plane } from "./plane";
import { cellsAt, isBlinkedOff, phaseOf, type Run } from "./run";
import { shownRuns } from "./whole-numbers";

/** A character module's page as cells, row by row. */
export function cellsOf(page: Page, now: number): Cell[] {
  const { cols, rows } = page.geometry;
  const cells = new Array<Cell>(cols * rows).fill(" ");
  for (const run of shownRuns(page)) {
    const { x, y, width, height } = run.box;
    const text = cellsAt(run, x + width - run.x, now);
    for (let row = y; row < y + height; row++) {
      for (let col = x; col < x + width; col++) cells[row * cols + col] = (row === run.y && text[col - run.x]) || " ";
    }
  }
  return cells;
}

/** Makes the dots of a graphic module's pages. It keeps the last ones, and draws only the runs that have changed since. */
export class Rasteriser {
  private last: { page: Page; dots: Plane; glyphs: UserGlyphs } | undefined;
  /** The phase in which each run was drawn there. */
  private phases = new Map<Run, number>();

  dotsOf(page: Page, glyphs: UserGlyphs, now: number): Plane {
    if (this.last?.page !== page || !isSameMap(this.last.glyphs, glyphs)) {
      this.last = { page, dots: new Plane(page.geometry.whole), glyphs: new Map(glyphs) };
      this.phases = new Map();
    }
    // A page drops a run only when others cover it, so there is never anything to wipe.
    const { dots } = this.last;
    const redrawn: Box[] = [];
    const phases = new Map<Run, number>();
    for (const run of shownRuns(page)) {
      const phase = phaseOf(run, now);
      phases.set(run, phase);
      if (this.phases.get(run) === phase && !redrawn.some((box) => intersect(box, run.box))) continue;
      if (run.dots && !isBlinkedOff(run, now)) dots.copy(run.dots, run.box);
      else drawText(dots, run, glyphs, now);
      redrawn.push(run.box);
    }
    this.phases = phases;
    const whole = dots.clone();
    page.overlay.applyTo(whole);
    return whole;
  }
}

function isSameMap(a: UserGlyphs, b: UserGlyphs): boolean {
  for (const [name, pattern] of a) if (b.get(name) !== pattern) return false;
  return a.size === b.size;
}

function drawText(dots: Plane, run: Run, glyphs: UserGlyphs, now: number): void {
  const { box } = run;
  const { font, scale, invert } = run.style ?? { font: loadFont("normal"), scale: 1, invert: false };
  const right = box.x + box.width;
  const most = Math.ceil((right - run.x) / (font.isProportional ? scale : font.width * scale));
  const cells = cellsAt(run, most, now);
  // A letter that has blinked off keeps its room.
  const steady =
    font.isProportional && isBlinkedOff(run, now) ? cellsAt({ ...run, blinkFrom: undefined }, most, now) : cells;
  const { bytes } = dots;
  dots.paint(box, invert ? "set" : "clear");
  dots.eachBand(box, (start, _, mask, top) => {
    for (let index = 0, left = run.x; index < cells.length && left < right; index++) {
      const columns = columnsOf(cells[index] ?? " ", font, glyphs);
      const advance = advanceOf(steady[index] ?? " ", font) * scale;
      for (let x = Math.max(left, box.x), end = Math.min(left + advance, right); x < end; x++) {
        const column = columns[((x - left) / scale) | 0];
        const at = start + x - box.x;
        if (column) bytes[at] = (bytes[at] ?? 0) ^ (eightDots(column, top - run.y, scale) & mask);
      }
      left += advance;
    }
  });
}

/** The 8 dots of an enlarged column from `row` down. `row` is negative above the column's top. */
function eightDots(column: number, row: number, scale: number): number {
  if (scale === 1) return row <= -8 || row >= 32 ? 0 : row < 0 ? column << -row : column >>> row;
  let byte = 0;
  for (let dot = Math.max(-row, 0); dot < 8; dot++) {
    const line = Math.floor((row + dot) / scale);
    if (line < 32) byte |= ((column >>> line) & 1) << dot;
  }
  return byte;
}
