import { damaged } from "../problems";

const longestCode = 16;
const isRestart = (marker = 0): boolean => marker >= 0xd0 && marker <= 0xd7;
const broken = (): Error => damaged("JPEG", { en: "its data is broken", ru: "данные испорчены" });

/** Within a scan, a byte of 0xff is followed by 0, or is part of a restart marker. */
export function scanEnd(file: Buffer, start: number): number {
  for (let at = file.indexOf(0xff, start); at >= 0; at = file.indexOf(0xff, at + 1)) {
    const next = file[at + 1];
    if (next !== 0 && next !== 0xff && !isRestart(next)) return at;
  }
  return file.length;
}

/** For any 16 bits, the code that they start with: its length times 256, plus its symbol. 0 if there is none. */
export function huffmanLookup(countsByLength: Uint8Array, symbols: Uint8Array): Uint16Array {
  const lookup = new Uint16Array(1 << longestCode);
  let [at, symbol] = [0, 0];
  countsByLength.forEach((count, index) => {
    const span = 1 << (longestCode - index - 1);
    for (let code = 0; code < count; code++, at += span) {
      lookup.fill(((index + 1) << 8) | (symbols[symbol++] ?? 0), at, at + span);
    }
  });
  return lookup;
}

/** The bits of one scan. */
export class ScanBits {
  private at = 0;
  private held = 0;
  private heldCount = 0;

  constructor(private readonly data: Buffer) {}

  take(count: number): number {
    const value = this.peek() >> (longestCode - count);
    if (count > this.heldCount) throw broken();
    this.heldCount -= count;
    return value;
  }

  /** A block's mean, less that of the block before it. */
  difference(lookup: Uint16Array | undefined): number {
    const code = lookup?.[this.peek()] ?? 0;
    const length = code & 255;
    if (code === 0 || length > 15) throw broken();
    this.take(code >> 8);
    const value = this.take(length);
    return 2 * value >= 1 << length ? value : value + 1 - (1 << length);
  }

  restart(): void {
    while (this.data[this.at] === 0xff && this.data[this.at + 1] === 0xff) this.at++;
    if (this.data[this.at] !== 0xff || !isRestart(this.data[this.at + 1])) throw broken();
    [this.at, this.heldCount] = [this.at + 2, 0];
  }

  /** The next 16 bits, with zeros past a marker or the end. */
  private peek(): number {
    while (this.heldCount < longestCode) {
      const byte = this.data[this.at];
      if (byte === undefined || (byte === 0xff && this.data[this.at + 1] !== 0)) {
        return (this.held << (longestCode - this.heldCount)) & 0xffff;
      }
      this.at += byte === 0xff ? 2 : 1;
      this.held = (this.held << 8) | byte;
      this.heldCount += 8;
    }
    return (this.held >> (this.heldCount - longestCode)) & 0xffff;
  }
}
