import { bit } from "../../../config/wire/program";
import type { Glass } from "../../../glass";
import type { Bench } from "../bench";
import { ParallelBus, type StrobeRules, type StrobeTarget } from "../buses/parallel";
import { Sed1520 } from "../chips/sed1520";
import type { Dice } from "../dice";
import { glassOfHalves, type Module, type StartState } from "./module";

const strobeRules: StrobeRules = {
  activeHigh: false,
  addressLines: bit.A0 | bit.RW | bit.CS,
  dataMayChangeInPulse: false,
  cycleIsWork: true,
  cycle: 2,
  writePulse: 0.25,
  readPulse: 0.3,
  addressSetUp: 0.1,
  addressHold: 0.02,
  dataSetUp: 0.16,
  dataHold: 0.02,
  access: 0.18,
};
const size = { width: 122, height: 32 };
const resetPulseUs = 10;
const resetUs = 2000;
const busyAndInReset = 0x90;

/** Two SED1520 behind one strobe, with CS choosing between them. */
export class Mt12232 implements Module, StrobeTarget {
  private readonly halves: readonly [left: Sed1520, right: Sed1520];
  private readonly bus: ParallelBus;
  private resetLowSince: number | undefined;
  private wasReset = false;
  private readyAt = 0;

  constructor(
    private readonly bench: Bench,
    private readonly dice: Dice,
    levels: number,
  ) {
    this.halves = [new Sed1520(bench), new Sed1520(bench)];
    for (const chip of this.halves) dice.fill(chip.ram);
    this.bus = new ParallelBus(bench, strobeRules, this, levels);
    if ((levels & bit.Reset) === 0) this.resetLowSince = bench.now;
  }

  setPins(levels: number, hostDrives: boolean): void {
    const low = (levels & bit.Reset) === 0;
    if (low !== (this.resetLowSince !== undefined)) this.takeResetEdge();
    this.bus.set(levels, hostDrives);
  }

  sample(): number {
    return this.bus.sample();
  }

  strobe(levels: number): void {
    const isData = (levels & bit.A0) !== 0;
    const reading = (levels & bit.RW) !== 0;
    if (reading && !isData) return;
    if (!this.wasReset) this.bench.complain("no-reset", "The SED1520 needs a rising edge on RES, and RES high.");
    else if (this.bench.tooEarly("power-up", this.readyAt, "A transfer after the reset")) return;
    else if (reading) this.selected(levels).finishDataRead();
    else this.selected(levels).write(isData, levels & 0xff);
  }

  output(levels: number): number {
    const isData = (levels & bit.A0) !== 0;
    const resetting = !this.wasReset || this.bench.isBefore(this.readyAt);
    return this.selected(levels).output(isData) | (resetting && !isData ? busyAndInReset : 0);
  }

  glass(): Glass {
    // The left chip is mounted the other way round.
    return glassOfHalves(this.halves, size, true, (half, x) => (half === 0 ? 60 - x : x));
  }

  settle(): void {
    this.readyAt = 0;
  }

  strayStrobe(): void {
    this.strobe(this.dice.below(0x10000) & ~bit.RW);
  }

  flipRegisters(): void {
    for (const chip of this.halves) chip.flipRegisters(this.dice);
  }

  damageRam(): void {
    for (const chip of this.halves) this.dice.damage(chip.ram);
  }

  startIn(state: StartState): void {
    this.wasReset = true;
    for (const chip of this.halves) chip.obey(0xaf);
    if (state === "random-registers") this.flipRegisters();
  }

  private selected(levels: number): Sed1520 {
    return this.halves[levels & bit.CS ? 0 : 1];
  }

  private takeResetEdge(): void {
    const since = this.resetLowSince;
    this.resetLowSince = since === undefined ? this.bench.now : undefined;
    this.wasReset = since !== undefined && !this.bench.tooEarly("pulse", since + resetPulseUs, "The rise of RES");
    this.readyAt = this.bench.after(resetUs);
    for (const chip of this.halves) chip.reset();
  }
}
