import { ranges } from "../config/options";
import { isSlot } from "../drawing/text/cell";
import { cleanLines, isGlyphName } from "../drawing/text/clean";
import type { Pattern } from "../drawing/text/font";
import { describe, LcdError } from "../errors";
import { markedEncoding } from "../readings/decode";
import { isBytes, isList } from "../readings/values";
import type { Command } from "./command";
import { isGlyphHigh, longestGlyphText, notAGlyph, patternOfRows, patternOfText } from "./glyph-rows";
import type { Options } from "./options";

const mostNamed = 256;

export const defchar: Command = (value, options) => {
  const cell = readCell(options);
  const pattern = readPattern(value);
  return (scene) => {
    const { glyphs } = scene;
    const isNew = !glyphs.has(cell) && !isSlot(cell);
    if (isNew && [...glyphs.keys()].filter((key) => !isSlot(key)).length >= mostNamed) {
      const en = `The glyph ${describe(cell)} is past the limit of ${mostNamed} named glyphs. Redefine one that is no longer needed.`;
      const ru = `Символ ${describe(cell)} лишний: именованных символов может быть ${mostNamed}. Переопределите ненужный.`;
      throw new LcdError("LCD_LIMIT", { en, ru }, "glyph");
    }
    glyphs.set(cell, pattern);
    scene.own(`glyph ${cell}`, () => glyphs.delete(cell));
    return undefined;
  };
};

/** The cell that is to show the glyph. */
function readCell(options: Options): string {
  const source = options.group(["glyph", "slot"]);
  if (!source) {
    throw new LcdError(
      "LCD_BAD_OPTION",
      {
        en: 'glyph is not set. Give a name such as "pump", or a slot from 0 to 7.',
        ru: 'У символа нет имени. Задайте имя, например "насос", или ячейку от 0 до 7.',
      },
      "glyph",
    );
  }
  const slot = source.integer("slot", ...ranges.slot);
  const text = source.text("glyph");
  if (slot !== undefined && text !== undefined)
    throw source.refuse("slot", { en: "blank when glyph is set", ru: "пустое поле, раз задано имя символа" });
  if (slot !== undefined) return String.fromCharCode(slot);

  const name = cleanLines(text ?? "")
    .join(" ")
    .replace(/^:(.{2,}):$/u, "$1");
  if (Array.from(name).length === 1) return name;
  if (isGlyphName(name)) return `:${name.toLowerCase()}:`;
  throw source.refuse("glyph", {
    en: "one character, or a name of 2 to 32 letters, digits, - and _ that starts with a letter",
    ru: "один знак или имя из 2–32 букв, цифр, - и _, которое начинается с буквы",
  });
}

export function readPattern(value: unknown): Pattern {
  if (typeof value === "string") return patternOfText(value);
  if ((isList(value) || isBytes(value)) && isGlyphHigh(value)) return patternOfRows(value);
  if (!isBytes(value) || value.length > longestGlyphText) throw notAGlyph(value);
  return patternOfText(new TextDecoder(markedEncoding(value)).decode(value), value);
}
