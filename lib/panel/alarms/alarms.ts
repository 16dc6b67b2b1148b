import { Options } from "../../commands";
import { listOfItems, mostItems, type Settings } from "../../config";
import { asLcdError, type Language, languageFor, type LcdError, refusal } from "../../errors";
import { isMissing, missingReading, readingRules } from "../../readings";
import { wallOffset } from "../../readings/history";
import type { Store, Taken } from "../../readings/store";
import { shortText } from "../../readings/values";
import type { Watch } from "../../readings/watch";
import { type Problem, problemOf } from "../problems";
import type { Known, Ledger } from "./ledger";
import type { Alarm, AlarmEvent, Change, Figure, Moment } from "./machine";
import { limitIn, readingFor, readRules, type Rule } from "./rules";
import { sentenceFor } from "./words";

/** What output 1 sends. */
export interface Announcement {
  topic: string;
  payload: Change;
  value: unknown;
  time: number;
  text: string;
}

/** An alarm with its rule. One whose item is left out for now has none. */
export interface Listed {
  label: string;
  alarm: Alarm;
  rule: Rule | undefined;
}

const statusWithinMs = 2000;

const moment = (): Moment => ({ wall: Date.now(), offset: wallOffset() });

/** An alarms node: puts the readings of its store to its rules, and their verdicts to the machine. */
export class Alarms {
  readonly rules: Rule[];
  readonly problems: Problem[];
  /** What is wrong with the node's own settings. It works on without those, as a wrong time zone must silence no alarm. */
  readonly faults: LcdError[] = [];
  readonly language: Language;
  readonly timeZone: string | undefined;
  /** No later than the next time at which a verdict or an alarm may change with no message. */
  dueAt = 0;
  /** Whether a message has brought a new limit, which has to be remembered. Whoever saves it resets this. */
  hasNewLimit = false;
  private readonly byWatch = new Map<Watch, Rule>();
  private readonly byLabel: Map<string, Rule>;

  constructor(
    settings: Settings,
    store: Store,
    readonly ledger: Ledger,
    now: number,
  ) {
    const options = new Options(settings);
    const locale = this.unlessWrong(() => readingRules.locale.read(options));
    const timeZone = this.unlessWrong(() => readingRules.timeZone.read(options));
    const items = this.unlessWrong(() => listOfItems(options.raw("items")));
    const { rules, problems, leftOut } = readRules(items ?? [], { locale, timeZone });
    this.timeZone = timeZone;
    this.rules = rules;
    this.problems = problems;
    this.byLabel = new Map(rules.map((rule) => [rule.label, rule]));
    const labels = [...this.byLabel.keys(), ...leftOut];
    this.language = languageFor(locale, labels);
    for (const rule of rules) {
      this.byWatch.set(rule.watch, rule);
      if (rule.limitWatch) this.byWatch.set(rule.limitWatch, rule);
    }
    store.follow([...this.byWatch.keys()]);
    ledger.adopt(rules, items ? leftOut : [...ledger.known.keys()], now);
  }

  /** In the order of the items. */
  get listed(): Listed[] {
    const all = Array.from(this.ledger.alarms, ([label, alarm]) => ({ label, alarm, rule: this.byLabel.get(label) }));
    return all.sort((a, b) => (a.rule?.index ?? mostItems) - (b.rule?.index ?? mostItems));
  }

  /** For the readings that a message has changed. */
  judge(changed: readonly Watch[], now: number, isRetained = false): Announcement[] {
    const announcements: Announcement[] = [];
    for (const watch of changed) {
      const rule = this.byWatch.get(watch);
      const event = rule && this.judgeRule(rule, now, isRetained);
      if (event) announcements.push(this.announce(event, now));
    }
    return announcements;
  }

  /** For what time alone has changed. */
  judgeAll(now: number): Announcement[] {
    const watches = this.rules.map(({ watch }) => watch);
    this.dueAt = Infinity;
    return this.judge(watches, now);
  }

