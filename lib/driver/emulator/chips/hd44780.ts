import type { Bench } from "../bench";
import { CharacterChip } from "./character";

/** The datasheet's times are for an oscillator at 270 kHz. This chip's runs at 190, the slowest that it allows. */
const slowed = (us: number): number => (us * 270) / 190;
const firstFunctionSetUs = slowed(4100);

export class Hd44780 extends CharacterChip {
  private started = false;

  constructor(bench: Bench) {
    super(bench, { powerUp: 20_000, usual: slowed(37), clear: slowed(1520), home: slowed(1520) });
  }

  pageOf(): number {
    return 0;
  }

  isCustom(stored: number): boolean {
    return stored < 0x10;
  }

  /** The font of 5 by 10 dots needs a taller glass. */
  protected modeIsDocumented(): boolean {
    return (this.mode & 0b1100) !== 0b0100;
  }

  protected override setFunction(operands: number): void {
    super.setFunction(operands);
    if (!this.started) this.busyUntil = this.bench.after(firstFunctionSetUs);
    this.started = true;
  }
}
