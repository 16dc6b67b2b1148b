import type { Grey } from "../picture";

/** The two tones that a drawing is made of. */
export interface Inks {
  dark: number;
  light: number;
}

/** Tones this close count as one. */
const NEAR = 20;
const MOST_SAMPLES = 250_000;

/**
 * Tells a drawing from a photo by the tones of its even areas, so that soft edges do not count.
 * Gives nothing for an image that needs dithering.
 */
export function inksOf(image: Grey, shrink: number): Inks | undefined {
  const { counts, even, samples } = evenTones(image);
  // An image that is dithered already turns grey when it shrinks.
  if (shrink > 1 && even < 0.6 * samples) return undefined;
  const paper = takeCommonest(counts);
  const ink = takeCommonest(counts);
  if (even - paper.count - ink.count > 0.02 * even) return undefined;
  if (ink.count > 0.002 * even && Math.abs(paper.tone - ink.tone) > 3 * NEAR) {
    return { dark: Math.min(paper.tone, ink.tone), light: Math.max(paper.tone, ink.tone) };
  }
  // No solid ink: there are lines on plain paper, or the image is all of one shade.
  if (ink.count > 0.02 * even) return undefined;
  if (even === 0) return { dark: 0, light: 255 };
  if (paper.tone > 255 - 3 * NEAR) return { dark: 0, light: paper.tone };
  return paper.tone < 3 * NEAR ? { dark: paper.tone, light: 255 } : undefined;
}

function evenTones({ width, height, tones, alpha }: Grey): { counts: Uint32Array; even: number; samples: number } {
  const onWhite = (at: number): number => 255 - Math.round(((255 - (tones[at] ?? 0)) * (alpha?.[at] ?? 255)) / 255);
  const step = Math.ceil(Math.sqrt(tones.length / MOST_SAMPLES));
  const counts = new Uint32Array(256);
  let even = 0;
  let samples = 0;
  for (let y = 0; y < height; y += step) {
    for (let x = 0; x < width; x += step, samples++) {
      const at = y * width + x;
      const tone = onWhite(at);
      const right = x + 1 < width ? onWhite(at + 1) : tone;
      const below = y + 1 < height ? onWhite(at + width) : tone;
      if (Math.abs(tone - right) > NEAR || Math.abs(tone - below) > NEAR) continue;
      counts[tone] = (counts[tone] ?? 0) + 1;
      even++;
    }
  }
  return { counts, even, samples };
}

/** Removes the commonest tone and its neighbours from the histogram. */
function takeCommonest(counts: Uint32Array): { tone: number; count: number } {
  const tone = counts.indexOf(Math.max(...counts));
  const near = counts.subarray(Math.max(0, tone - NEAR), tone + NEAR + 1);
  const count = near.reduce((sum, each) => sum + each, 0);
  near.fill(0);
  return { tone, count };
}
