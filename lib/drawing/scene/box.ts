import { graphicCell, type Model } from "../../config/models";

/** A rectangle, counted from 0: in dots on a graphic module, in cells on a character one. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A screen's size in the units of its boxes. */
export interface Geometry {
  graphic: boolean;
  cols: number;
  rows: number;
  whole: Box;
  cell: { width: number; height: number };
}

export function geometryOf({ cols, rows, dots }: Model): Geometry {
  const whole = { x: 0, y: 0, ...(dots ?? { width: cols, height: rows }) };
  return { graphic: dots !== undefined, cols, rows, whole, cell: dots ? graphicCell : { width: 1, height: 1 } };
}

export function intersect(a: Box, b: Box): Box | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The smallest box around both. */
export function union(a: Box, b: Box): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

export function covers(outer: Box, inner: Box): boolean {
  return (
    outer.x <= inner.x &&
    outer.y <= inner.y &&
    outer.x + outer.width >= inner.x + inner.width &&
    outer.y + outer.height >= inner.y + inner.height
  );
}

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);
