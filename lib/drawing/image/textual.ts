import { quote } from "../../errors";
import { badImage } from "./problems";

const dataUrlPattern = /^\s*data:([^,]{0,200}),/i;
const notBase64 = /[^\w\s+/=-]/;

/** Reads a text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function textOf(file: Buffer): string {
  const [first, second] = file;
  const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const littleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  if (!bigEndian && !littleEndian) return file.toString().replace(/^\uFEFF/, "");
  const units = Buffer.from(file.subarray(0, file.length & ~1));
  return (bigEndian ? units.swap16() : units).toString("utf16le").replace(/^\uFEFF/, "");
}

export const isWrapped = (text: string): boolean => dataUrlPattern.test(text) || !notBase64.test(text);

/** The file inside base64 text or a data URL. */
export function unwrap(text: string): Buffer {
  const url = dataUrlPattern.exec(text);
  const body = text.slice(url?.[0].length ?? 0);
  const plain = url
    ? body.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : body;
  if (url && !/;\s*base64\s*$/i.test(url[1] ?? "")) return Buffer.from(plain, "latin1");
  // Node would skip a stray character without a word. A last "%" is an escape that the file's head cut in two.
  const stray = notBase64.exec(plain.replace(/%\w?$/, ""));
  if (stray) {
    throw badImage({
      en: `The image's base64 text holds ${quote(stray[0])}. Encode the file again.`,
      ru: `В тексте base64 есть лишний знак ${quote(stray[0])}. Закодируйте файл заново.`,
    });
  }
  return Buffer.from(plain.replace(/\s+/g, ""), "base64");
}
