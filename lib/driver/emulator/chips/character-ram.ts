import { type Bench, hex } from "../bench";
import type { Dice } from "../dice";

const cellCount = 80;
const lineLength = 40;
const secondLine = 0x40;
const space = 0x20;

/** The text and glyph memory of a character chip, with its address counter and display shift. */
export class CharacterRam {
  /** Bit 8 is the ST7070's ROM page. */
  readonly text = new Uint16Array(cellCount);
  readonly glyphs = new Uint8Array(64);
  address = 0;
  inGlyphs = false;
  twoLines = false;
  /** How many cells the picture has moved to the left. */
  private shift = 0;

  constructor(private readonly bench: Bench) {}

  clear(): void {
    this.text.fill(space);
    this.home();
  }

  home(): void {
    this.pointAtText(0);
    this.shift = 0;
  }

  pointAtText(address: number): void {
    this.inGlyphs = false;
    this.address = address;
    this.checkedIndex();
  }

  pointAtGlyphs(address: number): void {
    this.inGlyphs = true;
    this.address = address;
  }

  read(): number {
    return ((this.inGlyphs ? this.glyphs[this.address] : this.text[this.checkedIndex()]) ?? 0xff) & 0xff;
  }

  write(value: number): void {
    if (this.inGlyphs) {
      this.glyphs[this.address] = value;
      return;
    }
    const index = this.checkedIndex();
    if (index >= 0) this.text[index] = value;
  }

  moveAddress(by: 1 | -1): void {
    const index = this.counterIndex();
    if (this.inGlyphs) this.address = (this.address + by) & 0x3f;
    else if (index < 0) this.address = (this.address + by) & 0x7f;
    else this.address = this.addressOf((index + by + cellCount) % cellCount);
  }

  shiftLeft(by: 1 | -1): void {
    this.shift = (this.shift + by + cellCount) % cellCount;
  }

  /** The index in `text` of what a line of the glass shows at a position; -1 if that line is not driven. */
  indexShownAt(line: number, position: number): number {
    if (this.twoLines) return line * lineLength + ((position + this.shift) % lineLength);
    return line === 0 ? (position + this.shift) % cellCount : -1;
  }

  /** The index in `text` that the address counter names; -1 if there is no such cell. */
  counterIndex(): number {
    if (!this.twoLines) return this.address < cellCount ? this.address : -1;
    const position = this.address % secondLine;
    if (position >= lineLength) return -1;
    return this.address < secondLine ? position : lineLength + position;
  }

  flipRegisters(dice: Dice): void {
    this.inGlyphs = dice.flip();
    this.address = this.inGlyphs ? dice.below(this.glyphs.length) : this.addressOf(dice.below(cellCount));
    this.shift = dice.below(cellCount);
  }

  private addressOf(index: number): number {
    return this.twoLines && index >= lineLength ? secondLine + index - lineLength : index;
  }

  private checkedIndex(): number {
    const index = this.counterIndex();
    if (index < 0) this.bench.complain("past-ram", `There is no cell at address ${hex(this.address)}.`);
    return index;
  }
}
