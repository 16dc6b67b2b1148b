import { bit } from "../../config/wire/program";
import { byteUs, type CharacterLink, type Costs, type Pins, type ReadBack } from "./link";

// The 3 V figures: A0 leads E by 60 ns, E is high for 450 ns, and a cycle takes 1 µs.
const setUpUs = 0.1;
const halfCycleUs = 0.5;

/** A character chip's 4-bit or 8-bit bus. E rests low and latches as it falls. */
export class ParallelLink implements CharacterLink {
  readonly costs: Costs;
  readonly read: CharacterLink["read"];

  constructor(
    private readonly pins: Pins,
    readonly eightBit: boolean,
  ) {
    this.costs = { interruption: pins.interruptionCost, address: 1 };
    if (pins.canRead) {
      this.read = (what, count) => pins.whileReading(() => Array.from({ length: count }, () => this.readByte(what)));
    }
  }

  synchronise(functionSet: number): void {
    this.pins.set(bit.A0, 0, setUpUs);
    // The first strobe may complete half of any command, a slow one too. An HD44780 asks for 100 µs after the second.
    for (const waitUs of [4100, 100, byteUs]) this.strobe(functionSet, waitUs);
    if (!this.eightBit) this.strobe(0x20, byteUs);
  }

  command(byte: number, waitUs = byteUs): void {
    this.write(0, byte, waitUs);
  }

  data(byte: number): void {
    this.write(bit.A0, byte, byteUs);
  }

  flush(): void {
    this.pins.flush();
  }

  private write(a0: number, byte: number, waitUs: number): void {
    this.pins.set(bit.A0, a0, setUpUs);
    if (!this.eightBit) this.strobe(byte, halfCycleUs);
    this.strobe(this.eightBit ? byte : byte << 4, waitUs);
  }

  private strobe(data: number, waitUs: number): void {
    const lines = this.eightBit ? 0xff : 0xf0;
    this.pins.set(lines | bit.E, (data & lines) | bit.E, halfCycleUs);
    this.pins.set(bit.E, 0, waitUs);
  }

  private readByte(what: "status" | "data"): ReadBack {
    this.pins.set(bit.A0, what === "data" ? bit.A0 : 0, setUpUs);
    const first = this.sample();
    const second = this.eightBit ? undefined : this.sample();
    this.pins.wait(byteUs);
    return second ? (readings) => (first(readings) & 0xf0) | (second(readings) >> 4) : first;
  }

  private sample(): ReadBack {
    this.pins.set(bit.E, bit.E, halfCycleUs);
    const reading = this.pins.sample();
    this.pins.set(bit.E, 0, halfCycleUs);
    return reading;
  }
}
