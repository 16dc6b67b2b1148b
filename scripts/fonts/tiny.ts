import { miscFixed } from "./bdf";
import { sheet, withTwins } from "./drawn";
import { type Glyphs, mapGlyphs, type Rows } from "./repertoire";

/** An accent has one row: grave, acute, circumflex, tilde, macron, breve, dot, diaeresis, ring, double acute, caron. */
const accents = new Map([
  ["\u0300", 0b11000],
  ["\u0301", 0b00110],
  ["\u0302", 0b01100],
  ["\u0303", 0b11010],
  ["\u0304", 0b11110],
  ["\u0306", 0b01110],
  ["\u0307", 0b00100],
  ["\u0308", 0b10010],
  ["\u030a", 0b01000],
  ["\u030b", 0b01010],
  ["\u030c", 0b10100],
]);

const dotsIn = (row: number): number => row.toString(2).replaceAll("0", "").length;

/** Drops the row above the baseline that is most like the next one, and of equals the one in the longest stem. */
function squeezed(rows: Rows): Rows {
  const loss = (y: number): number => {
    const [row = 0, next = 0] = rows.slice(y);
    if (y === 0 && row === 0) return -Infinity;
    return 10 * dotsIn(row ^ next) + (row === 0 ? 10 : 0) - rows.filter((each) => each === row).length;
  };
  const [dropped] = [0, 1, 2, 3, 4].sort((a, b) => loss(a) - loss(b));
  return rows.filter((_, y) => y !== dropped);
}

/** A capital moves down a row to make room. A small letter with an ascender keeps misc-fixed's drawing. */
function accented(char: string, letters: Glyphs): Rows | undefined {
  const [letter = "", mark = "", ...more] = char.normalize("NFD");
  const [accent, body] = [accents.get(mark), letters.get(letter)];
  if (!accent || !body || more.length > 0) return undefined;
  if (letter !== letter.toLowerCase()) return [accent, ...body.slice(0, 5)];
  return body[0] === 0 ? [accent, ...body.slice(1)] : undefined;
}

/** 5x6, from misc-fixed's 5x7. Its 4x6 has no room for И, Ы or Ш. */
export function tinyFont(): Glyphs {
  const drawn = withTwins(sheet("tiny"));
  const letters = new Map([...mapGlyphs(miscFixed("5x7"), squeezed), ...drawn]);
  return withTwins(mapGlyphs(letters, (rows, char) => drawn.get(char) ?? accented(char, letters) ?? rows));
}
