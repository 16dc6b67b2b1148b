import { types } from "node:util";
import { badValue, LcdError, messageOf } from "../../errors";
import { type Value, withoutNoise } from "../../readings";
import { decodeText } from "../../readings/decode";
import { isBytes } from "../../readings/values";
import type { Options } from "../options";

const mostCharacters = 65_536;

/** Turns the values of one message into text, and holds them all to one limit. */
export class TextReader {
  private left = mostCharacters;

  /** Objects and arrays come out as JSON. */
  read(value: unknown, options: Options): string {
    const text = this.convert(value, options);
    // An emoji is two code units, but one character.
    this.spend(text.length > this.left && text.length <= 2 * this.left ? Array.from(text).length : text.length);
    return text;
  }

  /** For a reading: what is a value already stays as it is, and the rest becomes text. */
  readValue(value: unknown, options: Options): Value {
    const isPlain = typeof value === "number" || typeof value === "boolean" || value === null || types.isDate(value);
    if (isPlain) this.spend(1);
    return isPlain ? value : this.read(value, options);
  }

  /** Refuses at once what will take at least that many characters. */
  expect(count: number): void {
    if (count > this.left) throw tooLong();
  }

  spend(count: number): void {
    this.left -= count;
    if (this.left < 0) throw tooLong();
  }

  private convert(value: unknown, options: Options): string {
    if (typeof value === "string") return value;
    if (typeof value === "number") return String(withoutNoise(value));
    if (typeof value === "boolean" || typeof value === "bigint") return String(value);
    if (typeof value !== "object" || value === null) {
      throw badValue(value, {
        en: 'text, a number, a boolean, a Date, a Buffer, an array or an object ("" blanks)',
        ru: 'текст, число, логическое значение, Date, буфер, массив или объект ("" стирает)',
      });
    }
    if (types.isDate(value)) return localTime(value);
    if (types.isNativeError(value)) return value.message;
    if (!isBytes(value)) return this.json(value);
    this.expect(value.length / 4 - 1);
    return decodeText(value, options.text("encoding"));
  }

  private json(value: object): string {
    let room = this.left;
    try {
      // Objects that share their parts can be small in memory and endless as text.
      const text: unknown = JSON.stringify(value, (_, part: unknown) => {
        room -= typeof part === "string" ? part.length + 1 : 1;
        if (room < 0) throw tooLong();
        return typeof part === "bigint" ? String(part) : typeof part === "number" ? withoutNoise(part) : part;
      });
      return String(text);
    } catch (error) {
      if (error instanceof LcdError) throw error;
      const [en, ru] = messageOf(error).includes("circular")
        ? ["contains itself", "содержит сам себя"]
        : ["cannot be written as JSON", "нельзя записать как JSON"];
      const wording = {
        en: `value has an object that ${en}. Send the part to show.`,
        ru: `value: в значении есть объект, который ${ru}. Пришлите только то, что нужно показать.`,
      };
      throw new LcdError("LCD_BAD_VALUE", wording, "value");
    }
  }
}

function tooLong(): LcdError {
  return new LcdError(
    "LCD_LIMIT",
    {
      en: "The text is past the limit of 65,536 characters in one message. Send less.",
      ru: "Текст длиннее предела в 65 536 символов на сообщение. Пришлите меньше.",
    },
    "value",
  );
}

/** As "2026-12-20 07:05:09", which reads the same in every language and fits 20 cells. */
function localTime(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  if (Number.isNaN(local.getTime()))
    throw badValue("Invalid Date", { en: "a Date that holds a time", ru: "объект Date с верным временем" });
  return local.toISOString().slice(0, -5).replace("T", " ");
}
