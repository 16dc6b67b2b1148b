import { toWord } from "../../config";
import { wallOffset } from "../../readings/history";
import { isList, isObject } from "../../readings/values";
import type { Limit } from "./kinds";
import { type Alarm, changes, Machine, type Moment, mostEvents } from "./machine";

/** What an alarms node knows of one rule, beside its alarm. */
export interface Known {
  identity: string;
  /** The last that a message has brought. */
  limit?: Limit;
  /** When it began to watch. */
  since: number;
  /** The first value since then: its revision, when it came, and whether a broker had retained it. */
  first?: { revision: number; at: number; isRetained: boolean };
}

/** Less than this is the two clocks' drift, and no setting of the time. */
const leastJumpMs = 2000;

/** In Unix ms, by the clock as it is now. */
export function timeOf({ wall, offset }: Moment): number {
  const jump = offset === undefined ? 0 : wallOffset() - offset;
  return Math.abs(jump) < leastJumpMs ? wall : Math.round(wall + jump);
}

const recordsIn = (list: unknown): Record<string, unknown>[] => (isList(list) ? list.filter(isObject) : []);
const isTime = (time: unknown): time is number => typeof time === "number" && !Number.isNaN(new Date(time).getTime());

const savedAlarm = ({ stands, isAcknowledged, began, figure }: Alarm): object => {
  return { stands, isAcknowledged, began: timeOf(began), ...figure };
};

function restoredAlarm(saved: unknown): Alarm | undefined {
  const { stands, isAcknowledged, began, text, unit } = isObject(saved) ? saved : {};
  if (!isTime(began) || typeof text !== "string" || typeof unit !== "string") return undefined;
  const state = { stands: stands === true, isAcknowledged: stands === true && isAcknowledged === true };
  return { ...state, began: { wall: began }, figure: { text, unit } };
}

/** All that an alarms node carries through a deploy. What `saved` gives of it outlives a restart too. */
export class Ledger extends Machine {
  /** By the rules' labels. */
  readonly known = new Map<string, Known>();
  private savedWithOffset = wallOffset();

  /** What is not as `saved` gives it is passed over. */
  constructor(saved: unknown, now: number) {
    super();
    const { rules, events } = isObject(saved) ? saved : {};
    for (const { label, identity, limit, alarm } of recordsIn(rules)) {
      if (typeof label !== "string" || typeof identity !== "string") continue;
      const isLimit = typeof limit === "string" || typeof limit === "number";
      this.known.set(label, { identity, limit: isLimit ? limit : undefined, since: now });
      const restored = restoredAlarm(alarm);
      if (restored) this.alarms.set(label, restored);
    }
    for (const { label, change: given, time } of recordsIn(events).slice(-mostEvents)) {
      const change = toWord(given, changes);
      if (change && typeof label === "string" && isTime(time))
        this.events.push({ label, change, time: { wall: time } });
    }
  }

  /** Whether the clock has been set since the times were last saved. */
  get hasWrongTimes(): boolean {
    return this.events.length > 0 && Math.abs(wallOffset() - this.savedWithOffset) >= leastJumpMs;
  }

  saved(): object {
    this.savedWithOffset = wallOffset();
    const rules = [...this.known].flatMap(([label, { identity, limit }]) => {
      const alarm = this.alarms.get(label);
      return alarm || limit !== undefined ? { label, identity, limit, alarm: alarm && savedAlarm(alarm) } : [];
    });
    return { rules, events: this.events.map((event) => ({ ...event, time: timeOf(event.time) })) };
  }

  /** Takes on the rules of a deploy. An alarm follows a rule that is renamed, waits for one that is left out, and goes with one that is deleted. */
  adopt(rules: readonly { label: string; identity: string }[], leftOut: readonly string[], now: number): void {
    const labels = new Set(rules.map(({ label }) => label));
    const isDeleted = (label: string): boolean => !labels.has(label) && !leftOut.includes(label);
    for (const { label, identity } of rules) {
      const former = [...this.known].find(([other, known]) => known.identity === identity && isDeleted(other));
      if (former && !this.known.has(label)) this.rename(former[0], label);
      if (this.known.get(label)?.identity === identity) continue;
      // It watches something new, so its limit and its delay begin afresh. Its alarm stays until a value clears it.
      this.known.set(label, { identity, since: now });
      this.waiting.delete(label);
    }
    for (const label of this.known.keys()) {
      // A cause that nobody watches cannot be said to stand without a break.
      if (!labels.has(label)) this.waiting.delete(label);
      if (!isDeleted(label)) continue;
      this.known.delete(label);
      this.alarms.delete(label);
    }
  }

  private rename(from: string, to: string): void {
    for (const map of [this.known, this.alarms, this.waiting] as Map<string, unknown>[]) {
      if (map.has(from)) map.set(to, map.get(from));
      map.delete(from);
    }
  }
}
