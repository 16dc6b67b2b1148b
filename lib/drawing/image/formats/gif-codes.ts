const tableSize = 4096;

/**
 * How many pixels a frame's LZW data makes, or nothing if a code is not in the table yet.
 * omggif can loop for ever on such a code, and only logs a wrong count.
 */
export function pixelsIn(data: Buffer): number | undefined {
  const [rootBits = 0] = data;
  if (rootBits < 1 || rootBits > 11) return undefined;
  const codes = withoutBlockLengths(data);
  const clear = 1 << rootBits;
  const lengths = new Uint16Array(tableSize).fill(1, 0, clear);
  let [bits, next, previous, pixels] = [rootBits + 1, clear + 2, 0, 0];
  for (let at = 0; at + bits <= codes.length * 8;) {
    const byte = at >> 3;
    const window = (codes[byte] ?? 0) | ((codes[byte + 1] ?? 0) << 8) | ((codes[byte + 2] ?? 0) << 16);
    const code = (window >> (at & 7)) & ((1 << bits) - 1);
    at += bits;
    if (code === clear + 1) break;
    if (code === clear) {
      [bits, next, previous] = [rootBits + 1, clear + 2, 0];
      continue;
    }
    if (previous > 0 && next < tableSize) {
      lengths[next++] = previous + 1;
      if (next >= 1 << bits && bits < 12) bits++;
    }
    if (code >= next) return undefined;
    previous = lengths[code] ?? 0;
    pixels += previous;
  }
  return pixels;
}

function withoutBlockLengths(data: Buffer): Buffer {
  const joined = Buffer.alloc(data.length);
  let length = 0;
  for (let at = 1; at < data.length; at += 1 + data.readUInt8(at)) {
    length += data.copy(joined, length, at + 1, at + 1 + data.readUInt8(at));
  }
  return joined.subarray(0, length);
}
