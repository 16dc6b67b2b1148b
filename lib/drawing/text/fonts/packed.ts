import { brotliCompressSync, brotliDecompressSync } from "node:zlib";

/** Sizes are in dots, and include the spacing. */
export interface Font {
  /** Of a digit, and of every character unless the font is proportional. */
  readonly width: number;
  readonly height: number;
  readonly isProportional: boolean;
  /** `height` rows; bit `widthOf(char) - 1` is the leftmost dot. */
  glyph(char: string): readonly number[] | undefined;
  widthOf(char: string): number;
}

export interface Glyph {
  width: number;
  rows: readonly number[];
}

// A font file is its width, its height and its widest glyph's width, a byte each, and then one record a glyph in order
// of code point: the code point in three bytes, the width in one, and each row in as few bytes as hold the widest.
// All is big-endian, and the whole is Brotli-compressed.
const headerBytes = 3;
const codeBytes = 3;

export function pack(width: number, height: number, glyphs: ReadonlyMap<string, Glyph>): Buffer {
  const bytesOf = (value: number, count: number): Buffer => {
    const bytes = Buffer.alloc(count);
    bytes.writeUIntBE(value, 0, count);
    return bytes;
  };
  const widest = Math.max(...Array.from(glyphs.values(), (glyph) => glyph.width));
  const records = Array.from(glyphs, ([char, glyph]) =>
    Buffer.concat([
      bytesOf(char.codePointAt(0) ?? 0, codeBytes),
      Buffer.of(glyph.width),
      ...glyph.rows.map((row) => bytesOf(row, (widest + 7) >> 3)),
    ]),
  );
  return brotliCompressSync(Buffer.concat([Buffer.of(width, height, widest), ...records.sort((a, b) => a.compare(b))]));
}

/** Keeps the records as bytes, and unpacks only the glyphs that are asked for. */
export function unpack(compressed: Buffer): Font {
  const file = brotliDecompressSync(compressed);
  const [width = 0, height = 0, widest = 0] = file;
  const rowBytes = (widest + 7) >> 3;
  const recordBytes = codeBytes + 1 + height * rowBytes;
  const used = new Map<string, Glyph>();

  function find(code: number): number | undefined {
    let low = 0;
    let high = (file.length - headerBytes) / recordBytes;
    while (low < high) {
      const middle = (low + high) >> 1;
      const start = headerBytes + middle * recordBytes;
      const found = file.readUIntBE(start, codeBytes);
      if (found === code) return start + codeBytes;
      if (found < code) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  function read(char: string): Glyph | undefined {
    const code = char.codePointAt(0) ?? 0;
    const start = String.fromCodePoint(code) === char ? find(code) : undefined;
    if (start === undefined) return undefined;
    const rows = Array.from({ length: height }, (_, row) => file.readUIntBE(start + 1 + row * rowBytes, rowBytes));
    const glyph = { width: file.readUInt8(start), rows };
    used.set(char, glyph);
    return glyph;
  }

  return {
    width,
    height,
    isProportional: widest !== width,
    glyph: (char) => (used.get(char) ?? read(char))?.rows,
    widthOf: (char) => (used.get(char) ?? read(char))?.width ?? width,
  };
}
