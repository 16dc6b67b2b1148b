import { existsSync, readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import type { GpioLines } from "../../../../config/wire/wiring";
import { explaining } from "../failures";
import { readAttribute } from "../sysfs";
import { type Chip, chooseChip, devicePathOf, hasWantedLabel, isChipName } from "./choose-chip";

export const gpioFolder = "/sys/class/gpio";

interface SysfsChip extends Chip {
  /** The sysfs number of line 0. */
  base: number;
}

export function findSysfsChip(wiring: GpioLines): SysfsChip {
  const chips = explaining("gpio", gpioFolder, listChips);
  // The error for a wrong gpioChip offers these paths, whose names look like a character device's.
  const named = chips.filter((chip) => chip.path === wiring.chip);
  const device = named.length > 0 ? undefined : devicePathOf(wiring);
  const matches = chips.filter((chip) => (device ? isDevice(chip, device) : hasWantedLabel(chip, wiring)));
  return chooseChip([...named, ...matches], chips, wiring, gpioFolder);
}

function listChips(): SysfsChip[] {
  return readdirSync(gpioFolder)
    .filter(isChipName)
    .map((name) => {
      const folder = `${gpioFolder}/${name}`;
      const read = (attribute: string): string => readAttribute(`${folder}/${attribute}`);
      return { path: folder, label: read("label"), lineCount: Number(read("ngpio")), base: Number(read("base")) };
    });
}

/** A chip's `device` link leads to its character device, or to the parent of that. */
function isDevice(chip: Chip, devicePath: string): boolean {
  const name = path.basename(devicePath);
  const link = `${chip.path}/device`;
  return existsSync(`${link}/${name}`) || (existsSync(link) && path.basename(realpathSync(link)) === name);
}
