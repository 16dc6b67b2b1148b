import type { Size } from "../picture";
import { middleGrey } from "./dither";

/**
 * A line thinner than a dot averages to a faint ridge, which a threshold would drop and dithering would scatter.
 * This gives such ridges, dark or light, their full strength back.
 *
 * @param shrink Pixels to a dot, along a side.
 * @param ground How far from pure black or white the ground on both sides of a line may be.
 */
export function restoreLines(values: Uint8Array, { width, height }: Size, shrink: number, ground: number): Uint8Array {
  // A line one pixel wide that falls between two dots leaves 128 / shrink in each.
  const contrast = Math.max(4, 100 / shrink);

  const isRidge = (at: number, place: number, length: number, stride: number, flip: number): boolean => {
    const strength = (offset: number): number =>
      place + offset < 0 || place + offset >= length ? -1 : (values[at + offset * stride] ?? 0) ^ flip;
    const [before, here, after] = [strength(-1), strength(0), strength(1)];
    if (here <= before || here < after) return false;
    // The line may spill into the next dot, so the ground is looked for two dots out as well.
    const foot = (near: number, far: number): number => (far < 0 ? near : Math.min(near, far));
    const base = Math.max(foot(before, strength(-2)), foot(after, strength(2)));
    return base >= 0 && base <= ground && here - base >= contrast;
  };

  return values.map((value, at) => {
    const flip = value < middleGrey ? 0 : 255;
    const found = isRidge(at, at % width, width, 1, flip) || isRidge(at, Math.floor(at / width), height, width, flip);
    return found ? 255 ^ flip : value;
  });
}
