/** Turns the texts that senders write into objects. Each parser gives `undefined` for a text of another form. */
import type { Settings } from "../config/fields";
import { sensorNumber } from "./sensor";
import { isList, isObject } from "./values";

export const mostRecords = 10_000;

/** Matches each string, so as to skip it, and captures a bare NaN, a whole number of 16 digits or more, or a last comma. */
const awkward =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?\b(?:nan|inf|infinity)\b)|(?<![\w.+-])(-?\d{16,})(?![\w.])|(,)(?=\s{0,99}[\]}])/gi;
const longNumber = /[:,[]\s*-?\d{16}/;

function tryJson(text: string): object | undefined {
  try {
    return JSON.parse(text) as object;
  } catch {
    return undefined;
  }
}

/**
 * Python and many firmwares write a failed reading as a bare NaN, or a comma too many. Refusing the whole text would leave the old numbers
 * on the glass. A whole number of 16 digits or more would lose its last ones, so it is read as text.
 */
export function parseJson(text: string): object | undefined {
  const mend = (whole: string, nan?: string, long?: string, comma?: string): string =>
    nan ? "null" : long ? `"${long}"` : comma ? "" : whole;
  return (longNumber.test(text) ? undefined : tryJson(text)) ?? tryJson(text.replace(awkward, mend));
}

const nameAndEquals = /(?:^|[;,&|\s]) *([\p{L}_][\p{L}\d_.-]{0,63}) ?= */u;
const nameAndColon = /(?:^|[;,&|\s]) *([\p{L}_][\p{L}\d_]{0,63}): */u;

/** Reads `T=21.5;H=40`, and `T:21.5 H:40` too. With colons every value must be a number: "Error: no probe" is one text. */
export function parsePairs(text: string): object | undefined {
  const hasEquals = text.includes("=");
  const [before, ...parts] = text.split(hasEquals ? nameAndEquals : nameAndColon);
  const pairs = parts.flatMap((name, at) =>
    at % 2 ? [] : [[name, (parts[at + 1] ?? "").replace(/[;,&|\s]{1,9}$/, "")] as const],
  );
  const isSound = hasEquals
    ? !/^[\w+/]{8,}==?$/.test(text) // Base64 ends in "=".
    : pairs.every(([, value]) => sensorNumber(value) ?? /^nan$/i.test(value));
  return before === "" && pairs.length > 0 && isSound ? Object.fromEntries(pairs) : undefined;
}

/** Whether it is a pack of SenML records (RFC 8428). */
export const isSenml = (value: unknown): value is Settings[] =>
  isList(value) &&
  value.length <= mostRecords &&
  isObject(value[0]) &&
  typeof (value[0].bn ?? value[0].n) === "string" &&
  value.some((record) => isObject(record) && (record.v ?? record.vb ?? record.vs) !== undefined);

/** In SenML the base name, unit and value carry on to later records. Each gets its whole `name`, to be found by. */
export function resolveSenml(records: readonly unknown[]): Settings[] {
  let base: Settings = {};
  return records.map((given) => {
    const record = isObject(given) ? given : {};
    const { bn = base.bn, bu = base.bu, bv = base.bv, n, u = bu, v } = record;
    base = { bn, bu, bv };
    const name = [bn, n].filter((part) => typeof part === "string").join("");
    return { ...record, name, u, ...(typeof v === "number" && typeof bv === "number" && { v: v + bv }) };
  });
}
