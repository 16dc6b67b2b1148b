import { fitInto } from "../dots/fit";
import type { Grey, PictureOptions, Size } from "../picture";
import { badImage, checkSize, cutOff, damaged } from "../problems";
import { orientationOf, turnUpright, uprightSize } from "./exif";
import { blockMeans } from "./jpeg-blocks";
import {
  componentsOf,
  endOfImage,
  frameHeader,
  jpegSegments,
  type Segment,
  sizeOfJpeg,
  startOfScan,
} from "./jpeg-header";
import { decodeScaled } from "./jpeg-turbo";
import { checkRoom } from "./memory";
import { toGrey } from "./raw";

const progressiveMarker = 0xc2;
const adobeMarker = 0xee;
/** A picture up to this size is cheap enough to decode in full. */
const smallPixels = 1_000_000;
/** With fewer pixels along a dot's side, a drawing's soft edges would pass for a photo's shades. */
const pixelsPerDot = 4;
/** From this size on, memory counts for more, and half as many will do. */
const hugePixels = 6_000_000;

export function decodeJpeg(file: Buffer, options: PictureOptions): Grey {
  const segments = jpegSegments(file);
  const frame = frameHeader(segments);
  const size = sizeOfJpeg(segments);
  if (size) checkSize(size);
  const scan = segments.at(-1);
  if (scan?.marker !== startOfScan || !file.includes(Buffer.of(0xff, endOfImage), scan.start)) throw cutOff("JPEG");
  if (!frame || !size) throw damaged("JPEG", { en: "it has no frame header", ru: "нет заголовка кадра" });
  if (frame.marker > progressiveMarker || frame.body[0] !== 8) {
    throw badImage({
      en: "The JPEG file is lossless, arithmetic-coded or 12-bit. Save it as an ordinary JPEG or as PNG.",
      ru: "Этот JPEG сжат без потерь, арифметическим кодом или в 12 бит. Сохраните его как обычный JPEG или PNG.",
    });
  }

  const orientation = orientationOf(segments);
  const fullSize = uprightSize(size, orientation);
  const divisor = divisorFor(fullSize, options);
  const reduced = { width: Math.ceil(size.width / divisor), height: Math.ceil(size.height / divisor) };
  const isProgressive = frame.marker === progressiveMarker;
  if (isProgressive && divisor === 8 && startsWithBrightness(segments, frame)) {
    return { ...turnUpright({ ...reduced, tones: blockMeans(file, frame, size) }, orientation), fullSize };
  }

  const { length: components } = componentsOf(frame);
  const isCmyk = components === 4;
  // A file that comes in several scans is held whole until the last, at two bytes a sample.
  const heldBytes = isProgressive || scan.body[0] !== components ? 2 * samplesPerPixel(frame) : 0;
  checkRoom(size, heldBytes + (isCmyk ? 10 : 3) / divisor ** 2);
  const pixels = decodeScaled(essentials(file, segments), reduced, isCmyk ? "cmyk" : "grey");
  const stored = isCmyk ? fromCmyk(pixels, reduced) : { ...reduced, tones: pixels };
  return { ...turnUpright(stored, orientation), fullSize };
}

function divisorFor(image: Size, options: PictureOptions): number {
  if (image.width * image.height <= smallPixels) return 1;
  const { crop, size } = fitInto(image, options);
  const shrink = Math.min(crop.width / size.width, crop.height / size.height);
  const wanted = image.width * image.height < hugePixels ? pixelsPerDot : pixelsPerDot / 2;
  return [8, 4, 2].find((divisor) => shrink / divisor >= wanted) ?? 1;
}

/** 1.5 for the usual 4:2:0 photo, 3 without subsampling. */
function samplesPerPixel(frame: Segment): number {
  const blocks = componentsOf(frame).map(({ across, down }) => across * down);
  return blocks.reduce((sum, count) => sum + count, 0) / Math.max(1, ...blocks);
}

/** Grey, or the usual YCbCr with its Y at full resolution. */
function startsWithBrightness(segments: Segment[], frame: Segment): boolean {
  const [first, ...colours] = componentsOf(frame);
  if (!first || colours.length === 0) return first !== undefined;
  const adobe = segments.find(
    ({ marker, body }) => marker === adobeMarker && body.toString("latin1", 0, 5) === "Adobe",
  );
  const isRgb = adobe ? adobe.body[11] === 0 : /^R..G..B/s.test(frame.body.toString("latin1", 6));
  return (
    colours.length === 2 && !isRgb && colours.every(({ across, down }) => across <= first.across && down <= first.down)
  );
}

/** The library tells only its first complaint, so one about metadata or stray bytes would hide damage to the picture. */
function essentials(file: Buffer, segments: Segment[]): Buffer[] {
  const needed = segments.filter(({ marker }) => marker < 0xe0 || marker === adobeMarker);
  const parts = needed.map(({ marker, start, body }) =>
    file.subarray(start, marker === startOfScan ? file.length : start + 4 + body.length),
  );
  return [file.subarray(0, 2), ...parts];
}

/** JPEG stores each ink inverted, so the first three are red, green and blue before the black goes on. */
function fromCmyk(pixels: Uint8Array, size: Size): Grey {
  const { tones, alpha: unblackened } = toGrey(pixels, size);
  return { ...size, tones: tones.map((tone, at) => Math.round((tone * (unblackened?.[at] ?? 255)) / 255)) };
}
