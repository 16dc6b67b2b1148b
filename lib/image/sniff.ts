import { describe, type LcdError } from "../errors";
import { jpegSegments, sizeOfJpeg } from "./formats/jpeg-header";
import { pbmHeader } from "./formats/pbm";
import { sizeOfXbm } from "./formats/xbm";
import type { Size } from "./picture";
import { badImage, readAsText, unsupported } from "./problems";
import { isWrapped, textOf, unwrap } from "./textual";

export type Format = "PNG" | "JPEG" | "GIF" | "BMP" | "PBM" | "XBM";

/* eslint-disable no-control-regex -- these patterns match binary files, read as Latin-1 */
const signatures: [Format, RegExp][] = [
  ["PNG", /^\x89PNG/],
  ["JPEG", /^\xff\xd8\xff/],
  ["GIF", /^GIF8[79]a/],
  ["BMP", /^BM.{12}[\x0c-\x7c]\0\0\0/s],
];

/** What is left of a signature once bytes that are not UTF-8 have become U+FFFD. */
const spoiltSignatures: [Format, RegExp][] = [
  ["PNG", /^.PNG\r?\n/s],
  ["JPEG", /^(\ufffd{3}|\xff\xd8\xff)/],
  ["GIF", /^GIF8[79]a/],
  ["BMP", /^BM.{0,8}\0\0/s],
];

const otherFormats: [string, RegExp][] = [
  ["WebP", /^RIFF.{4}WEBP/s],
  ["TIFF", /^(II\*\0|MM\0\*)/],
  ["HEIC, AVIF or video", /^.{4}ftyp/s],
  ["ICO", /^\0\0\x01\0[^\0]\0/],
  ["PDF", /^%PDF/],
  ["PGM or PPM", /^P[2356]\s+[#\d]/],
  ["XPM", /^\/\* XPM/],
  ["HTML (perhaps an error page)", /^\s*<(!doctype html|html)/i],
  ["SVG", /<svg[\s>]/],
];
/* eslint-enable no-control-regex */

const match = <Name>(table: [Name, RegExp][], text: string): Name | undefined =>
  table.find(([, pattern]) => pattern.test(text))?.[0];

export function formatOf(head: Buffer): Format | undefined {
  const binary = match(signatures, head.toString("latin1", 0, 18));
  if (binary) return binary;
  const text = textOf(head);
  if (/^\s*P[14](\s*#|\s+\d)/.test(text)) return "PBM";
  return /#\s*define\s+\S{0,200}(width|height)\s+\d/i.test(text) ? "XBM" : undefined;
}

/** The size that a file claims, if its header lies within these bytes. */
export function claimedSize(format: Format, bytes: Buffer): Size | undefined {
  switch (format) {
    case "PNG":
      if (bytes.length < 24 || bytes.toString("latin1", 12, 16) !== "IHDR") return undefined;
      return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
    case "JPEG":
      return sizeOfJpeg(jpegSegments(bytes));
    case "GIF":
      return bytes.length < 10 ? undefined : { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) };
    case "BMP":
      if (bytes.length < 26 || bytes.readUInt32LE(14) < 16) return undefined;
      return { width: bytes.readInt32LE(18), height: Math.abs(bytes.readInt32LE(22)) };
    case "PBM":
      return pbmHeader(textOf(bytes));
    case "XBM":
      return sizeOfXbm(textOf(bytes));
  }
}

export function refuseSpoilt(text: string): void {
  const format = match(spoiltSignatures, text);
  if (format) throw readAsText(format);
}

/** Says what a value is that is no image of ours, from its first bytes. */
export function whyUnknown(value: unknown, head: Buffer, frame: Size | undefined): LcdError {
  const text = textOf(head).trim();
  const inner = isWrapped(text) ? unwrap(text) : head;
  const other = match(otherFormats, inner.toString("latin1"));
  if (other) return unsupported(`The image is ${other}, which cannot be shown`);
  if (/^(https?|ftp):\/\//i.test(text)) {
    return badImage(`${describe(text)} is a URL. Fetch it with an http request node set to return a binary buffer.`);
  }
  if (/^(file:|[a-z]:[\\/]|~?\.{0,2}[\\/]).{1,255}$|^.{1,255}\.[a-z]{3,4}$/i.test(text)) {
    return badImage(`${describe(text)} is a path. Read it with a read file node set to output a single Buffer object.`);
  }
  const frameHint =
    frame && typeof value !== "string"
      ? ` and not one frame of ${frame.width * Math.ceil(frame.height / 8)} bytes`
      : "";
  return unsupported(`The image is ${describe(value)}, in no known format${frameHint}`);
}
