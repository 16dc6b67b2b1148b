import { badValue, pastLimit } from "../errors";
import type { ReadingOptions } from "./options";
import { levelOf, notANumber, type Value } from "./reading";
import { isMissing, sensorNumber } from "./sensor";
import { momentOf } from "./time";
import { isList, isObject, shortText } from "./values";

/** A value as a chart or a summary takes it. `null` is a reading that is missing, and leaves a gap. */
export type Level = number | null;

/** One value of an array that is sent to a chart. `time` is in Unix ms, if it came with one. */
export interface Point {
  value: unknown;
  time?: number;
}

const mostPoints = 10_000;

/** Takes plain values, `[time, value]` and `{time, value}`. */
export function pointsIn(list: readonly unknown[]): Point[] {
  if (list.length > mostPoints) throw pastLimit(list.length, "values", "значений");
  const points = Array.from(list, (each, index): Point => {
    const pair =
      isList(each) && each.length === 2 ? each : isObject(each) && "time" in each ? [each.time, each.value] : undefined;
    if (!pair) return { value: each };
    const { unixMs = NaN, isWall } = momentOf(pair[0]) ?? {};
    if (Number.isFinite(unixMs))
      return { value: pair[1], time: unixMs + (isWall ? 60_000 * new Date(unixMs).getTimezoneOffset() : 0) };
    throw badValue(
      pair[0],
      { en: "a Date, an ISO text, or Unix seconds or ms", ru: "Date, текст ISO либо секунды или мс Unix" },
      `value[${index}].time`,
    );
  });
  return points.sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
}

/** Joins few values by straight lines, and averages many. */
export function resampled(values: readonly Level[], count: number): Level[] {
  return Array.from({ length: count }, (_, column) => {
    if (values.length > count) {
      const part = values
        .slice((column * values.length) / count, ((column + 1) * values.length) / count)
        .filter((value) => value !== null);
      return part.length === 0 ? null : part.reduce((sum, value) => sum + value / part.length, 0);
    }
    const at = (column * (values.length - 1)) / Math.max(count - 1, 1);
    const [before = null, after = before] = values.slice(Math.floor(at), Math.floor(at) + 2);
    if (before === null || after === null) return values[Math.round(at)] ?? null;
    return before === after ? before : before * (1 - (at % 1)) + after * (at % 1);
  });
}

/** Throws unless a history can take it: one level, or an array of them. */
export function requireLevels(given: unknown, options: ReadingOptions): void {
  if (!isList(given)) requireLevel(given, options);
  else pointsIn(given).forEach(({ value }, index) => requireLevel(value, options, `value[${index}]`));
}

/** Throws unless the value is a number, on or off, or missing. On and off come back as 1 and 0. */
export function requireLevel(given: unknown, { unit }: ReadingOptions, name?: string): Value {
  const value = shortText(given);
  if (isMissing(value) || sensorNumber(value, unit)) return value as Value;
  const level = levelOf(value, {});
  if (level === null) throw notANumber(given, name);
  return level;
}
