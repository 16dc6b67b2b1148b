import { realpathSync } from "node:fs";
import path from "node:path";
import { describe, LcdError, refusal } from "../../../errors";
import { type GpioWiring, headerChipLabels } from "../../../wire/wiring";
import { explaining } from "../failures";
import { wiresOf } from "./lines";

export interface Chip {
  path: string;
  label: string;
  lineCount: number;
}

export const isChipName = (name: string): boolean => /^gpiochip\d+$/.test(name);

/** The character device that `gpioChip` names, unless it is a label. No other kind of file is ever opened. */
export function devicePathOf({ chip }: GpioWiring): string | undefined {
  if (chip === undefined || !(chip.startsWith("/") || isChipName(chip))) return undefined;
  const given = path.resolve("/dev", chip);
  const real = explaining("gpio", given, () => realpathSync(given));
  if (isChipName(path.basename(real))) return real;
  throw refusal("LCD_NO_GPIO_CHIP", "gpioChip", chip, 'a label, or a path such as "/dev/gpiochip0"');
}

export function hasWantedLabel({ label }: Chip, { chip }: GpioWiring): boolean {
  return chip === undefined ? headerChipLabels.includes(label) : label === chip;
}

/** Takes the only one of `matches`. Chip numbers change between kernels, and a guess could drive a board's own lines. */
export function chooseChip<Found extends Chip>(
  matches: Found[],
  all: Found[],
  wiring: GpioWiring,
  where: string,
): Found {
  const [chip, another] = matches;
  if (!chip || another) {
    const wanted = wiring.chip === undefined ? "a Raspberry Pi's header" : describe(wiring.chip);
    const remedy =
      all.length > 0
        ? `Set gpioChip to one of ${all.map(({ label, path }) => `${describe(label)} (${path})`).join(", ")}.`
        : "There is none at all. In Docker, add --device /dev/gpiochip0; with no hardware, turn on simulate.";
    const problem = `${chip ? "More than one" : "No"} GPIO chip in ${where} is ${wanted}.`;
    throw new LcdError("LCD_NO_GPIO_CHIP", `${problem} ${remedy}`, "gpioChip");
  }
  // In sysfs, a number past the end is a line of the next chip.
  for (const { signal, line } of wiresOf(wiring)) {
    if (line < chip.lineCount) continue;
    throw refusal("LCD_BAD_CONFIG", `pin${signal}`, line, `a line of ${chip.path}, from 0 to ${chip.lineCount - 1}`);
  }
  return chip;
}
