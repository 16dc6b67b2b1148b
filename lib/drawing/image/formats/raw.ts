import type { Grey, Size } from "../picture";
import { badImage } from "../problems";

/** From 1, 3 or 4 bytes a pixel: grey, RGB or RGBA. */
export function toGrey(data: Uint8Array, { width, height }: Size): Grey {
  const count = width * height;
  const channels = data.length / count;
  if (channels === 1) return { width, height, tones: new Uint8Array(data) };
  const tones = new Uint8Array(count);
  const alpha = channels === 4 ? new Uint8Array(count) : undefined;
  let opaque = true;
  for (let i = 0, at = 0; i < count; i++, at += channels) {
    // Rec. 601 luma, in 256ths.
    tones[i] = (77 * (data[at] ?? 0) + 150 * (data[at + 1] ?? 0) + 29 * (data[at + 2] ?? 0) + 128) >> 8;
    if (alpha && (alpha[i] = data[at + 3] ?? 0) < 255) opaque = false;
  }
  return { width, height, tones, alpha: opaque ? undefined : alpha };
}

export function decodePixels(data: Uint8Array, size: Size): Grey {
  if (data.length === size.width * size.height && data.includes(0) && data.includes(1) && data.every((v) => v < 2)) {
    throw badImage({
      en: "data holds only 0 and 1, which are both black. Use 0 for a dot that is on and 255 for one off.",
      ru: "В data только 0 и 1, а это чёрный цвет. Включённая точка — 0, выключенная — 255.",
    });
  }
  return toGrey(data, size);
}

export function fromBits({ width, height }: Size, isOn: (x: number, y: number) => boolean): Grey {
  const tones = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) tones[y * width + x] = isOn(x, y) ? 0 : 255;
  return { width, height, tones };
}
