import { decode, encode } from "jpeg-js";
import type { Grey } from "../picture";
import { badImage, cutOff, damaged, mostPixels } from "../problems";
import { orientationOf, turnUpright } from "./exif";
import { frameHeader, huffmanMarker, jpegSegments, type Segment, sizeOfJpeg, startOfScan } from "./jpeg-header";
import { checkRoom } from "./memory";
import { toGrey } from "./raw";

const endOfImage = Buffer.from([0xff, 0xd9]);
const progressiveMarker = 0xc2;

export function decodeJpeg(file: Buffer): Grey {
  const segments = jpegSegments(file);
  const frame = frameHeader(segments);
  const size = sizeOfJpeg(segments);
  if (frame && size) checkRoom(size, 8 + 9 * samplesPerPixel(frame));
  const scan = segments.at(-1);
  if (scan?.marker !== startOfScan || !file.includes(endOfImage, scan.start)) throw cutOff("JPEG");
  if (!frame) throw damaged("JPEG", "it has no frame header");
  if (frame.marker > progressiveMarker || frame.body[0] !== 8) {
    throw badImage("The JPEG file is lossless, arithmetic-coded or 12-bit. Save it as an ordinary JPEG or as PNG.");
  }

  const hasTables = segments.some(({ marker }) => marker === huffmanMarker);
  const image = decode(hasTables ? file : withStandardTables(file, scan), {
    useTArray: true,
    formatAsRGBA: false,
    colorTransform: holdsRgb(segments, frame) ? false : undefined,
    maxResolutionInMP: mostPixels / 1e6,
    maxMemoryUsageInMB: 1024,
  });
  return turnUpright(toGrey(image.data, image), orientationOf(segments));
}

/** 1.5 for the usual 4:2:0 photo, 3 without subsampling. */
function samplesPerPixel({ body }: Segment): number {
  const blocks = body
    .subarray(6)
    .filter((_, at) => at % 3 === 1)
    .map((factors) => (factors >> 4) * (factors & 15));
  return blocks.reduce((sum, count) => sum + count, 0) / Math.max(1, ...blocks);
}

/** jpeg-js takes any three components for YCbCr, whatever the file says. */
function holdsRgb(segments: Segment[], frame: Segment): boolean {
  const adobe = segments.find(({ marker, body }) => marker === 0xee && body.toString("latin1", 0, 5) === "Adobe");
  return adobe ? adobe.body[11] === 0 : /^R..G..B/s.test(frame.body.toString("latin1", 6));
}

/** A webcam's Motion JPEG frames leave out the standard Huffman tables, which jpeg-js writes into every file. */
function withStandardTables(file: Buffer, scan: Segment): Buffer {
  const donor = encode({ width: 1, height: 1, data: Buffer.alloc(4) }).data;
  const tables = jpegSegments(donor)
    .filter(({ marker }) => marker === huffmanMarker)
    .map(({ start, body }) => donor.subarray(start, start + 4 + body.length));
  return Buffer.concat([file.subarray(0, scan.start), ...tables, file.subarray(scan.start)]);
}
