import type { Frame } from "../../drawing/scene/frame";
import { Hd44780 } from "./hd44780";

const extendedSet = 0x04;
const notMirrored = 0x40;

/** The ST7070. Bit 0 of Display On/Off is not blink here, but the ROM page of the cells that are written next. */
export class St7070 extends Hd44780 {
  protected override powerUp(): void {
    const [gpio] = this.pins;
    if (gpio.has("Reset")) gpio.pulseReset();
    super.powerUp();
  }

  protected override setModes(frame: Frame): void {
    // Noise can reach the mirroring command of the extended set, and nothing else would undo that.
    this.link.command(this.functionSet(frame) | extendedSet);
    this.link.command(notMirrored);
    super.setModes(frame);
  }

  protected override lowControlBit(): number {
    return this.control & 1;
  }

  protected override usePage(page: number): void {
    this.setControl((this.control & ~1) | page);
  }
}
