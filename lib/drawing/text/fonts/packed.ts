import { brotliCompressSync, brotliDecompressSync } from "node:zlib";

/** Monospaced. `width` and `height` are the whole cell, spacing included. */
export interface Font {
  readonly width: number;
  readonly height: number;
  /** `height` rows; bit `width - 1` is the leftmost dot. */
  glyph(char: string): readonly number[] | undefined;
}

// A font file is its width and height, a byte each, and then one record a glyph in order of code point:
// the code point in three bytes and each row in as few bytes as hold it, all big-endian. The whole is Brotli-compressed.
const headerBytes = 2;
const codeBytes = 3;

export function pack(width: number, height: number, glyphs: ReadonlyMap<string, readonly number[]>): Buffer {
  const bytesOf = (value: number, count: number): Buffer => {
    const bytes = Buffer.alloc(count);
    bytes.writeUIntBE(value, 0, count);
    return bytes;
  };
  const records = Array.from(glyphs, ([char, rows]) =>
    Buffer.concat([bytesOf(char.codePointAt(0) ?? 0, codeBytes), ...rows.map((row) => bytesOf(row, (width + 7) >> 3))]),
  );
  return brotliCompressSync(Buffer.concat([Buffer.of(width, height), ...records.sort((a, b) => a.compare(b))]));
}

/** Keeps the records as bytes, and unpacks only the glyphs that are asked for. */
export function unpack(compressed: Buffer): Font {
  const file = brotliDecompressSync(compressed);
  const [width = 0, height = 0] = file;
  const rowBytes = (width + 7) >> 3;
  const recordBytes = codeBytes + height * rowBytes;
  const used = new Map<string, readonly number[]>();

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

  function read(char: string): readonly number[] | undefined {
    const code = char.codePointAt(0) ?? 0;
    const start = String.fromCodePoint(code) === char ? find(code) : undefined;
    if (start === undefined) return undefined;
    const rows = Array.from({ length: height }, (_, row) => file.readUIntBE(start + row * rowBytes, rowBytes));
    used.set(char, rows);
    return rows;
  }

  return { width, height, glyph: (char) => used.get(char) ?? read(char) };
}
