import { type Ruler, widthOf } from "../../readings/cut";
import type { Box } from "../scene/box";
import { type Brush, brushIn, type Page } from "../scene/page";
import { Plane } from "../scene/plane";
import { blankRun, rulerOf, type Run } from "../scene/run";
import { type Format, runOf, usualSpeed } from "../scene/typeset";
import type { Cell } from "../text/cell";
import { digitRows, type Font } from "../text/font";
import type { Line } from "../text/layout";
import { advanceOf } from "../text/letters";

/** How a line of a sketch is set. Without a font it is plain, as on a character module. */
export interface Lettering {
  font?: Font;
  invert?: boolean;
  align?: Format["align"];
  /** Whether a line that is too long scrolls. Otherwise it is cut. */
  scrolls?: boolean;
}

export const rulerIn =
  (font: Font): Ruler<Cell> =>
  (cell) =>
    advanceOf(cell, font);

export const widthIn = (font: Font, line: Line): number => widthOf(line, rulerIn(font));

/**
 * A drawing of shapes with text over them, which replaces what is in its box. Nothing reaches the page before `finish`,
 * so a marquee that is drawn again in its place goes on from where it is.
 */
export class Sketch {
  /** Graphic modules only. Like all places here, it counts from the corner of the sketch's box. */
  readonly brush: Brush;
  private readonly dots: Plane;
  private readonly runs: Run[] = [];

  constructor(
    private readonly page: Page,
    private readonly box: Box,
    private readonly now = 0,
  ) {
    this.dots = new Plane(page.geometry.whole);
    this.brush = brushIn(box, (part, ink) => this.dots.paint(part, ink));
  }

  /** A filled box with round corners. */
  plate({ x, y, width, height }: Box, ink: "set" | "clear" = "set"): void {
    this.brush(x + 1, y, width - 2, height, ink);
    this.brush(x, y + 1, width, height - 2, ink);
  }

  /** The outline of a plate. */
  frame(box: Box): void {
    this.plate(box);
    this.brush(box.x + 1, box.y + 1, box.width - 2, box.height - 2, "clear");
  }

  /** Draws the `#` of text art. */
  art(rows: readonly string[], x: number, y: number): void {
    rows.forEach((row, down) => {
      for (let across = 0; across < row.length; across++)
        if (row[across] === "#") this.brush(x + across, y + down, 1, 1, "invert");
    });
  }

  /** Sets a line with its capitals and digits in the middle of the box's height. It hides the shapes in that box. */
  text(line: Line, place: Box, { font, invert = false, align = "left", scrolls = false }: Lettering = {}): void {
    if (place.width <= 0 || line.length === 0) return;
    const style = font && { font, scale: 1, invert };
    const digits = font && digitRows(font);
    const format = {
      align,
      overflow: scrolls ? ("scroll" as const) : ("clip" as const),
      speed: usualSpeed,
      style,
      ruler: rulerOf(style, this.page.geometry),
      margin: { x: 0, y: digits ? ((place.height - digits.height) >> 1) - digits.top : 0 },
      onGrid: false,
    };
    const box = { ...place, x: this.box.x + place.x, y: this.box.y + place.y };
    this.runs.push(runOf(this.page, box, line, format, this.now));
  }

  /** Sets a line in the middle of a box, in a gap that it makes in the rules that pass through that. */
  legend(line: Line, box: Box, font: Font): void {
    const width = Math.min(widthIn(font, line), box.width);
    const x = box.x + ((box.width - width) >> 1);
    if (width > 0) this.brush(x - 3, box.y, width + 5, box.height, "clear");
    this.text(line, { ...box, x, width }, { font, scrolls: true });
  }

  finish(): void {
    const { page, box, dots } = this;
    page.write({ ...blankRun(box), dots: page.geometry.graphic ? dots : undefined });
    for (const run of this.runs) page.write(run);
  }
}
