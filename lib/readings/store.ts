import { boardValues, readBoard } from "./board";
import { History, type SavedHistory } from "./history";
import { lost, MessageReader } from "./message";
import { type Arrival, Noted } from "./noted";
import { levelOf } from "./reading";
import { type Statement, statementsIn } from "./senders/descriptions";
import { Heard } from "./senders/heard";
import { type Sign, Signs } from "./senders/signs";
import { commandTopic, descriptionTopic } from "./senders/words";
import { type Level, pointsIn, requireLevel } from "./series";
import { isFilter, matches, type Message, type Source, topicOf } from "./source";
import { copyOf, isList, isObject, shortText } from "./values";
import type { Watch } from "./watch";

/** What became of one message. */
export interface Taken {
  /** The items whose reading it has changed, or made missing. */
  changed: Watch[];
  /** What the first item that could not take its value has thrown. Without a `watch`, the list could not. */
  refusal?: { watch?: Watch; thrown: unknown };
  /** Whether any item has got a value that it can show. */
  isUsed: boolean;
  hasHistory: boolean;
}

/** One source, and the items that read it. */
interface Followed {
  source: Source;
  noted: Noted;
  watches: Watch[];
  /** Its topic is blank or ends in a wildcard, so it matches signs of life and descriptions by accident. */
  isOpen: boolean;
  hasHadValue: boolean;
}

/** Items share a history only if the same values count for them. */
const historyKey = ({ source, options: { signed, validMin, validMax } }: Watch): string =>
  `${source.key}${JSON.stringify([signed, validMin, validMax])}`;

/** All that one node has been sent: the values, whether they can be trusted, what their senders say of them, and their histories. */
export class Store {
  heard = new Heard();
  private readonly signs = new Signs();
  private followed = new Map<string, Followed>();
  private byTopic = new Map<string, Followed[]>();
  private filters: Followed[] = [];
  private histories = new Map<string, History>();
  private isListed = false;
  private hasStarted = false;
  private deploy = { at: -Infinity };

  /** These are the node's items from now on. One whose source was known keeps its value, age and history. */
  follow(watches: readonly Watch[], isListed = false): void {
    const before = { followed: this.followed, histories: this.histories };
    Object.assign(this, {
      followed: new Map(),
      byTopic: new Map(),
      filters: [],
      histories: new Map(),
      isListed,
      hasStarted: true,
    });
    for (const watch of watches) {
      const followed = this.followed.get(watch.source.key) ?? this.add(watch.source, before.followed);
      followed.watches.push(watch);
      watch.noted = followed.noted;
      if (watch.noted.value !== undefined) check(watch);
      if (!watch.needsHistory) continue;
      const key = historyKey(watch);
      const related = [...before.histories].find(([other]) => other.startsWith(watch.source.key))?.[1];
      watch.history = this.histories.get(key) ?? before.histories.get(key) ?? related?.copy() ?? new History();
      this.histories.set(key, watch.history);
    }
    for (const history of this.histories.values())
      history.keepSpans(watches.flatMap((watch) => (watch.history === history && watch.spanMs) || []));
  }

  /** A broker now repeats its retained messages. */
  deployed(now: number): void {
    this.deploy = { at: now };
  }

  /** Never throws for what a message holds: that is the `refusal`. */
  note(message: Message, now: number): Taken {
    const taken: Taken = { changed: [], isUsed: false, hasHistory: false };
    const [reader, topic] = [new MessageReader(message), topicOf(message)];
    const isRetained = message.retain === true;
    const arrival = {
      topic,
      now,
      isRetained,
      offline: isRetained ? this.signs.against(topic) : [],
      deploy: this.deploy,
    };
    const sign = this.signs.read(topic, reader);
    const isAbout = sign !== undefined || descriptionTopic.test(topic);
    try {
      if (sign) this.heed(sign, now, taken);
      else if (isAbout) this.describe(statementsIn(topic, reader), now, taken);
      else if (!commandTopic.test(topic)) this.heard.note(reader, arrival, this.isListed);
    } catch (thrown) {
      if (this.isListed) taken.refusal = { thrown };
    }
    for (const followed of this.byTopic.get(topic) ?? []) this.give(followed, reader, arrival, taken);
    for (const followed of this.filters) {
      const isAccident = isAbout && followed.isOpen;
      // A node that is sent nothing but one sender's status goes on showing that.
      if ((isAccident && followed.hasHadValue) || !matches(followed.source.topic, topic)) continue;
      const { refusal } = taken;
      if (this.give(followed, reader, arrival, taken) && !isAbout) followed.hasHadValue = true;
      if (isAccident) taken.refusal = refusal;
    }
    return taken;
  }

  get readsBoard(): boolean {
    return [...boardValues.keys()].some((topic) => this.byTopic.has(topic));
  }

