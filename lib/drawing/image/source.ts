import { described, refusal } from "../../errors";
import { binaryIn, type Bytes, memoryOf, slice } from "./bytes";
import { artRows, decodeArt, looksLikeArt } from "./formats/art";
import { frameBytes, framePacking, unpack } from "./formats/packed";
import { decodePixels } from "./formats/raw";
import type { Grey, PictureOptions, Size } from "./picture";
import { badImage, checkBytes, checkSize, mostPixels, overLimit, unsupported } from "./problems";
import { claimedSize, type Format, formatOf, refuseSpoilt, whyUnknown } from "./sniff";
import { isWrapped, textOf, unwrap } from "./textual";

/** How the decoding process is to read the bytes that it gets. */
export type Encoding =
  | { kind: "file"; format: Format; carrier: "binary" | "string" | "wrapped" }
  | { kind: "art" }
  | { kind: "packed"; frameWidth?: number }
  | ({ kind: "pixels" } & Size);

export interface Encoded {
  encoding: Encoding;
  parts: readonly Bytes[];
  /** As far as it is known before decoding. */
  pixels: number;
}

/** `bytes` is the memory that it holds. Small raw images are decoded already. */
export type ImageSource = { bytes: number } & ({ grey: Grey } | Encoded);

/** Only this much of a file is looked at on the event loop. */
const headBytes = 4096;
/** Raw images up to this many pixels take well under a millisecond. */
const smallPixels = 16_384;
const mostRows = 5000;
/** Base64 with CRLF line breaks. */
const wrappingGrowth = 1.38;

type Hints = Pick<PictureOptions, "bitOrder" | "imageWidth">;

/** Recognises an image in any form, in a time that does not depend on its size. */
export function readImage(value: unknown, frame: Size | undefined, hints: Hints = {}): ImageSource {
  if (Array.isArray(value) && typeof value[0] === "string") return readRows(value);
  const bytes = typeof value === "string" ? value : binaryIn(value);
  if (bytes !== undefined) return readBytes(value, bytes, frame, hints);
  if (typeof value === "object" && value !== null && "data" in value) return readPixels(value);
  const { en, ru } = described(value);
  throw unsupported({ en: `The image is ${en}`, ru: `Вместо картинки получено ${ru}` });
}

function readBytes(value: unknown, bytes: Bytes, frame: Size | undefined, hints: Hints): ImageSource {
  if (bytes.length === 0) throw unsupported({ en: "The image is empty", ru: "Картинка пуста" });
  const head = slice(bytes, 0, headBytes);
  const text = textOf(head);
  const isString = typeof bytes === "string";
  if (isString) refuseSpoilt(text);

  const isFrame = frame !== undefined && !isString && bytes.length === frameBytes(frame);
  const file = readFile(bytes, head, isString ? "string" : "binary", isFrame);
  if (file) return file;
  const wrapped = isWrapped(text) && readFile(bytes, unwrap(text), "wrapped", isFrame);
  if (wrapped) return wrapped;

  const isArt = looksLikeArt(text);
  const mayBePacked = !isString && !(isArt && text.includes("\n"));
  checkBytes(bytes.length);
  if (mayBePacked) {
    const { bitOrder = "vertical", imageWidth = frame?.width } = hints;
    if (isFrame && bitOrder === "vertical" && imageWidth === frame.width) {
      return decoded(unpack(slice(bytes, 0, bytes.length), frame, framePacking));
    }
    if (hints.bitOrder ?? hints.imageWidth) {
      const encoding = { kind: "packed", frameWidth: isFrame ? frame.width : undefined } as const;
      return { bytes: memoryOf(bytes), encoding, parts: [bytes], pixels: 8 * bytes.length };
    }
  }
  if (isArt) return readArt([bytes]);
  // Spoilt text that was made a Buffer again holds U+FFFD itself, where other bytes only decode to it.
  if (head.includes("\ufffd")) refuseSpoilt(text);
  throw whyUnknown(value, head, frame);
}

function readFile(
  bytes: Bytes,
  head: Buffer,
  carrier: "binary" | "string" | "wrapped",
  mayBeFrame: boolean,
): ImageSource | undefined {
  const format = formatOf(head, mayBeFrame);
  if (!format) return undefined;
  checkBytes(carrier === "wrapped" ? bytes.length / wrappingGrowth : bytes.length);
  const size = claimedSize(format, head);
  if (size) checkSize(size);
  const pixels = size ? size.width * size.height : mostPixels;
  return { bytes: memoryOf(bytes), encoding: { kind: "file", format, carrier }, parts: [bytes], pixels };
}

function readRows(rows: readonly unknown[]): ImageSource {
  if (rows.length > mostRows) {
    throw overLimit({
      en: `The text art has ${rows.length} rows, over the limit of ${mostRows}`,
      ru: `Строк в рисунке из знаков: ${rows.length}, а предел — ${mostRows}`,
    });
  }
  const parts: string[] = [];
  for (const [index, row] of rows.entries()) {
    if (typeof row !== "string") {
      const { en, ru } = described(row);
      throw badImage({
        en: `Row ${index + 1} of the text art is ${en}, but must be a string such as "#..#".`,
        ru: `Строка ${index + 1} рисунка: получено ${ru}, а нужен текст вида "#..#".`,
      });
    }
    parts.push(row, row.endsWith("\n") ? "" : "\n");
  }
  return readArt(parts);
}

function readArt(parts: readonly Bytes[]): ImageSource {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  checkBytes(length);
  if (length <= smallPixels) {
    const art = artRows(textOf(Buffer.concat(parts.map((part) => slice(part, 0, part.length)))));
    if (art.width * art.height <= smallPixels) return decoded(decodeArt(art));
  }
  const bytes = parts.reduce((sum, part) => sum + memoryOf(part), 0);
  return { bytes, encoding: { kind: "art" }, parts, pixels: length };
}

function readPixels(image: { width?: unknown; height?: unknown; data: unknown }): ImageSource {
  const size = { width: side("width", image.width), height: side("height", image.height) };
  checkSize(size);
  const pixels = size.width * size.height;
  const data = binaryIn(image.data);
  if (!data || ![1, 3, 4].includes(data.length / pixels)) {
    const [colour, clear] = [pixels * 3, pixels * 4];
    throw refusal("LCD_BAD_IMAGE", "data", image.data, {
      en: `${pixels} (grey), ${colour} (RGB) or ${clear} (RGBA) bytes for ${size.width}x${size.height} pixels`,
      ru: `${pixels} (серый), ${colour} (RGB) или ${clear} (RGBA) байт для размера ${size.width}x${size.height}`,
    });
  }
  if (pixels <= smallPixels) return decoded(decodePixels(slice(data, 0, data.length), size));
  return { bytes: memoryOf(data), encoding: { kind: "pixels", ...size }, parts: [data], pixels };
}

function side(name: keyof Size, value: unknown): number {
  const number = typeof value === "string" ? Number(value) : value;
  if (typeof number === "number" && Number.isInteger(number) && number > 0) return number;
  throw refusal("LCD_BAD_IMAGE", name, value, {
    en: `the image's own ${name} in pixels, a whole number from 1`,
    ru: `${name === "width" ? "ширина" : "высота"} самой картинки в пикселях, целое число от 1`,
  });
}

const decoded = (grey: Grey): ImageSource => ({ bytes: grey.tones.length + (grey.alpha?.length ?? 0), grey });
