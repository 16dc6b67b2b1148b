import { bit } from "../../../config/wire/program";
import type { Glass } from "../../../glass";
import type { Bench } from "../bench";
import { SerialBus, type SerialTimes } from "../buses/serial";
import { Nt75451 } from "../chips/nt75451";
import type { Dice } from "../dice";
import type { Module, StartState } from "./module";

const [width, height] = [128, 64];
/** 4 MHz is the fastest clock that is known to work. The other times are an ST7565's. */
const times: SerialTimes = {
  cycle: 0.25,
  level: 0.12,
  dataSetUp: 0.05,
  dataHold: 0.05,
  selectSetUp: 0.15,
  selectHold: 0.05,
};
/** The shortest that any driver holds RES low, and then waits. */
const resetUs = 20;

/** An MT-12864B: one NT75451 on a four-wire serial link. */
export class Mt12864b implements Module {
  private readonly chip: Nt75451;
  private readonly bus: SerialBus;
  private resetFellAt = 0;
  private readyAt = 0;

  constructor(
    private readonly bench: Bench,
    private readonly dice: Dice,
    private levels: number,
  ) {
    this.chip = new Nt75451(bench);
    dice.fill(this.chip.ram);
    this.bus = new SerialBus(bench, times, this.receive.bind(this), levels);
  }

  setPins(levels: number): void {
    const changed = levels ^ this.levels;
    this.levels = levels;
    if (changed & bit.Reset && levels & bit.Reset) {
      this.bench.tooEarly("pulse", this.resetFellAt + resetUs, "The rise of RES");
      this.readyAt = this.bench.after(resetUs);
    } else if (changed & bit.Reset) {
      this.resetFellAt = this.bench.now;
      this.chip.resetByPin();
    }
    this.bus.set(levels);
  }

  spiTransfer(bytes: Uint8Array, hz: number): void {
    this.bus.transfer(bytes, hz);
  }

  endProgram(): void {
    const { chip } = this;
    if (chip.awaitsLevel !== "from this program") return;
    this.bench.complain("half-byte", "The program ended between 0x81 and its level.");
    chip.awaitsLevel = "from before";
  }

  glass(): Glass {
    const { chip } = this;
    const dots = new Uint8Array(width * height);
    const glass = { width, height, dots, on: chip.showing, backlight: 100, contrast: chip.contrast };
    if (!chip.showing) return glass;
    // The glass is wired for reversed rows. Turning the picture round undoes both reversals at once.
    const isTurned = !chip.rowsReversed;
    for (let x = 0; x < width; x++)
      chip.drawColumn(chip.columnsReversed === isTurned ? x : width - 1 - x, dots, x, width);
    if (isTurned) dots.reverse();
    if (chip.allDotsOn) dots.fill(1);
    else if (chip.inverse) dots.set(dots.map((dot) => dot ^ 1));
    return glass;
  }

  settle(): void {
    this.readyAt = 0;
  }

  strayStrobe(): void {
    this.chip.write(this.dice.flip(), this.dice.below(256));
  }

  flipRegisters(): void {
    this.chip.flipRegisters(this.dice);
  }

  damageRam(): void {
    this.dice.damage(this.chip.ram);
  }

  startIn(state: StartState): void {
    for (const command of [0x2f, 0xaf]) this.chip.obey(command);
    if (state === "random-registers") this.flipRegisters();
    if (state === "half-byte") this.chip.obey(0x81);
  }

  private receive(isData: boolean, byte: number): void {
    if ((this.levels & bit.Reset) === 0) this.bench.complain("power-up", "A byte came while RES was low.");
    else if (!this.bench.tooEarly("power-up", this.readyAt, "A byte after the reset")) {
      if (!isData && byte === 0xe2 && !this.chip.awaitsLevel) this.readyAt = this.bench.after(resetUs);
      this.chip.write(isData, byte);
    }
  }
}
