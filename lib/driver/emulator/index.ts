import type { Port } from "../../config/wire/port";
import { bit, type Program, type PwmUse, type Step } from "../../config/wire/program";
import { LcdError, type Wording } from "../../errors";
import type { Glass } from "../../glass";
import { Bench, type Complaint } from "./bench";
import { GpioLines } from "./buses/gpio";
import { I2cBus } from "./buses/i2c";
import { Dice } from "./dice";
import { Faults } from "./faults";
import type { Cell } from "./modules/character-glass";
import { Socket } from "./socket";
import type { EmulatorOptions, EmulatorSpec } from "./spec";

export { type StartState, startStates } from "./modules/module";
export type { Cell, Complaint, EmulatorOptions, EmulatorSpec };

const longestSpiTransfer = 4096;
/** A wait fails only with the whole process, which frees the lines too. */
const gpioOps: readonly Step["op"][] = ["pins", "data-direction", "sample", "wait"];

/** A module on its wires. It is powered up when the clock reads 0. */
export class Emulator implements Port {
  readonly faults: Faults;
  private readonly bench: Bench;
  private readonly dice: Dice;
  private readonly gpio: GpioLines;
  private readonly i2c: I2cBus;
  private readonly socket: Socket;
  private readonly duty: Partial<Record<PwmUse, number>> = {};
  private linesReleased = false;

  constructor(
    private readonly spec: EmulatorSpec,
    { seed = 1, timing = true, i2cHz = 400_000 }: EmulatorOptions = {},
  ) {
    this.bench = new Bench(timing);
    this.dice = new Dice(seed);
    this.gpio = new GpioLines(spec.wiring.gpio);
    this.socket = new Socket(spec, this.bench, this.dice, this.gpio);
    this.i2c = new I2cBus(this.bench, i2cHz, (address) => this.socket.connected?.i2cDevice?.(address));
    this.faults = new Faults(this.bench, this.socket, this.i2c);
  }

  get clockUs(): number {
    return this.bench.now;
  }

  /** The first 100 since they were last cleared. */
  get complaints(): Complaint[] {
    return this.bench.complaints;
  }

  clearComplaints(): void {
    this.bench.complaints.length = 0;
  }

  pass(us: number): void {
    this.bench.now += us;
  }

  run(program: Program): Promise<number[]> {
    return new Promise((resolve) => resolve(this.execute(program)));
  }

  execute(program: Program): number[] {
    if (this.linesReleased) this.requestLines();
    const readings: number[] = [];
    for (const step of program) {
      try {
        if (this.faults.countStep()) this.failDuring(step);
        this.perform(step, readings);
      } catch (error) {
        // As on Linux, only the device that failed is closed.
        this.linesReleased = gpioOps.includes(step.op);
        this.bench.quietly(() => this.socket.module.endProgram?.());
        throw error;
      }
    }
    this.socket.module.endProgram?.();
    return readings;
  }

  i2cHz(): number {
    return this.i2c.hz;
  }

  close(): Promise<void> {
    this.linesReleased = true;
    return Promise.resolve();
  }

  glass(): Glass {
    const { wiring, backlightActiveLow, upsideDown } = this.spec;
    const glass = this.socket.module.glass();
    if (upsideDown) glass.dots.reverse();
    const pinIsLow = (this.gpio.levels & bit.Backlight) === 0;
    const switchedOff = (this.gpio.wired & bit.Backlight) !== 0 && pinIsLow !== backlightActiveLow;
    if (switchedOff || !this.socket.plugged) glass.backlight = 0;
    const { backlight = 0, contrast } = this.duty;
    if (wiring.pwm.backlight) {
      glass.backlight = Math.round(glass.backlight * (backlightActiveLow ? 1 - backlight : backlight));
    }
    if (wiring.pwm.contrast && contrast !== undefined) glass.contrast = this.contrastAt(contrast);
    return glass;
  }

  /** Rows of cells as they appear, so blank while the display is off. A graphic module has none. */
  cells(): Cell[][] {
    return this.socket.module.cells?.() ?? [];
  }

  private contrastAt(duty: number): number {
    const [blank, full] = this.spec.contrastRange;
    const share = Math.min(Math.max((100 * duty - blank) / (full - blank), 0), 1);
    return Math.round(100 * (this.spec.contrastInverted ? 1 - share : share));
  }

  /** Requesting the lines again brings them to rest, which ends a pulse that a failure left unfinished. */
  private requestLines(): void {
    this.linesReleased = false;
    this.gpio.request();
    this.bench.quietly(() => {
      this.showPins();
      this.socket.module.endProgram?.();
    });
  }

  private perform(step: Step, readings: number[]): void {
    switch (step.op) {
      case "pins":
        if (this.gpio.wired === 0) this.complainNotWired("GPIO");
        this.gpio.set(step.levels);
        this.showPins();
        this.pass(step.holdUs);
        break;
      case "data-direction":
        this.gpio.driving = !step.input;
        this.showPins();
        break;
      case "sample":
        if (this.gpio.driving) this.bench.complain("floating", "The data lines were read while they were outputs.");
        readings.push(this.socket.connected?.sample?.() ?? 0xff);
        break;
      case "i2c":
        this.i2c.write(step.address, step.bytes);
        break;
      case "i2c-read":
        readings.push(this.i2c.read(step.address));
        break;
      case "spi":
        this.transferSpi(step.bytes, step.hz);
        break;
      case "pwm":
        if (!this.spec.wiring.pwm[step.use]) this.complainNotWired(`PWM for the ${step.use}`);
        if (step.duty >= 0 && step.duty <= 1) this.duty[step.use] = step.duty;
        else
          throw busError({
            en: `a duty of ${step.duty} is not from 0 to 1`,
            ru: `заполнение ${step.duty} не лежит между 0 и 1`,
          });
        break;
      case "wait":
        this.pass(step.us);
    }
  }

  private showPins(): void {
    this.socket.connected?.setPins?.(this.gpio.levels, this.gpio.driving);
  }

  private transferSpi(bytes: Uint8Array, hz: number): void {
    if (bytes.length > longestSpiTransfer) {
      throw busError({
        en: `an SPI transfer of ${bytes.length} bytes is too long`,
        ru: `посылка SPI длиной ${bytes.length} байт слишком велика`,
      });
    }
    const end = this.bench.now + (bytes.length * 8e6) / hz;
    if (this.spec.interface.startsWith("spi")) this.socket.connected?.spiTransfer?.(bytes, hz);
    else this.complainNotWired("SPI");
    this.bench.now = end;
  }

  private failDuring(step: Step): never {
    if (step.op === "i2c" || step.op === "spi") {
      this.perform({ ...step, bytes: step.bytes.subarray(0, this.dice.below(step.bytes.length + 1)) }, []);
    }
    throw busError({ en: "a fault was injected", ru: "отказ внесён намеренно" });
  }

  private complainNotWired(what: string): void {
    this.bench.complain("not-wired", `The program uses ${what}, which is not wired.`);
  }
}

function busError(cause: Wording): LcdError {
  return new LcdError("LCD_BUS_ERROR", {
    en: `The simulated bus failed: ${cause.en}.`,
    ru: `Сбой симулируемой шины: ${cause.ru}.`,
  });
}
