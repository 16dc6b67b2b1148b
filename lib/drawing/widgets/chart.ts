import type { Level } from "../../readings/series";
import { type Box, clamp, type Geometry } from "../scene/box";
import type { Brush, Page } from "../scene/page";
import { blankRun } from "../scene/run";
import { tileHeight } from "../text/cell";
import { loadFont } from "../text/font";
import { drawAxes, type Ends, figuresOf, gutterFor, plotIn, roundEnds } from "./chart-axes";
import { columnCell } from "./gauge";
import { Sketch } from "./sketch";
import { fillCells, type Widget } from "./widget";

/** An end that is left out follows the values. */
interface Range {
  min?: number;
  max?: number;
  /** The least distance from the bottom to the top, so that noise stays flat. */
  minRange?: number;
}

export interface Chart extends Range {
  /** The levels for a plot of that many columns, or fewer, with the newest last. The last call has the plot's true width. */
  levels: (columns: number) => readonly Level[];
  /** Graphic modules only. A box that is too small for them has none. */
  axes?: boolean;
  /** The time that the plot's width stands for. */
  spanMs?: number;
  locale?: string;
  /** With `false`, a chart with no level at all is blank. */
  showsMissing?: boolean;
}

/** One level a column. With none at all it shows dashes, as a blank would say nothing. */
export function chart(box: Box, { graphic }: Geometry, options: Chart): Widget {
  return (page) => {
    if (graphic && options.axes && drawWithAxes(page, box, options)) return;
    const values = options.levels(box.width).slice(-box.width);
    if (options.showsMissing === false || values.some((value) => value !== null)) draw(page, box, values, options);
    else page.write({ ...blankRun(box), cells: ["-", "-"] });
  };
}

/** Returns whether there was room. Wide figures make the plot narrower, whose levels may then have other figures. */
function drawWithAxes(page: Page, box: Box, options: Chart, gutter = gutterFor(box, [], options)): boolean {
  const plot = plotIn(box, gutter, options);
  if (!plot) return false;
  const values = options.levels(plot.width).slice(-plot.width);
  const ends = values.some((value) => value !== null) && roundEnds(endsOf(values, options), options);
  const figures = ends ? figuresOf(ends, options.locale) : [];
  const needed = gutterFor(box, figures, options);
  if (needed > gutter) return drawWithAxes(page, box, options, needed);

  const sketch = new Sketch(page, box);
  drawAxes(sketch, box, plot, figures, options);
  if (ends) drawLine(sketch.brush, plot, heightsOf(values, ends, plot.height - 1, 0.5));
  else {
    const middle = { x: plot.x + (plot.width >> 1) - 8, y: (plot.height >> 1) - 4, width: 16, height: 8 };
    sketch.text(["-", "-"], middle, { font: loadFont("normal"), align: "center" });
  }
  sketch.finish();
  return true;
}

/** `middle` is the share of the height at which a line is put that `minRange` has flattened. */
function endsOf(values: readonly Level[], range: Range, middle = 0.5): Ends {
  const known = values.filter((value) => value !== null);
  const min = range.min ?? Math.min(...known, range.max ?? Infinity);
  const max = range.max ?? Math.max(...known, min);
  const { minRange = 0 } = range;
  if (max - min >= minRange || (range.min !== undefined && range.max !== undefined)) return { min, max };
  if (range.max !== undefined) return { min: max - minRange, max };
  const centred = clamp(min / 2 + max / 2 - minRange * middle, max - minRange, min);
  // What is never below zero gets no scale that is.
  const bottom = range.min ?? (min >= 0 ? Math.max(centred, 0) : centred);
  return { min: bottom, max: bottom + minRange };
}

/** In dots, from 0 to `top`. `flat` is the share of the height for a scale whose ends are the same. */
function heightsOf(values: readonly Level[], { min, max }: Ends, top: number, flat: number): Level[] {
  // Halves, as the difference of two huge numbers can be infinite.
  const shareOf = (value: number): number =>
    max / 2 > min / 2 ? clamp((value / 2 - min / 2) / (max / 2 - min / 2), 0, 1) : flat;
  return values.map((value) => (value === null ? null : Math.round(shareOf(value) * top)));
}

function draw(page: Page, box: Box, values: readonly Level[], range: Range): void {
  const { graphic } = page.geometry;
  const top = box.height * (graphic ? 1 : tileHeight) - 1;
  const flat = range.min !== undefined ? 0 : range.max !== undefined ? 1 : 0.5;
  // Noise around a level that lay between two dots would jump from one to the other.
  const middle = Math.round(top / 2) / (top || 1);
  const heights = heightsOf(values, endsOf(values, range, middle), top, flat);
  const first = box.width - heights.length;
  if (graphic) drawLine(page.freshBrush(box), { ...box, x: 0, y: 0 }, heights);
  else fillCells(page, box, (col, row) => columnCell((heights[col - first] ?? -1) + 1, row, box.height));
}

function drawLine(brush: Brush, plot: Box, heights: readonly Level[]): void {
  const [first, bottom] = [plot.x + plot.width - heights.length, plot.y + plot.height - 1];
  heights.forEach((height, index) => {
    if (height === null) return;
    // Each column reaches to just short of the one before it, so that the line has no breaks.
    const before = heights[index - 1] ?? height;
    const joint = before - Math.sign(before - height);
    brush(first + index, bottom - Math.max(height, joint), 1, Math.abs(height - joint) + 1);
  });
}
