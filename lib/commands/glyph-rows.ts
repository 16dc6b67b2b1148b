// The glyph editor reads pasted text with this too, so it imports nothing of Node's.
import { toNumber } from "../config/fields";
import { described, LcdError, refusal } from "../errors";
import { arraysIn, type CodeArray, severalArrays, unclosedArray } from "../drawing/image/code/arrays";
import { numberOf, tokenise } from "../drawing/image/code/tokens";
import { tileHeight } from "../drawing/text/cell";

/** Room for a whole sketch, and little enough to read on the event loop. */
export const longestGlyphText = 16_384;

export const isGlyphHigh = ({ length }: ArrayLike<unknown>): boolean =>
  length === tileHeight || length === tileHeight - 1;

export const notAGlyph = (value: unknown): LcdError =>
  refusal("LCD_BAD_VALUE", "value", value, {
    en: '7 or 8 rows of 5 dots, such as 14, "01110" or ".###."',
    ru: '7 или 8 рядов по 5 точек, например 14, "01110" или ".###."',
  });

export function patternOfRows(rows: ArrayLike<unknown>, read = rowOf): number[] {
  // On its own, "0x000" is art as well.
  const inHex = Array.from(rows).some((row) => typeof row === "string" && /^\s*0x0*[1-9a-f]/i.test(row));
  const plain = (row: unknown): unknown =>
    inHex && typeof row === "string" ? row.replace(/^0x0(?=[01]{2}$)/i, "0x") : row;
  return Array.from({ length: tileHeight }, (_, index) => {
    const row = index < rows.length ? read(plain(rows[index])) : 0;
    if (row === undefined) throw badRow(rows[index], index);
    return row;
  });
}

/** Rows on lines, a list, or an array in C or Python. `sent` is what an error is to name. */
export function patternOfText(text: string, sent: unknown = text): number[] {
  if (text.length > longestGlyphText) {
    throw new LcdError(
      "LCD_BAD_VALUE",
      {
        en: `The glyph's text is over ${longestGlyphText} characters. Keep only its 7 or 8 rows of 5 dots.`,
        ru: `В тексте символа больше ${longestGlyphText} знаков. Оставьте только его 7 или 8 рядов по 5 точек.`,
      },
      "value",
    );
  }
  const rows = plainRows(text.replace(/^\uFEFF/, ""));
  const isPlain = isGlyphHigh(rows) && rows.every((row) => rowOf(row) !== undefined);
  // In art, a row that starts with "#" is no comment.
  const isArt = rows.some((row) => /^\s*#[#._-]{4}\s*$/.test(row)) && !/[,=]/.test(text);
  const arrays = isPlain || isArt ? [] : arraysIn(tokenise(text).tokens);
  const [array] = arrays;
  if (arrays.length > 1) throw new LcdError("LCD_BAD_VALUE", severalArrays(arrays), "value");
  if (array) return patternOfArray(array);
  if (!isGlyphHigh(rows)) throw notAGlyph(sent);
  return patternOfRows(rows);
}

function plainRows(text: string): string[] {
  const lines = text.split(/\r\n|[\r\n]/).filter((line) => line !== "");
  return isGlyphHigh(lines) && !/[,;]/.test(text) ? lines : text.split(/[\s,;{}[\]"']+/).filter(Boolean);
}

function patternOfArray({ items, closed, declaredLength }: CodeArray): number[] {
  if (!closed) throw new LcdError("LCD_BAD_VALUE", unclosedArray, "value");
  // C fills the rest of `bell[8] = {4, 14}` with zeros.
  const isFilledUp = declaredLength === tileHeight && items.length < tileHeight;
  if (!isGlyphHigh(items) && !isFilledUp) throw notAGlyph(items);
  // To C, 012 is ten, and to a person twelve.
  return patternOfRows(items, (item) => (/^0\d\d\d?$/.test(String(item)) ? undefined : rowOf(item)));
}

function rowOf(row: unknown): number | undefined {
  const text = typeof row === "string" ? (row.length === 5 ? row : row.trim()) : "";
  const dots = /^(?:0?b)?([#*@x█1. _0-]{5})$/i.exec(text)?.[1];
  if (dots) return parseInt(dots.replace(/[. _-]/g, "0").replace(/[^0]/g, "1"), 2);
  // "0110" is a row that lost a dot, not the number 110 or 10.
  if (/^0[01]{2,}$/.test(text)) return undefined;
  const number = toNumber(row) ?? numberOf(text);
  return number !== undefined && Number.isInteger(number) && number >= 0 && number <= 31 ? number : undefined;
}

function badRow(row: unknown, index: number): LcdError {
  const { en, ru } = described(row);
  const wording = {
    en: `Row ${index + 1} of the glyph is ${en}, but must be a number from 0 to 31, or 5 dots such as "01110" or ".###.".`,
    ru: `Ряд ${index + 1} символа: получено ${ru}, а нужно число от 0 до 31 или 5 точек вида "01110" или ".###.".`,
  };
  return new LcdError("LCD_BAD_VALUE", wording, "value");
}
