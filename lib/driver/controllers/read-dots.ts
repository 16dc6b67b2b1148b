import type { Frame } from "../../drawing/scene/frame";
import type { Half, ReadBack } from "../links/link";
import { changedColumns, type ChipArea } from "./column-runs";
import type { Check } from "./controller";

interface ReadableBus {
  read(half: Half, what: "status" | "data", count: number): ReadBack[];
}

/** Bit 7 of the status is BUSY and bit 4 is RESET, on the SED1520 and the KS0108 alike. */
const busyOrInReset = 0x90;

/** Reads one chip's status and all its dots. `goToPage` points the chip at the first column of a page. */
export function readDots(
  bus: ReadableBus,
  chip: ChipArea & { half: Half },
  frame: Frame,
  goToPage: (page: number) => void,
): Check[] {
  const checks = bus.read(chip.half, "status", 1).map((reading): Check => {
    return { place: { status: `${chip.half} chip busy` }, expected: 0, mask: busyOrInReset, reading };
  });
  for (const { page, bytes } of changedColumns(chip, frame.memory, undefined, 1)) {
    goToPage(page);
    // The first read after an address gives what the output latch held before.
    const [, ...readings] = bus.read(chip.half, "data", bytes.length + 1);
    readings.forEach((reading, column) => {
      const place = { left: chip.left + column, top: page * 8 };
      checks.push({ place, expected: bytes[column] ?? 0, mask: 0xff, reading });
    });
  }
  return checks;
}
