/* eslint-disable no-control-regex -- control characters are what this file is about */

/** Latin, Cyrillic and common signs, which need no cleaning. Most messages hold nothing else. */
const plain = /^[ -~¡-¬®-ɏЀ-ҁҊ-ӿ‐-‧№₽€←-↕]*$/;

const terminalCodes = /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|\x1b[ -/]*[0-~]/g;
const lineBreak = /\r\n|[\r\n\x85\u2028\u2029]/;
const spaces = /[\t\p{Zs}]/gu;
/** All of an emoji sequence but its first picture: what a joiner adds, and skin tones. */
const emojiTail =
  /(?<=\p{Extended_Pictographic}[\p{M}\p{Emoji_Modifier}]{0,2})\u200d\p{Extended_Pictographic}|\p{Emoji_Modifier}/gu;
const flag = /(\p{Regional_Indicator})\p{Regional_Indicator}/gu;
/** Codes 0 to 7 stay: they print the glyph slots. */
const invisible = /[\x08-\x1f\x7f-\x9f\p{Cf}\p{Default_Ignorable_Code_Point}]/gu;
/** Normalising takes quadratic time in the length of a pile of accents. */
const pileOfMarks = /(\p{M}{4})\p{M}+/gu;
const marks = /\p{M}/gu;
const glyphName = /:\p{L}[\p{L}\d_-]{1,31}:/uy;

/**
 * Splits text into lines in which each code point is one visible character.
 * Not by `Intl.Segmenter`: it is slow on long text, and it joins the katakana marks that have a cell of their own in ROM.
 */
export function cleanLines(text: string): string[] {
  if (plain.test(text)) return [text];
  return text
    .replace(terminalCodes, "")
    .split(lineBreak)
    .map((line) => (plain.test(line) ? line : cleanLine(line)));
}

function cleanLine(line: string): string {
  return line
    .replace(spaces, " ")
    .replace(emojiTail, "")
    .replace(flag, "$1")
    .replace(invisible, "")
    .replace(pileOfMarks, "$1")
    .normalize("NFC")
    .replace(marks, "");
}

export function isGlyphName(name: string): boolean {
  return tokenAt(`:${name}:`, 0)?.length === name.length + 2;
}

/**
 * The cells of a clean line. `:name:` becomes one cell if `isKnown` says so, and stays text otherwise.
 * Stops after `most` cells, not counting spaces, as wrapping may drop any number of those.
 */
export function toCells(line: string, isKnown: (token: string) => boolean, most: number): string[] {
  const cells: string[] = [];
  for (let at = 0, left = most; at < line.length && left > 0;) {
    if (line[at] !== " ") left--;
    const token = line[at] === ":" ? tokenAt(line, at) : undefined;
    if (token && isKnown(token.toLowerCase())) {
      cells.push(token.toLowerCase());
      at += token.length;
    } else {
      const length = (line.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
      cells.push(line.slice(at, (at += length)));
    }
  }
  return cells;
}

function tokenAt(line: string, at: number): string | undefined {
  glyphName.lastIndex = at;
  return glyphName.exec(line)?.[0];
}
