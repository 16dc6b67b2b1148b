import { types } from "node:util";
import { LcdError, refusal, type Wording } from "../errors";
import { trimmed } from ".";
import { markedEncoding } from "./decode";

export type Bag = Readonly<Record<string, unknown>>;

/** A Function node's objects come from another realm, so `instanceof` would miss them. */
export const isBytes = types.isUint8Array;
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export function isBag(value: unknown): value is Bag {
  return (
    typeof value === "object" && value !== null && !isList(value) && !ArrayBuffer.isView(value) && !types.isDate(value)
  );
}

/** `{text, …options}` or `{codes, …options}`. */
export const carriesOptions = (value: unknown): value is Bag =>
  isBag(value) && (Object.hasOwn(value, "text") || Object.hasOwn(value, "codes"));

/** MQTT and serial nodes hand over even "on" or "21.5" as a Buffer. */
export const shortText = (value: unknown): unknown =>
  isBytes(value) && value.length <= 1024 ? trimmed(new TextDecoder(markedEncoding(value)).decode(value)) : value;

export const badValue = (value: unknown, allowed: Wording, name = "value"): LcdError =>
  refusal("LCD_BAD_VALUE", name, value, allowed);

export function graphicOnly(what: Wording, field: string, remedy: Wording): LcdError {
  const en = `${what.en} needs a graphic module, such as the MT-12864K. ${remedy.en}`;
  const ru = `${what.ru}: нужен графический модуль, например MT-12864K. ${remedy.ru}`;
  return new LcdError("LCD_UNSUPPORTED", { en, ru }, field);
}

export function pastLimit(count: number, en: string, ru: string): LcdError {
  const wording = {
    en: `There are ${count} ${en}, past the limit of 10,000 in one message. Send fewer.`,
    ru: `Число ${ru} в сообщении — ${count}, а предел — 10 000. Пришлите меньше.`,
  };
  return new LcdError("LCD_LIMIT", wording, "value");
}
