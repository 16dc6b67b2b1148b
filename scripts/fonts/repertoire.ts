import type { Glyph } from "../../lib/drawing/text/fonts/packed";

/** A row of dots is a number, with the leftmost dot in the highest bit of the font's width. */
export type Rows = readonly number[];
export type Glyphs = Map<string, Rows>;
export type SizedGlyphs = Map<string, Glyph>;

/** Latin, Greek, Cyrillic and the signs of a status screen. Anything else falls back to a plainer character. */
const wanted = new RegExp(
  "[ -~¡-¬®-ſƏƒȘ-țəʼ˚˜΄-ώЀ-џҐ-ӹẞ‐-―‘-„†-•…‰′″‹›‼⁰⁴-⁻₀-₉₧€₴₸₹₺₽℃℉№™⅓⅔←-↙↵⇐-⇔⇤⇥∅∆∑−√∞∩≈≠≡≤≥⌂" +
    "─━│┃┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬▀-▓■□▲▶►▼◀◄◆◇○●★☆♠♣♥♦♪♫♬✓✗]",
  "u",
);

export const onlyWanted = (glyphs: Glyphs): Glyphs => new Map([...glyphs].filter(([char]) => wanted.test(char)));

export function mapGlyphs(glyphs: Glyphs, change: (rows: Rows, char: string) => Rows): Glyphs {
  return new Map(Array.from(glyphs, ([char, rows]) => [char, change(rows, char)]));
}
