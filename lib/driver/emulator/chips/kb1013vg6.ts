import type { Bench } from "../bench";
import { CharacterChip } from "./character";

export class Kb1013vg6 extends CharacterChip {
  constructor(bench: Bench) {
    super(bench, { powerUp: 20_000, usual: 40, clear: 1500, home: 40 });
  }

  /** One bit of Function Set turns the page for the whole screen. */
  pageOf(): number {
    return (this.mode >> 1) & 1;
  }

  isCustom(stored: number): boolean {
    return stored < 0x08;
  }

  protected modeIsDocumented(): boolean {
    return (this.mode & 0b1101) === 0b1000;
  }
}
