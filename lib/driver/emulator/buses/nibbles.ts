import { bit } from "../../../config/wire/program";
import type { Bench } from "../bench";
import type { CharacterChip } from "../chips/character";
import type { StrobeRules, StrobeTarget } from "./parallel";

/** The figures for 3 V, which are the slower ones, and the same in all three datasheets. */
export const characterStrobe: StrobeRules = {
  activeHigh: true,
  addressLines: bit.A0 | bit.RW,
  dataMayChangeInPulse: true,
  cycleIsWork: false,
  cycle: 1,
  writePulse: 0.45,
  readPulse: 0.45,
  addressSetUp: 0.06,
  addressHold: 0.02,
  dataSetUp: 0.195,
  dataHold: 0.01,
  access: 0.36,
};

const kindOf = (levels: number): number => levels & (bit.A0 | bit.RW);

/** A character chip's parallel port: a byte is one strobe in 8-bit mode, and two in 4-bit mode. */
export class NibblePort implements StrobeTarget {
  /** The levels at the first strobe of an unfinished byte. */
  private firstHalf: number | undefined;
  /** The running program did not send the first half, so it cannot know what the second completes. */
  private halfIsInherited = false;

  constructor(
    private readonly bench: Bench,
    private readonly chip: CharacterChip,
  ) {}

  strobe(levels: number, inherited: boolean): void {
    if (inherited || (this.firstHalf !== undefined && this.halfIsInherited)) {
      if (!inherited && !this.isHeard(levels)) return;
      this.bench.quietly(() => this.take(levels));
    } else this.take(levels);
    this.halfIsInherited = inherited;
  }

  output(levels: number): number {
    const byte = this.chip.output((levels & bit.A0) !== 0);
    if (this.chip.eightBits) return byte;
    return ((this.firstHalf === undefined ? byte : byte << 4) & 0xf0) | 0x0f;
  }

  endProgram(): void {
    if (this.firstHalf !== undefined && !this.halfIsInherited) {
      this.bench.complain("half-byte", "The program ended after the first half of a byte.");
    }
    this.halfIsInherited = true;
  }

  dropHalf(): void {
    this.firstHalf = undefined;
  }

  /** The busy flag can be read at any time. */
  private isHeard(levels: number): boolean {
    return kindOf(levels) === bit.RW || this.chip.accepts();
  }

  private take(levels: number): void {
    if (!this.isHeard(levels)) return;
    const first = this.firstHalf;
    if (this.chip.eightBits) this.transfer(levels, levels & 0xff);
    else if (first === undefined) this.firstHalf = levels;
    else {
      this.firstHalf = undefined;
      if (kindOf(first) !== kindOf(levels)) this.bench.complain("half-byte", "A0 or R/W changed within a byte.");
      this.transfer(levels, (first & 0xf0) | ((levels & 0xf0) >> 4));
    }
  }

  private transfer(levels: number, byte: number): void {
    const isData = (levels & bit.A0) !== 0;
    if ((levels & bit.RW) === 0) this.chip.write(isData, byte);
    else if (isData) this.chip.finishDataRead();
  }
}
