/** Times in the pattern letters of Node-RED's `$moment`, and durations. `Intl` knows the zones and the names. */

import { languageFor } from "../errors";
import { sensorNumber } from "./sensor";

export interface Clock {
  pattern: string;
  timeZone: string | undefined;
  locale: string;
}

/** The time on the zone's wall clock, held as if it were UTC. */
interface WallTime {
  wall: Date;
  offsetMinutes: number;
  unixMs: number;
  locale: string;
  pattern: string;
}

const minuteMs = 60_000;
const dayMs = 86_400_000;
/** The pattern for a number of seconds that is a length of time. */
const duration = "duration";

const padded = (number: number, length = 2): string => String(number).padStart(length, "0");
const offsetOf = ({ offsetMinutes }: WallTime, colon: string): string =>
  `${offsetMinutes < 0 ? "-" : "+"}${padded(Math.floor(Math.abs(offsetMinutes) / 60))}${colon}${padded(Math.abs(offsetMinutes) % 60)}`;

/** Each of these letters alone is the number, and doubled it has two digits. */
const numbers = {
  M: (wall) => wall.getUTCMonth() + 1,
  D: (wall) => wall.getUTCDate(),
  H: (wall) => wall.getUTCHours(),
  h: (wall) => wall.getUTCHours() % 12 || 12,
  k: (wall) => wall.getUTCHours() || 24,
  m: (wall) => wall.getUTCMinutes(),
  s: (wall) => wall.getUTCSeconds(),
  W(wall) {
    const thursday = new Date(wall.getTime() + (3 - ((wall.getUTCDay() + 6) % 7)) * dayMs);
    return Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0)) / (7 * dayMs)) + 1;
  },
} satisfies Record<string, (wall: Date) => number>;

/** 1st and 2nd in English. Other languages get the number alone. */
function ordinal(number: number, locale: string): string {
  if (!/^en\b/i.test(locale)) return String(number);
  return `${number}${number > 10 && number < 14 ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th")}`;
}

type Length = "narrow" | "short" | "long";

function monthName({ wall, locale, pattern }: WallTime, month: Length): string {
  // Beside its day, a Russian month is in the genitive.
  const day = codesIn(pattern).some((code) => code.startsWith("D")) ? "numeric" : undefined;
  const name = partOf(formatFor(locale, { timeZone: "UTC", month, day }), wall, "month");
  return /^\d+$/.test(name) ? formatFor(locale, { timeZone: "UTC", month }).format(wall) : name;
}

const dayName = (wall: Date | number, locale: string, weekday: Length): string =>
  partOf(formatFor(locale, { timeZone: "UTC", weekday }), wall, "weekday");

/** Two letters where they tell the seven days apart, and otherwise the shortest names that do. */
function briefDayName({ wall, locale }: WallTime): string {
  const weekFromToday = (length: Length): string[] =>
    Array.from({ length: 7 }, (_, day) => dayName(wall.getTime() + day * dayMs, locale, length));
  const allDiffer = (names: string[]): boolean => new Set(names).size === 7;
  const short = weekFromToday("short");
  const cutTo = (count: number): string[] => short.map((name) => Array.from(name).slice(0, count).join(""));
  const names = allDiffer(cutTo(2)) ? cutTo(2) : [weekFromToday("narrow"), cutTo(3), short].find(allDiffer);
  return names?.[0] ?? dayName(wall, locale, "long");
}

const letters = new Map<string, (time: WallTime) => string>([
  ...Object.entries(numbers).flatMap(([letter, of]): [string, (time: WallTime) => string][] => [
    [letter, ({ wall }) => String(of(wall))],
    [letter + letter, ({ wall }) => padded(of(wall))],
  ]),
  ["YYYY", ({ wall }) => padded(wall.getUTCFullYear(), 4)],
  ["YY", ({ wall }) => padded(wall.getUTCFullYear() % 100)],
  ["MMM", (time) => monthName(time, "short")],
  ["MMMM", (time) => monthName(time, "long")],
  ["Mo", ({ wall, locale }) => ordinal(numbers.M(wall), locale)],
  ["Wo", ({ wall, locale }) => ordinal(numbers.W(wall), locale)],
  ["Do", ({ wall, locale }) => ordinal(numbers.D(wall), locale)],
  ["do", ({ wall, locale }) => ordinal(wall.getUTCDay(), locale)],
  ["d", ({ wall }) => String(wall.getUTCDay())],
  ["dd", briefDayName],
  ["ddd", ({ wall, locale }) => dayName(wall, locale, "short")],
  ["dddd", ({ wall, locale }) => dayName(wall, locale, "long")],
  ["S", ({ wall }) => padded(wall.getUTCMilliseconds(), 3).slice(0, 1)],
  ["SS", ({ wall }) => padded(wall.getUTCMilliseconds(), 3).slice(0, 2)],
  ["SSS", ({ wall }) => padded(wall.getUTCMilliseconds(), 3)],
  ["A", ({ wall }) => (wall.getUTCHours() < 12 ? "AM" : "PM")],
  ["a", ({ wall }) => (wall.getUTCHours() < 12 ? "am" : "pm")],
  ["Z", (time) => offsetOf(time, ":")],
  ["ZZ", (time) => offsetOf(time, "")],
  ["X", ({ unixMs }) => String(Math.floor(unixMs / 1000))],
  ["x", ({ unixMs }) => String(unixMs)],
]);

/** Text in brackets, an ordinal, or a run of one letter that means something to `$moment`. */
const piece = /\[([^\]]*)\]|[MWDd]o|([YyMDdHhkmsSAaZzXxWwQEeGgLlN])\2*/g;

const codesIn = (pattern: string): string[] => (pattern.match(piece) ?? []).filter((code) => !code.startsWith("["));

