import { BmpCompression, decode } from "bmp-ts";
import type { Wording } from "../../../errors";
import type { Grey } from "../picture";
import { badImage, cutOff } from "../problems";
import { checkRoom } from "./memory";
import { toGrey } from "./raw";

const fileHeaderBytes = 14;
const infoHeaderBytes = 40;
const masksAt = fileHeaderBytes + infoHeaderBytes;
const runLengthKinds: number[] = [BmpCompression.BI_RLE8, BmpCompression.BI_RLE4];
const maskedKinds: number[] = [BmpCompression.BI_BIT_FIELDS, BmpCompression.BI_ALPHA_BIT_FIELDS];
/** Red, green, blue and alpha, by bits a pixel. */
const usualMasks: Record<number, number[]> = {
  16: [0x7c00, 0x3e0, 0x1f, 0],
  32: [0xff0000, 0xff00, 0xff, 0xff000000],
};

export function decodeBmp(file: Buffer): Grey {
  if (file.readUInt32LE(fileHeaderBytes) < infoHeaderBytes)
    throw rareKind({ en: "in the old OS/2 format", ru: "записан в старом формате OS/2" });
  if (file.length < masksAt) throw cutOff("BMP");
  const size = { width: file.readInt32LE(18), height: Math.abs(file.readInt32LE(22)) };
  checkRoom(size, 8);
  const depth = file.readUInt16LE(28);
  const compression = file.readUInt32LE(30);
  const data = file.subarray(file.readUInt32LE(10));
  const runLength = runLengthKinds.includes(compression);
  if (compression !== 0 && !runLength && !maskedKinds.includes(compression))
    throw rareKind({ en: "compressed in a rare way", ru: "сжат редким способом" });

  const whole = runLength
    ? runsAreWhole(data, file.readUInt32LE(34))
    : data.length >= Math.ceil((size.width * depth) / 32) * 4 * size.height;
  if (!whole) throw cutOff("BMP");

  const masks = compression === 0 ? usualMasks[depth] : undefined;
  const grey = toGrey(decode(masks ? withMasks(file, data, masks) : file, { toRGBA: true }).data, size);
  // Most programs leave the fourth byte at 0, and so does bmp-ts where a file has none.
  return grey.alpha?.some((alpha) => alpha > 0) ? grey : { ...grey, alpha: undefined };
}

const rareKind = ({ en, ru }: Wording): Error =>
  badImage({
    en: `The BMP file is ${en}. Save it as a Windows BMP or as PNG.`,
    ru: `Файл BMP ${ru}. Сохраните его как BMP для Windows или как PNG.`,
  });

/** Without a stated length, the end-of-bitmap code must come last. */
function runsAreWhole(data: Buffer, statedLength: number): boolean {
  return statedLength > 0 ? data.length >= statedLength : data.at(-2) === 0 && data.at(-1) === 1;
}

/** bmp-ts drops alpha under a short header, and under a long one believes masks that the format says to ignore. */
function withMasks(file: Buffer, data: Buffer, masks: number[]): Buffer {
  const header = Buffer.alloc(masksAt + 4 * masks.length);
  file.copy(header, 0, 0, 30);
  header.writeUInt32LE(header.length, 10);
  header.writeUInt32LE(header.length - fileHeaderBytes, fileHeaderBytes);
  masks.forEach((mask, index) => header.writeUInt32LE(mask, masksAt + 4 * index));
  return Buffer.concat([header, data]);
}
