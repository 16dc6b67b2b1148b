import type { Box } from "../scene/box";
import type { Ink } from "../scene/plane";
import type { Brush } from "../scene/page";
import type { Widget } from "./widget";

/** In dots, from the corner of the widget's box. */
export type Shape = { ink: Ink } & (
  | ({ type: "rect"; fill: boolean } & Box)
  | { type: "line"; x1: number; y1: number; x2: number; y2: number }
  | { type: "circle"; fill: boolean; x: number; y: number; radius: number }
);

/** Draws over what is there. No shape paints a dot twice, or inverting would undo itself; none walks outside the box. */
export function shapes(box: Box, list: readonly Shape[]): Widget {
  return (page) => {
    const brush = page.brush(box);
    for (const shape of list) {
      if (shape.type === "rect") drawRectangle(brush, shape);
      else if (shape.type === "line") drawLine(brush, shape, box);
      else drawCircle(brush, shape, box);
    }
  };
}

function drawRectangle(brush: Brush, { x, y, width, height, fill, ink }: Shape & { type: "rect" }): void {
  if (fill || width <= 2 || height <= 2) {
    brush(x, y, width, height, ink);
    return;
  }
  for (const top of [y, y + height - 1]) brush(x, top, width, 1, ink);
  for (const left of [x, x + width - 1]) brush(left, y + 1, 1, height - 2, ink);
}

function drawLine(brush: Brush, { x1, y1, x2, y2, ink }: Shape & { type: "line" }, box: Box): void {
  const steep = Math.abs(y2 - y1) > Math.abs(x2 - x1);
  const [from, to, acrossFrom, acrossTo] = steep ? [y1, y2, x1, x2] : [x1, x2, y1, y2];
  const last = Math.min(Math.max(from, to), (steep ? box.height : box.width) - 1);
  for (let along = Math.max(Math.min(from, to), 0); along <= last; along++) {
    const across =
      from === to ? acrossFrom : Math.round(acrossFrom + ((along - from) * (acrossTo - acrossFrom)) / (to - from));
    brush(steep ? across : along, steep ? along : across, 1, 1, ink);
  }
}

function drawCircle(brush: Brush, { x, y, radius, fill, ink }: Shape & { type: "circle" }, box: Box): void {
  const reachAt = (rise: number): number =>
    rise > radius ? -1 : Math.floor(Math.sqrt(radius * (radius + 0.8) - rise * rise));
  for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, box.height - 1); row++) {
    const reach = reachAt(Math.abs(row - y));
    // The outline is what sticks out past the next row outwards, and at least one dot.
    const inner = fill ? 0 : Math.min(reachAt(Math.abs(row - y) + 1) + 1, reach);
    if (inner === 0) brush(x - reach, row, 2 * reach + 1, 1, ink);
    else for (const left of [x - reach, x + inner]) brush(left, row, reach - inner + 1, 1, ink);
  }
}
