import { type LcdError, sentences } from "../../../errors";
import type { BitOrder, Grey, Size } from "../picture";
import { badImage, checkSize } from "../problems";
import { fromBits } from "./raw";

/** How dots are packed into numbers, one bit each. */
export interface Packing {
  bitOrder: BitOrder;
  wordBits: number;
}

export function wordsFor({ width, height }: Size, { bitOrder, wordBits }: Packing): number {
  return bitOrder === "vertical" ? width * Math.ceil(height / wordBits) : Math.ceil(width / wordBits) * height;
}

export function unpack(words: ArrayLike<number>, size: Size, { bitOrder, wordBits }: Packing): Grey {
  checkSize(size);
  const stride = Math.ceil(size.width / wordBits);
  const isSet = (word: number, bit: number): boolean => ((words[word] ?? 0) & (1 << bit)) !== 0;
  return fromBits(size, (x, y) => {
    if (bitOrder === "vertical") return isSet(Math.floor(y / wordBits) * size.width + x, y % wordBits);
    return isSet(
      y * stride + Math.floor(x / wordBits),
      bitOrder === "lsb" ? x % wordBits : wordBits - 1 - (x % wordBits),
    );
  });
}

/** A whole screen's bytes come in page order. */
export const framePacking: Packing = { bitOrder: "vertical", wordBits: 8 };
export const frameBytes = (frame: Size): number => wordsFor(frame, framePacking);

/** The height follows from the number of words. */
export function sizeFromWidth(count: number, width: number, packing: Packing): Size {
  const rowsAtOnce = packing.bitOrder === "vertical" ? packing.wordBits : 1;
  const stride = wordsFor({ width, height: rowsAtOnce }, packing);
  if (count % stride === 0) return { width, height: (count / stride) * rowsAtOnce };
  throw badImage({
    en: `The array has ${count} values, but a picture ${width} dots wide takes a multiple of ${stride}. Check imageWidth and bitOrder.`,
    ru: `Значений в массиве: ${count}, а при ширине ${width} их число должно делиться на ${stride}. Проверьте imageWidth и bitOrder.`,
  });
}

const askFor = {
  imageWidth: {
    en: "Set imageWidth to its width in dots.",
    ru: "Задайте в imageWidth её ширину в точках.",
  },
  bitOrder: {
    en: "Set bitOrder to msb (Adafruit GFX), lsb (XBM, u8g2) or vertical (a byte is a column of 8 dots).",
    ru: "Задайте bitOrder: msb (Adafruit GFX), lsb (XBM, u8g2) или vertical (байт — столбец из 8 точек).",
  },
};

export function notStated(...options: (keyof typeof askFor)[]): LcdError {
  const what = { imageWidth: { en: "size", ru: "размер" }, bitOrder: { en: "bit order", ru: "порядок битов" } };
  const [missing, remedies] = [options.map((name) => what[name]), options.map((name) => askFor[name])];
  const problem = {
    en: `The array does not tell the picture's ${missing.map(({ en }) => en).join(" or ")}.`,
    ru: `По массиву нельзя узнать ${missing.map(({ ru }) => ru).join(" и ")} картинки.`,
  };
  return badImage(sentences(problem, ...remedies), options[0]);
}

/** Bytes with no header, which only the options explain. */
export function decodePacked(bytes: Uint8Array, bitOrder?: BitOrder, width?: number): Grey {
  if (!bitOrder || !width) throw notStated(width ? "bitOrder" : "imageWidth");
  const packing = { bitOrder, wordBits: 8 };
  return unpack(bytes, sizeFromWidth(bytes.length, width, packing), packing);
}
