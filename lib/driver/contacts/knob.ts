import type { Key } from "../../config/wire/keys";

/** Where each state of the contacts lies in a turn to the right, in which A closes first. */
const phaseOf = (a: boolean, b: boolean): number => (a ? (b ? 2 : 1) : b ? 3 : 0);

/** By how far the phase has moved on. If both contacts have changed, a step was missed and the direction is unknown. */
const stepFor = [0, 1, NaN, -1];

/** Counts a knob's steps from one rest to the next. A bounce is a step forth and a step back, so it needs no timing. */
export class Knob {
  private phase: number;
  private steps = 0;

  constructor(
    private readonly stepsPerClick: number,
    a: boolean,
    b: boolean,
  ) {
    this.phase = phaseOf(a, b);
  }

  change(a: boolean, b: boolean): Key | undefined {
    const phase = phaseOf(a, b);
    const steps = this.steps + (stepFor[(phase - this.phase) & 3] ?? 0);
    const isAtRest = phase % this.stepsPerClick === 0;
    this.phase = phase;
    this.steps = isAtRest ? 0 : steps;
    if (!isAtRest || Math.abs(steps) !== this.stepsPerClick) return undefined;
    return steps > 0 ? "next" : "previous";
  }
}
