import type { Grey } from "../picture";

/** The two tones that a drawing is made of. */
export interface Inks {
  dark: number;
  light: number;
}

/** Tones this close count as one. */
const nearGrey = 20;
const mostSamples = 250_000;
const mostInks = 4;

interface Survey {
  /** How many samples in even areas have each tone. */
  counts: Uint32Array;
  even: number;
  samples: number;
  /** The tones on the two sides, wherever a row passes from one even area into another. */
  borders: [number, number][];
}

interface Shade {
  tone: number;
  count: number;
  /** One flat colour, not a stretch of a gradient. */
  flat: boolean;
}

/**
 * Tells a drawing from a photo by the tones of its even areas, so that soft edges do not count.
 * Gives nothing for an image that needs dithering.
 */
export function inksOf(image: Grey, shrink: number): Inks | undefined {
  const { counts, even, samples, borders } = evenTones(image);
  // An image that is dithered already turns grey when it shrinks.
  if (shrink > 1 && even < 0.6 * samples) return undefined;
  if (even === 0) return { dark: 0, light: 255 };
  const paper = takeCommonest(counts);
  const shades = Array.from({ length: mostInks }, () => takeCommonest(counts));
  const inks = shades.filter(({ tone, count }) => count > 0.002 * even && Math.abs(tone - paper.tone) > 3 * nearGrey);
  const rest = inks.reduce((left, ink) => left - ink.count, even - paper.count);
  if (rest > 0.02 * even || (inks.length > 1 && !standApart(inks, paper, borders))) return undefined;

  const [palest] = inks.sort((a, b) => Math.abs(a.tone - paper.tone) - Math.abs(b.tone - paper.tone));
  if (palest) return { dark: Math.min(paper.tone, palest.tone), light: Math.max(paper.tone, palest.tone) };
  // No solid ink: there are lines on plain paper, or the image is all of one shade.
  if (paper.tone > 255 - 3 * nearGrey) return { dark: 0, light: paper.tone };
  return paper.tone < 3 * nearGrey ? { dark: paper.tone, light: 255 } : undefined;
}

/** Whether a logo's colours can all become one ink, with no shape lost inside another. */
function standApart(inks: Shade[], paper: Shade, borders: Survey["borders"]): boolean {
  const sides = new Set(inks.map(({ tone }) => tone < paper.tone));
  const inkToInk = borders.filter((tones) => tones.every((tone) => Math.abs(tone - paper.tone) > 3 * nearGrey));
  return sides.size === 1 && inks.every(({ flat }) => flat) && inkToInk.length <= 0.02 * borders.length;
}

function evenTones({ width, height, tones, alpha }: Grey): Survey {
  const onWhite = (at: number): number => 255 - Math.round(((255 - (tones[at] ?? 0)) * (alpha?.[at] ?? 255)) / 255);
  const step = Math.ceil(Math.sqrt(tones.length / mostSamples));
  const counts = new Uint32Array(256);
  const borders: Survey["borders"] = [];
  let even = 0;
  let samples = 0;
  for (let y = 0; y < height; y += step) {
    let last: number | undefined;
    for (let x = 0; x < width; x += step, samples++) {
      const at = y * width + x;
      const tone = onWhite(at);
      const right = x + 1 < width ? onWhite(at + 1) : tone;
      const below = y + 1 < height ? onWhite(at + width) : tone;
      if (Math.abs(tone - right) > nearGrey || Math.abs(tone - below) > nearGrey) continue;
      counts[tone] = (counts[tone] ?? 0) + 1;
      even++;
      if (last !== undefined && Math.abs(tone - last) > 2 * nearGrey) borders.push([last, tone]);
      last = tone;
    }
  }
  return { counts, even, samples, borders };
}

/** Removes the commonest tone and its neighbours from the histogram. */
function takeCommonest(counts: Uint32Array): Shade {
  const tone = counts.indexOf(Math.max(...counts));
  const around = (reach: number): Uint32Array => counts.subarray(Math.max(0, tone - reach), tone + reach + 1);
  const [count = 0, core = 0] = [nearGrey, 3].map((reach) => around(reach).reduce((sum, each) => sum + each, 0));
  around(nearGrey).fill(0);
  return { tone, count, flat: core > 0.4 * count };
}
