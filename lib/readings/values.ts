import { types } from "node:util";
import type { Settings } from "../config/fields";
import { LcdError } from "../errors";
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

/** The length of a text or a Buffer. Anything else counts as 0. */
export const sizeOf = (value: unknown): number => (typeof value === "string" || isBytes(value) ? value.length : 0);

/** Keeps a map within `most` entries. A tenth goes at once, so that a flood costs little for each. Needed ones go last. */
export function dropOldest<Key>(
  map: Map<Key, unknown>,
  most: number,
  isNeeded: (key: Key) => boolean = () => false,
): void {
  if (map.size <= most) return;
  for (const key of map.keys()) {
    if (map.size <= 0.9 * most) return;
    if (!isNeeded(key)) map.delete(key);
  }
  dropOldest(map, 0.9 * most);
}

const mostParts = 40_000;

/** A message goes on to other nodes, which may change it. Large Buffers are not copied: a camera sends many a second. */
export function copyOf(
  value: unknown,
  keysOf: (holder: object) => string[] = Object.keys,
  budget = { parts: mostParts },
  depth = 0,
): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (ArrayBuffer.isView(value)) return isBytes(value) && value.length <= 16_384 ? Buffer.from(value) : value;
  if (types.isDate(value) || types.isNativeError(value) || types.isMap(value))
    return types.isDate(value) ? new Date(value) : value;
  const names = isList(value) ? value : keysOf(value);
  if ((budget.parts -= names.length) < 0 || depth > 20) {
    const en = "The value has more than 40,000 parts, or contains itself. Choose a part of it with a path.";
    const ru = "В значении больше 40 000 частей, или оно содержит само себя. Выберите нужную часть с помощью пути.";
    throw new LcdError("LCD_LIMIT", { en, ru }, "value");
  }
  const copy = (part: unknown): unknown => copyOf(part, keysOf, budget, depth + 1);
  return isList(value)
    ? Array.from(value, copy)
    : Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copy(part)]));
}
