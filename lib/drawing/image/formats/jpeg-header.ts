import type { Size } from "../picture";

export interface Segment {
  marker: number;
  /** Where its marker is in the file. */
  start: number;
  body: Buffer;
}

export interface Component {
  id: number;
  /** How many of its blocks lie side by side, and one above another, in the smallest area that has all components. */
  across: number;
  down: number;
  /** The id of its table. */
  quantisation: number;
}

export const startOfScan = 0xda;
export const endOfImage = 0xd9;

/** The whole segments up to the next scan's header. An embedded thumbnail stays inside its segment. */
export function jpegSegments(file: Buffer, from = 2): Segment[] {
  const segments: Segment[] = [];
  let start = from;
  while (start + 4 <= file.length && segments.at(-1)?.marker !== startOfScan) {
    const marker = file.readUInt8(start + 1);
    if (file[start] !== 0xff || marker === 0xff || marker === 0) {
      start++;
      continue;
    }
    if (marker === endOfImage) break;
    const end = start + 2 + file.readUInt16BE(start + 2);
    if (end > file.length) break;
    segments.push({ marker, start, body: file.subarray(start + 4, end) });
    start = end;
  }
  return segments;
}

export function frameHeader(segments: Segment[]): Segment | undefined {
  return segments.find(
    ({ marker, body }) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker) && body.length > 5,
  );
}

export function componentsOf({ body }: Segment): Component[] {
  return Array.from({ length: body.readUInt8(5) }, (_, index) => {
    const [id = 0, factors = 0, quantisation = 0] = body.subarray(6 + 3 * index);
    return { id, across: factors >> 4, down: factors & 15, quantisation };
  });
}

export function sizeOfJpeg(segments: Segment[]): Size | undefined {
  const body = frameHeader(segments)?.body;
  return body && { width: body.readUInt16BE(3), height: body.readUInt16BE(1) };
}
