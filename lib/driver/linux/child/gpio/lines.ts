import { type KeyLine, keyLines } from "../../../../config/wire/keys";
import { bit, type Signal, signals } from "../../../../config/wire/program";
import type { GpioLines, GpioWiring, KeysWiring } from "../../../../config/wire/wiring";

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

function inOrder<Name extends string>(
  names: readonly Name[],
  lines: Partial<Record<Name, number>>,
): { signal: Name; line: number }[] {
  return names.flatMap((signal) => {
    const line = lines[signal];
    return line === undefined ? [] : [{ signal, line }];
  });
}

/** The lines of a display or of a keys node, in the order in which they are requested. */
export const namedLinesOf = ({ lines }: GpioLines): { signal: string; line: number }[] =>
  inOrder([...signals, ...keyLines], lines);

/** In the order of `signals`, which has the data before the strobes. */
export const wiresOf = ({ lines }: GpioWiring): Wire[] =>
  inOrder(signals, lines).map((wire) => ({ ...wire, mask: bit[wire.signal] }));

export const keyWiresOf = ({ lines }: KeysWiring): { signal: KeyLine; line: number }[] => inOrder(keyLines, lines);
