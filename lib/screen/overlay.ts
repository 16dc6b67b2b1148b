import type { Box } from "./box";

export type Ink = "set" | "clear" | "invert";

/** Pictures and shapes on a graphic module: for each dot, whether it hides the text below, and whether it inverts it. */
export class Overlay {
  private readonly words: number;
  private readonly hides: Int32Array;
  private readonly inverts: Int32Array;

  constructor(private readonly whole: Box) {
    this.words = Math.ceil(whole.width / 32);
    this.hides = new Int32Array(this.words * whole.height);
    this.inverts = new Int32Array(this.words * whole.height);
  }

  /** Paints from `left` up to but not including `right`. `lift` lets the text below show again. */
  span(y: number, left: number, right: number, ink: Ink | "lift"): void {
    const { hides, inverts } = this;
    for (let word = left >> 5; word * 32 < right; word++) {
      const at = y * this.words + word;
      const mask = maskOf(word, left, right);
      const hidden = hides[at] ?? 0;
      const inverted = inverts[at] ?? 0;
      if (ink !== "invert") hides[at] = ink === "lift" ? hidden & ~mask : hidden | mask;
      inverts[at] = ink === "invert" ? inverted ^ mask : ink === "set" ? inverted | mask : inverted & ~mask;
    }
  }

  fill({ x, y, width, height }: Box, ink: Ink | "lift"): void {
    for (let row = y; row < y + height; row++) this.span(row, x, x + width, ink);
  }

  /** Moves what is in `box` up. The rows that come free keep their dots. */
  moveUp({ x, y, width, height }: Box, by: number): void {
    for (const plane of [this.hides, this.inverts]) {
      for (let row = y; row < y + height - by; row++) {
        for (let word = x >> 5; word * 32 < x + width; word++) {
          const at = row * this.words + word;
          const mask = maskOf(word, x, x + width);
          plane[at] = ((plane[at] ?? 0) & ~mask) | ((plane[at + by * this.words] ?? 0) & mask);
        }
      }
    }
  }

  hidesDot(x: number, y: number): boolean {
    return (((this.hides[y * this.words + (x >> 5)] ?? 0) >> x) & 1) === 1;
  }

  /** `dots` is the whole screen, row by row. */
  applyTo(dots: Uint8Array): void {
    const { width, height } = this.whole;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const at = y * this.words + (x >> 5);
        const below = (dots[y * width + x] ?? 0) & ~((this.hides[at] ?? 0) >> x);
        dots[y * width + x] = (below ^ ((this.inverts[at] ?? 0) >> x)) & 1;
      }
    }
  }
}

function maskOf(word: number, left: number, right: number): number {
  const from = Math.max(left - word * 32, 0);
  const to = Math.min(right - word * 32, 32);
  return to > from ? (-1 >>> (32 - (to - from))) << from : 0;
}
