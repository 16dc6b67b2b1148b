import type { Cell } from "../text/cell";
import type { Font } from "../text/font";
import type { Box } from "./box";

/** How text looks on a graphic module. */
export interface Style {
  font: Font;
  scale: number;
  invert: boolean;
}

/** One line of text. It stays text until a frame is made, so that a glyph that is redrawn changes wherever it shows. */
export interface Run {
  /** What the run hides, and what it is cut to. */
  box: Box;
  /** Where its first cell is. */
  x: number;
  y: number;
  cells: readonly Cell[];
  /** Left out for the plain 6x8 grid, and on character modules. */
  style?: Style;
  /** Set on a field, so that the next print from the same spot can take away what is left of it. */
  spot?: number;
  marquee?: Marquee;
}

export interface Marquee {
  /** Cells a second. */
  speed: number;
  since: number;
}

/** Blank cells between a marquee's end and its start coming round again. */
const marqueeGap = 3;

const stepsAt = ({ speed, since }: Marquee, now: number): number => Math.floor(((now - since) * speed) / 1000);

export const nextStepAt = (marquee: Marquee, now: number): number =>
  marquee.since + ((stepsAt(marquee, now) + 1) * 1000) / marquee.speed;

/** The first `count` cells of a run at this moment, or all that it has. */
export function cellsAt({ cells, marquee }: Run, count: number, now: number): readonly Cell[] {
  if (!marquee) return cells.length > count ? cells.slice(0, count) : cells;
  const offset = stepsAt(marquee, now);
  return Array.from({ length: count }, (_, index) => cells[(offset + index) % (cells.length + marqueeGap)] ?? " ");
}

export const blankRun = (box: Box): Run => ({ box, x: box.x, y: box.y, cells: [] });
