import type { Ruler } from "../../readings/cut";
import type { Cell } from "../text/cell";
import type { Font } from "../text/font";
import type { Line } from "../text/layout";
import { advanceOf } from "../text/letters";
import type { Box, Geometry } from "./box";
import { isBlinkOn, nextBlinkAt } from "./cursor";
import { type Marquee, nextStepAt, offsetAt, windowAt } from "./marquee";
import type { Plane } from "./plane";

/** How text looks on a graphic module. */
export interface Style {
  font: Font;
  scale: number;
  invert: boolean;
}

/** Measures text of that style in the units of boxes. */
export function rulerOf(style: Style | undefined, { cell }: Geometry): Ruler<Cell> {
  return style ? (each) => advanceOf(each, style.font) * style.scale : () => cell.width;
}

/** Whom a drawing belongs to. All the runs of one message share one. */
export interface Owner {
  /** Names the node, together with its settings. A program's drawings have "". */
  author: string;
  /** What takes the drawing's place when its reading has grown old. */
  stale?: { at: number; runs: () => Run[] };
}

/** Where a text was printed from. A whole row has no `x`. */
export interface Spot {
  x?: number;
  y: number;
}

/** A number in big digits on a character module. All its rows share it. */
export interface Figure {
  /** Around its digits. */
  box: Box;
  /** What one of its rows shows instead, when a part of that box is hidden. */
  masked: (cells: Line) => Line;
}

/**
 * One line of text, or a widget's dots. Text stays text until a frame is made, so that a glyph that is redrawn changes
 * wherever it shows.
 */
export interface Run {
  /** What the run hides, and what it is cut to. */
  box: Box;
  /** Where its first cell is. */
  x: number;
  y: number;
  cells: Line;
  /** Left out for the plain 6x8 grid, and on character modules. */
  style?: Style;
  /** In place of cells. Only the dots in `box` count. */
  dots?: Plane;
  figure?: Figure;
  owner?: Owner;
  /** The next print from there takes away what is left of this one. */
  spot?: Spot;
  marquee?: Marquee;
  /** The cells from this index on blink. With `dots`, they all do. */
  blinkFrom?: number;
}

export const isBlinkedOff = ({ blinkFrom }: Run, now: number): boolean => blinkFrom !== undefined && !isBlinkOn(now);

/** The first `count` cells of a run at this moment, or all that it has. */
export function cellsAt(run: Run, count: number, now: number): Line {
  const { cells, marquee, blinkFrom = 0 } = run;
  const { blinkTo = Infinity } = cells;
  const text = isBlinkedOff(run, now)
    ? cells.map((cell, index) => (index < blinkFrom || index >= blinkTo ? cell : " "))
    : cells;
  if (marquee) return windowAt(marquee, text, count, now);
  return text.length > count ? text.slice(0, count) : text;
}

/** A run looks the same whenever this is. */
export const phaseOf = (run: Run, now: number): number =>
  2 * (run.marquee ? 1 + offsetAt(run.marquee, run.cells, now) : 0) + Number(isBlinkedOff(run, now));

export const changesByItself = ({ marquee, blinkFrom, owner }: Run): boolean =>
  (marquee ?? blinkFrom ?? owner?.stale) !== undefined;

/** Marquees of many speeds step on a common tick, rather than each make frames of its own. A liquid crystal is no faster. */
const ticksPerSecond = 12;

/** When one of these runs will next look different. */
export function nextChangeOf(runs: readonly Run[], now: number): number {
  let [next, nextStep] = [Infinity, Infinity];
  const speeds = new Set<number>();
  for (const { marquee, cells, blinkFrom, owner } of runs) {
    if (marquee) speeds.add(marquee.speed);
    if (marquee) nextStep = Math.min(nextStep, nextStepAt(marquee, cells, now));
    next = Math.min(next, blinkFrom === undefined ? Infinity : nextBlinkAt(now), owner?.stale?.at ?? Infinity);
  }
  const pace = Math.max(ticksPerSecond, ...speeds);
  const isCrowded = [...speeds].reduce((sum, speed) => sum + speed, 0) > pace;
  return Math.min(next, isCrowded ? (Math.ceil((nextStep * pace) / 1000) * 1000) / pace : nextStep);
}

/** It names every field, as runs of one shape are several times faster to work with. */
export const blankRun = (box: Box): Run => ({
  box,
  x: box.x,
  y: box.y,
  cells: [],
  style: undefined,
  dots: undefined,
  figure: undefined,
  owner: undefined,
  spot: undefined,
  marquee: undefined,
  blinkFrom: undefined,
});
