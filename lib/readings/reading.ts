import { refusal } from "../errors";
import { type Decimal, decimalOf, times, toFixed, withoutLastZeros, withoutNoise } from "./decimal";
import { decimalSignOf, keyOf, type ReadingOptions } from "./options";
import { isMissing, type SensorNumber, sensorNumber, trimmed } from "./sensor";
import { formatTime, isDate } from "./time";

/** A value in words, before it is fitted to its room. */
export interface Reading {
  kind: "number" | "time" | "text" | "missing";
  label: string;
  text: string;
  /** With the blank before it, if it has one. */
  unit: string;
  /** A number's places in `text`, and the way to write it with fewer. */
  decimals?: { count: number; cutTo: (places: number) => string };
  /** After the factor. A word may stand for a number too. */
  number?: number;
  /** Outside `low` and `high`. */
  isAlarming?: boolean;
}

export type Value = string | number | bigint | boolean | Date | null;

const spaced = (unit = ""): string => (unit === "" || /^[°%℃℉]/.test(unit) ? unit : ` ${unit}`);

export const missingReading = ({ label = "", unit }: ReadingOptions): Reading => ({
  kind: "missing",
  label,
  text: "--",
  unit: spaced(unit),
});

export const notANumber = (value: unknown, name = "value"): Error =>
  refusal("LCD_BAD_VALUE", name, value, {
    en: 'a number, such as 21.5 or "21,5"',
    ru: 'число, например 21.5 или "21,5"',
  });

/** Throws if the options need a number or a time, and the value is neither that nor missing. */
export function readingOf(value: Value, options: ReadingOptions): Reading {
  const { label = "", words, time, decimals, factor, low = -Infinity, high = Infinity } = options;
  const given = typeof value === "string" ? trimmed(value) : value;
  const word = isDate(given) ? undefined : words?.get(keyOf(String(given)));
  if (word === undefined && isMissing(isDate(given) ? given.getTime() : given)) return missingReading(options);
  if (word === undefined && time === "duration") return durationReading(given, options);
  if (word === undefined && (time !== undefined || isDate(given))) return timeReading(given, options);

  const sent = sensorNumber(given, options.unit);
  if (!sent) {
    if (!words && (decimals ?? factor) !== undefined) throw notANumber(value);
    return { kind: "text", label, text: word ?? String(given), unit: word === undefined ? spaced(options.unit) : "" };
  }
  const text = withSign(sent.text, options.signed);
  const reading = numberReading(
    typeof given === "string" && text === sent.text ? given : undefined,
    { ...sent, text },
    options,
  );
  const { number } = reading;
  if (number < (options.validMin ?? -Infinity) || number > (options.validMax ?? Infinity))
    return missingReading(options);
  const isAlarming = number < low || number > high;
  return word === undefined
    ? { ...reading, isAlarming }
    : { kind: "text", label, text: word, unit: "", number, isAlarming };
}

/** The upper half of a register's range is negative. Any other number is left as it is. */
function withSign(text: string, bits: number | undefined): string {
  if (bits === undefined) return text;
  const number = Number(text);
  return Number.isInteger(number) && number >= 2 ** (bits - 1) && number < 2 ** bits
    ? String(number - 2 ** bits)
    : text;
}

/** For a number that has been through `signed`, the factor and the limits already. */
export const asWorkedOut = (options: ReadingOptions): ReadingOptions => ({
  ...options,
  ...{ factor: undefined, signed: undefined, validMin: undefined, validMax: undefined },
});

/** As a chart or a summary takes a value: signed, but before the factor. On and off are 1 and 0, and missing is `null`. */
export function levelOf(value: unknown, { unit, factor, signed, validMin, validMax }: ReadingOptions): number | null {
  const isPlain = typeof value === "string" || typeof value === "boolean";
  const sent = sensorNumber(value, unit) ?? (isPlain ? sensorNumber(keyOf(String(value))) : undefined);
  const level = sent ? Number(withSign(sent.text, signed)) : NaN;
  const scaled = (validMin ?? validMax) === undefined ? level : withoutNoise(level * (factor ?? 1));
  return scaled >= (validMin ?? -Infinity) && scaled <= (validMax ?? Infinity) ? level : null;
}

