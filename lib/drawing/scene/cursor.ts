import type { Geometry } from "./box";

export interface Cursor {
  /** In the units of boxes. After the last cell of a row it waits past the edge, as a terminal's does. */
  x: number;
  y: number;
  shape: "hidden" | "underline" | "blink" | "underline-blink";
  /** The author that set the shape. */
  shapedBy?: string;
}

/** The cursor at one moment. */
export interface CursorLook {
  x: number;
  y: number;
  underline: boolean;
  /** The chip does the blinking. */
  blink: boolean;
  /** The lit phase of a blink that the chip cannot do. */
  block: boolean;
}

const blinkMs = 500;

const within = ({ x, y }: Cursor, { cols, rows, cell }: Geometry): { x: number; y: number } => ({
  x: Math.min(x, (cols - 1) * cell.width),
  y: Math.min(y, (rows - 1) * cell.height),
});

/** Counted from 0. */
export function cellUnder(cursor: Cursor, geometry: Geometry): { row: number; col: number } {
  const { x, y } = within(cursor, geometry);
  return { row: Math.floor(y / geometry.cell.height), col: Math.floor(x / geometry.cell.width) };
}

export const blinks = ({ shape }: Cursor): boolean => shape.endsWith("blink");

export const isBlinkOn = (now: number): boolean => Math.floor(now / blinkMs) % 2 === 0;

export const nextBlinkAt = (now: number): number => (Math.floor(now / blinkMs) + 1) * blinkMs;

export function cursorLook(
  cursor: Cursor,
  geometry: Geometry,
  chipBlinks: boolean,
  now: number,
): CursorLook | undefined {
  if (cursor.shape === "hidden") return undefined;
  return {
    ...within(cursor, geometry),
    underline: cursor.shape.startsWith("underline"),
    blink: blinks(cursor) && chipBlinks,
    block: blinks(cursor) && !chipBlinks && isBlinkOn(now),
  };
}
