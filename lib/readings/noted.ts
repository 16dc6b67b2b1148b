import type { Sign } from "./senders/signs";

/** How a message came. Times are those of `performance.now()`. */
export interface Arrival {
  topic: string;
  now: number;
  isRetained: boolean;
  /** The topics on which its sender is said to be offline. */
  offline: readonly string[];
  /** The last deploy. */
  deploy: { at: number };
}

/** A broker's repeats come within this time after a deploy. */
const resubscribingMs = 10_000;
/** Overlapping subscriptions bring one message several times. */
const sameBurstMs = 500;
const mostTopics = 200;

/** Enough to tell one value from another, without keeping a large one alive. */
const markOf = (value: unknown): unknown =>
  typeof value === "string" && value.length > 200
    ? value.length
    : typeof value === "object" && value !== null
      ? Object
      : value;

/** The last value of one source, and all that is needed to tell whether it can be trusted. */
export class Noted {
  /** `undefined` until one has come. */
  value: unknown;
  topic = "";
  at = -Infinity;
  /** Changes with the value and with the trust in it. */
  revision = 0;
  /** The longest silence since the value was last really new. After one that made it stale, repeats do not revive it. */
  private longestSilence = 0;
  /** The topics that have declared its sender offline since it came. */
  private offline: readonly string[] = [];
  private fingerprint: string | undefined;
  private deploy: Arrival["deploy"] | undefined;
  private ignoredAt = -Infinity;
  /** For a source with a wildcard: what its other topics brought last. */
  private others: Map<string, unknown> | undefined;

  /** Nothing has come of it, not even word that its sender is offline. */
  get isUnheard(): boolean {
    return this.value === undefined && this.offline.length === 0;
  }

  /** `null` while it is missing. */
  valueAt(now: number, staleMs: number): unknown {
    return this.value === undefined || this.offline.length > 0 || now >= this.staleAt(staleMs) ? null : this.value;
  }

  staleAt(staleMs: number): number {
    return this.longestSilence >= staleMs || this.value === undefined ? -Infinity : this.at + staleMs;
  }

  /** Returns whether anything has changed. `fingerprint` stands for the whole payload, where that is known. */
  take(value: unknown, { topic, now, isRetained, offline, deploy }: Arrival, fingerprint?: string): boolean {
    const isSameTopic = topic === this.topic || this.value === undefined;
    const isRepeat =
      isRetained &&
      Object.is(markOf(value), isSameTopic ? markOf(this.value) : this.others?.get(topic)) &&
      (!isSameTopic || !fingerprint || !this.fingerprint || fingerprint === this.fingerprint);
    // A dead sender's retained value is kept, as Wiren Board may declare it good again. It replaces no live one.
    if (offline.length > 0 && this.value !== undefined && (isRepeat || this.offline.length === 0)) return false;
    if (isRepeat && deploy !== this.deploy && now < deploy.at + resubscribingMs) this.ignoredAt = now;
    this.deploy = deploy;
    if (isRepeat && now < this.ignoredAt + sameBurstMs) return false;
    if (!isSameTopic && (this.others ??= new Map()).size < mostTopics) this.others.set(this.topic, markOf(this.value));
    this.longestSilence = isRepeat ? Math.max(this.longestSilence, now - this.at) : 0;
    this.value = value;
    this.topic = topic;
    this.at = now;
    this.offline = offline;
    this.fingerprint = fingerprint;
    this.revision++;
    return true;
  }

  /** Notes what a sign of life says of its sender. Returns whether anything has changed. */
  heed({ topic, covers, isOffline, restores }: Sign): boolean {
    const isKnown = this.offline.includes(topic);
    if (isOffline ? isKnown || this.topic === topic || !covers(this.topic) : !isKnown || !restores) return false;
    this.offline = isOffline ? [...this.offline.slice(-8), topic] : this.offline.filter((each) => each !== topic);
    this.revision++;
    return true;
  }

  /** For an item that is new, and whose source has been heard already. */
  copy(): Noted {
    const { value, topic, at, longestSilence, offline, fingerprint } = this;
    return Object.assign(new Noted(), { value, topic, at, longestSilence, offline, fingerprint });
  }
}
