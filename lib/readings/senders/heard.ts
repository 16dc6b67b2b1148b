import type { MessageReader } from "../message";
import type { Arrival } from "../noted";
import { matches, pathText, type Source } from "../source";
import { sizeOf } from "../values";
import { Descriptions, type Statement } from "./descriptions";
import { type Leaf, leavesOf } from "./leaves";
import { HeardValue } from "./heard-value";
import { type Named, nameOf } from "./names";
import type { Sign } from "./signs";

export const mostRows = 64;
const mostValues = 500;
/** So many more may come before room is made, so that a flood of topics costs little for each. */
const slack = 500;
/** A payload with more characters or keys is looked into only once in `largeEveryMs`, unless the list shows it. */
const largeSize = 8192;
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
  /** The topics whose last object turned out to be large, which shows only once it has been looked into. */
  private readonly largeTopics = new Set<string>();
  private lastLarge = { topic: "", at: -Infinity };

  readonly hasTopic = (topic: string): boolean => this.topics.has(topic);

  /** Throws if the payload is too long to read. */
  note(reader: MessageReader, arrival: Arrival, isListed: boolean): void {
    const { topic } = arrival;
    const { payload } = reader.message;
    const isLarge = sizeOf(payload) > largeSize || (typeof payload === "object" && this.largeTopics.has(topic));
    if (isLarge && !isListed && !this.takeTurn(arrival)) return;
    let leaves: Leaf[];
    try {
      leaves = leavesOf(reader);
    } catch (error) {
      this.lose(arrival);
      throw error;
    }
    if (reader.work <= largeSize) this.largeTopics.delete(topic);
    else if (this.largeTopics.size < mostValues) this.largeTopics.add(topic);
    const known = this.topics.get(topic);
    // An empty payload is for all the values of its topic. It gets a row of its own only as a word, such as "unavailable".
    if (reader.isEmpty && (known ? !known.has("payload") || known.size > 1 : sizeOf(payload) === 0 && !payload)) {
      this.lose(arrival);
      leaves = leaves.filter(({ key }) => key !== "payload" || known?.has(key));
    }
    for (const leaf of leaves) {
      const heard = known?.get(leaf.key) ?? this.add(topic, leaf);
      heard.take(leaf.value, arrival, reader.fingerprint);
      heard.isWhole = leaf.isWhole;
      if (leaf.stated?.unit !== heard.stated?.unit || leaf.stated?.names?.[""] !== heard.stated?.names?.[""])
        this.namesRevision++;
      heard.stated = leaf.stated;
    }
    this.revision++;
    if (this.values.size > mostValues + slack) this.makeRoom();
  }

  /** All the values of that topic are missing. */
  lose(arrival: Arrival): void {
    for (const heard of this.topics.get(arrival.topic)?.values() ?? []) heard.take(null, arrival);
    this.revision++;
  }

  describe(statement: Statement): void {
    this.descriptions.add(statement, (topic) => this.topics.has(topic) || this.topics.has(`${topic}/state`));
    this.namesRevision++;
    this.revision++;
  }

  heed(sign: Sign): void {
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
    return Array.from(this.values, (heard) => nameOf(heard, this, locale))
      .sort((a, b) => Number(a.isMinor) - Number(b.isMinor))
      .slice(0, mostValues);
  }

  /** The list's rows. Minor values are among them only while there is nothing else. */
  rows(locale?: string): Named[] {
    const major = [...this.values].filter((heard) => !heard.isMinor(this));
    return (major.length > 0 ? major : [...this.values]).slice(0, mostRows).map((heard) => nameOf(heard, this, locale));
  }

  /** Whether a large payload may be looked into now. The last one's topic waits longer, so that a camera lets others in. */
  private takeTurn({ topic, now }: Arrival): boolean {
    if (now < this.lastLarge.at + largeEveryMs * (topic === this.lastLarge.topic ? 6 : 1)) return false;
    this.lastLarge = { topic, at: now };
    return true;
  }

  private add(topic: string, leaf: Leaf): HeardValue {
    const heard = new HeardValue(topic, leaf);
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
    const [minor, major]: [HeardValue[], HeardValue[]] = [[], []];
    for (const heard of this.values) (heard.isMinor(this) ? minor : major).push(heard);
    const spare = [minor, major.slice(mostRows)].flatMap((values) => values.sort((a, b) => a.at - b.at));
    for (const heard of spare.slice(0, this.values.size - mostValues)) this.remove(heard);
  }
}
