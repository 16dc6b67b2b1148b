import { refusal } from "../../errors";
import type { Bench } from "./bench";
import type { I2cBus } from "./buses/i2c";
import type { Module, StartState } from "./modules/module";
import type { Socket } from "./socket";

/** What can go wrong with a module. A fault raises no complaint itself, and is long over when the next program runs. */
export class Faults {
  private failIn = 0;

  constructor(
    private readonly bench: Bench,
    private readonly socket: Socket,
    private readonly i2c: I2cBus,
  ) {}

  /** One pulse on E with random levels; where there is no E, one random byte. */
  strayStrobe(): void {
    this.strike((module) => module.strayStrobe());
  }

  flipRegisters(): void {
    this.strike((module) => module.flipRegisters());
  }

  damageRam(): void {
    this.strike((module) => module.damageRam());
  }

  /** The power goes and comes back. */
  powerLoss(): void {
    this.socket.cyclePower();
    this.socket.module.settle();
  }

  unplug(): void {
    this.socket.plugged = false;
    this.socket.cyclePower();
  }

  plugIn(): void {
    if (this.socket.plugged) return;
    this.socket.plugged = true;
    this.powerLoss();
  }

  /** As an earlier process might have left the module. */
  startIn(state: StartState): void {
    this.powerLoss();
    this.strike((module) => module.startIn(state));
  }

  /** Once. 1 is the next byte on the I2C bus, and address bytes count. */
  nackAtByte(n: number): void {
    this.i2c.nackIn = ordinal(n);
  }

  /** Once. 1 is the next step. */
  failAtStep(n: number): void {
    this.failIn = ordinal(n);
  }

  /** 2 is a chip at half speed. It stays so until the next call. */
  slowClock(factor: number): void {
    this.bench.slowness = factor;
  }

  /** Withdraws a `nackAtByte` or `failAtStep` that has not happened yet. */
  disarm(): void {
    this.i2c.nackIn = this.failIn = 0;
  }

  /** For the emulator, before each step: whether this is the one that fails. */
  countStep(): boolean {
    return this.failIn > 0 && --this.failIn === 0;
  }

  private strike(fault: (module: Module) => void): void {
    const module = this.socket.connected;
    if (!module) return;
    this.bench.quietly(() => {
      module.settle();
      fault(module);
      module.endProgram?.();
      module.settle();
    });
  }
}

function ordinal(n: number): number {
  if (Number.isInteger(n) && n >= 1) return n;
  throw refusal("LCD_BAD_VALUE", "n", n, { en: "a whole number from 1 up", ru: "целое число от 1" });
}
