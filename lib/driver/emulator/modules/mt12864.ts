import { bit } from "../../../config/wire/program";
import type { Glass } from "../../../glass";
import type { Bench } from "../bench";
import { ParallelBus, type StrobeRules, type StrobeTarget } from "../buses/parallel";
import { Ks0108 } from "../chips/ks0108";
import type { Dice } from "../dice";
import { glassOfHalves, type Module, type StartState } from "./module";

const strobeRules: StrobeRules = {
  activeHigh: true,
  addressLines: bit.A0 | bit.RW | bit.E1 | bit.E2,
  dataMayChangeInPulse: true,
  cycleIsWork: false,
  cycle: 1,
  writePulse: 0.45,
  readPulse: 0.45,
  addressSetUp: 0.14,
  addressHold: 0.01,
  dataSetUp: 0.2,
  dataHold: 0.01,
  access: 0.32,
};
const resetPulseUs = 1;
const resetUs = 10;
const inResetBit = 0x10;

/** An MT-12864A or J: two KS0108 behind one strobe, each with a select of its own. */
export class Mt12864 implements Module, StrobeTarget {
  private readonly left: Ks0108;
  private readonly right: Ks0108;
  private readonly bus: ParallelBus;
  private resetFellAt = 0;
  private readyAt: number;
  /** The selected chips that were free when the pulse on E began. */
  private listening: Ks0108[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly dice: Dice,
    private levels: number,
  ) {
    this.left = new Ks0108(bench);
    this.right = new Ks0108(bench);
    for (const chip of this.both) dice.fill(chip.ram);
    this.bus = new ParallelBus(bench, strobeRules, this, levels);
    // The module's own reset circuit acts at power-up.
    this.readyAt = bench.now + resetUs;
  }

  setPins(levels: number, hostDrives: boolean): void {
    const [rose, fell] = [levels & ~this.levels, this.levels & ~levels];
    this.levels = levels;
    if (fell & bit.Reset) this.beginReset();
    if (rose & bit.Reset) this.endReset();
    if (rose & bit.E) this.beginPulse(levels);
    this.bus.set(levels, hostDrives);
  }

  sample(): number {
    return this.bus.sample();
  }

  strobe(levels: number): void {
    const isData = (levels & bit.A0) !== 0;
    for (const chip of this.listening.splice(0)) {
      if ((levels & bit.RW) === 0) chip.write(isData, levels & 0xff);
      else if (isData) chip.finishDataRead();
    }
  }

  output(levels: number): number {
    const [chip] = this.selectedBy(levels);
    if (!chip) this.bench.complain("floating", "The data lines were read with neither E1 nor E2 high.");
    if (levels & bit.A0) return chip?.output(true) ?? 0xff;
    const resetting = this.heldInReset || this.bench.isBefore(this.readyAt);
    return (chip?.output(false) ?? 0xff) | (resetting ? inResetBit : 0);
  }

  glass(): Glass {
    return glassOfHalves(this.both, { width: 128, height: 64 }, true, (_, x) => x);
  }

  settle(): void {
    this.readyAt = this.left.busyUntil = this.right.busyUntil = 0;
  }

  strayStrobe(): void {
    for (const chip of this.both) if (this.dice.flip()) chip.write(this.dice.flip(), this.dice.below(256));
  }

  flipRegisters(): void {
    for (const chip of this.both) chip.flipRegisters(this.dice);
  }

  damageRam(): void {
    for (const chip of this.both) this.dice.damage(chip.ram);
  }

  startIn(state: StartState): void {
    if (state === "random-registers") this.flipRegisters();
    else for (const chip of this.both) chip.obey(0x3f);
  }

  private get both(): Ks0108[] {
    return [this.left, this.right];
  }

  private get heldInReset(): boolean {
    return (this.levels & bit.Reset) === 0;
  }

  private selectedBy(levels: number): Ks0108[] {
    return this.both.filter((chip) => levels & (chip === this.left ? bit.E1 : bit.E2));
  }

  private beginPulse(levels: number): void {
    const { bench } = this;
    const selected = this.selectedBy(levels);
    this.listening = [];
    if (levels & bit.RW && selected.length > 1) bench.complain("contention", "Both chips are selected for a read.");
    // The status can be read at any time.
    if ((levels & (bit.RW | bit.A0)) === bit.RW) return;
    if (this.heldInReset) bench.complain("power-up", "A transfer came while RES was low.");
    else if (!bench.tooEarly("power-up", this.readyAt, "A transfer after the reset")) {
      this.listening = selected.filter((chip) => !bench.tooEarly("busy", chip.busyUntil, "A chip's next transfer"));
    }
  }

  private beginReset(): void {
    this.resetFellAt = this.bench.now;
    for (const chip of this.both) chip.reset();
  }

  private endReset(): void {
    this.bench.tooEarly("pulse", this.resetFellAt + resetPulseUs, "The rise of RES");
    this.readyAt = this.bench.after(resetUs);
  }
}
