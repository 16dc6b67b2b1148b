import { bit } from "../../config/wire/program";
import type { BackpackMap } from "../../config/wire/wiring";
import { byteUs, type Pins, type ReadBack } from "./link";
import type { Recorder } from "./recorder";

/** A bus whose clock is not known is taken to be a fast one. */
const assumedHz = 400_000;
/** At this clock no padding is needed, and a bus that claims a slower one may run faster than it says. */
const slowestHz = 100_000;
const bitsPerByte = 9;
/** A longer wait is slept instead of padded with bytes, so that sensors can use the bus meanwhile. */
const mostPadding = 8;
const dataLines = 0xf0;

/** Pins on a PCF8574. Each byte of a write appears on them in turn, so the bus itself provides the short waits. */
export class BackpackPins implements Pins {
  readonly canRead: boolean;
  // The two changes of A0 take two bus bytes, and a data byte takes four.
  readonly interruptionCost = 0.5;
  private readonly masks: number[];
  private bytes: number[] = [];
  private levels = 0;
  private light = 0;
  private busHz = assumedHz;

  constructor(
    private readonly out: Recorder,
    private readonly address: number,
    private readonly backpack: { map: BackpackMap; lightActiveLow: boolean },
  ) {
    this.masks = backpack.map.map((signal) => (signal ? bit[signal] : 0));
    this.canRead = backpack.map.includes("RW");
  }

  useClock(hz = assumedHz): void {
    this.busHz = Math.max(hz, slowestHz);
  }

  set(mask: number, levels: number, holdUs: number): void {
    const next = (this.levels & ~mask & ~bit.Backlight) | (levels & mask) | this.light;
    if (next === this.levels) return;
    this.put(next);
    const busByteUs = (bitsPerByte * 1e6) / this.busHz;
    // The next latching edge is two bytes away at the least.
    const padding = Math.ceil((holdUs * this.out.timingScale) / busByteUs) - 2;
    if (padding > mostPadding) this.wait(holdUs);
    else for (let count = 0; count < padding; count++) this.put(next);
  }

  setLight(on: boolean): void {
    this.light = on === this.backpack.lightActiveLow ? 0 : bit.Backlight;
  }

  park(): void {
    // The pins power up high. E falls alone, which ends a harmless read; together with R/W it could latch a write.
    this.put(dataLines | bit.A0 | bit.RW | this.light);
    this.set(bit.A0 | bit.RW, 0, byteUs);
  }

  whileReading<Result>(read: () => Result): Result {
    // A PCF8574's pin is an input while it is high.
    this.set(dataLines, dataLines, 0);
    this.set(bit.RW, bit.RW, 0);
    const result = read();
    this.set(bit.RW, 0, 0);
    return result;
  }

  sample(): ReadBack {
    this.flush();
    const place = this.out.addReading({ op: "i2c-read", address: this.address });
    return (readings) =>
      this.masks.reduce((levels, mask, pin) => (((readings[place] ?? 0) >> pin) & 1 ? levels | mask : levels), 0) &
      0xff;
  }

  wait(us: number): void {
    this.flush();
    this.out.wait(us);
  }

  flush(): void {
    this.set(0, 0, 0);
    if (this.bytes.length > 0) this.out.i2c(this.address, this.bytes);
    this.bytes = [];
  }

  private put(levels: number): void {
    this.levels = levels;
    // A pin with no signal stays high, where the PCF8574 drives nothing.
    this.bytes.push(
      this.masks.reduce((byte, mask, pin) => (mask === 0 || levels & mask ? byte | (1 << pin) : byte), 0),
    );
  }
}
