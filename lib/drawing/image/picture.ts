export interface Size {
  width: number;
  height: number;
}

/** A dot that leaves the screen as it is. */
export const transparentDot = 2;

export interface Picture extends Size {
  /** Row by row: 0 is off, 1 is on, or `transparentDot`. */
  dots: Uint8Array;
}

export type BitOrder = "msb" | "lsb" | "vertical";

/** `width` and `height` are the box, in dots, that the picture must stay within. */
export interface PictureOptions extends Size {
  /** The user gave a width or a height, so a small picture grows to it. */
  sized: boolean;
  fit?: "none" | "contain" | "cover" | "stretch";
  /** With neither this nor `threshold`, the picture's content decides. */
  dither?: "none" | "floyd-steinberg" | "ordered";
  /** 0 to 255: a darker tone is a dot that is on. */
  threshold?: number;
  invert?: boolean;
  /** For an array of packed bits. It outranks what source code suggests. */
  bitOrder?: BitOrder;
  /** For an array of packed bits that does not state its own size. */
  imageWidth?: number;
}

/** A decoded image, row by row. */
export interface Grey extends Size {
  /** 0 is black and 255 is white. */
  tones: Uint8Array;
  /** 0 is transparent. An opaque image has none. */
  alpha?: Uint8Array;
  /** The size that the file has, where the decoder may have reduced it. */
  fullSize?: Size;
}
