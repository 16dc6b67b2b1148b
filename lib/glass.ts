/** What a person sees on a module. Plain data, so that the editor can draw it. */
export interface Glass {
  /** In dots. A character cell is 5 by 8, and the gaps between cells are not counted. */
  width: number;
  height: number;
  /** Row by row; 1 is a dot that is on. All 0 while the display is off. */
  dots: Uint8Array;
  /** Character modules only. */
  grid?: { cols: number; rows: number };
  /** The chip's own cursor, counted from 0. It is not part of `dots`. */
  cursor?: { row: number; col: number; underline: boolean; blink: boolean };
  on: boolean;
  /** Percent. */
  backlight: number;
  /** Percent; 50 where the wiring has no say in it. */
  contrast: number;
}
