import { describe, refusal } from "../errors";
import { binaryIn, type Bytes, memoryOf, slice } from "./bytes";
import { artRows, decodeArt, looksLikeArt } from "./formats/art";
import { decodeFrame, decodePixels } from "./formats/raw";
import type { Grey, Size } from "./picture";
import { badImage, checkBytes, checkSize, mostPixels, overLimit, unsupported } from "./problems";
import { claimedSize, type Format, formatOf, refuseSpoilt, whyUnknown } from "./sniff";
import { isWrapped, textOf, unwrap } from "./textual";

/** How the decoding process is to read the bytes that it gets. */
export type Encoding =
  | { kind: "file"; format: Format; carrier: "binary" | "string" | "wrapped" }
  | { kind: "art" }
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

/** Recognises an image in any form, in a time that does not depend on its size. */
export function readImage(value: unknown, frame: Size | undefined): ImageSource {
  if (Array.isArray(value) && typeof value[0] === "string") return readRows(value);
  const bytes = typeof value === "string" ? value : binaryIn(value);
  if (bytes !== undefined) return readBytes(value, bytes, frame);
  if (typeof value === "object" && value !== null && "data" in value) return readPixels(value);
  throw unsupported(`The image is ${describe(value)}`);
}

function readBytes(value: unknown, bytes: Bytes, frame: Size | undefined): ImageSource {
  if (bytes.length === 0) throw unsupported("The image is empty");
  const head = slice(bytes, 0, headBytes);
  const text = textOf(head);
  const isString = typeof bytes === "string";
  if (isString) refuseSpoilt(text);

  const file = readFile(bytes, head, isString ? "string" : "binary");
  if (file) return file;
  const wrapped = isWrapped(text) && readFile(bytes, unwrap(text), "wrapped");
  if (wrapped) return wrapped;

  const isArt = looksLikeArt(text);
  const isFrame = frame && !isString && bytes.length === frame.width * Math.ceil(frame.height / 8);
  if (isFrame && !(isArt && text.includes("\n"))) return decoded(decodeFrame(slice(bytes, 0, bytes.length), frame));
  if (isArt) return readArt([bytes]);
  checkBytes(bytes.length);
  // Spoilt text that was made a Buffer again holds U+FFFD itself, where other bytes only decode to it.
  if (head.includes("\ufffd")) refuseSpoilt(text);
  throw whyUnknown(value, head, frame);
}

function readFile(bytes: Bytes, head: Buffer, carrier: "binary" | "string" | "wrapped"): ImageSource | undefined {
  const format = formatOf(head);
  if (!format) return undefined;
  checkBytes(carrier === "wrapped" ? bytes.length / wrappingGrowth : bytes.length);
  const size = claimedSize(format, head);
  if (size) checkSize(size);
  const pixels = size ? size.width * size.height : mostPixels;
  return { bytes: memoryOf(bytes), encoding: { kind: "file", format, carrier }, parts: [bytes], pixels };
}

function readRows(rows: readonly unknown[]): ImageSource {
  if (rows.length > mostRows) throw overLimit(`The text art has ${rows.length} rows, over the limit of ${mostRows}`);
  const parts: string[] = [];
  for (const [index, row] of rows.entries()) {
    if (typeof row !== "string") {
      throw badImage(`Row ${index + 1} of the text art is ${describe(row)}, but must be a string such as "#..#".`);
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
    const lengths = `${pixels} (grey), ${pixels * 3} (RGB) or ${pixels * 4} (RGBA)`;
    throw refusal("LCD_BAD_IMAGE", "data", image.data, `${lengths} bytes for ${size.width}x${size.height} pixels`);
  }
  if (pixels <= smallPixels) return decoded(decodePixels(slice(data, 0, data.length), size));
  return { bytes: memoryOf(data), encoding: { kind: "pixels", ...size }, parts: [data], pixels };
}

function side(name: string, value: unknown): number {
  const number = typeof value === "string" ? Number(value) : value;
  if (typeof number === "number" && Number.isInteger(number) && number > 0) return number;
  throw refusal("LCD_BAD_IMAGE", name, value, `the image's own ${name} in pixels, a whole number from 1`);
}

const decoded = (grey: Grey): ImageSource => ({ bytes: grey.tones.length + (grey.alpha?.length ?? 0), grey });
