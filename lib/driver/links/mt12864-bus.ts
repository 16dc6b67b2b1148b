import { bit } from "../../config/wire/program";
import type { GpioPins } from "./gpio";
import type { Half, ReadBack } from "./link";

// Set-up 140 ns, E high 450 ns, and a cycle of 1 µs.
const setUpUs = 0.15;
const highUs = 0.5;
const lowUs = 0.35;
/** From the end of one transfer to the start of the next, for each chip by itself. */
const busyUs = 8;

const selects = { left: bit.E1, right: bit.E2 };
const addressLines = bit.E1 | bit.E2 | bit.A0;

/** The bus of an MT-12864A or J. E rests low and latches as it falls. One chip can be written while the other is busy. */
export class Mt12864Bus {
  private readonly busyForUs = { left: 0, right: 0 };

  constructor(readonly pins: GpioPins) {}

  /** Brings the lines to rest, which may end a transfer that a failure left open. */
  park(): void {
    this.pins.park();
    this.pause(busyUs);
  }

  write(half: Half, what: "command" | "data", byte: number): void {
    this.pins.set(addressLines | 0xff, selects[half] | (what === "data" ? bit.A0 : 0) | byte, 0);
    this.beginPulse(half);
    this.endPulse(half);
  }

  read(half: Half, what: "status" | "data", count: number): ReadBack[] {
    return this.pins.whileReading(() => {
      this.pins.set(addressLines, selects[half] | (what === "data" ? bit.A0 : 0), 0);
      return Array.from({ length: count }, () => {
        this.beginPulse(half);
        const reading = this.pins.sample();
        this.endPulse(half);
        return reading;
      });
    });
  }

  /** Waits for both chips, as the next program may follow at once. */
  flush(): void {
    const longest = Math.max(this.busyForUs.left, this.busyForUs.right);
    if (longest > 0) this.pause(longest);
  }

  private beginPulse(half: Half): void {
    this.pause(Math.max(setUpUs, this.busyForUs[half]));
    this.pins.set(bit.E, bit.E, 0);
    this.pause(highUs);
  }

  private endPulse(half: Half): void {
    this.pins.set(bit.E, 0, 0);
    this.busyForUs[half] = busyUs;
    this.pause(lowUs);
  }

  private pause(us: number): void {
    this.pins.wait(us);
    for (const half of ["left", "right"] as const) this.busyForUs[half] = Math.max(this.busyForUs[half] - us, 0);
  }
}
