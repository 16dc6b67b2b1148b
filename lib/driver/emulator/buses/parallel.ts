import { bit } from "../../../config/wire/program";
import type { Bench } from "../bench";

const dataLines = 0xff;

/** Times are in microseconds. */
export interface StrobeRules {
  /** The level of E during a pulse. The pulse's end latches. */
  activeHigh: boolean;
  /** The lines that must be steady from before a pulse until after it. */
  addressLines: number;
  dataMayChangeInPulse: boolean;
  /** Whether the cycle time grows when the chip's clock is slow. */
  cycleIsWork: boolean;
  cycle: number;
  writePulse: number;
  readPulse: number;
  addressSetUp: number;
  addressHold: number;
  dataSetUp: number;
  dataHold: number;
  access: number;
}

export interface StrobeTarget {
  /** A pulse has ended with the lines at `levels`. `inherited`: it began before the running program did. */
  strobe(levels: number, inherited: boolean): void;
  /** What the module drives during a read pulse. */
  output(levels: number): number;
}

/** A bus with a strobe E, R/W and eight data lines. */
export class ParallelBus {
  private pulseBegan = -Infinity;
  private pulseEnded = -Infinity;
  private writeEnded = -Infinity;
  private addressChanged = -Infinity;
  private dataChanged = -Infinity;
  private inherited = true;
  private hostDrives = true;

  constructor(
    private readonly bench: Bench,
    private readonly rules: StrobeRules,
    private readonly target: StrobeTarget,
    private levels: number,
  ) {}

  get reading(): boolean {
    return this.inPulse(this.levels) && (this.levels & bit.RW) !== 0;
  }

  set(levels: number, hostDrives: boolean): void {
    const changed = levels ^ this.levels;
    const was = this.inPulse(this.levels);
    const is = this.inPulse(levels);
    if (hostDrives && levels & bit.RW && !(this.hostDrives && this.levels & bit.RW)) {
      this.bench.complain("contention", "R/W is high while our side drives the data lines.");
    }
    if (!was) this.changeAtRest(changed, is, levels);
    else if (!this.inherited) this.changeInPulse(changed, !is);
    if (changed & this.rules.addressLines) this.addressChanged = this.bench.now;
    if (changed & dataLines) this.dataChanged = this.bench.now;
    if (was && !is) this.target.strobe(this.levels, this.inherited);
    this.levels = levels;
    this.hostDrives = hostDrives;
  }

  sample(): number {
    if (!this.reading) {
      this.bench.complain("floating", "The data lines were read while the module did not drive them.");
      return this.levels & dataLines;
    }
    this.bench.tooEarly("set-up", this.pulseBegan + this.rules.access, "Reading the data lines");
    return this.target.output(this.levels);
  }

  /** A failure has left E in mid-pulse. The program that ends that pulse gets no complaint. */
  abandonPulse(): void {
    this.inherited = true;
  }

  private inPulse(levels: number): boolean {
    return ((levels & bit.E) !== 0) === this.rules.activeHigh;
  }

  private steadyLines(levels: number): number {
    const { addressLines, dataMayChangeInPulse } = this.rules;
    return dataMayChangeInPulse || levels & bit.RW ? addressLines : addressLines | dataLines;
  }

  private changeAtRest(changed: number, pulseBegins: boolean, levels: number): void {
    const { bench, rules } = this;
    if (changed & rules.addressLines) bench.tooEarly("hold", this.pulseEnded + rules.addressHold, "A new address");
    if (changed & dataLines) bench.tooEarly("hold", this.writeEnded + rules.dataHold, "New data");
    if (!pulseBegins) return;
    if (changed & this.steadyLines(levels)) {
      bench.complain("same-call", "A line that must settle before the pulse on E changed together with its start.");
    }
    bench.tooEarly("set-up", this.addressChanged + rules.addressSetUp, "The pulse on E after a new address");
    const cycle = rules.cycleIsWork ? rules.cycle * bench.slowness : rules.cycle;
    bench.tooEarly("cycle", this.pulseBegan + cycle, "The next pulse on E");
    this.pulseBegan = bench.now;
    this.inherited = false;
  }

  private changeInPulse(changed: number, pulseEnds: boolean): void {
    const { bench, rules } = this;
    const writing = (this.levels & bit.RW) === 0;
    if (!pulseEnds) {
      if (changed & this.steadyLines(this.levels)) bench.complain("hold", "A line changed during the pulse on E.");
      return;
    }
    if (changed & (writing ? rules.addressLines | dataLines : rules.addressLines)) {
      bench.complain("same-call", "Another line changed together with the latching edge of E.");
    }
    bench.tooEarly("pulse", this.pulseBegan + (writing ? rules.writePulse : rules.readPulse), "The end of the pulse");
    this.pulseEnded = bench.now;
    if (!writing) return;
    bench.tooEarly("set-up", this.dataChanged + rules.dataSetUp, "The latching edge after new data");
    if (!this.hostDrives) bench.complain("floating", "A write was latched while the data lines were inputs.");
    this.writeEnded = bench.now;
  }
}
