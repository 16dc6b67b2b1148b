import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";
import { CharacterRam } from "./character-ram";

/** In microseconds. */
interface Times {
  powerUp: number;
  usual: number;
  clear: number;
  home: number;
}

/** The instructions that the KB1013VG6, the HD44780 and the ST7070 have in common. */
export abstract class CharacterChip {
  readonly ram: CharacterRam;
  eightBits = true;
  on = false;
  underline = false;
  blink = false;
  /** The operands of the last Function Set. */
  protected mode = 0x10;
  protected readyAt: number;
  protected busyUntil = 0;
  private direction: 1 | -1 = 1;
  private shiftsOnWrite = false;
  private justWrote = false;

  constructor(
    protected readonly bench: Bench,
    private readonly times: Times,
  ) {
    this.ram = new CharacterRam(bench);
    this.readyAt = bench.now + times.powerUp;
  }

  /** The ROM page of a stored cell. */
  abstract pageOf(stored: number): number;
  /** Whether a stored cell shows one of the eight glyphs in RAM. */
  abstract isCustom(stored: number): boolean;
  /** Whether the datasheet says how the module works after the last Function Set. */
  protected abstract modeIsDocumented(): boolean;

  /** False, with a complaint, while the chip would miss a strobe. */
  accepts(): boolean {
    return !(
      this.bench.tooEarly("power-up", this.readyAt, "A transfer after power-up or reset") ||
      this.bench.tooEarly("busy", this.busyUntil, "A transfer after the last instruction")
    );
  }

  write(isData: boolean, byte: number): void {
    this.busyUntil = this.bench.after(this.times.usual);
    if (isData) this.store(byte);
    else this.obey(byte);
  }

  /** What the chip puts on the bus during a read. */
  output(isData: boolean): number {
    if (isData) return this.ram.read();
    return (this.bench.isBefore(Math.max(this.readyAt, this.busyUntil)) ? 0x80 : 0) | this.ram.address;
  }

  finishDataRead(): void {
    if (this.justWrote) this.bench.complain("unknown-behaviour", "A read after a write needs a new address first.");
    this.ram.moveAddress(this.direction);
    this.busyUntil = this.bench.after(this.times.usual);
  }

  /** As if a long time had passed. */
  settle(): void {
    this.readyAt = this.busyUntil = 0;
  }

  flipRegisters(dice: Dice): void {
    this.setFunction(dice.below(0x20));
    this.setDisplay(dice.below(8));
    this.setEntryMode(dice.below(4));
    this.ram.flipRegisters(dice);
  }

  protected store(value: number): void {
    // Checked only now, because start-up passes through such modes.
    if (!this.modeIsDocumented()) {
      this.bench.complain("forbidden-command", `Data was written after Function Set ${hex(0x20 | this.mode)}.`);
    }
    this.ram.write(value);
    this.ram.moveAddress(this.direction);
    if (this.shiftsOnWrite && !this.ram.inGlyphs) this.ram.shiftLeft(this.direction);
    this.justWrote = true;
  }

  protected obey(command: number): void {
    if (command >= 0x40 || command < 0x04) this.justWrote = false;
    if (command >= 0x80) this.ram.pointAtText(command & 0x7f);
    else if (command >= 0x40) this.ram.pointAtGlyphs(command & 0x3f);
    else if (command >= 0x20) this.setFunction(command & 0x1f);
    else if (command >= 0x10) this.shift(command);
    else if (command >= 0x08) this.setDisplay(command);
    else if (command >= 0x04) this.setEntryMode(command);
    else if (command >= 0x02) {
      this.ram.home();
      this.busyUntil = this.bench.after(this.times.home);
    } else if (command === 0x01) {
      this.ram.clear();
      this.direction = 1;
      this.busyUntil = this.bench.after(this.times.clear);
    } else this.bench.complain("unknown-command", "0x00 is not an instruction.");
  }

  protected setFunction(operands: number): void {
    this.mode = operands;
    this.eightBits = (operands & 0x10) !== 0;
    this.ram.twoLines = (operands & 0x08) !== 0;
  }

  protected setDisplay(operands: number): void {
    this.on = (operands & 4) !== 0;
    this.underline = (operands & 2) !== 0;
    this.blink = (operands & 1) !== 0;
  }

  protected setEntryMode(operands: number): void {
    this.direction = operands & 2 ? 1 : -1;
    this.shiftsOnWrite = (operands & 1) !== 0;
  }

  private shift(operands: number): void {
    const right = (operands & 4) !== 0;
    if (operands & 8) this.ram.shiftLeft(right ? -1 : 1);
    else {
      this.ram.moveAddress(right ? 1 : -1);
      this.justWrote = false;
    }
  }
}
