import type { Program, Step } from "../../config/wire/program";

/** Collects the steps of one program, and stretches every wait by `timingScale`. */
export class Recorder {
  private steps: Step[] = [];
  private readings = 0;

  constructor(readonly timingScale: number) {}

  add(step: Step): void {
    this.steps.push(step);
  }

  /** Returns the place that the step's result will have among the readings. */
  addReading(step: Step & { op: "sample" | "i2c-read" }): number {
    this.add(step);
    return this.readings++;
  }

  i2c(address: number, bytes: readonly number[]): void {
    this.add({ op: "i2c", address, bytes: Uint8Array.from(bytes) });
  }

  wait(us: number): void {
    const last = this.steps.at(-1);
    if (last?.op === "pins") last.holdUs += us * this.timingScale;
    else this.add({ op: "wait", us: us * this.timingScale });
  }

  take(): Program {
    const program = this.steps;
    this.steps = [];
    this.readings = 0;
    return program;
  }
}