/** The seconds are a number like any other first: a factor of 0.001 takes ms, and the limits hold. */
function durationReading(value: Value, options: ReadingOptions): Reading {
  const seconds = readingOf(isDate(value) ? "Date" : value, {
    ...options,
    time: undefined,
    words: undefined,
    decimals: 0,
  });
  if (seconds.number === undefined) return seconds;
  return { ...timeReading(seconds.number, options), number: seconds.number, isAlarming: seconds.isAlarming };
}

function timeReading(value: Value, options: ReadingOptions): Reading {
  const { label = "", time: pattern = "YYYY-MM-DD HH:mm:ss", timeZone, locale = "en" } = options;
  const text = formatTime(value, { pattern, timeZone, locale });
  if (text !== undefined) return { kind: "time", label, text, unit: spaced(options.unit) };
  throw refusal("LCD_BAD_VALUE", "value", value, {
    en: 'a time: a Date, text such as "2026-12-21T08:30:00Z", or Unix seconds or milliseconds',
    ru: 'время: Date, текст вида "2026-12-21T08:30:00Z" либо секунды или миллисекунды Unix',
  });
}

/** `written` is the text that came, if it was text. */
function numberReading(
  written: string | undefined,
  sent: SensorNumber,
  options: ReadingOptions,
): Reading & { number: number } {
  const { label = "", decimals, factor, locale } = options;
  const scaled = (text: string): Decimal =>
    factor === undefined ? decimalOf(text) : times(decimalOf(text), decimalOf(String(factor)));
  const asNumber = Number(sent.text);
  const quiet = withoutNoise(asNumber);
  const exact = scaled(sent.text);
  const figure = written?.slice(0, written.length - sent.unit.length).trim();
  const sign = locale ? decimalSignOf(locale) : figure && /,\d*$/.test(figure) && sent.text.includes(".") ? "," : ".";
  const cutTo = (places: number): string => toFixed(exact, places).replace(".", sign);

  let text: string;
  if (decimals !== undefined) text = cutTo(decimals);
  else if (factor !== undefined) text = shortestOf(exact, scaled(quiet === asNumber ? sent.text : String(quiet)));
  else if (quiet !== asNumber) text = String(quiet);
  else text = figure === undefined || (sign === "," && !figure.includes(",")) ? sent.text : figure;
  if (!text.includes(",")) text = text.replace(".", sign);
  if (asNumber === 0) text = text.replace(/^[-−–]/, "");

  const count = decimals ?? (/e/i.test(text) ? exact.places + 1 : (/[.,](\d*)$/.exec(text)?.[1]?.length ?? 0));
  const number = factor === undefined ? quiet : withoutNoise(quiet * factor);
  // A factor changes the unit, so the one that came would be false.
  const unit = spaced(options.unit ?? (factor === undefined ? sent.unit : ""));
  return { kind: "number", label, text, unit, decimals: { count, cutTo }, number };
}

/** `exact` with no more places than `quiet` has, and only those in which the two agree. */
function shortestOf(exact: Decimal, quiet: Decimal): string {
  const excess = String(quiet.digits).replace("-", "").length - 15;
  let places = Math.max(quiet.places - Math.max(excess, 0), 0);
  while (places > 0 && toFixed(exact, places) !== toFixed(quiet, places)) places--;
  return withoutLastZeros(toFixed(exact, places));
}

/** The text, and then a number with ever fewer decimals. None has more than `mostPlaces`, but for the first. */
export function* formsOf({ text, decimals }: Reading, mostPlaces: number): Generator<string> {
  yield text;
  if (!decimals) return;
  for (let places = Math.min(Math.max(decimals.count - 1, 0), mostPlaces); places >= 0; places--)
    yield decimals.cutTo(places);
}
