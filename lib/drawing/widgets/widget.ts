import type { Box } from "../scene/box";
import type { Page } from "../scene/page";
import type { Figure } from "../scene/run";
import type { Cell, UserGlyphs } from "../text/cell";

/** Draws on a page. Whatever can be refused has been by then. */
export type Widget = (page: Page, glyphs: UserGlyphs) => void;

/** Fills a box of a character module. `cellAt` counts from the box's corner. */
export function fillCells(page: Page, box: Box, cellAt: (col: number, row: number) => Cell, figure?: Figure): void {
  for (let row = 0; row < box.height; row++) {
    const cells = Array.from({ length: box.width }, (_, col) => cellAt(col, row));
    page.write({ box: { ...box, y: box.y + row, height: 1 }, x: box.x, y: box.y + row, cells, figure });
  }
}

/** One way of setting big digits: says how wide a text comes out, and draws it that far from the box's left edge. */
export type DigitStyle = (figure: string, unit: string) => { width: number; draw: (indent: number) => Widget };
