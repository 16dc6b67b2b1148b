import type { Key } from "../../config/wire/keys";

/** An alarm that could show. Its `id` is the only one on the display. */
export interface Candidate {
  id: string;
  isAcknowledged: boolean;
}

export interface Choice<T> {
  /** `index` counts from 0, among those that are not acknowledged or, in a turn, among all. */
  shown?: { candidate: T; index: number; count: number; turnAt?: number };
  /** When the choice changes by itself. */
  until: number;
}

const turn = { everyMs: 10_000, lastsMs: 2000 };
const pauseMs = turn.everyMs - turn.lastsMs;

/** Chooses the alarm that shows. All the alarms nodes of a display share one, so that none can hide another's. */
export class Chooser {
  /** The ids of those that are not acknowledged, in order. */
  private waiting: readonly string[] = [];
  /** The one that `up` and `down` have led to. */
  private steppedTo: string | undefined;
  /** When an acknowledged alarm's turn begins, or began. */
  private turnAt: number | undefined;
  private turnsTaken = 0;

  /** `needsTurns` is false while something else on the glass tells of the acknowledged ones. */
  choose<T extends Candidate>(all: readonly T[], needsTurns: boolean, now: number): Choice<T> {
    const waiting = all.filter(({ isAcknowledged }) => !isAcknowledged);
    const before = new Set(this.waiting);
    this.waiting = waiting.map(({ id }) => id);
    // A new alarm brings back the head of the list.
    if (this.waiting.some((id) => !before.has(id))) this.steppedTo = undefined;
    if (waiting.length === 0 && all.length > 0) return this.chooseInTurn(all, needsTurns, now);

    this.turnAt = undefined;
    const candidate = waiting[this.index];
    return { shown: candidate && { candidate, index: this.index, count: waiting.length }, until: Infinity };
  }

  /** Any key but `enter` on an alarm that is not acknowledged. */
  step(key: Key): void {
    if (key === "back") return;
    const by = key === "down" || key === "next" ? 1 : -1;
    this.steppedTo = this.waiting.at((this.index + by) % this.waiting.length);
  }

  /** An Inject node sends `next` and `previous` too. If those ended turns, one on the same beat would end them all unseen. */
  endTurn(key: Key, now: number): void {
    if (key === "next" || key === "previous") return;
    this.turnAt = now + pauseMs;
    this.turnsTaken++;
  }

  private get index(): number {
    return Math.max(this.waiting.indexOf(this.steppedTo ?? ""), 0);
  }

  private chooseInTurn<T>(all: readonly T[], needsTurns: boolean, now: number): Choice<T> {
    // The pause comes first, so that an alarm does not come back just as it is acknowledged.
    this.turnAt ??= now + pauseMs;
    const ended = Math.max(Math.floor((now - this.turnAt + pauseMs) / turn.everyMs), 0);
    const turnAt = (this.turnAt += ended * turn.everyMs);
    this.turnsTaken += ended;
    const index = this.turnsTaken % all.length;
    const candidate = all[index];
    if (!needsTurns || !candidate) return { until: Infinity };
    if (now < turnAt) return { until: turnAt };
    return { shown: { candidate, index, count: all.length, turnAt }, until: turnAt + turn.lastsMs };
  }
}
