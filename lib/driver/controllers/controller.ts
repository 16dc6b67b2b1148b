import type { Frame } from "../../drawing/scene/frame";
import type { ReadBack } from "../links/link";

/**
 * `update` trusts that the module shows the last frame. `repair` trusts nothing, yet never blanks the glass.
 * `start` is the datasheet's start-up, reset line included.
 */
export type Pass = "update" | "repair" | "start";

/** A place where the module's memory is not what was sent. Rows and columns count from 1, dots from 0. */
export type Difference = { expected: number; actual: number } & (
  { row: number; col: number } | { slot: number; line: number } | { left: number; top: number } | { status: string }
);

/** Knows one chip's commands, and remembers what it shows. */
export interface Controller {
  write(frame: Frame, pass: Pass): void;
  /** Only where the wiring can read. Compares the chip's memory with `frame`, the last one written. */
  readBack?(frame: Frame): ReadBack<Difference[]>;
}

/** One byte that `verify` reads. Only the bits of `mask` count. */
export interface Check {
  place:
    { row: number; col: number } | { slot: number; line: number } | { left: number; top: number } | { status: string };
  expected: number;
  mask: number;
  reading: ReadBack;
}

export function differencesIn(checks: readonly Check[]): ReadBack<Difference[]> {
  return (readings) =>
    checks
      .map(({ place, expected, mask, reading }) => ({
        ...place,
        expected: expected & mask,
        actual: reading(readings) & mask,
      }))
      .filter(({ expected, actual }) => expected !== actual);
}
