import type { Frame } from "../../drawing/scene/frame";
import type { Recorder } from "../links/recorder";
import { changedColumns } from "./column-runs";
import type { Controller, Pass } from "./controller";

const commandsFollow = 0x00;
const dataFollows = 0x40;
const basicSet = 0x0c;
const extendedSet = 0x0d;
const powerSaveOff = 0x02;
const powerSaveOn = 0x03;
// The datasheet has these two swapped, and a misprint for the start line.
const displayOn = 0x3f;
const displayOff = 0x3e;
const setStartLine = 0xc0;
const setPage = 0xb8;
const setColumn = 0x40;

/** Two writes, each with the address and a control byte, and the page and column. */
const newRunCost = 6;

const notReset = 0x01;
const fullLight = 0x02;
const halfLight = 0x04;
const converterOn = 0x08;
/** At most one of the contrast bits may be 0. */
const contrastBit: Partial<Record<number, number>> = { 25: 0x10, 75: 0x20, 100: 0x40 };

function registerFor({ power, backlight, contrast }: Frame): number {
  const cleared =
    (backlight < 100 ? fullLight : 0) | (backlight === 0 ? halfLight : 0) | (power === "sleep" ? converterOn : 0);
  return 0xff & ~cleared & ~(contrastBit[contrast] ?? 0);
}

/** The two RW1065 and the control register of an MT-12864K. */
export class Rw1065 implements Controller {
  private shown: Frame | undefined;

  constructor(
    private readonly out: Recorder,
    private readonly leftAddress: number,
    private readonly registerAddress: number,
  ) {}

  write(frame: Frame, pass: Pass): void {
    const asleep = this.shown?.power === "sleep";
    if (frame.power === "sleep") {
      if (pass !== "update" || !asleep) this.sleep(frame, pass);
    } else {
      // The datasheet gives no other way out of sleep than a start-up.
      const setUp = asleep ? "start" : pass;
      if (setUp !== "update") this.setUp(frame, setUp);
      this.paint(frame);
    }
    this.shown = frame;
  }

  private setUp(frame: Frame, pass: Pass): void {
    this.shown = undefined;
    if (pass === "start") {
      this.setRegister(registerFor(frame) & ~notReset);
      this.out.wait(1000);
    }
    this.releaseReset(frame);
    this.toBothChips(extendedSet, powerSaveOff, basicSet, setStartLine | frame.startLine);
  }

  private sleep(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.releaseReset(frame);
    this.toBothChips(basicSet, displayOff, extendedSet, powerSaveOn, basicSet);
    this.setRegister(registerFor(frame));
  }

  /** Waits in a repair too: noise may have cleared the register's reset bit. */
  private releaseReset(frame: Frame): void {
    this.setRegister(registerFor(frame));
    this.out.wait(11_000);
  }

  private paint(frame: Frame): void {
    const { shown } = this;
    if (shown && registerFor(frame) !== registerFor(shown)) this.setRegister(registerFor(frame));
    if (shown && frame.startLine !== shown.startLine) this.toBothChips(setStartLine | frame.startLine);
    if (frame.power === "off" && shown?.power !== "off") this.toBothChips(displayOff);
    for (const chip of [0, 1]) {
      const half = { left: 64 * chip, columns: 64, glassWidth: 128 };
      for (const { page, column, bytes } of changedColumns(half, frame.memory, shown?.memory, newRunCost)) {
        // Separate writes: nobody has shown the mixed form working, and it saves nothing.
        this.out.i2c(this.leftAddress + chip, [commandsFollow, setPage | page, setColumn | column]);
        this.out.i2c(this.leftAddress + chip, [dataFollows, ...bytes]);
      }
    }
    if (frame.power === "on" && shown?.power !== "on") this.toBothChips(displayOn);
  }

  private setRegister(byte: number): void {
    this.out.i2c(this.registerAddress, [byte]);
  }

  private toBothChips(...commands: number[]): void {
    for (const chip of [0, 1]) this.out.i2c(this.leftAddress + chip, [commandsFollow, ...commands]);
  }
}
