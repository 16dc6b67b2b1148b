import { types } from "node:util";
import { LcdError, messageOf } from "../../errors";
import { decodeText } from "../../text/decode";
import type { Options } from "../options";
import { badValue, type Bag, isBytes } from "../values";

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

  /** One `key: value` for each property. */
  readProperties(bag: Bag, options: Options): string[] {
    const entries: [unknown, unknown][] = types.isMap(bag) ? [...bag] : Object.entries(bag);
    return entries.map(([key, value]) => `${this.read(key, options)}: ${this.read(value ?? String(value), options)}`);
  }

  spend(count: number): void {
    this.left -= count;
    if (this.left < 0) throw tooLong();
  }

  private convert(value: unknown, options: Options): string {
    if (typeof value === "string") return value;
    if (typeof value === "number" || typeof value === "boolean" || typeof value === "bigint") return String(value);
    if (typeof value !== "object" || value === null) {
      throw badValue(value, 'text, a number, a boolean, a Date, a Buffer, an array or an object ("" blanks)');
    }
    if (types.isDate(value)) return localTime(value);
    if (types.isNativeError(value)) return value.message;
    if (!isBytes(value)) return this.json(value);
    if (value.length > 4 * (this.left + 1)) throw tooLong();
    return decodeText(value, options.text("encoding"));
  }

  private json(value: object): string {
    let room = this.left;
    try {
      // Objects that share their parts can be small in memory and endless as text.
      const text: unknown = JSON.stringify(value, (_, part: unknown) => {
        room -= typeof part === "string" ? part.length + 1 : 1;
        if (room < 0) throw tooLong();
        return typeof part === "bigint" ? String(part) : part;
      });
      return String(text);
    } catch (error) {
      if (error instanceof LcdError) throw error;
      const cause = messageOf(error).includes("circular") ? "contains itself" : "cannot be written as JSON";
      throw new LcdError("LCD_BAD_VALUE", `value has an object that ${cause}. Send the part to show.`, "value");
    }
  }
}

function tooLong(): LcdError {
  return new LcdError(
    "LCD_LIMIT",
    "The text is past the limit of 65,536 characters in one message. Send less.",
    "value",
  );
}

/** As "2026-12-20 07:05:09", which reads the same in every language and fits 20 cells. */
export function localTime(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  if (Number.isNaN(local.getTime())) throw badValue("Invalid Date", "a Date that holds a time");
  return local.toISOString().slice(0, -5).replace("T", " ");
}
