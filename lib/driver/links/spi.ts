import { bit } from "../../config/wire/program";
import { byteUs, type Pins } from "./link";
import type { Recorder } from "./recorder";
import type { Shifter } from "./serial";

/** A byte then takes 50 µs, which covers the chip's 40 with a margin, so a whole run is one transfer. */
const clockHz = 160_000;

export class SpiShifter implements Shifter {
  // Two more transfers and two GPIO calls: an estimate, as their time depends on the board.
  readonly interruptionCost = 1.5;
  private bytes: number[] = [];
  private a0 = 0;

  constructor(
    private readonly out: Recorder,
    private readonly pins: Pins,
  ) {}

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
    this.out.add({ op: "spi", hz: Math.floor(clockHz / this.out.timingScale), bytes: Uint8Array.from(this.bytes) });
    this.bytes = [];
  }
}
