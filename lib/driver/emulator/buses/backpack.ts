import { bit } from "../../../config/wire/program";
import type { Bench } from "../bench";
import type { EmulatorSpec } from "../spec";
import type { I2cDevice } from "./i2c";
import { characterStrobe } from "./nibbles";
import { ParallelBus, type StrobeTarget } from "./parallel";

const lowNibble = 0x0f;
const highNibble = 0xf0;

/** A PCF8574 in front of a character module. Its pins drive low, and are only pulled high. */
export class Backpack implements I2cDevice {
  readonly bus: ParallelBus;
  private pins = 0xff;
  /** The signal on each pin, as a bit of a set of levels. */
  private readonly masks: readonly number[];

  constructor(
    bench: Bench,
    private readonly spec: NonNullable<EmulatorSpec["backpack"]>,
    target: StrobeTarget,
  ) {
    this.masks = spec.map.map((signal) => (signal ? bit[signal] : 0));
    this.bus = new ParallelBus(bench, characterStrobe, target, this.levels());
  }

  get lit(): boolean {
    return !this.masks.includes(bit.Backlight) || ((this.levels() & bit.Backlight) === 0) === this.spec.lightActiveLow;
  }

  receive(byte: number): void {
    this.pins = byte;
    const levels = this.levels();
    const pullsAgainstModule = (levels & bit.E) !== 0 && (levels & highNibble) !== highNibble;
    this.bus.set(levels, (levels & bit.RW) === 0 || pullsAgainstModule);
  }

  send(): number {
    if (!this.bus.reading) return this.pins;
    const pulledLow = ~this.bus.sample() & highNibble;
    return this.masks.reduce((pins, mask, pin) => (mask & pulledLow ? pins & ~(1 << pin) : pins), this.pins);
  }

  /** E is high at power-up, but low after any earlier program. */
  lowerStrobe(): void {
    this.receive(this.pins & ~(1 << this.masks.indexOf(bit.E)));
  }

  private levels(): number {
    let levels = lowNibble;
    for (let pin = 0; pin < 8; pin++) if ((this.pins >> pin) & 1) levels |= this.masks[pin] ?? 0;
    return levels;
  }
}
