import { bit } from "../../config/wire/program";
import { byteUs, type Pins } from "./link";
import type { Recorder } from "./recorder";
import type { Shifter } from "./serial";

/** Two more transfers and two GPIO calls. It is an estimate, as their time depends on the board. */
const interruptionUs = 75;

/** Gathers bytes into one transfer for as long as A0 stays the same. */
export class SpiShifter implements Shifter {
  readonly interruptionCost: number;
  private bytes: number[] = [];
  private a0 = 0;

  constructor(
    private readonly out: Recorder,
    private readonly pins: Pins,
    private readonly clockHz: number,
  ) {
    this.interruptionCost = (interruptionUs * clockHz) / 8e6;
  }

  shift(a0: number, byte: number, waitUs: number): void {
    if (a0 !== this.a0) this.flush();
    this.a0 = a0;
    this.bytes.push(byte);
    if (waitUs > byteUs) {
      this.flush();
      this.out.wait(waitUs);
    }
  }

  flush(): void {
    if (this.bytes.length === 0) return;
    this.pins.set(bit.A0, this.a0, 0);
    this.out.add({
      op: "spi",
      hz: Math.floor(this.clockHz / this.out.timingScale),
      bytes: Uint8Array.from(this.bytes),
    });
    this.bytes = [];
  }
}
