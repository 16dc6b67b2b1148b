import { boardValues, readBoard } from "./board";
import { History, type SavedHistory } from "./history";
import { lost, MessageReader } from "./message";
import { type Arrival, Noted } from "./noted";
import { levelOf } from "./reading";
import { type Statement, statementsIn } from "./senders/descriptions";
import { Heard } from "./senders/heard";
import { type Sign, Signs } from "./senders/signs";
import { commandTopic, descriptionTopic, longestTopic } from "./senders/words";
import { type Level, pointsIn, requireLevels } from "./series";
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
  /** Whether a history has changed, and so wants saving. */
  hasHistory: boolean;
}

/** One source, and the items that read it. */
interface Followed {
  source: Source;
  noted: Noted;
  watches: Watch[];
  /** Its topic is blank or ends in a wildcard, so it matches signs of life and descriptions by accident. */
  isOpen: boolean;
  /** From then on an open one ignores those. Until then it shows them, as they may be all that its node is sent. */
  hasHadValue: boolean;
}

const nothingTaken = (): Taken => ({ changed: [], isUsed: false, hasHistory: false });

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
  /** Whether the node shows all that is heard, as a screen with no items does. */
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
    watches.forEach(startHistory);
  }

  /** A broker now repeats its retained messages. */
  deployed(now: number): void {
    this.deploy = { at: now };
  }

  /** Never throws for what a message holds: that is the `refusal`. */
  note(message: Message, now: number): Taken {
    const taken = nothingTaken();
    const [reader, topic] = [new MessageReader(message), topicOf(message)];
    const isRetained = message.retain === true;
    const offline = isRetained ? this.signs.against(topic) : [];
    const arrival = { topic, now, isRetained, offline, deploy: this.deploy };
    const isAboutSender = topic.length <= longestTopic && this.hear(reader, arrival, taken);
    for (const followed of this.byTopic.get(topic) ?? []) this.give(followed, reader, arrival, taken);
    for (const followed of this.filters) {
      const isAccident = isAboutSender && followed.isOpen;
      if ((isAccident && followed.hasHadValue) || !matches(followed.source.topic, topic)) continue;
      const { refusal } = taken;
      if (this.give(followed, reader, arrival, taken) && !isAboutSender) followed.hasHadValue = true;
      if (isAccident) taken.refusal = refusal;
    }
    return taken;
  }

  get hasHistories(): boolean {
    return this.histories.size > 0;
  }

  get readsBoard(): boolean {
    return [...boardValues.keys()].some((topic) => this.byTopic.has(topic));
  }

  /** Reads those of the board's own values that an item uses. */
  noteBoard(now: number): Taken {
    const taken = nothingTaken();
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

  /** Does what does not depend on the items. Returns whether the message is a sign of life or a description. */
  private hear(reader: MessageReader, arrival: Arrival, taken: Taken): boolean {
    const { topic, now } = arrival;
    const sign = this.signs.read(topic, reader);
    // Most messages come on a topic that has had values before, and need no sorting.
    const isValue = this.heard.hasTopic(topic);
    const isDescription = !sign && !isValue && descriptionTopic.test(topic);
    try {
      if (sign) {
        reader.saysOffline = sign.isOffline;
        if (sign.isOffline) this.heard.lose(arrival);
        this.heed(sign, now, taken);
      } else if (isDescription) this.describe(statementsIn(topic, reader), now, taken);
      else if (isValue || !commandTopic.test(topic)) this.heard.note(reader, arrival, this.isListed);
    } catch (thrown) {
      if (this.isListed) taken.refusal = { thrown };
    }
    return sign !== undefined || isDescription;
  }

  /** Returns whether the message had anything for that source. */
  private give({ source, noted, watches }: Followed, reader: MessageReader, arrival: Arrival, taken: Taken): boolean {
    const encoding = watches[0]?.encoding;
    let value: unknown;
    let unreadable: unknown;
    try {
      value = (encoding ? new MessageReader(reader.message, encoding) : reader).valueAt(source.path);
      // With a wildcard, an empty message on one topic says nothing of a value that came on another.
      if (value === undefined || (value === lost && noted.topic !== arrival.topic)) return false;
      value = value === lost ? null : copyOf(value, reader.keysOf);
    } catch (thrown) {
      [value, unreadable] = [null, thrown];
    }
    const wasStale = watches.some(
      ({ history, staleMs }) => history && noted.value !== undefined && arrival.now >= noted.staleAt(staleMs),
    );
    const isNews = noted.take(value, arrival, reader.fingerprint);
    for (const watch of watches) {
      const thrown = (isNews ? check(watch) : undefined) ?? unreadable;
      if (thrown) taken.refusal ??= { watch, thrown };
      else taken.isUsed = true;
    }
    if (isNews) record(watches, arrival.now, wasStale, taken);
    return true;
  }

  private heed(sign: Sign, now: number, taken: Taken): void {
    // That a sender is online changes nothing until its next value.
    if (!sign.isOffline && !sign.restores) return;
    this.heard.heed(sign);
    for (const { noted, watches } of this.followed.values()) if (noted.heed(sign)) record(watches, now, false, taken);
  }

  private describe(statements: readonly Statement[], now: number, taken: Taken): void {
    for (const statement of statements) {
      this.heard.describe(statement);
      for (const { topic, word } of statement.signs ?? []) {
        const known = this.signs.name(topic, statement.topic, word);
        // Until now, a sign of life with a name of its own was taken for a value.
        const payload = this.heard.forget(topic);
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
    if (watch.summary) requireLevels(value, watch.options);
    else watch.check(value);
    return undefined;
  } catch (thrown) {
    watch.isRefused = true;
    return thrown;
  }
}

function startHistory({ history, noted, options, isRefused }: Watch): void {
  const level = history && !isRefused ? levelOf(shortText(noted.valueAt(noted.at, Infinity)), options) : null;
  if (level !== null) history?.startWith(level, noted.at);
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
