import { type Cell, tileHeight, tileWidth, type UserGlyphs } from "../text/cell";
import { type Font, loadFont, type Pattern } from "../text/font";
import { letterDrawing, ownDrawing, standIns } from "../text/looks";
import type { Page } from "./page";
import { cellsAt, type Run } from "./run";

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

/** A graphic module's page as dots, row by row. */
export function dotsOf(page: Page, glyphs: UserGlyphs, now: number): Uint8Array {
  const { width, height } = page.geometry.whole;
  const dots = new Uint8Array(width * height);
  for (const run of page.runs) drawRun(dots, width, run, glyphs, now);
  page.overlay?.applyTo(dots);
  return dots;
}

function drawRun(dots: Uint8Array, stride: number, run: Run, glyphs: UserGlyphs, now: number): void {
  const { box } = run;
  const { font, scale, invert } = run.style ?? { font: loadFont("normal"), scale: 1, invert: false };
  const right = box.x + box.width;
  const bottom = Math.min(box.y + box.height, run.y + font.height * scale);
  for (let y = box.y; y < box.y + box.height; y++) dots.fill(invert ? 1 : 0, y * stride + box.x, y * stride + right);

  const advance = font.width * scale;
  cellsAt(run, Math.ceil((right - run.x) / advance), now).forEach((cell, index) => {
    const lines = linesOf(cell, font, glyphs);
    const left = run.x + index * advance;
    for (let y = Math.max(box.y, run.y); y < bottom; y++) {
      const line = lines[Math.floor((y - run.y) / scale)];
      if (!line) continue;
      for (let x = Math.max(left, box.x); x < Math.min(left + advance, right); x++) {
        if ((line >> (font.width - 1 - Math.floor((x - left) / scale))) & 1) dots[y * stride + x] = invert ? 0 : 1;
      }
    }
  });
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
