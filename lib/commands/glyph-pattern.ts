import { markedEncoding } from "../readings/decode";
import type { Pattern } from "../drawing/text/font";
import { isGlyphHigh, longestGlyphText, notAGlyph, patternOfRows, patternOfText } from "./glyph-rows";
import { isBytes, isList } from "../readings/values";

export function readPattern(value: unknown): Pattern {
  if (typeof value === "string") return patternOfText(value);
  if ((isList(value) || isBytes(value)) && isGlyphHigh(value)) return patternOfRows(value);
  if (!isBytes(value) || value.length > longestGlyphText) throw notAGlyph(value);
  return patternOfText(new TextDecoder(markedEncoding(value)).decode(value), value);
}