  /** Reads those of the board's own values that an item uses. */
  noteBoard(now: number): Taken {
    const taken: Taken = { changed: [], isUsed: false, hasHistory: false };
    for (const topic of boardValues.keys()) {
      const arrival = { topic, now, isRetained: false, offline: [], deploy: this.deploy };
      for (const followed of this.byTopic.get(topic) ?? [])
        this.give(followed, new MessageReader({ payload: readBoard(topic) }), arrival, taken);
    }
    return taken;
  }

  /** The histories, as plain data. A reading itself is never saved, as it would be false by the next start. */
  saved(): Record<string, SavedHistory> {
    return Object.fromEntries([...this.histories].map(([key, history]) => [key, history.saved(performance.now())]));
  }

  /** Only before the first `follow`: after a deploy, the store has newer ones. What is no history is passed over. */
  restore(saved: unknown): void {
    for (const [key, history] of Object.entries(isObject(saved) && !this.hasStarted ? saved : {})) {
      try {
        this.histories.set(key, History.restore(history as SavedHistory, performance.now()));
      } catch {
        continue;
      }
    }
  }

  /** For a dialog's preview, which follows other items and must not disturb these. */
  copy(): Store {
    const followed = new Map([...this.followed].map(([key, each]) => [key, { ...each, noted: each.noted.copy() }]));
    const histories = new Map([...this.histories].map(([key, history]) => [key, history.copy()]));
    return Object.assign(new Store(), { heard: this.heard, followed, histories });
  }

  private add(source: Source, before: ReadonlyMap<string, Followed>): Followed {
    const { topic, key } = source;
    const {
      noted = this.heard.lastFor(source)?.copy() ?? Object.assign(new Noted(), { topic }),
      hasHadValue = noted.value !== undefined,
    } = before.get(key) ?? {};
    const followed = { source, noted, hasHadValue, watches: [], isOpen: /(^|(^|\/)[+#])$/.test(topic) };
    this.followed.set(key, followed);
    if (isFilter(topic)) this.filters.push(followed);
    else this.byTopic.set(topic, [...(this.byTopic.get(topic) ?? []), followed]);
    return followed;
  }

  /** Returns whether the message had anything for that source. */
  private give({ source, noted, watches }: Followed, reader: MessageReader, arrival: Arrival, taken: Taken): boolean {
    const encoding = watches[0]?.encoding;
    let value: unknown = null;
    try {
      value = (encoding ? new MessageReader(reader.message, encoding) : reader).valueAt(source.path);
      if (value === undefined || (value === lost && noted.topic !== arrival.topic)) return false;
      value = value === lost ? null : copyOf(value);
    } catch (thrown) {
      value = null;
      taken.refusal ??= { watch: watches[0], thrown };
    }
    const wasStale = watches.some(
      ({ history, staleMs }) => history && noted.value !== undefined && arrival.now >= noted.staleAt(staleMs),
    );
    const isPart = source.path.length > 1 || typeof value === "object";
    const isNews = noted.take(value, arrival, isPart ? reader.fingerprint : undefined);
    for (const watch of watches) {
      const thrown = isNews ? check(watch) : undefined;
      if (thrown) taken.refusal ??= { watch, thrown };
      else if (taken.refusal?.watch !== watch) taken.isUsed = true;
    }
    if (isNews) record(watches, arrival.now, wasStale, taken);
    return true;
  }

  private heed(sign: Sign, now: number, taken: Taken): void {
    this.heard.heed(sign);
    for (const { noted, watches } of this.followed.values()) if (noted.heed(sign)) record(watches, now, false, taken);
  }

  private describe(statements: readonly Statement[], now: number, taken: Taken): void {
    for (const statement of statements) {
      this.heard.describe(statement);
      for (const { topic, word } of statement.signs ?? []) {
        const known = this.signs.name(topic, statement.topic, word);
        // Until now, a sign of life with a name of its own was taken for a value.
        const payload = topic === statement.topic ? undefined : this.heard.forget(topic);
        const sign = payload === undefined ? known : this.signs.read(topic, new MessageReader({ payload }));
        if (sign) this.heed(sign, now, taken);
      }
    }
  }
}

/** Gives what the item has thrown, if its value does not suit it. */
function check(watch: Watch): unknown {
  const { value } = watch.noted;
  watch.isRefused = false;
  try {
    if (watch.summary) requireLevel(value, watch.options);
    else watch.check(value);
    return undefined;
  } catch (thrown) {
    watch.isRefused = true;
    return thrown;
  }
}

/** Adds the reading to each history of these items, once. */
function record(watches: readonly Watch[], now: number, wasStale: boolean, taken: Taken): void {
  for (const watch of watches) {
    taken.changed.push(watch);
    const { history, noted, staleMs, options, isRefused } = watch;
    if (!history || watches.find((other) => other.history === history) !== watch) continue;
    const value = isRefused ? null : noted.valueAt(now, staleMs);
    const level = (each: unknown): Level => levelOf(shortText(each), options);
    if (isList(value)) history.replace(pointsIn(value), level, now);
    else history.add(level(value), now, wasStale);
    taken.hasHistory = true;
  }
}
