import { described, type LcdError, quote, verbatim, type Wording } from "../../errors";
import { sizeOfXbm } from "./formats/code";
import { jpegSegments, sizeOfJpeg } from "./formats/jpeg-header";
import { netpbmHeader, type NetpbmFormat } from "./formats/netpbm";
import { frameBytes } from "./formats/packed";
import type { Size } from "./picture";
import { badImage, readAsText, unsupported } from "./problems";
import { isWrapped, textOf, unwrap } from "./textual";

export type Format = "PNG" | "JPEG" | "GIF" | "BMP" | NetpbmFormat | "C/Python";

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

const otherFormats: [Wording, RegExp][] = [
  [verbatim("WebP"), /^RIFF.{4}WEBP/s],
  [verbatim("TIFF"), /^(II\*\0|MM\0\*)/],
  [{ en: "HEIC, AVIF or video", ru: "HEIC, AVIF или видео" }, /^.{4}ftyp/s],
  [verbatim("ICO"), /^\0\0\x01\0[^\0]\0/],
  [verbatim("PDF"), /^%PDF/],
  [verbatim("XPM"), /^\/\* XPM/],
  [{ en: "HTML (perhaps an error page)", ru: "HTML (возможно, страница с ошибкой)" }, /^\s*<(!doctype html|html)/i],
  [verbatim("SVG"), /<svg[\s>]/],
];

const binaryByte = /[\0-\x08\x0e-\x19]/;
/* eslint-enable no-control-regex */

const netpbmSignatures: [Format, RegExp][] = [
  ["PBM", /^\s*P[14](\s*#|\s+\d)/],
  ["PGM", /^\s*P[25](\s*#|\s+\d)/],
  ["PPM", /^\s*P[36](\s*#|\s+\d)/],
];

const definedSize = /#\s*define\s+\S{0,200}(width|height)\s+\d/i;
/** Two numbers of a list, or Python's bytes. Text art may be drawn in "0" and "x", so those alone are not hex. */
const listedNumbers = /\b(\d\w{0,12}|B[01]+),\s*(\d|B[01])|\bb["']\\|0x\w\w 0x|0x\w?[2-9a-f]\w?\s+0x/;
/** An array that opens, or a licence or other code that it may follow beyond the head. */
const signsOfCode = /[=\]]\s*\{|=\s*[[(]\s*\d|^\s*(\/\*|\/\/.*[\r\n]|#.{0,80}[a-wyz]{3}|(import|from) \w|""")/;

const match = <Name>(table: [Name, RegExp][], text: string): Name | undefined =>
  table.find(([, pattern]) => pattern.test(text))?.[0];

/** A frame may hold any bytes, so where `mayBeFrame`, it takes more than a bracket or a slash to make it code. */
export function formatOf(head: Buffer, mayBeFrame: boolean): Format | undefined {
  const text = textOf(head);
  const signed = match(signatures, head.toString("latin1", 0, 18)) ?? match(netpbmSignatures, text);
  if (signed) return signed;
  if (definedSize.test(text)) return "C/Python";
  if (binaryByte.test(text) || match(otherFormats, text) || /^\s*(<|\{\s*"|\S*:\/\/)/.test(text)) return undefined;
  return listedNumbers.test(text) || (!mayBeFrame && signsOfCode.test(text)) ? "C/Python" : undefined;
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
    case "PGM":
    case "PPM":
      return netpbmHeader(textOf(bytes));
    case "C/Python":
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
  if (other) {
    return unsupported({
      en: `The image is ${other.en}, which cannot be shown`,
      ru: `Формат картинки — ${other.ru}, его показать нельзя`,
    });
  }
  if (/^(https?|ftp):\/\//i.test(text)) {
    return badImage({
      en: `${quote(text)} is a URL. Fetch it with an http request node set to return a binary buffer.`,
      ru: `${quote(text)} — это URL. Загрузите файл узлом http request, выбрав на выходе двоичный буфер.`,
    });
  }
  if (/^(file:|[a-z]:[\\/]|~?\.{0,2}[\\/]).{1,255}$|^.{1,255}\.[a-z]{3,4}$/i.test(text)) {
    return badImage({
      en: `${quote(text)} is a path. Read it with a read file node set to output a single Buffer object.`,
      ru: `${quote(text)} — это путь. Прочитайте файл узлом read file, выбрав на выходе двоичный буфер.`,
    });
  }
  const { en, ru } = described(value);
  const unknown = { en: `The image is ${en}, in no known format`, ru: `Получено ${ru}: формат неизвестен` };
  if (!frame || typeof value === "string") return unsupported(unknown);
  return unsupported({
    en: `${unknown.en} and not one frame of ${frameBytes(frame)} bytes`,
    ru: `${unknown.ru}, и это не кадр длиной ${frameBytes(frame)} байт`,
  });
}
