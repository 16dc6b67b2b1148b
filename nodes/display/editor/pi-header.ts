import { isBlank, type Settings, toNumber } from "../../../lib/config/fields";
import { usesI2c, usesSpi, wiredOf } from "./wired";

/** A Raspberry Pi's 40 pins from pin 1. A number is a GPIO line. */
export const header: readonly (number | "3V3" | "5V" | "GND")[] = [
  ...(["3V3", "5V", 2, "5V", 3, "GND", 4, 14, "GND", 15, 17, 18, 27, "GND", 22, 23, "3V3", 24, 10, "GND"] as const),
  ...([9, 25, 11, 8, "GND", 7, 0, 1, 5, "GND", 6, 12, 13, "GND", 19, 16, 26, 20, "GND", 21] as const),
];

export function headerPinOf(use: (typeof header)[number]): number | undefined {
  return header.indexOf(use) + 1 || undefined;
}

/** Without `gpioChip` the lines are those of a Pi's header. */
export const isOnPiHeader = (settings: Settings): boolean => isBlank(settings.gpioChip);

/** The lines that no usual bus needs come first, and those that can carry a PWM last. */
export const spareLines = [25, 24, 23, 17, 27, 22, 5, 6, 16, 26, 20, 21, 4, 19, 13, 18, 12];

/** The GPIO line for each of the module's bus pins, if the chosen bus is the Pi's usual one. */
export function busLines(settings: Settings): Partial<Record<string, number>> {
  const wired = wiredOf(settings);
  const numberIn = (field: string, usual: number): number | undefined =>
    isBlank(settings[field]) ? usual : toNumber(settings[field]);
  if (usesI2c(wired) && numberIn("i2cBus", 1) === 1) return { SDA: 2, SCL: 3 };
  if (usesSpi(wired) && numberIn("spiBus", 0) === 0)
    return { SI: 10, SCL: 11, CS: [8, 7][numberIn("spiDevice", 0) ?? 2] };
  return {};
}
