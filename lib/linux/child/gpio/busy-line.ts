import { describe, LcdError } from "../../../errors";
import type { GpioWiring } from "../../../wire/wiring";
import type { Libc } from "../native";
import { wiresOf } from "./lines";
import { findSysfsChip, gpioFolder } from "./sysfs-chips";
import { consumerOf } from "./uapi";

/** Names the first of our lines that someone else has, and who that is. */
export function busyLine(libc: Libc, chipFd: number, path: string, wiring: GpioWiring): LcdError | undefined {
  for (const { signal, line } of wiresOf(wiring)) {
    const consumer = consumerOf(libc, chipFd, line);
    if (consumer === undefined) continue;
    const trouble =
      consumer === "sysfs"
        ? "is exported in sysfs, perhaps by a program that has ended. " +
          `Free it with: echo ${sysfsNumber(wiring, line)} > ${gpioFolder}/unexport`
        : `is in use by ${consumer ? describe(consumer) : "the kernel"}. Stop that, or wire another pin.`;
    return new LcdError("LCD_DEVICE_BUSY", `GPIO ${line} (pin${signal}) of ${path} ${trouble}`, `pin${signal}`);
  }
  return undefined;
}

function sysfsNumber(wiring: GpioWiring, line: number): string {
  try {
    return String(findSysfsChip(wiring).base + line);
  } catch {
    // A container may have the device and no sysfs.
    return "NUMBER";
  }
}
