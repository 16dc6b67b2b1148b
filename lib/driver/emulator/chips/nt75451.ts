import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";
import { DotChip } from "./dot-chip";

const columns = 128;
const lines = 64;

/** The two settings of the glass's voltage that drivers use, each with the level that gives it a normal contrast. */
const knownVoltages = [
  { biasIsSeventh: false, ratio: 7, normalLevel: 0x30 },
  { biasIsSeventh: true, ratio: 6, normalLevel: 0x20 },
];

/** Novatek's NT75451, as far as its drivers and the ST7565's instructions tell. */
export class Nt75451 extends DotChip {
  rowsReversed = false;
  columnsReversed = false;
  inverse = false;
  allDotsOn = false;
  /** Set after 0x81, whose level is the next byte. */
  awaitsLevel: "from this program" | "from before" | undefined;
  private supplies = 0;
  private biasIsSeventh = false;
  private ratio = 4;
  private level = 0x20;
  /** The bits of the column that no instruction has set since a reset. */
  private unsetColumnBits = 0xff;

  constructor(bench: Bench) {
    super(bench, columns, lines);
  }

  get showing(): boolean {
    return this.on && this.supplies === 0b111;
  }

  /** In percent, to the nearest 5. At a voltage that no driver uses, nothing is taken to be readable. */
  get contrast(): number {
    const known = knownVoltages.find((each) => each.biasIsSeventh === this.biasIsSeventh && each.ratio === this.ratio);
    if (!known) return 0;
    const above = this.level - known.normalLevel;
    return 50 + 5 * Math.round((10 * above) / (above > 0 ? 63 - known.normalLevel : known.normalLevel));
  }

  resetByPin(): void {
    this.resetByInstruction();
    this.on = this.columnsReversed = this.inverse = this.allDotsOn = this.biasIsSeventh = false;
    this.supplies = 0;
    this.awaitsLevel = undefined;
  }

  override write(isData: boolean, byte: number): void {
    if (isData && this.awaitsLevel) this.bench.complain("unknown-behaviour", "Data came between 0x81 and its level.");
    if (isData && this.unsetColumnBits !== 0) {
      this.bench.complain("unknown-behaviour", "Both halves of the column must be set after a reset.");
    }
    super.write(isData, byte);
  }

  obey(command: number): void {
    const isSet = (command & 1) === 1;
    if (this.awaitsLevel) this.takeLevel(command);
    else if (command <= 0x0f) this.setColumnBits(0x0f, command);
    else if (command <= 0x1f) this.setColumnBits(0xf0, command << 4);
    else if (command <= 0x27) this.ratio = command & 7;
    else if (command <= 0x2f) this.supplies = command & 7;
    else if (command >> 6 === 0b01) this.startLine = command & 0x3f;
    else if (command === 0x81) this.awaitsLevel = "from this program";
    else if (command >> 1 === 0xa0 >> 1) this.columnsReversed = isSet;
    else if (command >> 1 === 0xa2 >> 1) this.biasIsSeventh = isSet;
    else if (command >> 1 === 0xa4 >> 1) this.allDotsOn = isSet;
    else if (command >> 1 === 0xa6 >> 1) this.inverse = isSet;
    else if (command >> 1 === 0xae >> 1) this.on = isSet;
    else if (command >> 3 === 0xb0 >> 3) this.page = command & 7;
    else if (command === 0xc0 || command === 0xc8) this.rowsReversed = command === 0xc8;
    else if (command === 0xe2) this.resetByInstruction();
    else this.bench.complain("unknown-command", `${hex(command)} is not a known instruction of the NT75451.`);
  }

  override flipRegisters(dice: Dice): void {
    super.flipRegisters(dice);
    for (const flag of ["rowsReversed", "columnsReversed", "inverse", "allDotsOn"] as const) this[flag] = dice.flip();
    this.biasIsSeventh = dice.flip();
    [this.supplies, this.ratio, this.level] = [dice.below(8), dice.below(8), dice.below(64)];
    this.awaitsLevel = dice.flip() ? "from before" : undefined;
  }

  protected override complainOfOverrun(): void {
    this.bench.complain("past-ram", "Data came for a column past 127.");
  }

  /** As on an ST7565, this leaves the supplies, the bias, the order of columns and on or off as they are. */
  private resetByInstruction(): void {
    this.rowsReversed = false;
    [this.startLine, this.ratio, this.level] = [0, 4, 0x20];
    this.page = undefined;
    this.unsetColumnBits = 0xff;
  }

  private setColumnBits(mask: number, bits: number): void {
    this.column = ((this.column ?? 0) & ~mask) | (bits & mask);
    this.unsetColumnBits &= ~mask;
  }

  private takeLevel(byte: number): void {
    if (byte > 63 && this.awaitsLevel === "from this program") {
      this.bench.complain("forbidden-command", `The contrast level ${hex(byte)} is above 63.`);
    }
    this.level = byte & 63;
    this.awaitsLevel = undefined;
  }
}
