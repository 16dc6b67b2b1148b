import type { Box } from "./box";

export type Ink = "set" | "clear" | "invert";

/** The rows from `y` up to `end` that lie in the band of 8 from `top`, as bits. */
const maskOf = (top: number, y: number, end: number): number =>
  (0xff << Math.max(y - top, 0)) & (0xff >> Math.max(top + 8 - end, 0));

/** One bit for each dot of a screen, laid out as the chips' memory is: a byte is a column of 8 dots, with bit 0 on top. */
export class Plane {
  constructor(
    readonly whole: Box,
    readonly bytes = new Uint8Array(whole.width * Math.ceil(whole.height / 8)),
  ) {}

  clone(): Plane {
    return new Plane(this.whole, this.bytes.slice());
  }

  /** Visits each band of 8 rows that `box` reaches: its bytes from `start` up to `end`, and its rows as bits of `mask`. */
  eachBand({ x, y, width, height }: Box, visit: (start: number, end: number, mask: number, top: number) => void): void {
    for (let top = y & ~7; top < y + height; top += 8) {
      const start = (top >> 3) * this.whole.width + x;
      visit(start, start + width, maskOf(top, y, y + height), top);
    }
  }

  /** A dithered picture calls this for nearly every dot, so it makes no closure for `eachBand`. */
  paint({ x, y, width, height }: Box, ink: Ink): void {
    const { bytes } = this;
    for (let top = y & ~7; top < y + height; top += 8) {
      const mask = maskOf(top, y, y + height);
      const kept = ink === "invert" ? 0xff : ~mask;
      const flipped = ink === "clear" ? 0 : mask;
      const start = (top >> 3) * this.whole.width + x;
      for (let at = start; at < start + width; at++) bytes[at] = ((bytes[at] ?? 0) & kept) ^ flipped;
    }
  }

  copy(from: Plane, box: Box): void {
    const { bytes } = this;
    this.eachBand(box, (start, end, mask) => {
      for (let at = start; at < end; at++) bytes[at] = ((bytes[at] ?? 0) & ~mask) | ((from.bytes[at] ?? 0) & mask);
    });
  }

  isFull(box: Box): boolean {
    let full = true;
    this.eachBand(box, (start, end, mask) => {
      for (let at = start; full && at < end; at++) full = ((this.bytes[at] ?? 0) & mask) === mask;
    });
    return full;
  }

  hasAny(box: Box): boolean {
    let any = false;
    this.eachBand(box, (start, end, mask) => {
      for (let at = start; !any && at < end; at++) any = ((this.bytes[at] ?? 0) & mask) !== 0;
    });
    return any;
  }

  /** A copy without the lines that are one dot thick: only the dots that belong to a square of four. */
  withoutLines(): Plane {
    const { bytes, whole } = this;
    const below = this.movedUp(1).bytes;
    const pairAt = (at: number): number => (bytes[at] ?? 0) & (below[at] ?? 0);
    const thick = new Plane(whole);
    for (let at = 0; at < bytes.length; at++) {
      const corners = (at + 1) % whole.width === 0 ? 0 : pairAt(at) & pairAt(at + 1);
      for (let x = at; corners !== 0 && x <= at + 1; x++) {
        thick.bytes[x] = (thick.bytes[x] ?? 0) | corners | (corners << 1);
        if (corners & 0x80) thick.bytes[x + whole.width] = (thick.bytes[x + whole.width] ?? 0) | 1;
      }
    }
    return thick;
  }

  /** A copy with every dot that many rows higher. */
  movedUp(rows: number): Plane {
    const moved = new Plane(this.whole);
    const { bytes, whole } = this;
    const offset = (rows >> 3) * whole.width;
    for (let at = 0; at < bytes.length; at++) {
      moved.bytes[at] = (((bytes[at + offset + whole.width] ?? 0) << 8) | (bytes[at + offset] ?? 0)) >> (rows & 7);
    }
    return moved;
  }
}
