import type { KeyLine } from "./keys";
import type { PwmUse, Signal } from "./program";

/** Which of the board's devices a display is wired to. */
export interface Wiring {
  gpio?: GpioWiring;
  i2cBus?: number;
  spi?: { bus: number; device: number };
  pwm: Partial<Record<PwmUse, PwmChannel>>;
}

/** Some lines of one chip. */
export interface GpioLines {
  /** A label or a path. Without it, the chip of a Raspberry Pi's header. */
  chip?: string;
  driver: "auto" | "chardev" | "sysfs";
  lines: Partial<Record<Signal | KeyLine, number>>;
}

export interface GpioWiring extends GpioLines {
  lines: Partial<Record<Signal, number>>;
  /** The levels that the lines are requested with, so that opening them strobes nothing. */
  idle: number;
}

export interface PwmChannel {
  chip: number;
  channel: number;
}

/** The signal on each of a PCF8574's pins, from P0 to P7. */
export type BackpackMap = readonly (Signal | null)[];

/** The labels of the GPIO chip behind a Raspberry Pi's header. */
export const headerChipLabels: readonly string[] = ["pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835"];

export interface KeysWiring extends GpioLines {
  lines: Partial<Record<KeyLine, number>>;
  /** A closed contact gives a high level, and not a low one. */
  activeHigh: boolean;
  stepsPerClick: number;
}
