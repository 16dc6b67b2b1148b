import { bit } from "../../config/wire/program";
import type { GpioWiring } from "../../config/wire/wiring";
import type { Pins, ReadBack } from "./link";
import type { Recorder } from "./recorder";

const settleUs = 0.5;

/** Pins on GPIO lines. Without `wiring` there are none, and nothing is recorded. */
export class GpioPins implements Pins {
  readonly canRead: boolean;
  // The two changes of A0 take two short calls, and a data byte takes 40 µs.
  readonly interruptionCost = 0.1;
  private readonly idle: number;
  private levels: number;
  private light: number;

  constructor(
    private readonly out: Recorder,
    private readonly wiring: GpioWiring | undefined,
  ) {
    this.canRead = this.has("RW");
    this.levels = this.idle = wiring?.idle ?? 0;
    this.light = this.idle & bit.Backlight;
  }

  has(signal: keyof typeof bit): boolean {
    return this.wiring?.lines[signal] !== undefined;
  }

  set(mask: number, levels: number, holdUs: number): void {
    const next = (this.levels & ~mask & ~bit.Backlight) | (levels & mask) | this.light;
    if (next !== this.levels) this.drive(next, holdUs);
  }

  setLight(on: boolean): void {
    if (this.has("Backlight")) this.light = (on ? this.idle : ~this.idle) & bit.Backlight;
  }

  park(): void {
    if (this.wiring) this.drive((this.idle & ~bit.Backlight) | this.light, settleUs);
    if (this.canRead) this.out.add({ op: "data-direction", input: false });
  }

  /** The default is twice what the datasheets ask. */
  pulseReset(lowUs = 20): void {
    this.set(bit.Reset, 0, lowUs);
    this.set(bit.Reset, bit.Reset, settleUs);
  }

  whileReading<Result>(read: () => Result): Result {
    this.out.add({ op: "data-direction", input: true });
    this.set(bit.RW, bit.RW, settleUs);
    const result = read();
    this.set(bit.RW, 0, settleUs);
    this.out.add({ op: "data-direction", input: false });
    return result;
  }

  sample(): ReadBack {
    const place = this.out.addReading({ op: "sample" });
    return (readings) => readings[place] ?? 0;
  }

  wait(us: number): void {
    this.out.wait(us);
  }

  flush(): void {
    this.set(0, 0, 0);
  }

  private drive(levels: number, holdUs: number): void {
    this.levels = levels;
    this.out.add({ op: "pins", levels, holdUs: holdUs * this.out.timingScale });
  }
}
