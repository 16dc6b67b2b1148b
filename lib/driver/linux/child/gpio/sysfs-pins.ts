import { existsSync, writeFileSync } from "node:fs";
import type { Gpio } from "onoff";
import type { GpioLines } from "../../../../config/wire/wiring";
import { Errno, errnoOf, explain, explaining } from "../failures";
import { onParentDeath, tellParent } from "../parent";
import { waitUntilWritable } from "../sysfs";
import { lineWithAnotherJob } from "./busy-line";
import { findSysfsChip, gpioFolder } from "./sysfs-chips";

export interface Onoff {
  Gpio: typeof Gpio;
}

const folderOf = (number: number): string => `${gpioFolder}/gpio${number}`;

/** The lines of the display and of its keys, which the parent must unexport if we are killed. */
const exportedByProcess = new Set<number>();
const tellExported = (): void => tellParent({ kind: "exported", lines: [...exportedByProcess] });

/** Lines that are exported in sysfs and open in onoff: all of them, or none. */
export class SysfsPins<Wire extends { line: number }> {
  readonly all: (Wire & { gpio: Gpio })[] = [];
  private readonly exported: number[] = [];

  /** `attributes` are the files of a pin that `open` writes. */
  constructor(
    wiring: GpioLines,
    wires: readonly Wire[],
    attributes: readonly string[],
    open: (number: number, wire: Wire) => Gpio,
  ) {
    const { base } = findSysfsChip(wiring);
    // Exports outlive a killed process, so from here on we must be woken to clean up, and not killed.
    onParentDeath("SIGCONT");
    try {
      // onoff could export them, but it does not wait long enough for udev to set their permissions.
      for (const { line } of wires) this.export(base + line, wiring);
      for (const wire of wires) {
        const folder = folderOf(base + wire.line);
        explaining("gpio", folder, () => {
          waitUntilWritable(attributes.map((attribute) => `${folder}/${attribute}`));
          this.all.push({ ...wire, gpio: open(base + wire.line, wire) });
        });
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  close(): void {
    for (const { gpio } of this.all) gpio.unexport();
    try {
      for (const number of this.exported.slice(this.all.length)) {
        writeFileSync(`${gpioFolder}/unexport`, String(number));
      }
    } catch {
      // A line that cannot be unexported could not be opened either, and the user gets that error.
    }
    for (const number of this.exported) exportedByProcess.delete(number);
    tellExported();
  }

  private export(number: number, wiring: GpioLines): void {
    try {
      if (!existsSync(folderOf(number))) writeFileSync(`${gpioFolder}/export`, String(number));
    } catch (thrown) {
      throw errnoOf(thrown) === Errno.EINVAL ? lineWithAnotherJob(wiring) : explain(thrown, "gpio", folderOf(number));
    }
    this.exported.push(number);
    exportedByProcess.add(number);
    tellExported();
  }
}
