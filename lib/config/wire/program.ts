/** A wire program: what the driver wants done on the wires, as plain data. Linux and the emulator both run it. */

/** Bit `n` of a set of levels is `signals[n]`, so that the low byte is the data bus. */
export const signals = [
  ...["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"],
  ...["A0", "RW", "E", "CS", "Reset", "SCL", "SI", "Backlight", "E1", "E2"],
] as const;

export type Signal = (typeof signals)[number];

export const bit = Object.fromEntries(signals.map((name, index) => [name, 1 << index])) as Record<Signal, number>;

export type PwmUse = "backlight" | "contrast";

export type Step =
  /** One GPIO call that brings every wired output to `levels`, then a pause. Lines in one call may not switch together. */
  | { op: "pins"; levels: number; holdUs: number }
  /** Turns the wired data lines into inputs, or back into outputs at their last levels. */
  | { op: "data-direction"; input: boolean }
  /** Reads the data lines, and adds one byte to the readings. Bits of lines that are not wired mean nothing. */
  | { op: "sample" }
  | { op: "i2c"; address: number; bytes: Uint8Array }
  /** Reads one byte, and adds it to the readings. */
  | { op: "i2c-read"; address: number }
  /** One transfer in mode 3, with CS low throughout; at most 4096 bytes. */
  | { op: "spi"; hz: number; bytes: Uint8Array }
  /** `duty` is from 0 to 1. */
  | { op: "pwm"; use: PwmUse; duty: number }
  | { op: "wait"; us: number };

export type Program = readonly Step[];
