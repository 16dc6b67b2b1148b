import type { Fields } from "../config/fields";
import { summaries, type Summary } from "../config/options";
import { badValue } from "../errors";
import { type History, quarterMs, today, wallOffset } from "./history";
import { Noted } from "./noted";
import { type ReadingOptions, readReadingOptions } from "./options";
import { levelOf, missingReading, type Reading, readingOf, type Value } from "./reading";
import type { Level } from "./series";
import { readSource, type Source } from "./source";
import { isDate, startOfDay } from "./time";
import { isBytes, shortText } from "./values";

/** The fields of an item that shows a summary in place of its reading. */
export const summaryFields = ["summary", "spanSeconds", "timeZone"];

/** One item's view of the store: the reading from its source, as far as that item can trust it. */
export class Watch {
  readonly source: Source;
  readonly options: ReadingOptions;
  readonly encoding: string | undefined;
  readonly staleMs: number;
  readonly summary: Summary | undefined;
  /** Of its chart or its summary. */
  readonly spanMs: number | undefined;
  readonly needsHistory: boolean;
  /** The store gives it these two. */
  noted = new Noted();
  history: History | undefined;
  /** Whether the last value did not suit the item. */
  isRefused = false;
  /** Of its chart, as last drawn. */
  columns = 1;

  /** Takes an item's fields, and throws if one is wrong. */
  constructor(fields: Fields, isChart = false) {
    this.source = readSource(fields);
    this.options = readReadingOptions(fields) ?? {};
    this.encoding = fields.text("encoding");
    this.staleMs = (this.options.staleSeconds ?? 0) * 1000 || Infinity;
    this.summary = fields.word("summary", summaries);
    this.needsHistory = isChart || this.summary !== undefined;
    const seconds = fields.seconds("spanSeconds", 1);
    this.spanMs = seconds ? seconds * 1000 : this.summary && today;
  }

  /** Throws if a value does not suit the item. An item that needs more than its options say puts its own check here. */
  check = (value: unknown): unknown =>
    typeof value === "number" && !this.options.time ? value : readingOf(plainOf(value), this.options);

  /** Changes whenever `valueAt` may, other than by time. */
  get revision(): number {
    return this.noted.revision + (this.history?.revision ?? 0);
  }

  /** Whether time alone can make what it shows false. */
  get isTimed(): boolean {
    return this.staleMs < Infinity || this.summary !== undefined;
  }

  /** `null` while it is missing. */
  valueAt(now: number): unknown {
    const value = this.isRefused ? null : this.noted.valueAt(now, this.staleMs);
    const { summary, spanMs = today, options } = this;
    if (!summary) return value;
    const since = spanMs === today ? startOfDay(Date.now(), options.timeZone) - wallOffset() : now - spanMs;
    // A negative factor turns the least into the most.
    const kind = summary === "mean" || (options.factor ?? 1) > 0 ? summary : summary === "min" ? "max" : "min";
    // A sender that speaks only on change may have said nothing yet today.
    const level = this.history?.summary(kind, spanMs, since) ?? levelOf(value, options);
    return level !== null && summary === "mean" && options.decimals === undefined ? Number(level.toFixed(2)) : level;
  }

  readingAt(now: number): Reading {
    const value = this.valueAt(now);
    try {
      return value === null ? missingReading(this.options) : readingOf(plainOf(value), this.options);
    } catch {
      // An item's own check has let it pass, as "on" passes for a level, but its options cannot word it.
      return readingOf(levelOf(shortText(value), this.options), { ...this.options, time: undefined });
    }
  }

  /** When `valueAt` will next change with no message. */
  nextChange(now: number): number {
    const { summary, spanMs = today } = this;
    const staleAt = this.noted.staleAt(this.staleMs);
    const stepMs = Math.max(spanMs / 100, 1000);
    const rolls =
      spanMs === today ? now + quarterMs - (Date.now() % quarterMs) : (Math.floor(now / stepMs) + 1) * stepMs;
    return Math.min(staleAt > now ? staleAt : Infinity, summary ? rolls : Infinity);
  }

  /** What its chart shows in that many columns, before the factor. */
  levels(count: number, now: number, stretches: boolean): Level[] {
    const { history, spanMs, staleMs, noted } = this;
    this.columns = count;
    if (!history) return [];
    return spanMs
      ? history.overTime(count, spanMs, now, staleMs)
      : history.latest(count, noted.value !== undefined && now >= noted.staleAt(staleMs), stretches);
  }
}

function plainOf(given: unknown): Value {
  const value = shortText(given);
  if (typeof value === "string") return value.slice(0, 1024);
  if (typeof value !== "object" || value === null || isDate(value)) return value as Value;
  if (isBytes(value)) throw badValue(value, { en: "a number or a short text", ru: "число или короткий текст" });
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part)).slice(0, 1024);
}
