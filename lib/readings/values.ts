import { types } from "node:util";
import type { Settings } from "../config/fields";
import { markedEncoding } from "./decode";
import { trimmed } from "./sensor";

/** A Function node's objects come from another realm, so `instanceof` would miss them. */
export const isBytes = types.isUint8Array;
export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export function isObject(value: unknown): value is Settings {
  return (
    typeof value === "object" && value !== null && !isList(value) && !ArrayBuffer.isView(value) && !types.isDate(value)
  );
}

/** `{text, …options}` or `{codes, …options}`. */
export const carriesOptions = (value: unknown): value is Settings =>
  isObject(value) && (Object.hasOwn(value, "text") || Object.hasOwn(value, "codes"));

/** MQTT and serial nodes hand over even "on" or "21.5" as a Buffer. */
export const shortText = (value: unknown): unknown =>
  isBytes(value) && value.length <= 1024 ? trimmed(new TextDecoder(markedEncoding(value)).decode(value)) : value;
