import { type Bench, hex } from "../bench";
import { DotChip } from "./dot-chip";

const columns = 64;
const busyUs = 8;

/** MELT's K145VG10. */
export class Ks0108 extends DotChip {
  busyUntil = 0;
  /** A read returns this and then fetches the next byte, hence the dummy read. */
  private latch = 0xff;

  constructor(bench: Bench) {
    super(bench, columns, 64);
  }

  get showing(): boolean {
    return this.on;
  }

  reset(): void {
    this.on = false;
    this.startLine = 0;
    this.page = this.column = undefined;
  }

  override write(isData: boolean, byte: number): void {
    super.write(isData, byte);
    this.busyUntil = this.bench.after(busyUs);
  }

  obey(command: number): void {
    if (command >> 6 === 0b11) this.startLine = command & 0x3f;
    else if (command >> 3 === 0b10111) this.page = command & 7;
    else if (command >> 6 === 0b01) this.column = command & 0x3f;
    else if (command >> 1 === 0b0011111) this.on = (command & 1) === 1;
    else this.bench.complain("unknown-command", `${hex(command)} is not an instruction of the KS0108.`);
  }

  output(isData: boolean): number {
    return isData ? this.latch : (this.bench.isBefore(this.busyUntil) ? 0x80 : 0) | (this.on ? 0 : 0x20);
  }

  finishDataRead(): void {
    this.latch = this.ram[this.index()] ?? 0xff;
    this.nextColumn();
    this.busyUntil = this.bench.after(busyUs);
  }

  protected override nextColumn(): void {
    this.column = ((this.column ?? 0) + 1) % columns;
  }
}
