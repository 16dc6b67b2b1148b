import { trimmed, type Value } from ".";
import type { MessageReader } from "./message";
import { isDate } from "./time";
import { isBytes } from "./values";

export interface Leaf {
  path: readonly string[];
  value: Value;
}

export const mostLeaves = 64;
const deepest = 5;
const mostVisits = 500;
const longestName = 100;
const longestText = 200;

/** A long text is cut. The copy lets go of the rest, which a slice would keep in memory. */
const shortened = (text: string): string =>
  text.length > longestText ? structuredClone(`${text.slice(0, longestText)}…`) : text;

function plainValue(value: unknown): Value | undefined {
  if (typeof value === "string") return shortened(value);
  if (typeof value === "bigint") return shortened(String(value));
  if (isBytes(value)) {
    const text = trimmed(Buffer.from(value.subarray(0, 4 * longestText)).toString());
    return /[\0\uFFFD]/.test(text.slice(0, -1)) ? `(${value.length} bytes)` : shortened(text);
  }
  if (isDate(value)) return new Date(value);
  return typeof value === "number" || typeof value === "boolean" || value === null ? value : undefined;
}

/** The plain values in a payload, however they are nested. It looks at only so many, whatever comes. */
export function leavesOf(reader: MessageReader): Leaf[] {
  const leaves: Leaf[] = [];
  let visits = 0;
  const visit = (given: unknown, path: readonly string[]): void => {
    const holder = isDate(given) ? undefined : reader.opened(given);
    const value = holder ? undefined : plainValue(given);
    if (value !== undefined) leaves.push({ path, value });
    if (!holder || path.length >= deepest || ArrayBuffer.isView(holder)) return;
    for (const name of Object.keys(Array.isArray(holder) ? holder.slice(0, mostLeaves) : holder)) {
      if (leaves.length >= mostLeaves || ++visits > mostVisits) return;
      if (name.length <= longestName) visit((holder as Record<string, unknown>)[name], [...path, name]);
    }
  };
  visit(reader.message.payload, ["payload"]);
  return leaves;
}

const genericLevel = /^state$/i;

/** From the most general name to the most particular: the topic's levels, and then the properties. */
export function namesOf(topic: string, path: readonly string[]): string[] {
  const levels = topic.split("/").filter(Boolean);
  // Home Assistant ends every topic alike.
  if (levels.length > 1 && genericLevel.test(levels.at(-1) ?? "")) levels.pop();
  const names = [...levels, ...path.slice(1)];
  // An array's index says nothing by itself.
  if (path.length > 1 && names.length > 1 && /^\d+$/.test(names.at(-1) ?? "")) names.push(names.splice(-2).join(" "));
  return names;
}
