import type { Frame } from "../../drawing/scene/frame";
import type { ReadBack } from "../links/link";
import type { Mt12864Bus } from "../links/mt12864-bus";
import { changedColumns, type ChipArea } from "./column-runs";
import { type Controller, type Difference, differencesIn, type Pass } from "./controller";
import { readDots } from "./read-dots";

const chips = [
  { half: "left", left: 0, columns: 64, glassWidth: 128 },
  { half: "right", left: 64, columns: 64, glassWidth: 128 },
] as const;

const displayOn = 0x3f;
const displayOff = 0x3e;
const setStartLine = 0xc0;
const setPage = 0xb8;
const setColumn = 0x40;
const resetUs = 10;

type Transfer = readonly [what: "command" | "data", byte: number];

/** The two K145VG10, copies of the KS0108, of an MT-12864A or J. They have no sleep, so that is only off. */
export class Ks0108 implements Controller {
  private shown: Frame | undefined;

  constructor(private readonly bus: Mt12864Bus) {}

  write(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.setUp(pass);
    const queues = chips.map((chip) => ({ half: chip.half, transfers: this.transfersFor(chip, frame) }));
    // By turns, so that one chip's busy time hides the other's transfer.
    for (let turn = 0; queues.some(({ transfers }) => turn < transfers.length); turn++) {
      for (const { half, transfers } of queues) {
        const transfer = transfers[turn];
        if (transfer) this.bus.write(half, ...transfer);
      }
    }
    this.bus.flush();
    this.shown = frame;
  }

  readBack(frame: Frame): ReadBack<Difference[]> {
    const checks = chips.flatMap((chip) =>
      readDots(this.bus, chip, frame, (page) => {
        for (const command of [setPage | page, setColumn]) this.bus.write(chip.half, "command", command);
      }),
    );
    this.bus.flush();
    return differencesIn(checks);
  }

  private setUp(pass: Pass): void {
    this.shown = undefined;
    this.bus.park();
    // A reset turns the glass off, and a repair can set every register without one.
    if (pass !== "start") return;
    if (this.bus.pins.has("Reset")) this.bus.pins.pulseReset();
    this.bus.pins.wait(resetUs);
  }

  private transfersFor(chip: ChipArea, frame: Frame): Transfer[] {
    const { shown } = this;
    const transfers: Transfer[] = [];
    const command = (byte: number): number => transfers.push(["command", byte]);
    const switched = frame.power !== shown?.power;
    // Off comes before the dots and on after them, so that nobody sees the noise that is in the RAM at power-up.
    if (switched && frame.power !== "on") command(displayOff);
    if (frame.startLine !== shown?.startLine) command(setStartLine | frame.startLine);
    let page: number | undefined;
    // A new column is one command, which costs what one byte does.
    for (const run of changedColumns(chip, frame.memory, shown?.memory, 1)) {
      if (run.page !== page) command(setPage | (page = run.page));
      command(setColumn | run.column);
      for (const byte of run.bytes) transfers.push(["data", byte]);
    }
    if (switched && frame.power === "on") command(displayOn);
    return transfers;
  }
}
