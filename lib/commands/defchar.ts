import { toNumber } from "../config/fields";
import { ranges } from "../config/options";
import { describe, LcdError } from "../errors";
import { isSlot, tileHeight } from "../text/cell";
import { cleanLines, isGlyphName } from "../text/clean";
import { markedEncoding } from "../text/decode";
import type { Pattern } from "../text/font";
import type { Command } from "./command";
import type { Options } from "./options";
import { badValue, isBytes, isList } from "./values";

const mostNamed = 256;

export const defchar: Command = (value, options) => {
  const cell = readCell(options);
  const pattern = readPattern(value);
  return ({ glyphs }) => {
    const isNew = !glyphs.has(cell) && !isSlot(cell);
    if (isNew && [...glyphs.keys()].filter((key) => !isSlot(key)).length >= mostNamed) {
      const problem = `The glyph ${describe(cell)} is past the limit of ${mostNamed} named glyphs.`;
      throw new LcdError("LCD_LIMIT", `${problem} Redefine one that is no longer needed.`, "glyph");
    }
    glyphs.set(cell, pattern);
    return undefined;
  };
};

/** The cell that is to show the glyph. */
function readCell(options: Options): string {
  const source = options.group(["glyph", "slot"]);
  if (!source) {
    throw new LcdError(
      "LCD_BAD_OPTION",
      'glyph is not set. Give a name such as "pump", or a slot from 0 to 7.',
      "glyph",
    );
  }
  const slot = source.integer("slot", ...ranges.slot);
  const text = source.text("glyph");
  if (slot !== undefined && text !== undefined) throw source.refuse("slot", "blank when glyph is set");
  if (slot !== undefined) return String.fromCharCode(slot);

  const name = cleanLines(text ?? "")
    .join(" ")
    .replace(/^:(.{2,}):$/u, "$1");
  if (Array.from(name).length === 1) return name;
  if (isGlyphName(name)) return `:${name.toLowerCase()}:`;
  throw source.refuse(
    "glyph",
    "one character, or a name of 2 to 32 letters, digits, - and _ that starts with a letter",
  );
}

function readPattern(value: unknown): Pattern {
  const rows = rowsIn(value);
  if (!rows || !isGlyphHigh(rows)) throw badValue(value, '7 or 8 rows of 5 dots, such as 14, "01110" or ".###."');
  return Array.from({ length: tileHeight }, (_, index) => (index < rows.length ? readRow(rows[index], index) : 0));
}

const isGlyphHigh = ({ length }: ArrayLike<unknown>): boolean => length === tileHeight || length === tileHeight - 1;

function rowsIn(value: unknown): ArrayLike<unknown> | undefined {
  if (isList(value) || (isBytes(value) && isGlyphHigh(value))) return value;
  if ((typeof value !== "string" && !isBytes(value)) || value.length > 1024) return undefined;
  const text =
    typeof value === "string" ? value.replace(/^\uFEFF/, "") : new TextDecoder(markedEncoding(value)).decode(value);
  const lines = text.split(/\r\n|[\r\n]/).filter((line) => line !== "");
  if (isGlyphHigh(lines) && !/[,;]/.test(text)) return lines;
  // Glyph generators give a list on one line, or as C source.
  return text.split(/[\s,;{}[\]"']+/).filter(Boolean);
}

function readRow(row: unknown, index: number): number {
  const text = typeof row === "string" ? (row.length === 5 ? row : row.trim()) : undefined;
  const dots = /^(?:0?b)?([#*@x█1. _0-]{5})$/i.exec(text ?? "")?.[1];
  if (dots) return parseInt(dots.replace(/[. _-]/g, "0").replace(/[^0]/g, "1"), 2);
  const number = text && /^0x[\da-f]+$/i.test(text) ? Number(text) : toNumber(row);
  // "0110" is a row that lost a dot, not the number 110 or 10.
  const short = text !== undefined && /^0[01]{2,}$/.test(text);
  if (!short && number !== undefined && Number.isInteger(number) && number >= 0 && number <= 31) return number;
  throw badValue(row, 'a number from 0 to 31, or 5 dots such as "01110" or ".###."', `Row ${index + 1} of the glyph`);
}
