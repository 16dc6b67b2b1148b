import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";
import { CharacterChip } from "./character";

const resetUs = 40_000;
const longestRun = 80;
const ext = 0x04;

export class St7070 extends CharacterChip {
  /** From bit 3 down: the rows of line 1, of line 2, the first 40 columns, the next 40. */
  mirroring = 0;
  private page = 0;
  private inReset = false;
  /** Data bytes still to come on 3 wires. */
  private runLeft = 0;
  /** The run was begun by a program that is over, so the present one cannot know where its bytes go. */
  private runIsInherited = false;
  private programSetExt = false;

  constructor(
    bench: Bench,
    private readonly link: "parallel" | "3-wire" | "4-wire",
  ) {
    super(bench, { powerUp: resetUs, usual: 40, clear: 1520, home: 0 });
    this.setFunction(0x18);
  }

  pageOf(stored: number): number {
    return stored >> 8;
  }

  /** On page 1 these codes are ROM glyphs. */
  isCustom(stored: number): boolean {
    return stored < 0x10;
  }

  setReset(active: boolean): void {
    if (active === this.inReset) return;
    this.inReset = active;
    this.ram.clear();
    this.setFunction(0x18);
    this.setDisplay(0);
    this.setEntryMode(0b10);
    this.mirroring = this.runLeft = 0;
    this.readyAt = this.bench.after(resetUs);
  }

  override accepts(): boolean {
    if (this.inReset) this.bench.complain("power-up", "A transfer came while XRES was low.");
    return !this.inReset && super.accepts();
  }

  override write(isData: boolean, byte: number): void {
    if (this.runLeft === 0) {
      super.write(isData, byte);
      return;
    }
    this.runLeft--;
    if (this.runIsInherited) this.bench.quietly(() => super.write(true, byte));
    else super.write(true, byte);
  }

  endProgram(): void {
    if (this.programSetExt) this.bench.complain("ext-left-set", "The program ended with the ST7070's EXT bit set.");
    this.programSetExt = false;
    this.runIsInherited = true;
  }

  cutRunShort(dice: Dice): void {
    if (this.link !== "3-wire") return;
    this.setFunction(0x18 | ext);
    this.runLeft = 1 + dice.below(longestRun);
  }

  override flipRegisters(dice: Dice): void {
    super.flipRegisters(dice);
    this.mirroring = dice.below(16);
    if (dice.flip()) this.cutRunShort(dice);
  }

  protected modeIsDocumented(): boolean {
    return this.ram.twoLines;
  }

  protected override store(value: number): void {
    super.store((this.page << 8) | value);
  }

  protected override obey(command: number): void {
    const extended = (this.mode & ext) !== 0 && (command >= 0x40 || command >> 2 === 1);
    if (!extended) super.obey(command);
    else if (command >= 0x80) this.beginRun((command & 0x7f) + 1);
    else {
      if (command >= 0x40) this.mirroring = command & 0x0f;
      if (command === 0x40 || command === 0x04) return;
      this.bench.complain("unknown-behaviour", `With EXT set, ${hex(command)} changes the bias or the mirroring.`);
    }
  }

  protected override setFunction(operands: number): void {
    super.setFunction(operands);
    this.programSetExt = (operands & ext) !== 0;
    if (this.link !== "parallel" && !this.eightBits) {
      this.bench.complain("forbidden-command", `${hex(0x20 | operands)} selects 4 bits on a serial link.`);
    }
  }

  /** Bit 0 is the ROM page here; the chip cannot blink. */
  protected override setDisplay(operands: number): void {
    super.setDisplay(operands & ~1);
    this.page = operands & 1;
  }

  private beginRun(length: number): void {
    if (this.link !== "3-wire") {
      this.bench.complain("forbidden-command", "With EXT set this is Set Data Length, which is for 3 wires only.");
      return;
    }
    if (length > longestRun) this.bench.complain("forbidden-command", `A run of ${length} bytes is longer than 80.`);
    this.runLeft = Math.min(length, longestRun);
    this.runIsInherited = false;
  }
}
