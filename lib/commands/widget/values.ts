import { clamp, type Geometry } from "../../drawing/scene/box";
import type { Caption } from "../../drawing/widgets/caption";
import { badValue } from "../../errors";
import { notANumber, type Reading, readingOf, type ReadingOptions, type Value } from "../../readings";
import { asWorkedOut } from "../../readings/reading";
import { isDate } from "../../readings/time";
import { shortText } from "../../readings/values";
import type { Watch } from "../../readings/watch";
import type { Options } from "../options";
import type { Place } from "../place";
function asValue(given: unknown): Value | undefined {
  const value = shortText(given);
  if (typeof value === "string") return value.length <= 1024 ? value : undefined;
  return value === null ||
    typeof value === "number" ||
    typeof value === "bigint" ||
    typeof value === "boolean" ||
    isDate(value)
    ? value
    : undefined;
}

/** For a bar or a chart: a number, or a reading that is missing. */
export function readLevel(given: unknown, readingOptions: ReadingOptions, name?: string): Reading {
  const value = asValue(given);
  const plain = value === undefined || isDate(value) ? undefined : readingOf(value, { unit: readingOptions.unit });
  if (value === undefined || (plain?.kind !== "number" && plain?.kind !== "missing")) throw notANumber(given, name);
  return readingOf(value, { ...readingOptions, time: undefined });
}

const mostUnaskedDecimals = 6;
/** A time, a date or a score, perhaps with a unit. A clock that blinks sends a space for its colon. */
const digitsAndSigns = /^([-+]?[\d.: ]*\d[\d.: ]*?) ?(°[CFС]?|%)?$/u;

/** For big digits. Only a range that the user has set clamps them: -12° must never show as 0°. */
export function readFigure(
  given: unknown,
  readingOptions: ReadingOptions,
  { min = -Infinity, max = Infinity }: { min?: number; max?: number },
): Reading {
  const value = asValue(given);
  const reading =
    value === undefined
      ? undefined
      : readingOf(value, isDate(value) ? { time: "HH:mm", ...readingOptions } : readingOptions);
  if (reading?.kind === "text" && !readingOptions.words) {
    const [, text, unit = reading.unit] = digitsAndSigns.exec(String(value).trim().replace(",", ".")) ?? [];
    if (text !== undefined) return { ...reading, kind: "time", text, unit };
  } else if (reading) {
    const { number, decimals } = reading;
    if (number === undefined || !decimals) return reading;
    if (number < min || number > max) {
      const { text, decimals } = readingOf(clamp(number, min, max), asWorkedOut(readingOptions));
      return { ...reading, text, decimals };
    }
    const isTooFine =
      readingOptions.decimals === undefined && typeof value === "number" && decimals.count > mostUnaskedDecimals;
    // Big digits have no letter e, and no gaps between thousands.
    const isPlain = /^[-+]?\d*[.,]?\d*$/.test(reading.text);
    const plain = decimals.cutTo(Math.min(decimals.count, mostUnaskedDecimals));
    const text = isPlain && !isTooFine ? reading.text : /[.,]/.test(plain) ? plain.replace(/[.,]?0*$/, "") : plain;
    const count = /[.,](\d*)$/.exec(text)?.[1]?.length ?? 0;
    const signed = (form: string): string => (readingOptions.locale ? form : form.replace(",", "."));
    return { ...reading, text: signed(text), decimals: { count, cutTo: (places) => signed(decimals.cutTo(places)) } };
  }
  throw badValue(given, {
    en: 'a number, or text such as "12:30" or "-21.5°C"',
    ru: 'число или текст вида "12:30" или "-21.5°C"',
  });
}

/** A bar or a chart has its number beside it once the user has said how to write that. */
export const captionOf = (reading: Reading, { decimals, unit, words }: ReadingOptions): Caption => ({
  reading,
  showsValue: (decimals ?? unit ?? words) !== undefined,
});

export function readRange(options: Options, usualMin?: number, usualMax?: number): { min?: number; max?: number } {
  const min = options.number("min") ?? usualMin;
  const max = options.number("max") ?? usualMax;
  if (min === undefined || max === undefined || min < max) return { min, max };
  throw options.raw("max") === undefined
    ? options.refuse("min", { en: `below max, ${max}`, ru: `число меньше максимума, ${max}` })
    : options.refuse("max", { en: `above min, ${min}`, ru: `число больше минимума, ${min}` });
}

export interface Given {
  /** For a chart whose history the store keeps. */
  watch?: Watch;
  options: Options;
  readingOptions: ReadingOptions;
  place: Place;
  geometry: Geometry;
}
