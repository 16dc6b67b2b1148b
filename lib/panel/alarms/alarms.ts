import { Options } from "../../commands";
import { mostItems, type Settings, toBoolean } from "../../config";
import { type Language, type LcdError, refusal } from "../../errors";
import { isMissing, missingReading, type Reading, readReadingOptions } from "../../readings";
import { wallOffset } from "../../readings/history";
import type { Store, Taken } from "../../readings/store";
import { shortText } from "../../readings/values";
import type { Watch } from "../../readings/watch";
import { type Problem, problemOf } from "../problems";
import type { Ledger } from "./ledger";
import type { Alarm, AlarmEvent, Change, Figure, Time } from "./machine";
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

const timeAt = (now: number): Time => ({ now, moment: () => ({ wall: Date.now(), offset: wallOffset() }) });

/** An alarms node: puts the readings of its store to its rules, and their verdicts to the machine. */
export class Alarms {
  readonly rules: Rule[];
  readonly problems: Problem[];
  readonly language: Language;
  readonly timeZone: string | undefined;
  /** No later than the next time at which a verdict or an alarm may change with no message. */
  dueAt = 0;
  /** Whether a message has brought a new limit, which has to be remembered. Whoever saves it resets this. */
  hasNewLimit = false;
  private readonly byWatch = new Map<Watch, Rule>();
  private readonly byLabel: Map<string, Rule>;

  /** Throws only if the node's own settings are wrong. */
  constructor(
    settings: Settings,
    store: Store,
    readonly ledger: Ledger,
    now: number,
  ) {
    const { locale, timeZone } = readReadingOptions(new Options(settings)) ?? {};
    const { rules, problems, leftOut } = readRules(settings);
    this.timeZone = timeZone;
    this.rules = rules;
    this.problems = problems;
    this.byLabel = new Map(rules.map((rule) => [rule.label, rule]));
    const isRussian = locale === undefined ? rules.some(({ label }) => /[а-яё]/i.test(label)) : /^ru\b/i.test(locale);
    this.language = isRussian ? "ru" : "en";
    for (const rule of rules)
      for (const watch of [rule.watch, rule.limitWatch ?? rule.watch]) this.byWatch.set(watch, rule);
    store.follow([...this.byWatch.keys()]);
    ledger.adopt(rules, leftOut, now);
  }

  /** In the order of the items. */
  get listed(): Listed[] {
    const all = Array.from(this.ledger.alarms, ([label, alarm]) => ({ label, alarm, rule: this.byLabel.get(label) }));
    return all.sort((a, b) => (a.rule?.index ?? mostItems) - (b.rule?.index ?? mostItems));
  }

  /** For the readings that a message has changed. */
  judge(changed: readonly Watch[], now: number): Announcement[] {
    const announcements: Announcement[] = [];
    for (const watch of changed) {
      const rule = this.byWatch.get(watch);
      if (rule) this.judgeRule(rule, now, announcements);
    }
    return announcements;
  }

  judgeAll(now: number): Announcement[] {
    this.dueAt = Infinity;
    return this.judge(
      this.rules.map(({ watch }) => watch),
      now,
    );
  }

  /** `true` stands for all. Throws for a label that no item has. */
  acknowledge(given: unknown, now: number): Announcement[] {
    const name = shortText(given);
    const label = typeof name === "string" || typeof name === "number" ? String(name).trim() : "";
    const isKnown = this.ledger.known.has(label);
    const isForAll = isKnown ? false : toBoolean(name);
    if (isForAll === undefined)
      throw refusal("LCD_BAD_VALUE", "msg.acknowledge", given, {
        en: "an alarm's label, or true for all",
        ru: "название тревоги или true для всех",
      });
    return this.listed.flatMap((each) => {
      const event = (isForAll || (isKnown && each.label === label)) && this.ledger.acknowledge(each.label, timeAt(now));
      return event ? this.announce(event, each.rule, now) : [];
    });
  }

  /** The error for a value that a rule could not take. */
  refusalOf({ refusal }: Taken, topic: string): LcdError | undefined {
    const rule = refusal?.watch && this.byWatch.get(refusal.watch);
    return (
      rule &&
      problemOf([rule.index], { label: rule.label, topic: rule.watch.source.topic }, refusal.thrown, topic).named
    );
  }

  private judgeRule(rule: Rule, now: number, announcements: Announcement[]): void {
    const { label, kind, watch, limitWatch, deadband, delayMs } = rule;
    const known = this.ledger.known.get(label);
    if (!known) return;
    const sent = shortText(limitWatch?.valueAt(now) ?? null);
    const limit = isMissing(sent) ? known.limit : limitIn(sent, kind, watch.options.unit);
    if (limit !== known.limit) this.hasNewLimit = true;
    known.limit = limit;

    // One that has never come is not missing until it would have grown stale.
    const awaitedUntil = watch.noted.isUnheard ? known.since + watch.staleMs : -Infinity;
    const reading = (): Reading => readingFor(rule, now);
    const verdict =
      now < awaitedUntil
        ? "neither"
        : kind.judge({ value: watch.valueAt(now), reading, limit: limit ?? rule.limit, deadband });
    const figure = (): Figure => ({ text: reading().text, unit: reading().unit });
    const event = this.ledger.judge(label, verdict, delayMs, figure, timeAt(now));
    if (event) announcements.push(this.announce(event, rule, now));
    const raisedAt = (this.ledger.waiting.get(label) ?? Infinity) + delayMs;
    this.dueAt = Math.min(this.dueAt, raisedAt, watch.nextChange(now), now < awaitedUntil ? awaitedUntil : Infinity);
  }

  private announce({ label, change, time }: AlarmEvent, rule: Rule | undefined, now: number): Announcement {
    const reading = rule ? readingFor(rule, now) : missingReading({});
    const value = reading.kind === "missing" ? null : (reading.number ?? shortText(rule?.watch.valueAt(now)));
    return {
      topic: label,
      payload: change,
      value,
      time: time.wall,
      text: sentenceFor(change, label, reading, this.language),
    };
  }
}
