import type { Key } from "../../config/wire/keys";

/** Where each state of the contacts lies in a turn to the right, from 0 with both open to 2 with both closed. */
const phaseOf = (a: boolean, b: boolean): number => (a ? (b ? 2 : 1) : b ? 3 : 0);

/** By how far the phase has moved on. If both contacts have changed, a step was missed and the direction is unknown. */
const stepFor = [0, 1, NaN, -1];

/** No hand holds a knob between two clicks for this long. */
const restingMs = 2000;

/** Counts a knob's steps from one rest to the next. A bounce is a step forth and a step back, so it needs no debouncing. */
export class Knob {
  private phase: number;
  /** Some knobs rest with both contacts open, and some with both closed. */
  private restPhase = 0;
  private steps = 0;
  private changedAt = -Infinity;

  constructor(
    private readonly stepsPerClick: number,
    a: boolean,
    b: boolean,
  ) {
    this.phase = phaseOf(a, b);
  }

  change(a: boolean, b: boolean, now: number): Key | undefined {
    const phase = phaseOf(a, b);
    if (phase === this.phase) return undefined;
    if (now - this.changedAt >= restingMs && this.phase % 2 === 0) [this.restPhase, this.steps] = [this.phase, 0];
    this.changedAt = now;

    const steps = this.steps + (stepFor[(phase - this.phase) & 3] ?? 0);
    const isAtRest = (phase - this.restPhase) % this.stepsPerClick === 0;
    this.phase = phase;
    this.steps = isAtRest ? 0 : steps;
    if (!isAtRest || Math.abs(steps) !== this.stepsPerClick) return undefined;
    return steps > 0 ? "next" : "previous";
  }
}
