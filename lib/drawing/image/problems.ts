import { LcdError, type Wording } from "../../errors";
import type { Size } from "./picture";

export const megabyte = 1024 * 1024;
const mostBytes = 20 * megabyte;
export const mostPixels = 25_000_000;

/** `option` is the one that would mend it. */
export const badImage = (wording: Wording, option?: string): LcdError => new LcdError("LCD_BAD_IMAGE", wording, option);

export const scaleDown: Wording = {
  en: "Scale the image down before you send it.",
  ru: "Уменьшите картинку перед отправкой.",
};

export const overLimit = ({ en, ru }: Wording): LcdError =>
  new LcdError("LCD_LIMIT", { en: `${en}. ${scaleDown.en}`, ru: `${ru}. ${scaleDown.ru}` });

export const cutOff = (format: string): LcdError =>
  badImage({
    en: `The ${format} file is cut off. Send the whole file in one message, once it has been fully written.`,
    ru: `Файл ${format} оборван. Отправляйте файл целиком в одном сообщении, когда он полностью записан.`,
  });

export const damaged = (format: string, detail: Wording): LcdError =>
  badImage({
    en: `The ${format} file is damaged (${detail.en}). Save it again from an image editor.`,
    ru: `Файл ${format} повреждён (${detail.ru}). Сохраните его заново в графическом редакторе.`,
  });

export const wrongPixelCount = (format: string, { width, height }: Size): LcdError =>
  damaged(format, {
    en: `its data does not make ${width}x${height} pixels`,
    ru: `данные не соответствуют размеру ${width}x${height}`,
  });

export const unsupported = ({ en, ru }: Wording): LcdError =>
  badImage({
    en:
      `${en}. Send a PNG, JPEG, GIF, BMP, PBM or XBM file as a Buffer, base64 or a data URL, or text art. ` +
      `PGM, PPM and an array in C or Python work too.`,
    ru:
      `${ru}. Отправьте файл PNG, JPEG, GIF, BMP, PBM, PGM, PPM или XBM в виде буфера, base64 или data URL, ` +
      `рисунок из знаков либо массив на C или Python.`,
  });

export const readAsText = (format: string): LcdError =>
  badImage({
    en:
      `The ${format} file was read as UTF-8 text, which spoils it. In the node that reads or fetches it, ` +
      `choose a binary buffer as the output ("a single Buffer object" in the read file node).`,
    ru:
      `Файл ${format} прочитан как текст UTF-8 и поэтому испорчен. ` +
      `В узле, который его читает или загружает, выберите на выходе двоичный буфер.`,
  });

export function checkBytes(length: number): void {
  if (length > mostBytes) {
    throw overLimit({ en: "The image is over the limit of 20 MB", ru: "Картинка больше предела в 20 МБ" });
  }
}

export function checkSize({ width, height }: Size): void {
  if (width < 1 || height < 1) {
    throw badImage({
      en: `The image is ${width}x${height} pixels, but must be at least 1x1.`,
      ru: `Размер картинки — ${width}x${height}, а нужно не меньше 1x1.`,
    });
  }
  if (width * height > mostPixels) {
    throw overLimit({
      en: `The image is ${width}x${height} pixels, over the limit of 25 megapixels`,
      ru: `Размер картинки — ${width}x${height}, это больше предела в 25 мегапикселей`,
    });
  }
}
