import type { Rows } from "./repertoire";

export interface Point {
  x: number;
  y: number;
}

export type Stroke = readonly [Point, Point];

const easing = 0.2;

const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => [dx, dy] as const)).filter(([dx, dy]) => dx || dy);

/** Reads a glyph with lines one dot thick as the strokes of a pen, with its staircases eased into slopes and curves. */
export function strokesOf(rows: Rows, width: number): Stroke[] {
  const isOn = (x: number, y: number): boolean => x >= 0 && x < width && ((rows[y] ?? 0) >> (width - 1 - x)) % 2 === 1;

  // A diagonal link beside a square corner would blunt the corner.
  const linked = ({ x, y }: Point): Point[] =>
    around
      .filter(([dx, dy]) => isOn(x + dx, y + dy) && !(dx && dy && isOn(x + dx, y) !== isOn(x, y + dy)))
      .map(([dx, dy]) => ({ x: x + dx, y: y + dy }));

  /** A dot where a line bends gently moves towards its two neighbours. */
  function eased(dot: Point): Point {
    const [a, b, third] = linked(dot);
    if (!a || !b || third || Math.abs(a.x - b.x) + Math.abs(a.y - b.y) !== 3) return dot;
    return { x: dot.x + easing * (a.x + b.x - 2 * dot.x), y: dot.y + easing * (a.y + b.y - 2 * dot.y) };
  }

  const dots = rows.flatMap((_, y) => Array.from({ length: width }, (_, x) => ({ x, y })));
  return dots
    .filter(({ x, y }) => isOn(x, y))
    .flatMap((dot) => [dot, ...linked(dot)].map((other): Stroke => [eased(dot), eased(other)]));
}
