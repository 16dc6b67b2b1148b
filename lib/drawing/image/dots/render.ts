import { type Grey, type Picture, type PictureOptions, transparentDot } from "../picture";
import { cut, floydSteinberg, middleGrey, ordered } from "./dither";
import { fitInto } from "./fit";
import { overGround, withoutPartialAlpha } from "./ground";
import { restoreLines } from "./lines";
import { scale } from "./scale";
import { inksOf } from "./survey";

const methods = { none: cut, "floyd-steinberg": floydSteinberg, ordered };

/** In a photo, only a line on clean black or white is drawn in full. */
const cleanGround = 8;

interface Dots {
  dots: Uint8Array;
  alpha?: Uint8Array;
}

export function render(decoded: Grey, options: PictureOptions): Picture {
  const { dither, threshold, invert } = options;
  // The tone that ends up as a dot that is off.
  const blank = invert ? 0 : 255;
  const image = withoutPartialAlpha(decoded, blank);
  const fitting = fitInto(image.fullSize ?? image, options);
  const { crop, size } = fitting;
  const scaled = scale(image, fitting);
  const shrink = Math.max(crop.width / size.width, crop.height / size.height);
  const { dots, alpha } =
    threshold === undefined && (dither === undefined || dither === "none")
      ? byContent(image, scaled, shrink, blank, dither === undefined)
      : { dots: methods[dither ?? "none"](overGround(scaled, blank), threshold ?? middleGrey), alpha: scaled.alpha };
  if (invert) for (let at = 0; at < dots.length; at++) dots[at] = dots[at] ? 0 : 1;
  alpha?.forEach((cover, at) => {
    // At a shape's edge, a dot that is mostly outside it erases nothing.
    if (cover === 0 || (cover < middleGrey && dots[at] === 0)) dots[at] = transparentDot;
  });
  return { ...size, dots };
}

/** A drawing gets clean edges, anything else is dithered, and both keep their thin lines. */
function byContent(image: Grey, scaled: Grey, shrink: number, blank: number, mayDither: boolean): Dots {
  if (shrink === 1 && isBlackAndWhite(scaled)) return { dots: cut(scaled, middleGrey), alpha: scaled.alpha };
  const inks = inksOf(image, shrink);
  let { tones, alpha } = scaled;
  if (inks) {
    const gain = 255 / (inks.light - inks.dark);
    tones = tones.map((tone) => Math.max(0, Math.min(255, Math.round((tone - inks.dark) * gain))));
  }
  tones = overGround({ ...scaled, tones }, blank).tones;
  if (shrink > 1) {
    tones = restoreLines(tones, scaled, shrink, inks ? middleGrey : cleanGround);
    alpha &&= restoreLines(alpha, scaled, shrink, middleGrey);
  }
  return { dots: (mayDither && !inks ? floydSteinberg : cut)({ ...scaled, tones, alpha }, middleGrey), alpha };
}

function isBlackAndWhite({ tones }: Grey): boolean {
  // One test for both 0 and 255: between two, the processor guesses wrong on every other dot of a dithered picture.
  for (let at = 0; at < tones.length; at++) if (((tones[at] ?? 0) + 1) & 0xfe) return false;
  return true;
}
