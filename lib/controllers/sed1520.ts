import type { Reading } from "../links/link";
import type { Mt12232Bus } from "../links/mt12232-bus";
import type { Frame } from "../screen/frame";
import { changedColumns } from "./column-runs";
import { type Check, type Controller, type Difference, differencesIn, type Pass } from "./controller";

// The left chip is mounted the other way round. The datasheet's start-up leaves its ADC command out.
const chips = [
  { half: "left", left: 0, columns: 61, adc: 0xa1, firstColumn: 0x13 },
  { half: "right", left: 61, columns: 61, adc: 0xa0, firstColumn: 0 },
] as const;

const softReset = 0xe2;
const endReadModifyWrite = 0xee;
const staticDriveOff = 0xa4;
const duty32 = 0xa9;
const setStartLine = 0xc0;
const setPage = 0xb8;
const powerCommands = { on: [staticDriveOff, 0xaf], off: [staticDriveOff, 0xae], sleep: [0xae, 0xa5] } as const;

/** The two SED1520 of an MT-12232. */
export class Sed1520 implements Controller {
  private shown: Frame | undefined;

  constructor(private readonly bus: Mt12232Bus) {}

  write(frame: Frame, pass: Pass): void {
    if (pass !== "update") this.setUp(frame);
    // A repair switches back on at once, as the RAM survives the reset. At the start the RAM is noise, so that waits.
    const powerFirst = pass === "repair" || frame.power !== "on";
    if (powerFirst) this.setPower(frame);
    for (const chip of chips) {
      if (this.shown && frame.startLine !== this.shown.startLine) {
        this.bus.commands(chip.half, setStartLine | frame.startLine);
      }
      let page: number | undefined;
      // A new column is one command, which costs what one byte does.
      for (const run of changedColumns(chip, frame.memory, this.shown?.memory, 1)) {
        if (run.page !== page) this.bus.commands(chip.half, setPage | (page = run.page));
        this.bus.commands(chip.half, chip.firstColumn + run.column);
        for (const byte of run.bytes) this.bus.data(chip.half, byte);
      }
    }
    if (!powerFirst) this.setPower(frame);
    this.shown = frame;
  }

  readBack(frame: Frame): Reading<Difference[]> {
    const checks: Check[] = [];
    for (const chip of chips) {
      for (const reading of this.bus.read(chip.half, "status", 1)) {
        // Bit 7 is BUSY and bit 4 is RESET.
        checks.push({ place: { status: `${chip.half} chip busy` }, expected: 0, mask: 0x90, reading });
      }
      for (const { page, bytes } of changedColumns(chip, frame.memory, undefined, 1)) {
        this.bus.commands(chip.half, setPage | page, chip.firstColumn);
        // The first read after an address gives what the output latch held before.
        const [, ...readings] = this.bus.read(chip.half, "data", bytes.length + 1);
        readings.forEach((reading, column) => {
          const place = { left: chip.left + column, top: page * 8 };
          checks.push({ place, expected: bytes[column] ?? 0, mask: 0xff, reading });
        });
      }
    }
    return differencesIn(checks);
  }

  private setUp(frame: Frame): void {
    this.shown = undefined;
    // A power cut cannot be seen, and the chip is deaf after one until RES rises, so a repair pulses it too.
    this.bus.pins.park();
    this.bus.pins.pulseReset();
    this.bus.pins.wait(2000);
    for (const { half, adc } of chips) {
      this.bus.commands(
        half,
        softReset,
        endReadModifyWrite,
        staticDriveOff,
        duty32,
        setStartLine | frame.startLine,
        adc,
      );
    }
  }

  private setPower({ power }: Frame): void {
    if (power !== this.shown?.power) for (const { half } of chips) this.bus.commands(half, ...powerCommands[power]);
  }
}
