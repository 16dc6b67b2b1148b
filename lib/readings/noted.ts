import type { Sign } from "./senders/signs";

/** How a message came. Times are those of `performance.now()`. */
export interface Arrival {
  topic: string;
  now: number;
  isRetained: boolean;
  /** The topics on which its sender is said to be offline. */
  offline: readonly string[];
  /** The last deploy. Each deploy makes a new object. */
  deploy: { at: number };
}

/** A broker's repeats come within this time after a deploy. */
const resubscribingMs = 10_000;
/** Overlapping subscriptions bring one message several times. */
const sameBurstMs = 500;
const mostTopics = 200;

/** Enough to tell one value from another, without keeping a large one alive. */
function markOf(value: unknown): unknown {
  if (typeof value === "string" && value.length > 200) return value.length;
  return typeof value === "object" && value !== null ? Object : value;
}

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
  private fingerprint: number | undefined;
  /** The deploy before its last message. */
  private deploy: Arrival["deploy"] | undefined;
  /** When the broker last repeated it because of a deploy. */
  private resubscribedAt = -Infinity;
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

  /** `-Infinity` if it has been stale since before its last repeat, or has never come. */
  staleAt(staleMs: number): number {
    return this.longestSilence >= staleMs || this.value === undefined ? -Infinity : this.at + staleMs;
  }

  /** Returns whether anything has changed. `fingerprint` stands for the whole payload, where that is known. */
  take(value: unknown, arrival: Arrival, fingerprint?: number): boolean {
    const { topic, now, offline } = arrival;
    const isRepeat = arrival.isRetained && this.hasHad(value, topic, fingerprint);
    // A dead sender's retained value replaces no live one. Otherwise it is kept, hidden, as Wiren Board may declare it good.
    if (offline.length > 0 && this.value !== undefined && (isRepeat || this.offline.length === 0)) return false;
    if (this.isDueToDeploy(isRepeat, arrival)) return false;
    if (topic !== this.topic && this.value !== undefined && (this.others ??= new Map()).size < mostTopics)
      this.others.set(this.topic, markOf(this.value));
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
    // An item on the sign's own topic shows the word "offline".
    if (isOffline && !isKnown && this.topic !== topic && covers(this.topic))
      this.offline = [...this.offline.slice(-8), topic];
    else if (!isOffline && isKnown && restores) this.offline = this.offline.filter((each) => each !== topic);
    else return false;
    this.revision++;
    return true;
  }

  /** For an item that is new, and whose source has been heard already. */
  copy(): Noted {
    const { value, topic, at, longestSilence, offline, fingerprint } = this;
    return Object.assign(new Noted(), { value, topic, at, longestSilence, offline, fingerprint });
  }

  /** Whether that topic's last message was the same. */
  private hasHad(value: unknown, topic: string, fingerprint: number | undefined): boolean {
    if (topic !== this.topic) return Object.is(markOf(value), this.others?.get(topic));
    const isSamePayload =
      fingerprint === undefined || this.fingerprint === undefined || fingerprint === this.fingerprint;
    return isSamePayload && Object.is(markOf(value), markOf(this.value));
  }

  /** The first repeat after a deploy is the broker's. A later one may be live, as MQTT 5 marks those as retained too. */
  private isDueToDeploy(isRepeat: boolean, { now, deploy }: Arrival): boolean {
    if (isRepeat && deploy !== this.deploy && now < deploy.at + resubscribingMs) this.resubscribedAt = now;
    this.deploy = deploy;
    return isRepeat && now < this.resubscribedAt + sameBurstMs;
  }
}
