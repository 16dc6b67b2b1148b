import { type LcdError, quote, type Wording } from "../../../errors";
import { arraysIn, type CodeArray, severalArrays, unclosedArray } from "../code/arrays";
import { bitOrderOf, isXbm } from "../code/bit-order";
import { sizesOf, type StatedSize } from "../code/size";
import { numberOf, tokenise, type Tokens } from "../code/tokens";
import type { Grey, PictureOptions, Size } from "../picture";
import { badImage, checkSize, cutOff, damaged, unsupported } from "../problems";
import { notStated, type Packing, sizeFromWidth, unpack, wordsFor } from "./packed";

/** The size in an XBM file's first lines. */
export function sizeOfXbm(text: string): Size | undefined {
  const found = /^\s*#define (\S*)_width (\d+)\s+#define \1_height (\d+)\s/.exec(text);
  return found ? { width: Number(found[2]), height: Number(found[3]) } : undefined;
}

/** A picture as an array in C, C++ or Python. XBM is one of these. */
export function decodeCode(text: string, options: PictureOptions): Grey {
  const code = tokenise(text);
  const array = onlyArray(code, sizeOfXbm(text) !== undefined);
  const xbm = isXbm(array, code);
  if (!array.closed) throw xbm ? cutOff("XBM") : badImage(unclosedArray);
  const fault = (detail: Wording): LcdError => (xbm ? damaged("XBM", detail) : wrongArray(detail));

  // XBM's older X10 form has 16-bit words.
  const wordBits = xbm && /\b(short|uint16_t)\b/.test(array.declaration) ? 16 : 8;
  const words = array.items.map((item) => {
    const word = numberOf(item);
    if (word !== undefined && word < 2 ** wordBits) return word;
    throw fault({
      en: `${quote(item)} is not a number of ${wordBits} bits`,
      ru: `${quote(item)} — не ${wordBits}-битное число`,
    });
  });

  const { own, nearby } = sizesOf(array, code);
  const given: StatedSize | undefined = own ?? (options.imageWidth ? { width: options.imageWidth } : undefined);
  // An XBM whose array was renamed is still one, and saved flows have such. Adafruit's files start alike, but name it so.
  const isRenamedXbm = sizeOfXbm(text) !== undefined && !/data|bmp|bitmap/i.test(array.name);
  const bitOrder = options.bitOrder ?? bitOrderOf(array, code) ?? (isRenamedXbm ? "lsb" : undefined);
  if (!bitOrder) throw given || nearby.length > 0 ? notStated("bitOrder") : notStated("imageWidth", "bitOrder");
  const packing = { bitOrder, wordBits };
  const { width, height } = given ?? onlyFitting(nearby, words.length, packing);

  if (height === undefined) {
    checkSize({ width, height: 1 });
    // With no height to check the count against, a lost row would pass unseen.
    const { declaredLength = words.length } = array;
    if (declaredLength !== words.length) throw fault(wrongCount(words.length, `[${declaredLength}]`, declaredLength));
    return unpack(words, sizeFromWidth(words.length, width, packing), packing);
  }
  checkSize({ width, height });
  const needed = wordsFor({ width, height }, packing);
  if (words.length !== needed) throw fault(wrongCount(words.length, `${width}x${height}`, needed));
  return unpack(words, { width, height }, packing);
}

function onlyArray(code: Tokens, startsAsXbm: boolean): CodeArray {
  const arrays = arraysIn(code.tokens);
  const [first] = arrays;
  if (!first) {
    if (startsAsXbm) throw cutOff("XBM");
    throw unsupported({ en: "The text has no array of numbers", ru: "В тексте нет массива чисел" });
  }
  // An XBM file's picture may have a mask after it.
  const isXbmFile = isXbm(first, code) && code.defines.some(([name]) => /width$/i.test(name));
  if (arrays.length > 1 && !isXbmFile) throw badImage(severalArrays(arrays));
  return first;
}

/** A size that is not tied to the array counts only if it alone takes just that many values. */
function onlyFitting(sizes: StatedSize[], count: number, packing: Packing): StatedSize {
  const [first, ...others] = sizes.filter(
    ({ width, height }) => height && wordsFor({ width, height }, packing) === count,
  );
  if (first && others.every(({ width, height }) => width === first.width && height === first.height)) return first;
  throw notStated("imageWidth");
}

const wrongCount = (count: number, size: string, needed: number): Wording => ({
  en: `it has ${count} values, where ${size} takes ${needed}`,
  ru: `значений ${count}, а для ${size} нужно ${needed}`,
});

const wrongArray = ({ en, ru }: Wording): LcdError =>
  badImage({
    en: `The array cannot be read: ${en}. Copy all of it, with one bit for each dot.`,
    ru: `Массив не прочитан: ${ru}. Скопируйте его целиком, по одному биту на точку.`,
  });
