import type { Frame } from "../../drawing/scene/frame";
import type { ReadBack } from "../links/link";
import type { Mt12232Bus } from "../links/mt12232-bus";
import { changedColumns } from "./column-runs";
import { type Controller, type Difference, differencesIn, type Pass } from "./controller";
import { readDots } from "./read-dots";

// The left chip is mounted the other way round. The datasheet's start-up leaves its ADC command out.
const chips = [
  { half: "left", left: 0, columns: 61, glassWidth: 122, adc: 0xa1, firstColumn: 0x13 },
  { half: "right", left: 61, columns: 61, glassWidth: 122, adc: 0xa0, firstColumn: 0 },
] as const;

const softReset = 0xe2;
const endReadModifyWrite = 0xee;
const staticDriveOff = 0xa4;
const duty32 = 0xa9;
const setStartLine = 0xc0;
const setPage = 0xb8;
const powerCommands = { on: [staticDriveOff, 0xaf], off: [staticDriveOff, 0xae], sleep: [0xae, 0xa5] } as const;

/**
 * After a power cut, which cannot be seen from here, the chip is deaf until RES rises. But a reset turns the glass off
 * for 2 ms, which a busy machine can stretch into a blink. So few repairs of a glass that is on have one.
 */
const resetEveryMs = 300_000;

/** The two SED1520 of an MT-12232. */
export class Sed1520 implements Controller {
  private shown: Frame | undefined;
  private lastResetMs = -Infinity;

  constructor(
    private readonly bus: Mt12232Bus,
    private readonly nowMs: () => number,
  ) {}

  write(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.setUp(frame, pass);
    // A repair switches back on at once, as the RAM survives the reset. At the start the RAM is noise, so that waits.
    const powerFirst = pass === "repair" || frame.power !== "on";
    if (powerFirst) this.setPower(frame);
    for (const chip of chips) {
      if (this.shown && frame.startLine !== this.shown.startLine) {
        this.bus.commands(chip.half, setStartLine | frame.startLine);
      }
      let page: number | undefined;
      // A new column is one command, which costs what one byte does.
      for (const run of changedColumns(chip, frame.memory, this.shown?.memory, 1)) {
        if (run.page !== page) this.bus.commands(chip.half, setPage | (page = run.page));
        this.bus.commands(chip.half, chip.firstColumn + run.column);
        for (const byte of run.bytes) this.bus.data(chip.half, byte);
      }
    }
    if (!powerFirst) this.setPower(frame);
    this.shown = frame;
  }

  readBack(frame: Frame): ReadBack<Difference[]> {
    return differencesIn(
      chips.flatMap((chip) =>
        readDots(this.bus, chip, frame, (page) => this.bus.commands(chip.half, setPage | page, chip.firstColumn)),
      ),
    );
  }

  private setUp(frame: Frame, pass: Pass): void {
    this.shown = undefined;
    this.bus.pins.park();
    if (pass === "start" || frame.power !== "on" || this.nowMs() - this.lastResetMs >= resetEveryMs) this.reset();
    for (const { half, adc } of chips) {
      this.bus.commands(half, endReadModifyWrite, staticDriveOff, duty32, setStartLine | frame.startLine, adc);
    }
  }

  private reset(): void {
    this.lastResetMs = this.nowMs();
    this.bus.pins.pulseReset();
    this.bus.pins.wait(2000);
    for (const { half } of chips) this.bus.commands(half, softReset);
  }

  private setPower({ power }: Frame): void {
    if (power !== this.shown?.power) for (const { half } of chips) this.bus.commands(half, ...powerCommands[power]);
  }
}
