import { bit } from "../../../config/wire/program";
import type { Bench } from "../bench";

/** The shortest times that a chip allows, in microseconds. `level` is for SCL, high or low. */
export type SerialTimes = Record<"cycle" | "level" | "dataSetUp" | "dataHold" | "selectSetUp" | "selectHold", number>;

/** A chip's serial port, driven line by line or by an SPI controller. */
export class SerialBus {
  private shifted = 0;
  private bitCount = 0;
  private rose = -Infinity;
  private fell = -Infinity;
  private selected = -Infinity;
  private dataChanged = -Infinity;
  private addressChanged = -Infinity;

  constructor(
    private readonly bench: Bench,
    private readonly least: SerialTimes,
    /** Called at each byte's last bit. */
    private readonly receive: (isData: boolean, byte: number) => void,
    private levels: number,
  ) {}

  set(levels: number): void {
    const { bench, least } = this;
    const changed = levels ^ this.levels;
    this.levels = levels;
    const clockRises = (changed & levels & bit.SCL) !== 0;
    // A0 counts at a byte's last bit only.
    const latched = bit.CS | bit.SI | (this.bitCount === 7 ? bit.A0 : 0);
    const listening = (levels & bit.CS) === 0;
    if (clockRises && changed & latched && (listening || changed & bit.CS)) {
      bench.complain("same-call", "Another line changed together with the rising edge of SCL.");
    }
    if (changed & (this.bitCount === 0 ? bit.SI | bit.A0 : bit.SI)) {
      bench.tooEarly("hold", this.rose + least.dataHold, "A change of SI or A0");
    }
    if (changed & bit.CS) this.select(listening);
    if (listening && clockRises) this.takeBit();
    else if (listening && changed & bit.SCL) {
      bench.tooEarly("pulse", this.rose + least.level, "The falling edge of SCL");
      this.fell = bench.now;
    }
    if (changed & bit.SI) this.dataChanged = bench.now;
    if (changed & bit.A0) this.addressChanged = bench.now;
  }

  transfer(bytes: Uint8Array, hz: number): void {
    const bitUs = 1e6 / hz;
    this.bench.tooEarly("cycle", this.bench.now - bitUs + this.least.cycle, "Each edge of the SPI clock");
    for (const byte of bytes) {
      this.bench.now += 8 * bitUs;
      this.deliver(byte);
    }
  }

  private select(listening: boolean): void {
    if (listening) this.selected = this.bench.now;
    else this.bench.tooEarly("hold", this.rose + this.least.selectHold, "The rising edge of CS");
    if (this.bitCount > 0) this.bench.complain("half-byte", `CS rose after ${this.bitCount} bits of a byte.`);
    this.bitCount = 0;
  }

  private takeBit(): void {
    const { bench, least } = this;
    const changed = this.bitCount === 7 ? Math.max(this.dataChanged, this.addressChanged) : this.dataChanged;
    bench.tooEarly("set-up", changed + least.dataSetUp, "The rising edge of SCL after new data");
    bench.tooEarly("set-up", this.selected + least.selectSetUp, "The rising edge of SCL after CS fell");
    bench.tooEarly("pulse", this.fell + least.level, "The rising edge of SCL");
    bench.tooEarly("cycle", this.rose + least.cycle, "The next bit");
    this.rose = bench.now;
    this.shifted = ((this.shifted << 1) | (this.levels & bit.SI ? 1 : 0)) & 0xff;
    this.bitCount = (this.bitCount + 1) % 8;
    if (this.bitCount === 0) this.deliver(this.shifted);
  }

  private deliver(byte: number): void {
    this.receive((this.levels & bit.A0) !== 0, byte);
  }
}
