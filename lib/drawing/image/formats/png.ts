import { inflateSync } from "node:zlib";
import { PNG } from "pngjs";
import type { Grey, Size } from "../picture";
import { cutOff, damaged, wrongPixelCount } from "../problems";
import { checkRoom } from "./memory";
import { toGrey } from "./raw";

/** By colour type. */
const channelsByType = [1, 0, 3, 1, 2, 0, 4];
/** Each pass as [left, top, step across, step down]. */
const onePass = [[0, 0, 1, 1]] as const;
// prettier-ignore
const adam7Passes = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]] as const;

export function decodePng(file: Buffer): Grey {
  const { headers, data, end } = readChunks(file);
  const [header] = headers;
  if (header?.length !== 13 || headers.length > 1)
    throw damaged("PNG", { en: "its header is wrong", ru: "неверный заголовок" });
  const size = { width: header.readUInt32BE(0), height: header.readUInt32BE(4) };
  const depth = header.readUInt8(8);
  const bitsPerPixel = depth * (channelsByType[header.readUInt8(9)] ?? 0);
  checkRoom(size, (depth === 16 ? 14 : 6) + bitsPerPixel / 2);

  // pngjs inflates an interlaced file without any bound, and does not notice data that ends early.
  if (!inflatesTo(Buffer.concat(data), inflatedLength(size, bitsPerPixel, header[12] === 1))) {
    throw wrongPixelCount("PNG", size);
  }
  return toGrey(PNG.sync.read(file.subarray(0, end)).data, size);
}

function readChunks(file: Buffer): { headers: Buffer[]; data: Buffer[]; end: number } {
  const headers: Buffer[] = [];
  const data: Buffer[] = [];
  for (let at = 8; at + 12 <= file.length;) {
    const type = file.toString("latin1", at + 4, at + 8);
    const end = at + 12 + file.readUInt32BE(at);
    if (type === "IEND") return { headers, data, end };
    if (type === "IHDR") headers.push(file.subarray(at + 8, end - 4));
    if (type === "IDAT") data.push(file.subarray(at + 8, end - 4));
    at = end;
  }
  throw cutOff("PNG");
}

function inflatedLength({ width, height }: Size, bitsPerPixel: number, interlaced: boolean): number {
  let length = 0;
  for (const [left, top, across, down] of interlaced ? adam7Passes : onePass) {
    const columns = Math.ceil((width - left) / across);
    if (columns > 0) length += Math.ceil((height - top) / down) * (1 + Math.ceil((columns * bitsPerPixel) / 8));
  }
  return length;
}

function inflatesTo(data: Buffer, length: number): boolean {
  try {
    return inflateSync(data, { maxOutputLength: length }).length === length;
  } catch {
    return false;
  }
}
