import { toWord } from "../../config";
import { wallOffset } from "../../readings/history";
import { isList, isObject } from "../../readings/values";
import { type Change, Machine, type Moment } from "./machine";
import type { Rule } from "./rules";

/** What an alarms node knows of one rule, beside its alarm. */
interface Known {
  identity: string;
  /** The last that a message has brought. */
  limit?: string | number;
  /** When it began to watch. */
  since: number;
}

/** Less than this is the two clocks' drift, and no setting of the time. */
const leastJumpMs = 2000;

/** In Unix ms, by the clock as it is now. */
export function timeOf({ wall, offset }: Moment): number {
  const jump = offset === undefined ? 0 : wallOffset() - offset;
  return Math.abs(jump) < leastJumpMs ? wall : Math.round(wall + jump);
}

const changes: readonly Change[] = ["raised", "acknowledged", "cleared"];

/** All that an alarms node carries through a deploy. What `saved` gives of it outlives a restart too. */
export class Ledger extends Machine {
  /** By the rules' labels. */
  known = new Map<string, Known>();
  private savedWithOffset = wallOffset();

  /** What is not as `saved` gives it is passed over. */
  constructor(saved: unknown, now: number) {
    super();
    const { rules, events } = isObject(saved) ? saved : {};
    for (const { label, identity, limit, alarm } of isList(rules) ? rules.filter(isObject) : []) {
      const isLimit = typeof limit === "string" || typeof limit === "number";
      this.known.set(String(label), { identity: String(identity), limit: isLimit ? limit : undefined, since: now });
      if (!isObject(alarm)) continue;
      const [began, figure] = [{ wall: Number(alarm.began) }, { text: String(alarm.text), unit: String(alarm.unit) }];
      this.alarms.set(String(label), {
        stands: alarm.stands === true,
        isAcknowledged: alarm.isAcknowledged === true,
        began,
        figure,
      });
    }
    this.events = (isList(events) ? events.filter(isObject) : []).flatMap(({ label, change: given, time }) => {
      const change = toWord(given, changes);
      return change ? { label: String(label), change, time: { wall: Number(time) } } : [];
    });
  }

  /** Whether the clock has been set since the times were last saved. */
  get hasWrongTimes(): boolean {
    return this.events.length > 0 && Math.abs(wallOffset() - this.savedWithOffset) >= leastJumpMs;
  }

  saved(): object {
    this.savedWithOffset = wallOffset();
    const rules = [...this.known].flatMap(([label, { identity, limit }]) => {
      const { began, figure, ...flags } = this.alarms.get(label) ?? {};
      return (began ?? limit) === undefined
        ? []
        : { label, identity, limit, alarm: began && { ...flags, ...figure, began: timeOf(began) } };
    });
    return { rules, events: this.events.map((event) => ({ ...event, time: timeOf(event.time) })) };
  }

  /** Takes on the rules of a deploy. An alarm follows a rule that is renamed, waits for one that is left out, and goes with one that is deleted. */
  adopt(rules: readonly Rule[], leftOut: readonly string[], now: number): void {
    const before = this.known;
    const stays = (label: string): boolean => leftOut.includes(label) || rules.some((rule) => rule.label === label);
    this.known = new Map([...before].filter(([label]) => leftOut.includes(label)));
    for (const { label, identity } of rules) {
      const [old = label] = before.has(label)
        ? []
        : [...before].flatMap(([other, known]) => (known.identity === identity && !stays(other) ? other : []));
      const [known, alarm, waiting] = [before.get(old), this.alarms.get(old), this.waiting.get(old)];
      const isSame = known?.identity === identity;
      before.delete(old);
      this.known.set(label, isSame ? known : { identity, since: now });
      if (alarm) this.alarms.set(label, alarm);
      if (isSame && waiting !== undefined) this.waiting.set(label, waiting);
      else this.waiting.delete(label);
    }
    for (const map of [this.alarms, this.waiting]) for (const label of map.keys()) if (!stays(label)) map.delete(label);
  }
}
