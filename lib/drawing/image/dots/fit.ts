import type { PictureOptions, Size } from "../picture";

export interface Fitting {
  /** The part of the image that shows, in its pixels. Its edges may fall inside a pixel. */
  crop: Size & { left: number; top: number };
  /** The dots that it becomes. */
  size: Size;
}

export function fitInto(image: Size, box: PictureOptions): Fitting {
  const whole = { left: 0, top: 0, width: image.width, height: image.height };
  const full = { width: box.width, height: box.height };
  const across = box.width / image.width;
  const down = box.height / image.height;
  switch (box.fit ?? (box.sized || across < 1 || down < 1 ? "contain" : "none")) {
    case "none": {
      const size = { width: Math.min(image.width, box.width), height: Math.min(image.height, box.height) };
      return { crop: { ...whole, ...size }, size };
    }
    case "contain": {
      const scaled = (side: number): number => Math.max(1, Math.round(side * Math.min(across, down)));
      return { crop: whole, size: { width: scaled(image.width), height: scaled(image.height) } };
    }
    case "cover": {
      const scale = Math.max(across, down);
      const width = Math.min(image.width, box.width / scale);
      const height = Math.min(image.height, box.height / scale);
      // Starting on a whole pixel keeps a crop that needs no scaling dot for dot.
      const [left, top] = [Math.floor((image.width - width) / 2), Math.floor((image.height - height) / 2)];
      return { crop: { left, top, width, height }, size: full };
    }
    case "stretch":
      return { crop: whole, size: full };
  }
}
