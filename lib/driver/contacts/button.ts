import type { Key } from "../../config/wire/keys";

/** A level counts when it has lasted this long, so neither a bounce nor a spike from a relay is a press. */
const settleMs = 20;
const repeat = { afterMs: 500, everyMs: 100 };
/** Long enough for a held key to cross any range of a menu. */
const stuckMs = 20_000;

export interface Behaviour {
  onPress?: Key;
  repeats?: boolean;
  /** Sent on release, if that comes within `ms`. Otherwise `onHold` is sent, when that time is up. */
  tap?: { key: Key; ms: number; onHold?: Key };
}

/** Turns one contact into keys. Times are in ms. */
export class Button {
  /** It was down at the start, or has been down for too long. */
  isStuck: boolean;
  /** The contact as it is now, bounces and all. */
  private isClosed: boolean;
  /** The contact as it was when it last settled. */
  private isDown: boolean;
  private changedAt = 0;
  private pressedAt = 0;
  /** When the held button next sends a key. */
  private holdAt = Infinity;
  private noTapBefore = -Infinity;

  constructor(
    private readonly behaviour: Behaviour,
    isClosed: boolean,
  ) {
    this.isStuck = this.isDown = this.isClosed = isClosed;
  }

  /** When `advance` next has something to do. */
  get dueAt(): number {
    if (this.isClosed !== this.isDown) return this.changedAt + settleMs;
    return this.isDown && !this.isStuck ? Math.min(this.holdAt, this.pressedAt + stuckMs) : Infinity;
  }

  /** From the first touch of the contact until its release has settled. A stuck button does not count. */
  get isPressed(): boolean {
    return (this.isClosed || this.isDown) && !this.isStuck;
  }

  /** A press that begins before this time sends nothing on release. */
  refuseTapsBefore(time: number): void {
    this.noTapBefore = time;
  }

  /** Call `advance` with the same time first. */
  change(isClosed: boolean, now: number): void {
    if (isClosed === this.isClosed) return;
    this.isClosed = isClosed;
    this.changedAt = now;
  }

  /** Does the one thing that is due at `dueAt`, which `now` must have reached. */
  advance(now: number): Key | undefined {
    if (this.isClosed !== this.isDown) return this.isClosed ? this.press() : this.release();
    const { onPress, tap } = this.behaviour;
    if (this.holdAt >= this.pressedAt + stuckMs) {
      this.isStuck = true;
      return undefined;
    }
    // Repeats that were missed are not made up for, or a value would jump.
    this.holdAt += tap ? Infinity : repeat.everyMs * (1 + Math.floor((now - this.holdAt) / repeat.everyMs));
    return tap ? tap.onHold : onPress;
  }

  private press(): Key | undefined {
    const { onPress, repeats, tap } = this.behaviour;
    this.isDown = true;
    this.pressedAt = this.changedAt;
    this.holdAt = this.pressedAt + (tap?.ms ?? (repeats ? repeat.afterMs : Infinity));
    return onPress;
  }

  private release(): Key | undefined {
    const isTap = this.holdAt < Infinity && this.pressedAt >= this.noTapBefore;
    this.isDown = this.isStuck = false;
    this.holdAt = Infinity;
    return isTap ? this.behaviour.tap?.key : undefined;
  }
}
