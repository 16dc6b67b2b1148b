import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";
import { DotChip } from "./dot-chip";

export class Rw1065 extends DotChip {
  private ext = false;
  private programSetExt = false;
  private savingPower = false;
  private awaitsOperand = false;

  constructor(bench: Bench) {
    super(bench, 64, 64);
  }

  get showing(): boolean {
    return this.on && !this.savingPower;
  }

  reset(): void {
    this.on = this.ext = this.programSetExt = this.savingPower = this.awaitsOperand = false;
    this.startLine = 0;
    this.page = this.column = undefined;
  }

  obey(command: number): void {
    const flag = (command & 1) === 1;
    if (this.awaitsOperand) this.awaitsOperand = false;
    else if (command >> 1 === 0x0c >> 1) this.ext = this.programSetExt = flag;
    else if (this.ext) this.obeyExtended(command);
    else if (command >= 0xc0) this.startLine = command & 0x3f;
    else if (command >= 0xb8) this.page = command & 7;
    else if (command >> 6 === 1) this.column = command & 0x3f;
    else if (command >> 1 === 0x3e >> 1) this.on = flag;
    else this.bench.complain("unknown-command", `${hex(command)} is not an instruction of the RW1065 with EXT clear.`);
  }

  endProgram(): void {
    if (this.programSetExt) this.bench.complain("ext-left-set", "The program ended with an RW1065's EXT bit set.");
    this.programSetExt = false;
  }

  override flipRegisters(dice: Dice): void {
    super.flipRegisters(dice);
    this.ext = dice.flip();
    this.savingPower = dice.flip();
  }

  protected override complainOfOverrun(): void {
    this.bench.complain("unknown-behaviour", "Nobody knows whether the RW1065's column wraps after 63.");
  }

  private obeyExtended(command: number): void {
    if (command >> 1 === 0x02 >> 1) this.savingPower = command === 0x03;
    else if (command === 0x05) {
      this.awaitsOperand = true;
      this.bench.complain("forbidden-command", "The layout of the byte after 0x05 (Display Command) is not known.");
    } else if (command !== 0x00) {
      this.bench.complain("unknown-command", `${hex(command)} is not an instruction of the RW1065 with EXT set.`);
    }
  }
}
