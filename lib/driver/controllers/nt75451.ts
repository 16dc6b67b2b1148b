import { bit } from "../../config/wire/program";
import type { Frame } from "../../drawing/scene/frame";
import type { GpioPins } from "../links/gpio";
import type { Shifter } from "../links/serial";
import { changedColumns } from "./column-runs";
import type { Controller, Pass } from "./controller";

/** The fastest clock that is known to work. The chip needs no wait between bytes. */
export const nt75451ClockHz = 4_000_000;

const wholeGlass = { left: 0, columns: 128, glassWidth: 128 };

const softReset = 0xe2;
const suppliesOn = 0x2f;
const resistorRatio = 0x27;
const biasOneNinth = 0xa2;
const notInverse = 0xa6;
const rowsReversed = 0xc8;
const columnsNormal = 0xa0;
const setContrast = 0x81;
const setStartLine = 0x40;
const setPage = 0xb0;
const setColumnHigh = 0x10;
const displayOn = 0xaf;
const displayOff = 0xae;
const showRam = 0xa4;
/** While the display is off, this saves power instead. */
const allDotsOn = 0xa5;
const powerCommands = { on: [showRam, displayOn], off: [displayOff, showRam], sleep: [displayOff, allDotsOn] } as const;

/** The longest that any known driver holds RES low, and then waits. */
const resetUs = 50_000;
const usualContrast = 0x30;
const highestContrast = 0x3f;

/** A new display has contrast 50, so that must give the level which is known to be readable. */
function contrastLevel(percent: number): number {
  if (percent <= 50) return Math.round((usualContrast * percent) / 50);
  return Math.round(usualContrast + ((highestContrast - usualContrast) * (percent - 50)) / 50);
}

/** The NT75451 of an MT-12864B. It has the instructions of an ST7565. */
export class Nt75451 implements Controller {
  private shown: Frame | undefined;

  constructor(
    private readonly shifter: Shifter,
    private readonly pins: GpioPins,
  ) {}

  write(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.setUp(pass);
    const { shown } = this;
    const switched = frame.power !== shown?.power;
    // Off comes before the dots and on after them, so that nobody sees the noise that is in the RAM at power-up.
    if (switched && frame.power !== "on") this.commands(...powerCommands[frame.power]);
    if (frame.contrast !== shown?.contrast) this.commands(setContrast, contrastLevel(frame.contrast));
    if (frame.startLine !== shown?.startLine) this.commands(setStartLine | frame.startLine);
    this.writeDots(frame);
    if (switched && frame.power === "on") this.commands(...powerCommands.on);
    this.shifter.flush();
    this.shown = frame;
  }

  private setUp(pass: Pass): void {
    this.shown = undefined;
    this.pins.park();
    // If the last byte was the first half of Set Contrast, the chip takes this one for the level.
    this.commands(notInverse);
    // A reset may blank the glass, and a repair can set every known register without one.
    if (pass === "start") this.reset();
    this.commands(biasOneNinth, suppliesOn, resistorRatio, notInverse, rowsReversed, columnsNormal);
  }

  private reset(): void {
    const hasLine = this.pins.has("Reset");
    if (!hasLine) this.commands(displayOff, softReset);
    this.shifter.flush();
    if (hasLine) this.pins.pulseReset(resetUs);
    this.pins.wait(resetUs);
  }

  private writeDots({ memory }: Frame): void {
    // A new column is two commands.
    const newRunCost = 2 + this.shifter.interruptionCost;
    let page: number | undefined;
    for (const run of changedColumns(wholeGlass, memory, this.shown?.memory, newRunCost)) {
      if (run.page !== page) this.commands(setPage | (page = run.page));
      this.commands(setColumnHigh | (run.column >> 4), run.column & 0x0f);
      for (const byte of run.bytes) this.shifter.shift(bit.A0, byte, 0);
    }
  }

  private commands(...bytes: number[]): void {
    for (const byte of bytes) this.shifter.shift(0, byte, 0);
  }
}