export function isTimePattern(pattern: string): boolean {
  if (pattern === duration) return true;
  const codes = codesIn(pattern);
  return codes.length > 0 && codes.every((code) => letters.has(code));
}

export const showsSeconds = (pattern: string): boolean =>
  pattern === duration || codesIn(pattern).some((code) => /[sSXx]/.test(code));

const mostFormats = 200;
const formats = new Map<string, Intl.DateTimeFormat>();

/** Making one takes a hundred times as long as using it. Throws for an unknown zone. */
function formatFor(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory" });
  if (formats.size >= mostFormats) formats.clear();
  formats.set(key, format);
  return format;
}

const partOf = (format: Intl.DateTimeFormat, time: Date | number, type: string): string =>
  format.formatToParts(time).find((part) => part.type === type)?.value ?? "";

/** The minutes of `+03:00`, `+0300` or `+03`. The `Intl` of Node.js 20 takes none of them as a zone. */
function minutesOf(offset: string): number | undefined {
  const [, sign, hours, minutes = 0] = /^([-+−])([01]\d|2[0-3])(?::?([0-5]\d))?$/.exec(offset) ?? [];
  return sign === undefined ? undefined : (sign === "+" ? 1 : -1) * (60 * Number(hours) + Number(minutes));
}

/** In minutes east of Greenwich. Throws for an unknown zone. */
function offsetAt(unixMs: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return -new Date(unixMs).getTimezoneOffset();
  const fixed = minutesOf(timeZone);
  if (fixed !== undefined) return fixed;
  const name = partOf(formatFor("en", { timeZone, timeZoneName: "longOffset" }), unixMs, "timeZoneName");
  return minutesOf(name.slice("GMT".length, "GMT+00:00".length)) ?? 0;
}

/** A name such as `Europe/Moscow`, or an offset such as `+03:00`. */
export function isTimeZone(text: string): boolean {
  try {
    offsetAt(0, text);
    return true;
  } catch {
    return false;
  }
}

/** An abbreviation can mean several zones: `Intl` takes BST for Bangladesh. Most end in T, for "time". */
export const isZoneAbbreviation = (text: string): boolean =>
  /^(?!GMT$|UCT$)([a-z]{2,3}T|[a-z]{3}[SD]T|MS[KD]|МСК|WIB|WITA)$/i.test(text);

/** The first moment of the day that `unixMs` is in. Where summer time skips midnight, that is 01:00. */
export function startOfDay(unixMs: number, timeZone: string | undefined): number {
  const offsetMs = (at: number): number => offsetAt(at, timeZone) * minuteMs;
  const wallMidnight = Math.floor((unixMs + offsetMs(unixMs)) / dayMs) * dayMs;
  // The clocks may change near midnight, so try the offsets of both the day before and the day after.
  const starts = [wallMidnight - dayMs, wallMidnight + dayMs].map((near) => wallMidnight - offsetMs(near));
  return Math.min(...starts.filter((start) => start + offsetMs(start) >= wallMidnight));
}

export const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === "[object Date]";

const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[-+]\d\d(?::?\d\d)?)?)?$/i;
/** Smaller numbers are seconds: as ms they would end in 1973. */
const leastMs = 1e11;
const lastMs = Date.UTC(9999, 11, 30);

/** `isWall` for a text that names no zone. It is shown as it is written. */
export function momentOf(value: unknown): { unixMs: number; isWall?: boolean } | undefined {
  if (isDate(value)) return { unixMs: value.getTime() };
  if (typeof value === "number" || (typeof value === "string" && /^\d+(\.\d+)?$/.test(value))) {
    const number = Number(value);
    return { unixMs: Math.round(Math.abs(number) < leastMs ? number * 1000 : number) };
  }
  const [, day, time = "00:00", zone] = (typeof value === "string" ? iso.exec(value) : null) ?? [];
  // `Date` would take 30 February for a day in March.
  if (day === undefined || new Date(day).getUTCDate() !== Number(day.slice(-2))) return undefined;
  const offsetMinutes = zone === undefined || /z/i.test(zone) ? 0 : (minutesOf(zone) ?? NaN);
  return { unixMs: Date.parse(`${day}T${time}Z`) - offsetMinutes * minuteMs, isWall: zone === undefined };
}

function formatDuration(value: unknown, locale: string): string | undefined {
  const sent = sensorNumber(value, "s");
  // "5 min" must not show as five seconds.
  if (!sent || !["", "s", "с"].includes(sent.unit)) return undefined;
  const signed = Math.trunc(Number(sent.text));
  if (!Number.isSafeInteger(signed)) return undefined;
  const seconds = Math.abs(signed);
  const days = Math.floor(seconds / 86_400);
  const clock = `${padded(Math.floor(seconds / 3600) % 24)}:${padded(Math.floor(seconds / 60) % 60)}`;
  const text =
    days > 0 ? `${days}${{ en: "d", ru: "д" }[languageFor(locale)]} ${clock}` : `${clock}:${padded(seconds % 60)}`;
  return signed < 0 ? `-${text}` : text;
}

/** Gives nothing if the value is not a time. */
export function formatTime(value: unknown, { pattern, timeZone, locale }: Clock): string | undefined {
  if (pattern === duration) return formatDuration(value, locale);
  const { unixMs = NaN, isWall } = momentOf(value) ?? {};
  if (!(unixMs >= Date.UTC(1000, 0) && unixMs <= lastMs)) return undefined;
  const offsetMinutes = offsetAt(unixMs, timeZone);
  const wall = new Date(unixMs + (isWall ? 0 : offsetMinutes * minuteMs));
  const time = { wall, offsetMinutes, unixMs, locale, pattern };
  return pattern.replace(piece, (code, literal?: string) => literal ?? letters.get(code)?.(time) ?? code);
}
