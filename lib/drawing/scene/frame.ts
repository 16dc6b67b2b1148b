import type { Glass } from "../../glass";
import type { Pattern } from "../text/font";

export type Power = "on" | "off" | "sleep";

/** What the chip's memory and registers should hold. */
export interface Content {
  /**
   * Character modules: a ROM code a cell, row by row; on an ST7070, bit 8 is the cell's page.
   * Graphic modules: a byte for each column of each 8-dot page, with bit 0 at the top.
   */
  memory: Uint16Array | Uint8Array;
  /** The KB1013VG6's page, which holds for the whole screen. */
  romPage: number;
  /** The eight glyph slots; one that no cell shows is `undefined`. */
  glyphs: readonly (Pattern | undefined)[];
  /** The chip's own cursor. `cell` is an index into `memory`. */
  cursor?: { cell: number; underline: boolean; blink: boolean };
  startLine: number;
}

/** The whole wanted state of a module at one moment. */
export interface Frame extends Content {
  power: Power;
  /** Percent. */
  backlight: number;
  contrast: number;
}

/** A page for the chip, and the same for people. Few frames are ever looked at, so that part is worked out on demand. */
export interface Rendering {
  content: Content;
  look: () => Omit<Glass, "on" | "backlight" | "contrast"> & { lines: string[] };
}

/** What the control node does to the picture as a whole. */
export interface Effects {
  /** Cells to the right. */
  shift: number;
  inverted: boolean;
  startLine: number;
}

export const noEffects: Readonly<Effects> = { shift: 0, inverted: false, startLine: 0 };

export const modulo = (value: number, by: number): number => ((value % by) + by) % by;