  /** Takes a label, or `true` for all. `false`, which a switch sends as it is let go, does nothing. Throws for anything else. */
  acknowledge(given: unknown, now: number): Announcement[] {
    const name = shortText(given);
    const text = ["string", "number", "boolean"].includes(typeof name) ? String(name).trim() : "";
    const isLabel = typeof name !== "boolean" && this.ledger.known.has(text);
    if (!isLabel && text !== "true" && text !== "false")
      throw refusal("LCD_BAD_VALUE", "msg.acknowledge", given, {
        en: "an alarm's label, or true for all",
        ru: "название тревоги или true для всех",
      });
    const labels = isLabel ? [text] : text === "true" ? this.listed.map(({ label }) => label) : [];
    const events = labels.flatMap((label) => this.ledger.acknowledge(label, { now, moment }) ?? []);
    return events.map((event) => this.announce(event, now));
  }

  /** The error for a value that a rule could not take. */
  refusalOf({ refusal }: Taken, topic: string): LcdError | undefined {
    const rule = refusal?.watch && this.byWatch.get(refusal.watch);
    if (!rule) return undefined;
    return problemOf([rule.index], { label: rule.label, topic: rule.watch.source.topic }, refusal.thrown, topic).named;
  }

  private unlessWrong<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      this.faults.push(asLcdError(thrown));
      return undefined;
    }
  }

  private judgeRule(rule: Rule, now: number, isRetained: boolean): AlarmEvent | undefined {
    const { label, kind, watch, deadband, delayMs } = rule;
    const known = this.ledger.known.get(label);
    if (!known) return undefined;
    this.takeLimit(rule, known, now);
    if (watch.noted.value !== undefined) known.first ??= { revision: watch.noted.revision, at: now, isRetained };

    const verdict = kind.judge({ watch, now, limit: known.limit ?? rule.limit, deadband });
    const sureAt = verdict === "good" ? goodFrom(rule, known) : badFrom(rule, known);
    const figure = (): Figure => figureOf(rule, now);
    const event = this.ledger.judge(label, now < sureAt ? "neither" : verdict, delayMs, figure, { now, moment });

    const raisedAt = (this.ledger.waiting.get(label) ?? Infinity) + delayMs;
    this.dueAt = Math.min(this.dueAt, raisedAt, watch.nextChange(now), now < sureAt ? sureAt : Infinity);
    return event;
  }

  /** A limit that is missing leaves the last one in force. */
  private takeLimit({ limitWatch, kind, watch }: Rule, known: Known, now: number): void {
    const sent = limitWatch ? shortText(limitWatch.valueAt(now)) : null;
    if (isMissing(sent)) return;
    const limit = limitIn(sent, kind, watch.options.unit);
    if (limit !== known.limit) this.hasNewLimit = true;
    known.limit = limit;
  }

  private announce({ label, change, time }: AlarmEvent, now: number): Announcement {
    const rule = this.byLabel.get(label);
    const reading = rule ? readingFor(rule, now) : missingReading({});
    const sent = shortText(rule?.watch.valueAt(now));
    // An object is the store's own, which a flow must not get hold of.
    const value =
      reading.kind === "missing" ? null : (reading.number ?? (typeof sent === "object" ? reading.text : sent));
    const text = sentenceFor(change, label, reading, this.language);
    return { topic: label, payload: change, value, time: time.wall, text };
  }
}

function figureOf(rule: Rule, now: number): Figure {
  const { text, unit } = readingFor(rule, now);
  return { text, unit };
}

/** A value that has never come is not missing until it would have grown stale. */
function badFrom({ watch }: Rule, { since }: Known): number {
  return watch.noted.isUnheard ? since + watch.staleMs : -Infinity;
}

/**
 * After a restart a broker repeats what a silent sensor sent last, which does not show that it is back. A rule that minds
 * the age waits for another value. Any other waits for the sender's retained status, which may come just after.
 */
function goodFrom({ kind, watch }: Rule, { first }: Known): number {
  const isRepeat = first?.isRetained === true && first.revision === watch.noted.revision;
  if (!isRepeat || kind.compares !== undefined) return -Infinity;
  return watch.staleMs < Infinity ? Infinity : first.at + statusWithinMs;
}
