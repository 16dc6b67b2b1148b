import { LcdError } from "../errors";
import type { Size } from "./picture";

export const megabyte = 1024 * 1024;
const mostBytes = 20 * megabyte;
export const mostPixels = 25_000_000;

export const badImage = (message: string): LcdError => new LcdError("LCD_BAD_IMAGE", message);

export const overLimit = (what: string): LcdError =>
  new LcdError("LCD_LIMIT", `${what}. Scale the image down before you send it.`);

export const cutOff = (format: string): LcdError =>
  badImage(`The ${format} file is cut off. Send the whole file in one message, once it has been fully written.`);

export const damaged = (format: string, detail: string): LcdError =>
  badImage(`The ${format} file is damaged (${detail}). Save it again from an image editor.`);

export const unsupported = (what: string): LcdError =>
  badImage(`${what}. Send a PNG, JPEG, GIF, BMP, PBM or XBM file as a Buffer, base64 or a data URL, or text art.`);

export const readAsText = (format: string): LcdError =>
  badImage(
    `The ${format} file was read as UTF-8 text, which spoils it. In the node that reads or fetches it, ` +
      `choose a binary buffer as the output ("a single Buffer object" in the read file node).`,
  );

export function checkBytes(length: number): void {
  if (length > mostBytes) throw overLimit("The image is over the limit of 20 MB");
}

export function checkSize({ width, height }: Size): void {
  if (width < 1 || height < 1) throw badImage(`The image is ${width}x${height} pixels, but must be at least 1x1.`);
  if (width * height > mostPixels) {
    throw overLimit(`The image is ${width}x${height} pixels, over the limit of 25 megapixels`);
  }
}
