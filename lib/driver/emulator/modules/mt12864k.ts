import type { Glass } from "../../../glass";
import { type Bench, hex } from "../bench";
import type { I2cDevice } from "../buses/i2c";
import { Rw1065 } from "../chips/rw1065";
import type { Dice } from "../dice";
import type { EmulatorSpec } from "../spec";
import { glassOfHalves, type Module, type StartState } from "./module";

const size = { width: 128, height: 64 };
const resetPulseUs = 1000;
const resetUs = 10_000;
const registerBit = { running: 0x01, fullLight: 0x02, halfLight: 0x04, converter: 0x08 };
const controlBit = { continued: 0x80, data: 0x40 };
/** The contrast in percent for each valid value of the register's bits 6 to 4. */
const contrasts: Partial<Record<number, number>> = { 0b110: 25, 0b111: 50, 0b101: 75, 0b011: 100 };

/** Two RW1065 and a control register, each at an I2C address of its own. */
export class Mt12864k implements Module {
  private readonly halves: readonly [left: Rw1065, right: Rw1065];
  private readonly devices: ReadonlyMap<number, I2cDevice>;
  private register = 0xff;
  private resetBegan = 0;
  private readyAt: number;

  constructor(
    { address = 0x3c, registerAddress = 0x3b }: EmulatorSpec,
    private readonly bench: Bench,
    private readonly dice: Dice,
  ) {
    this.halves = [new Rw1065(bench), new Rw1065(bench)];
    for (const chip of this.halves) dice.fill(chip.ram);
    this.readyAt = bench.now + resetUs;
    this.devices = new Map([
      [address, this.portOf(this.halves[0])],
      [address + 1, this.portOf(this.halves[1])],
      [registerAddress, { receive: (byte, index) => this.setRegister(byte, index), send: () => this.register }],
    ]);
  }

  i2cDevice(address: number): I2cDevice | undefined {
    return this.devices.get(address);
  }

  endProgram(): void {
    for (const chip of this.halves) chip.endProgram();
  }

  glass(): Glass {
    const glass = glassOfHalves(this.halves, size, this.has(registerBit.converter), (_, x) => x);
    if (!this.has(registerBit.fullLight)) glass.backlight = this.has(registerBit.halfLight) ? 50 : 0;
    glass.contrast = this.contrast ?? 0;
    return glass;
  }

  settle(): void {
    this.readyAt = 0;
  }

  strayStrobe(): void {
    const byte = this.dice.below(256);
    // What 0x05 does is unknown, so it cannot be shown.
    this.halves[this.dice.flip() ? 0 : 1].write(byte === 0x05 || this.dice.flip(), byte);
  }

  flipRegisters(): void {
    for (const chip of this.halves) chip.flipRegisters(this.dice);
    this.register = (this.dice.below(256) & ~registerBit.running) | (this.register & registerBit.running);
  }

  damageRam(): void {
    for (const chip of this.halves) this.dice.damage(chip.ram);
  }

  startIn(state: StartState): void {
    for (const chip of this.halves) chip.obey(0x3f);
    if (state === "random-registers") this.flipRegisters();
  }

  private get contrast(): number | undefined {
    return contrasts[(this.register >> 4) & 7];
  }

  private has(mask: number): boolean {
    return (this.register & mask) !== 0;
  }

  private setRegister(byte: number, index: number): void {
    const { bench } = this;
    if (index === 1) bench.complain("unknown-behaviour", "The control register takes one bare byte.");
    const wasRunning = this.has(registerBit.running);
    this.register = byte;
    if (this.contrast === undefined) bench.complain("contrast-bits", `${hex(byte)} has several contrast bits low.`);
    if (wasRunning === this.has(registerBit.running)) return;
    if (wasRunning) {
      this.resetBegan = bench.now;
      for (const chip of this.halves) {
        chip.reset();
        // No source says that the RAM survives.
        this.dice.fill(chip.ram);
      }
    } else {
      bench.tooEarly("pulse", this.resetBegan + resetPulseUs, "The end of the reset");
      this.readyAt = bench.after(resetUs);
    }
  }

  private portOf(chip: Rw1065): I2cDevice {
    const { bench } = this;
    let control: number | undefined;
    let heard = false;
    return {
      receive: (byte, index) => {
        if (index === 0) heard = this.chipsAreReady();
        if (index === 0 || control === undefined) {
          control = byte;
          if (byte & ~controlBit.data) bench.complain("unknown-behaviour", `Control byte ${hex(byte)} is unproven.`);
          return;
        }
        if (heard) chip.write((control & controlBit.data) !== 0, byte);
        if (control & controlBit.continued) control = undefined;
      },
      send: () => {
        bench.complain("forbidden-command", "The RW1065 cannot be read.");
        return undefined;
      },
    };
  }

  private chipsAreReady(): boolean {
    if (this.has(registerBit.running)) return !this.bench.tooEarly("power-up", this.readyAt, "A write after the reset");
    this.bench.complain("power-up", "A write came while the register held the chips in reset.");
    return false;
  }
}
