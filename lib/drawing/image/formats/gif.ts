import { GifReader } from "omggif";
import type { Grey } from "../picture";
import { cutOff, damaged, wrongPixelCount } from "../problems";
import { pixelsIn } from "./gif-codes";
import { checkRoom } from "./memory";
import { toGrey } from "./raw";

const trailerByte = 0x3b;

/** The first frame, on a transparent screen. */
export function decodeGif(file: Buffer): Grey {
  const reader = open(file);
  const frame = reader.frameInfo(0);
  if (frame.palette_offset === null) throw damaged("GIF", { en: "it has no palette", ru: "нет палитры" });
  // As in a browser, a frame that overhangs the screen makes the screen larger.
  const width = Math.max(reader.width, frame.x + frame.width);
  const height = Math.max(reader.height, frame.y + frame.height);
  checkRoom({ width, height }, 12);
  if (
    pixelsIn(file.subarray(frame.data_offset, frame.data_offset + frame.data_length)) !==
    frame.width * frame.height
  ) {
    throw wrongPixelCount("GIF", frame);
  }

  const stored = storedRows(file, frame.width, frame.height);
  const pixels = new Uint8Array(width * height * 4);
  const stride = frame.width * 4;
  rowOrder(frame.height, frame.interlaced).forEach((y, row) => {
    pixels.set(stored.subarray(row * stride, (row + 1) * stride), ((frame.y + y) * width + frame.x) * 4);
  });
  return toGrey(pixels, { width, height });
}

/** omggif stops quietly where a file ends between two blocks. */
function open(file: Buffer): GifReader {
  let reader;
  try {
    reader = new GifReader(file);
  } catch (error) {
    throw file.at(-1) === trailerByte ? error : cutOff("GIF");
  }
  const last = reader.numFrames() > 0 ? reader.frameInfo(reader.numFrames() - 1) : undefined;
  if (!last || !file.includes(trailerByte, last.data_offset + last.data_length)) throw cutOff("GIF");
  return reader;
}

/** The frame alone, with its rows in the file's order: omggif misplaces those of a low interlaced frame. */
function storedRows(file: Buffer, width: number, height: number): Uint8Array {
  const alone = Buffer.from(file);
  alone.writeUInt16LE(width, 6);
  const reader = new GifReader(alone);
  Object.assign(reader.frameInfo(0), { x: 0, y: 0, interlaced: false });
  const pixels = new Uint8Array(width * height * 4);
  reader.decodeAndBlitFrameRGBA(0, pixels);
  return pixels;
}

function rowOrder(height: number, interlaced: boolean): number[] {
  const rows = Array.from({ length: height }, (_, y) => y);
  const pass = (y: number): number => [8, 4, 2, 1].findIndex((step) => y % step === 0);
  return interlaced ? rows.sort((a, b) => pass(a) - pass(b)) : rows;
}
