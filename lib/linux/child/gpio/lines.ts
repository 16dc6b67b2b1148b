import { bit, type Signal, signals } from "../../../wire/program";
import type { GpioWiring } from "../../../wire/wiring";

/** A display's GPIO lines. Levels are made of `bit`s. */
export interface Lines {
  /** Data lines that are inputs keep their level for when they are outputs again. */
  set(levels: number): void;
  turnData(input: boolean): void;
  sample(): number;
  close(): void;
}

export interface Wire {
  signal: Signal;
  /** The signal's bit. */
  mask: number;
  /** The line's number on its chip. */
  line: number;
}

export const dataBus = 0xff;

/** In the order of `signals`, which has the data before the strobes. */
export function wiresOf({ lines }: GpioWiring): Wire[] {
  return signals.flatMap((signal) => {
    const line = lines[signal];
    return line === undefined ? [] : [{ signal, mask: bit[signal], line }];
  });
}
