/** The states of alarms, as ISA-18.2 has them. It is pure: verdicts, acknowledgements and the time go in, and events come out. */

/** What a rule makes of its reading. Inside the deadband, or with no reading, it is neither. */
export type Verdict = "bad" | "good" | "neither";

export const changes = ["raised", "acknowledged", "cleared"] as const;
export type Change = (typeof changes)[number];

/** Unix ms, and what `wallOffset` was then. By that, a time from before the clock was set can be put right. */
export interface Moment {
  wall: number;
  offset?: number;
}

/** A value in words, as it was at one moment. */
export interface Figure {
  text: string;
  unit: string;
}

/** It is there for as long as its cause stands or nobody has acknowledged it. */
export interface Alarm {
  stands: boolean;
  isAcknowledged: boolean;
  began: Moment;
  figure: Figure;
}

export interface AlarmEvent {
  label: string;
  change: Change;
  time: Moment;
}

/** `now` is a steady clock, for the delays. `moment` is asked only when there is an event. */
export interface Time {
  now: number;
  moment: () => Moment;
}

export const mostEvents = 100;

export class Machine {
  /** By their labels. */
  readonly alarms = new Map<string, Alarm>();
  /** Oldest first. */
  readonly events: AlarmEvent[] = [];
  /** Since when each cause has stood that has raised no alarm yet. */
  readonly waiting = new Map<string, number>();

  get isSounding(): boolean {
    for (const { isAcknowledged } of this.alarms.values()) if (!isAcknowledged) return true;
    return false;
  }

  /** `figure` is asked only if this raises the alarm. */
  judge(label: string, verdict: Verdict, delayMs: number, figure: () => Figure, time: Time): AlarmEvent | undefined {
    const alarm = this.alarms.get(label);
    if (verdict !== "bad") {
      this.waiting.delete(label);
      if (verdict === "neither" || !alarm?.stands) return undefined;
      alarm.stands = false;
      if (alarm.isAcknowledged) this.alarms.delete(label);
      return this.note(label, "cleared", time);
    }
    if (alarm?.stands) return undefined;
    const since = this.waiting.get(label) ?? time.now;
    this.waiting.set(label, since);
    if (time.now < since + delayMs) return undefined;
    this.waiting.delete(label);
    const event = this.note(label, "raised", time);
    this.alarms.set(label, { stands: true, isAcknowledged: false, began: event.time, figure: figure() });
    return event;
  }

  acknowledge(label: string, time: Time): AlarmEvent | undefined {
    const alarm = this.alarms.get(label);
    if (!alarm || alarm.isAcknowledged) return undefined;
    alarm.isAcknowledged = true;
    if (!alarm.stands) this.alarms.delete(label);
    return this.note(label, "acknowledged", time);
  }

  private note(label: string, change: Change, { moment }: Time): AlarmEvent {
    const event = { label, change, time: moment() };
    if (this.events.push(event) > mostEvents) this.events.shift();
    return event;
  }
}
