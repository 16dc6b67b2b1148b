import { type Fields, toNumber } from "../config/fields";
import { isTimePattern, isTimeZone } from "./time";

export type Words = ReadonlyMap<string, string>;

const mostWords = 256;
const sameKeys = new Map(Object.entries({ on: "1", true: "1", off: "0", false: "0" }));

/** What a value is looked up by among the words. */
export function keyOf(value: string): string {
  const text = value.trim().toLowerCase();
  return sameKeys.get(text) ?? String(toNumber(text) ?? text);
}

function pairsIn(given: unknown): unknown[][] {
  if (typeof given !== "string") {
    return typeof given === "object" && given !== null && !Array.isArray(given) ? Object.entries(given) : [];
  }
  if (given.length > 20_000) return [];
  try {
    if (given.trimStart().startsWith("{")) return pairsIn(JSON.parse(given));
  } catch {
    return [];
  }
  const pairs = given.split(",").filter((pair) => pair.trim() !== "");
  return pairs.map((pair) => pair.split("=").map((side) => side.trim()));
}

function readWords(fields: Fields): Words | undefined {
  const given = fields.raw("words");
  if (given === undefined) return undefined;
  const pairs = pairsIn(given);
  const words = new Map<string, string>();
  const isGood = ([value, word, ...rest]: unknown[]): boolean => {
    if (typeof value !== "string" || (typeof word !== "string" && typeof word !== "number")) return false;
    const [key, text] = [keyOf(value), String(word)];
    const other = words.get(key) ?? text;
    words.set(key, text);
    return rest.length === 0 && key !== "" && other === text && text.length <= 200;
  };
  if (pairs.length > 0 && pairs.length <= mostWords && pairs.every(isGood)) return words;
  throw fields.refuse("words", {
    en: "pairs such as on=running, off=stopped, with one word for each value",
    ru: "пары вида on=работает, off=стоит, по одному слову на значение",
  });
}

/** Reads a text that `isGood` has to pass. That may throw instead. */
const checked =
  (name: string, isGood: (text: string) => boolean, en: string, ru: string) =>
  (fields: Fields): string | undefined => {
    const text = fields.text(name);
    try {
      if (text === undefined || isGood(text)) return text;
    } catch {
      // It is refused below.
    }
    throw fields.refuse(name, { en, ru });
  };

const decimalSigns = new Map<string, string>();

/** Throws for a language that `Intl` does not have. */
export function decimalSignOf(locale: string): string {
  const known = decimalSigns.get(locale);
  if (known) return known;
  if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) throw new RangeError(locale);
  if (decimalSigns.size > 100) decimalSigns.clear();
  const sign = new Intl.NumberFormat(locale).format(0.5).includes(",") ? "," : ".";
  decimalSigns.set(locale, sign);
  return sign;
}

const readLocale = checked(
  "locale",
  (tag) => decimalSignOf(tag.replace("_", "-")) !== "",
  "a language tag, such as ru or en-GB",
  "код языка, например ru или en-GB",
);

function readFactor(fields: Fields): number | undefined {
  const factor = fields.number("factor");
  if (factor === 0) throw fields.refuse("factor", { en: "a number other than 0", ru: "число, отличное от 0" });
  return factor;
}

function readSigned(fields: Fields): number | undefined {
  const bits = toNumber(fields.raw("signed"));
  if (bits === 16 || bits === 32 || fields.raw("signed") === undefined) return bits;
  throw fields.refuse("signed", { en: "16 or 32", ru: "16 или 32" });
}

const atLeast =
  (name: string, lower: string) =>
  (fields: Fields): number | undefined => {
    const [high, low] = [fields.number(name), toNumber(fields.raw(lower))];
    if (high === undefined || low === undefined || low <= high) return high;
    throw fields.refuse(name, { en: `at least ${lower}, ${low}`, ru: `число не меньше нижнего предела, ${low}` });
  };

export interface ReadingRule {
  /** An item takes all the options about what it can show: a figure, or a moment in time. */
  about: "label" | "figure" | "moment" | "age";
  /** Throws if the option is wrong. The dialogs check with this too. */
  read: (fields: Fields) => unknown;
  /** Its field in the dialogs gets the icon picker. */
  goesOnGlass?: boolean;
  /** The option with which it shares a row in the dialogs. */
  beside?: string;
}

/** The options of readings. The nodes' fields, the items' fields and the dialogs all follow from this table. */
export const readingRules = {
  label: { about: "label", goesOnGlass: true, read: (fields) => fields.text("label") },
  decimals: { about: "figure", read: (fields) => fields.integer("decimals", 0, 15) },
  unit: { about: "figure", beside: "decimals", read: (fields) => fields.text("unit", 32) },
  words: { about: "figure", goesOnGlass: true, read: readWords },
  factor: { about: "figure", read: readFactor },
  signed: { about: "figure", read: readSigned },
  validMin: { about: "figure", read: (fields) => fields.number("validMin") },
  validMax: { about: "figure", beside: "validMin", read: atLeast("validMax", "validMin") },
  low: { about: "figure", read: (fields) => fields.number("low") },
  high: { about: "figure", beside: "low", read: atLeast("high", "low") },
  staleSeconds: { about: "age", read: (fields) => fields.seconds("staleSeconds") },
  time: {
    about: "moment",
    read: checked(
      "time",
      isTimePattern,
      "a pattern such as HH:mm or ddd DD.MM.YYYY, with any other letters in [brackets]",
      "шаблон вида HH:mm или ddd DD.MM.YYYY, а прочие латинские буквы — в [скобках]",
    ),
  },
  timeZone: {
    about: "moment",
    read: checked(
      "timeZone",
      isTimeZone,
      "a time zone, such as Europe/Moscow or UTC",
      "часовой пояс, например Europe/Moscow или UTC",
    ),
  },
  locale: { about: "figure", read: (fields) => readLocale(fields)?.replace("_", "-") },
} satisfies Record<string, ReadingRule>;

export type ReadingName = keyof typeof readingRules;
export type ReadingOptions = { [Name in ReadingName]?: ReturnType<(typeof readingRules)[Name]["read"]> };

export const readingNames = Object.keys(readingRules) as ReadingName[];

export const optionsAbout = (...topics: ReadingRule["about"][]): ReadingName[] =>
  readingNames.filter((name) => topics.includes(readingRules[name].about));

/** Gives nothing if none of them is set. */
export function readReadingOptions(fields: Fields): ReadingOptions | undefined {
  let options: Record<string, unknown> | undefined;
  for (const name of readingNames) {
    if (fields.raw(name) !== undefined) (options ??= {})[name] = readingRules[name].read(fields);
  }
  return options;
}
