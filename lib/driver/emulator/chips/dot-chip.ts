import type { Bench } from "../bench";
import type { Dice } from "../dice";

/** What the graphic chips share: RAM in pages of 8 dots' height, a column counter and a start line. */
export abstract class DotChip {
  readonly ram: Uint8Array;
  protected on = false;
  protected startLine = 0;
  /** Undefined where the sources do not agree on the value, or do not give one. */
  protected page: number | undefined;
  protected column: number | undefined;

  constructor(
    protected readonly bench: Bench,
    private readonly columns: number,
    private readonly lines: number,
  ) {
    this.ram = new Uint8Array((columns * lines) / 8);
  }

  abstract get showing(): boolean;
  abstract obey(command: number): void;
  /** For a chip whose column counter can leave its RAM. */
  protected complainOfOverrun?(): void;

  write(isData: boolean, byte: number): void {
    if (!isData) {
      this.obey(byte);
      return;
    }
    const index = this.index();
    if (index < 0) this.complainOfOverrun?.();
    else this.ram[index] = byte;
    this.nextColumn();
  }

  /** Draws one column of the RAM into `dots`, from index `at` downwards. */
  drawColumn(column: number, dots: Uint8Array, at: number, width: number): void {
    const { ram, columns, lines, startLine } = this;
    for (let y = 0; y < lines; y++) {
      const line = (y + startLine) & (lines - 1);
      dots[at + y * width] = ((ram[(line >> 3) * columns + column] ?? 0) >> (line & 7)) & 1;
    }
  }

  flipRegisters(dice: Dice): void {
    this.on = dice.flip();
    this.startLine = dice.below(this.lines);
    this.page = dice.below(this.lines / 8);
    this.column = dice.below(this.columns);
  }

  /** Where the page and column point in `ram`; -1 past the last column. */
  protected index(): number {
    if (this.page === undefined || this.column === undefined) {
      this.bench.complain("unknown-behaviour", "The page and the column must be set after a reset.");
    }
    const column = this.column ?? 0;
    return column < this.columns ? (this.page ?? 0) * this.columns + column : -1;
  }

  protected nextColumn(): void {
    this.column = Math.min((this.column ?? 0) + 1, this.columns);
  }
}
