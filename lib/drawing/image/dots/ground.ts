import type { Grey } from "../picture";

const over = (tone: number, alpha: number, ground: number): number =>
  Math.round(ground + ((tone - ground) * alpha) / 255);

/** The tones as they look over `ground`. */
export function overGround(image: Grey, ground: number): Grey {
  const { tones, alpha } = image;
  return alpha ? { ...image, tones: tones.map((tone, at) => over(tone, alpha[at] ?? 0, ground)) } : image;
}

/** Makes each partly transparent pixel opaque, in the tone that it has over `ground`. */
export function withoutPartialAlpha(image: Grey, ground: number): Grey {
  if (!image.alpha?.some((alpha) => alpha > 0 && alpha < 255)) return image;
  return { ...overGround(image, ground), alpha: image.alpha.map((alpha) => (alpha > 0 ? 255 : 0)) };
}
