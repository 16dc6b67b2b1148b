import type { Cell } from "../text/cell";
import type { Line } from "../text/layout";

export interface Marquee {
  /** Cells a second. */
  speed: number;
  /** When it set out. It has not, until it has reached the glass. */
  since?: number;
}

/** Blank cells between a marquee's end and its start coming round again. */
const gap = 3;
/** It stands still at its start for about a second, so that the first words can be read. Whole steps keep it on its beat. */
const restStepsAt = (speed: number): number => Math.round(speed);

/** The steps since it last came to its start, those of its rest included. */
function lapAt({ speed, since }: Marquee, text: Line, now: number): number {
  // A step that is due must not be lost to rounding.
  return ((Math.max(now - (since ?? now), 0) * speed) / 1000 + 1e-6) % (restStepsAt(speed) + text.length + gap);
}

/** How many cells it has moved. */
export const offsetAt = (marquee: Marquee, text: Line, now: number): number =>
  Math.max(Math.floor(lapAt(marquee, text, now)) - restStepsAt(marquee.speed), 0);

export function nextStepAt(marquee: Marquee, text: Line, now: number): number {
  const { speed, since } = marquee;
  if (since === undefined) return Infinity;
  const lap = lapAt(marquee, text, now);
  return Math.max(now, since) + ((Math.max(Math.floor(lap), restStepsAt(speed)) + 1 - lap) * 1000) / speed;
}

/** Sets a marquee going, on the beat of any `running` one of its speed. Their steps then share a frame. */
export function start(marquee: Marquee, running: readonly Marquee[], now: number): void {
  const stepMs = 1000 / marquee.speed;
  const beat = running.find(({ speed, since }) => speed === marquee.speed && since !== undefined)?.since ?? now;
  marquee.since ??= beat + Math.round((now - beat) / stepMs) * stepMs;
}

/** The `count` cells that show at this moment. */
export function windowAt(marquee: Marquee, text: Line, count: number, now: number): Line {
  const offset = offsetAt(marquee, text, now);
  const cells: Cell[] = [];
  for (let index = 0; index < count; index++) cells.push(text[(offset + index) % (text.length + gap)] ?? " ");
  return cells;
}

/** The marquee for `text`. It goes on from where the one before it is, if that had much the same text. */
export function marqueeAfter(
  before: { marquee?: Marquee; cells: Line } | undefined,
  text: Line,
  speed: number,
  now: number,
): Marquee {
  if (!before?.marquee || !isUpdateOf(before.cells, text)) return { speed };
  const { marquee, cells } = before;
  if (marquee.speed === speed && cells.length === text.length) return marquee;
  if (marquee.since === undefined) return { speed };
  const moved = lapAt(marquee, cells, now) - restStepsAt(marquee.speed);
  if (moved >= text.length + gap) return { speed };
  return { speed, since: now - (Math.max(moved + restStepsAt(speed), 0) * 1000) / speed };
}

const isSame = (a: Cell | undefined, b: Cell | undefined): boolean =>
  a === b || (typeof a === "object" && typeof b === "object" && "code" in a && "code" in b && a.code === b.code);

const withoutNumbers = (text: Line): Line => text.filter((cell) => typeof cell !== "string" || !/[-\d.,]/.test(cell));

/** The common beginning and end, as a share of the shorter text. */
function likeness(a: Line, b: Line): number {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(a[head], b[head])) head++;
  while (head + tail < shorter && isSame(a.at(-1 - tail), b.at(-1 - tail))) tail++;
  return (head + tail) / Math.max(shorter, 1);
}

const isUpdateOf = (a: Line, b: Line): boolean =>
  likeness(a, b) >= 1 / 3 || likeness(withoutNumbers(a), withoutNumbers(b)) >= 1 / 3;
