import { bit } from "../../config/wire/program";
import type { GpioPins } from "./gpio";
import type { Half, ReadBack } from "./link";

// Set-up 100 ns, E low 300 ns, and a cycle of 2 µs.
const setUpUs = 0.2;
const lowUs = 0.5;
const highUs = 1.5;

/** The MT-12232's bus. E rests high and latches as it rises, the opposite of a bare SED1520; all else changes while it rests. */
export class Mt12232Bus {
  constructor(readonly pins: GpioPins) {}

  commands(half: Half, ...bytes: number[]): void {
    for (const byte of bytes) this.write(half, 0, byte);
  }

  data(half: Half, byte: number): void {
    this.write(half, bit.A0, byte);
  }

  read(half: Half, what: "status" | "data", count: number): ReadBack[] {
    return this.pins.whileReading(() => {
      this.pins.set(bit.CS | bit.A0, select(half) | (what === "data" ? bit.A0 : 0), setUpUs);
      return Array.from({ length: count }, () => {
        this.pins.set(bit.E, 0, lowUs);
        const reading = this.pins.sample();
        this.pins.set(bit.E, bit.E, highUs);
        return reading;
      });
    });
  }

  private write(half: Half, a0: number, byte: number): void {
    this.pins.set(bit.CS | bit.A0 | 0xff, select(half) | a0 | byte, setUpUs);
    this.pins.set(bit.E, 0, lowUs);
    this.pins.set(bit.E, bit.E, highUs);
  }
}

const select = (half: Half): number => (half === "left" ? bit.CS : 0);
