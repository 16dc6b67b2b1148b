import type { Grey } from "../picture";

export const middleGrey = 128;

export function cut({ tones }: Grey, threshold: number): Uint8Array {
  const dots = new Uint8Array(tones.length);
  for (let at = 0; at < dots.length; at++) dots[at] = Number((tones[at] ?? 0) < threshold);
  return dots;
}

/** Makes `threshold` the middle grey. Nearly black and nearly white become pure, so that backgrounds stay clean. */
function centred(tone: number, threshold: number): number {
  if (tone < 8) return 0;
  if (tone > 247) return 255;
  return tone < threshold
    ? (tone * middleGrey) / threshold
    : 255 - ((255 - tone) * (255 - middleGrey)) / (255 - threshold);
}

/** Runs to and fro, which avoids the slanting streaks of a one-way scan. */
export function floydSteinberg({ width, height, tones, alpha }: Grey, threshold: number): Uint8Array {
  const dots = new Uint8Array(tones.length);
  // The errors of a row, with a spare place at each end.
  let below = new Float32Array(width + 2);
  for (let y = 0; y < height; y++) {
    const owed = below;
    below = new Float32Array(width + 2);
    const step = y % 2 ? -1 : 1;
    let carried = 0;
    for (let x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
      const at = y * width + x;
      const shows = alpha?.[at] !== 0;
      const tone = shows ? centred(tones[at] ?? 0, threshold) + carried + (owed[x + 1] ?? 0) : 255;
      dots[at] = Number(tone < middleGrey);
      const sixteenth = (tone < middleGrey ? tone : tone - 255) / 16;
      carried = 7 * sixteenth;
      below[x + 1 - step] = (below[x + 1 - step] ?? 0) + 3 * sixteenth;
      below[x + 1] = (below[x + 1] ?? 0) + 5 * sixteenth;
      below[x + 1 + step] = sixteenth;
    }
  }
  return dots;
}

/** The place of a dot in the 8x8 Bayer matrix, 0 to 63. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return rank;
}

export function ordered({ width, tones }: Grey, threshold: number): Uint8Array {
  return tones.map((tone, at) => Number(centred(tone, threshold) < 4 * bayer(at % width, Math.floor(at / width)) + 2));
}
