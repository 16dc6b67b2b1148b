import { type Cell, tileHeight, tileWidth, type UserGlyphs } from "../text/cell";
import { type Font, loadFont, type Pattern } from "../text/font";
import { letterDrawing, ownDrawing, standIns } from "../text/looks";
import { type Box, intersect } from "./box";
import type { Page } from "./page";
import { Plane } from "./plane";
import { cellsAt, isBlinkedOff, phaseOf, type Run } from "./run";

/** A character module's page as cells, row by row. */
export function cellsOf(page: Page, now: number): Cell[] {
  const { cols, rows } = page.geometry;
  const cells = new Array<Cell>(cols * rows).fill(" ");
  for (const run of page.runs) {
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
  private phases = new WeakMap<Run, number>();

  dotsOf(page: Page, glyphs: UserGlyphs, now: number): Plane {
    if (this.last?.page !== page || !isSameMap(this.last.glyphs, glyphs)) {
      this.last = { page, dots: new Plane(page.geometry.whole), glyphs: new Map(glyphs) };
      this.phases = new WeakMap();
    }
    // A page drops a run only when others cover it, so there is never anything to wipe.
    const { dots } = this.last;
    const redrawn: Box[] = [];
    for (const run of page.runs) {
      const phase = phaseOf(run, now);
      if (this.phases.get(run) === phase && !redrawn.some((box) => intersect(box, run.box))) continue;
      if (run.dots && !isBlinkedOff(run, now)) dots.copy(run.dots, run.box);
      else drawText(dots, run, glyphs, now);
      this.phases.set(run, phase);
      redrawn.push(run.box);
    }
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
  const advance = font.width * scale;
  const cells = cellsAt(run, Math.ceil((right - run.x) / advance), now);
  const { bytes } = dots;
  dots.paint(box, invert ? "set" : "clear");
  dots.eachBand(box, (start, _, mask, top) => {
    for (let index = 0; index < cells.length; index++) {
      const columns = columnsOf(cells[index] ?? " ", font, glyphs);
      const left = run.x + index * advance;
      for (let x = Math.max(left, box.x), end = Math.min(left + advance, right); x < end; x++) {
        const column = columns[((x - left) / scale) | 0];
        const at = start + x - box.x;
        if (column) bytes[at] = (bytes[at] ?? 0) ^ (eightDots(column, top - run.y, scale) & mask);
      }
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

const mostKeptLetters = 1000;
const keptLetters = new Map<Font, Map<Cell, number[]>>();

/** A cell's columns from the left, each with bit 0 on top. No font is higher than 32 dots. */
function columnsOf(cell: Cell, font: Font, glyphs: UserGlyphs): number[] {
  // A glyph of the user's may be redrawn, and differs between displays.
  const isFixed = typeof cell === "string" && !glyphs.has(cell);
  const kept = keptLetters.get(font) ?? new Map<Cell, number[]>();
  const known = isFixed && kept.get(cell);
  if (known) return known;
  const lines = linesOf(cell, font, glyphs);
  const columns = Array.from({ length: font.width }, (_, x) =>
    lines.reduce((column, line, y) => column | (((line >> (font.width - 1 - x)) & 1) << y), 0),
  );
  if (isFixed && kept.size < mostKeptLetters) keptLetters.set(font, kept.set(cell, columns));
  return columns;
}

function linesOf(cell: Cell, font: Font, glyphs: UserGlyphs): readonly number[] {
  const own = ownDrawing(cell, glyphs);
  if (own) return fitted(own.pattern, font);
  const native = typeof cell === "string" ? font.glyph(cell) : undefined;
  if (native) return native;
  const letter = letterDrawing(cell);
  if (letter && font.height >= tileHeight) return fitted(letter.pattern, font);
  for (const standIn of [...standIns(cell, glyphs), "?"]) {
    const lines = typeof standIn === "string" ? font.glyph(standIn) : undefined;
    if (lines) return lines;
  }
  return [];
}

/** A 5x8 pattern in the cell of any font: enlarged by a whole factor where it can be, else squeezed. */
function fitted(pattern: Pattern, font: Font): number[] {
  const factor = Math.floor(Math.min(font.width / tileWidth, font.height / tileHeight));
  const width = factor > 0 ? tileWidth * factor : Math.min(font.width, tileWidth);
  const height = factor > 0 ? tileHeight * factor : Math.min(font.height, tileHeight);
  const left = Math.floor((font.width - width) / 2);
  const top = Math.floor((font.height - height) / 2);
  return Array.from({ length: font.height }, (_, y) => {
    const source = pattern[Math.floor(((y - top) * tileHeight) / height)] ?? 0;
    let line = 0;
    for (let x = 0; x < width; x++) {
      line |= ((source >> (tileWidth - 1 - Math.floor((x * tileWidth) / width))) & 1) << (font.width - 1 - left - x);
    }
    return line;
  });
}
