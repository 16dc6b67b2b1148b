import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";
import { DotChip } from "./dot-chip";

const columns = 80;
const lines = 32;

export class Sed1520 extends DotChip {
  private reversed = false;
  private staticDrive = false;
  private fullDuty = true;
  /** Set during Read Modify Write: the column to which End returns. */
  private modifyingFrom: number | undefined;
  /** A read returns this and then fetches the next byte, hence the dummy read. */
  private latch = 0xff;

  constructor(bench: Bench) {
    super(bench, columns, lines);
  }

  get showing(): boolean {
    return this.on;
  }

  reset(): void {
    this.on = this.reversed = this.staticDrive = false;
    this.fullDuty = true;
    this.startLine = 0;
    this.page = this.column = this.modifyingFrom = undefined;
  }

  obey(command: number): void {
    const flag = (command & 1) === 1;
    if (command < 0x80) this.setColumn(command);
    else if (command >> 5 === 0b110) this.startLine = command & 0x1f;
    else if (command >> 2 === 0xb8 >> 2) this.page = command & 3;
    else if (command >> 1 === 0xae >> 1) this.on = flag;
    else if (command >> 1 === 0xa0 >> 1) this.reversed = flag;
    else if (command >> 1 === 0xa4 >> 1) this.staticDrive = flag;
    else if (command >> 1 === 0xa8 >> 1) this.setDuty(flag);
    else if (command === 0xe0) this.modifyingFrom = this.column ?? 0;
    else if (command === 0xee) {
      this.column = this.modifyingFrom ?? this.column;
      this.modifyingFrom = undefined;
    } else if (command === 0xe2) {
      this.startLine = 0;
      this.page = undefined;
    } else this.bench.complain("unknown-command", `${hex(command)} is not an instruction of the SED1520.`);
  }

  output(isData: boolean): number {
    return isData ? this.latch : (this.reversed ? 0 : 0x40) | (this.on ? 0 : 0x20);
  }

  finishDataRead(): void {
    this.latch = this.ram[this.index()] ?? 0xff;
    if (this.modifyingFrom === undefined) this.nextColumn();
  }

  /** Takes the number of a segment output, which ADC maps to a column. */
  override drawColumn(segment: number, dots: Uint8Array, at: number, width: number): void {
    super.drawColumn(this.reversed ? columns - 1 - segment : segment, dots, at, width);
    if (this.staticDrive) for (let y = 0; y < lines; y++) dots[at + y * width] = 1;
    else if (!this.fullDuty) for (let y = 16; y < lines; y++) dots[at + y * width] = dots[at + (y - 16) * width] ?? 0;
  }

  override flipRegisters(dice: Dice): void {
    super.flipRegisters(dice);
    this.reversed = dice.flip();
    this.staticDrive = dice.flip();
    this.fullDuty = dice.flip();
    this.modifyingFrom = dice.flip() ? dice.below(columns) : undefined;
  }

  protected override complainOfOverrun(): void {
    this.bench.complain("past-ram", "The SED1520 has no column after 79.");
  }

  private setColumn(column: number): void {
    this.column = column;
    if (column >= columns) this.complainOfOverrun();
  }

  private setDuty(full: boolean): void {
    this.fullDuty = full;
    if (!full) this.bench.complain("forbidden-command", "0xA8 drives 16 lines, and the glass has 32.");
  }
}
