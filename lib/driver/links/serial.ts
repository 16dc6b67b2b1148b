import { bit } from "../../config/wire/program";
import { byteUs, type CharacterLink, type Costs, type Pins, slowCommandUs } from "./link";

/** Shifts bytes into a chip, on GPIO lines or through spidev. */
export interface Shifter {
  /** What the two changes of A0 around a command cost, in data bytes. */
  readonly interruptionCost: number;
  /** `a0` is `bit.A0` for data, and 0 for a command. `waitUs` is how long the chip is busy with the byte. */
  shift(a0: number, byte: number, waitUs: number): void;
  /** Raises CS. */
  flush(): void;
}

/** At 3 V the ST7070 takes 500 kHz. On SPI a byte must also cover the chip's 40 µs, so that a whole run is one transfer. */
export const st7070ClockHz = { gpio: 500_000, spi: 160_000 };

const basicSet = 0x38;
const extendedSet = 0x3c;
const longestRun = 80;

/** The ST7070's 4-wire link, where A0 tells data from commands. */
export class FourWireLink implements CharacterLink {
  readonly eightBit = true;
  readonly costs: Costs;

  constructor(protected readonly shifter: Shifter) {
    this.costs = { interruption: shifter.interruptionCost, address: 1 };
  }

  synchronise(): void {
    // After a failure or noise, the chip may take up to 128 more bytes for data. These commands outlast that.
    for (let count = 0; count < 128; count++) this.shifter.shift(0, basicSet, byteUs);
    this.shifter.shift(0, basicSet, slowCommandUs);
  }

  command(byte: number, waitUs = byteUs): void {
    this.shifter.shift(0, byte, waitUs);
  }

  data(byte: number): void {
    this.shifter.shift(bit.A0, byte, byteUs);
  }

  flush(): void {
    this.shifter.flush();
  }
}

/** The 3-wire link has no A0: in the extended set, a command announces how many data bytes follow. */
export class ThreeWireLink extends FourWireLink {
  // A new run needs its length again; an address also needs the basic set, and the way back.
  override readonly costs: Costs = { interruption: 1, address: 3 };
  private run: number[] = [];
  private extended = false;

  override command(byte: number, waitUs = byteUs): void {
    this.sendRun();
    // Display On/Off, which picks the ROM page, is in both sets.
    if ((byte & 0xf8) !== 0x08) this.useSet(false);
    super.command(byte, waitUs);
  }

  override data(byte: number): void {
    if (this.run.push(byte) === longestRun) this.sendRun();
  }

  override flush(): void {
    this.sendRun();
    this.useSet(false);
    super.flush();
  }

  private sendRun(): void {
    if (this.run.length === 0) return;
    this.useSet(true);
    for (const byte of [0x80 | (this.run.length - 1), ...this.run]) super.command(byte);
    this.run = [];
  }

  private useSet(extended: boolean): void {
    if (extended !== this.extended) super.command(extended ? extendedSet : basicSet);
    this.extended = extended;
  }
}

/** SCL rests high, and the chip takes each bit as it rises, the high bit first. */
export class GpioShifter implements Shifter {
  readonly interruptionCost = 0;
  private readonly halfCycleUs: number;

  constructor(
    private readonly pins: Pins,
    clockHz: number,
  ) {
    this.halfCycleUs = 500_000 / clockHz;
  }

  shift(a0: number, byte: number, waitUs: number): void {
    const { halfCycleUs } = this;
    this.pins.set(bit.CS, 0, halfCycleUs);
    for (let place = 7; place >= 0; place--) {
      this.pins.set(bit.SCL | bit.SI | bit.A0, ((byte >> place) & 1 ? bit.SI : 0) | a0, halfCycleUs);
      // The wait may overlap the first seven bits of the next byte.
      this.pins.set(bit.SCL, bit.SCL, place > 0 ? halfCycleUs : Math.max(waitUs - 14 * halfCycleUs, halfCycleUs));
    }
  }

  flush(): void {
    this.pins.set(bit.CS, bit.CS, this.halfCycleUs);
  }
}
