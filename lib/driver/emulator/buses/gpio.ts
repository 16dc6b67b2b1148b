import { bit, signals } from "../../../config/wire/program";
import type { EmulatorSpec } from "../spec";

const dataLines = 0xff;
/** The module pulls its data lines and its reset up. R/W, where it is not wired, is grounded. */
const pulledHigh = dataLines | bit.Reset;

/** The board's GPIO lines, as the module sees them. */
export class GpioLines {
  readonly wired: number;
  driving = true;
  private readonly idle: number;
  private outputs: number;

  constructor(gpio: EmulatorSpec["wiring"]["gpio"]) {
    this.wired = signals.reduce((mask, signal) => (gpio?.lines[signal] === undefined ? mask : mask | bit[signal]), 0);
    this.outputs = this.idle = gpio?.idle ?? 0;
  }

  get levels(): number {
    const driven = this.driving ? this.wired : this.wired & ~dataLines;
    return (this.outputs & driven) | (pulledHigh & ~driven);
  }

  set(levels: number): void {
    this.outputs = levels;
  }

  /** As when Linux opens the lines: all are outputs, at their idle levels. */
  request(): void {
    this.outputs = this.idle;
    this.driving = true;
  }
}
