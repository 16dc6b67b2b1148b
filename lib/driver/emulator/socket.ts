import type { Bench } from "./bench";
import type { GpioLines } from "./buses/gpio";
import type { Dice } from "./dice";
import { CharacterModule } from "./modules/character";
import type { Module } from "./modules/module";
import { Mt12232 } from "./modules/mt12232";
import { Mt12864 } from "./modules/mt12864";
import { Mt12864b } from "./modules/mt12864b";
import { Mt12864k } from "./modules/mt12864k";
import type { EmulatorSpec } from "./spec";

/** Where the module is plugged in. Nothing survives a loss of power, so each power-up makes a new module. */
export class Socket {
  plugged = true;
  module: Module;

  constructor(
    private readonly spec: EmulatorSpec,
    private readonly bench: Bench,
    private readonly dice: Dice,
    private readonly gpio: GpioLines,
  ) {
    this.module = this.build();
  }

  /** The module, if the wires reach it. */
  get connected(): Module | undefined {
    return this.plugged ? this.module : undefined;
  }

  cyclePower(): void {
    this.module = this.build();
  }

  private build(): Module {
    const { spec, bench, dice } = this;
    const { chip } = spec.model;
    if (chip === "RW1065") return new Mt12864k(spec, bench, dice);
    if (chip === "SED1520") return new Mt12232(bench, dice, this.gpio.levels);
    if (chip === "KS0108") return new Mt12864(bench, dice, this.gpio.levels);
    if (chip === "NT75451") return new Mt12864b(bench, dice, this.gpio.levels);
    return new CharacterModule(spec, chip, bench, dice, this.gpio.levels);
  }
}
