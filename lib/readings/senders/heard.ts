import type { MessageReader } from "../message";
import { type Arrival, Noted } from "../noted";
import { matches, pathText, type Source } from "../source";
import { sizeOf } from "../values";
import { Descriptions, type Statement } from "./descriptions";
import { type Leaf, leavesOf } from "./leaves";
import { type HeardValue, type Named, nameOf } from "./names";
import type { Sign } from "./signs";

export const longestTopic = 500;
export const mostRows = 64;
const mostValues = 500;
/** So many more may come before room is made, so that a flood of topics costs little for each. */
const slack = 200;
/** A longer text is looked into only once in `largeEveryMs`, unless the list shows it. So is an object that took long. */
const largeText = 8192;
const slowMs = 5;
const largeEveryMs = 10_000;

/** The values that have come lately, for the list of a screen with no items and for the dialogs' offers. */
export class Heard {
  readonly descriptions = new Descriptions();
  /** Changes with any value, and `namesRevision` with the set of values or what is said of them. */
  revision = 0;
  namesRevision = 0;
  /** In the order of their first arrival, so that the list stands still. */
  private readonly values = new Set<HeardValue>();
  private readonly topics = new Map<string, Map<string, HeardValue>>();
  private readonly slowTopics = new Set<string>();
  private nextLargeAt = 0;

  /** Throws if a payload that the list shows is too long to read. */
  note(reader: MessageReader, arrival: Arrival, isListed: boolean): void {
    const { topic, now } = arrival;
    const { payload } = reader.message;
    if (topic.length > longestTopic) return;
    if (!isListed && (sizeOf(payload) > largeText || this.slowTopics.has(topic))) {
      if (now < this.nextLargeAt) return;
      this.nextLargeAt = now + largeEveryMs;
    }
    this.revision++;
    let leaves: Leaf[];
    try {
      leaves = leavesOf(reader);
    } catch (error) {
      this.lose(arrival);
      if (isListed) throw error;
      return;
    }
    if (
      typeof payload === "object" &&
      performance.now() - now > slowMs &&
      this.slowTopics.size < mostValues &&
      leaves.length > 32
    )
      this.slowTopics.add(topic);
    const known = this.topics.get(topic);
    // An empty payload is for all the values of its topic. It gets a row of its own only as a word, such as "unavailable".
    if (reader.isEmpty && (known ? !known.has("payload") || known.size > 1 : sizeOf(payload) === 0 && !payload)) {
      this.lose(arrival);
      leaves = leaves.filter(({ key }) => key !== "payload" || known?.has(key));
    }
    const fingerprint = typeof payload === "object" || leaves.length > 1 ? reader.fingerprint : undefined;
    for (const leaf of leaves) {
      const heard = known?.get(leaf.key) ?? this.add(topic, leaf);
      heard.take(leaf.value, arrival, fingerprint);
      heard.isWhole = leaf.isWhole;
      if (leaf.stated?.unit !== heard.stated?.unit || leaf.stated?.names?.[""] !== heard.stated?.names?.[""])
        this.namesRevision++;
      heard.stated = leaf.stated;
    }
    if (this.values.size > mostValues + slack) this.makeRoom();
  }

  describe(statement: Statement): void {
    this.descriptions.add(statement, (topic) => this.topics.has(topic) || this.topics.has(`${topic}/state`));
    this.namesRevision++;
    this.revision++;
  }

  heed(sign: Sign): void {
    if (!sign.isOffline && !sign.restores) return;
    for (const heard of this.values) if (heard.heed(sign)) this.revision++;
  }

  /** For a topic that has turned out to be no value. Gives its last payload. */
  forget(topic: string): unknown {
    const values = [...(this.topics.get(topic)?.values() ?? [])];
    for (const heard of values) this.remove(heard);
    return values[0]?.value;
  }

  /** The newest of the values that an item with this source would have taken. */
  lastFor({ topic, path }: Source): HeardValue | undefined {
    const key = pathText(path);
    const taken = [...this.values].filter((heard) => heard.key === key && heard.isWhole && matches(topic, heard.topic));
    return taken.sort((a, b) => b.at - a.at)[0];
  }

  /** All of them, the minor ones last. */
  offers(locale?: string): Named[] {
    return this.named(locale)
      .sort((a, b) => Number(a.isMinor) - Number(b.isMinor))
      .slice(0, mostValues);
  }

  /** The list's rows. Minor values are among them only while there is nothing else. */
  rows(locale?: string): Named[] {
    const offers = this.offers(locale);
    return offers.filter(({ isMinor }) => isMinor === offers[0]?.isMinor).slice(0, mostRows);
  }

  private named(locale?: string): Named[] {
    return Array.from(this.values, (heard) =>
      nameOf(heard, this.descriptions, (topic) => this.topics.has(topic), locale),
    );
  }

  private lose(arrival: Arrival): void {
    for (const heard of this.topics.get(arrival.topic)?.values() ?? []) heard.take(null, arrival);
  }

  private add(topic: string, leaf: Leaf): HeardValue {
    const { path, key, names, isAside, isWhole, stated } = leaf;
    const heard = Object.assign(new Noted(), { topic, path, key, names, isAside, isWhole, stated });
    this.topics.set(topic, (this.topics.get(topic) ?? new Map<string, HeardValue>()).set(leaf.key, heard));
    this.values.add(heard);
    this.namesRevision++;
    return heard;
  }

  private remove(heard: HeardValue): void {
    const ofTopic = this.topics.get(heard.topic);
    if (ofTopic?.delete(heard.key) && ofTopic.size === 0) this.topics.delete(heard.topic);
    this.values.delete(heard);
    this.namesRevision++;
  }

  /** Minor values go first, and then those that have been silent longest. The list's rows stay. */
  private makeRoom(): void {
    const all = this.named();
    const rows = new Set(all.filter(({ isMinor }) => !isMinor).slice(0, mostRows));
    const spare = all
      .filter((each) => !rows.has(each))
      .sort((a, b) => Number(b.isMinor) - Number(a.isMinor) || a.heard.at - b.heard.at);
    for (const { heard } of spare.slice(0, all.length - mostValues)) this.remove(heard);
  }
}
