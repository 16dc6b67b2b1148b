import type { Glass } from "../../../glass";
import type { I2cDevice } from "../buses/i2c";
import type { DotChip } from "../chips/dot-chip";
import type { Cell } from "./character-glass";

export const startStates = ["8-bit", "4-bit", "half-byte", "random-registers", "cut-short-run"] as const;
export type StartState = (typeof startStates)[number];

/** One module with its chips, from power-up until it loses power. It has only the ports that its wiring uses. */
export interface Module {
  setPins?(levels: number, hostDrives: boolean): void;
  sample?(): number | undefined;
  i2cDevice?(address: number): I2cDevice | undefined;
  spiTransfer?(bytes: Uint8Array, hz: number): void;
  /** Checks what a program must not leave behind. */
  endProgram?(): void;
  /** Backlight and contrast are as far as the module itself sets them. */
  glass(): Glass;
  cells?(): Cell[][];

  /** As if a long time had passed. */
  settle(): void;
  strayStrobe(): void;
  flipRegisters(): void;
  damageRam(): void;
  /** Leaves the module running, in that state if it has one like it. */
  startIn(state: StartState): void;
}

/** A graphic module's glass. `outputAt` names the chip's column that is wired to a column of its half. */
export function glassOfHalves(
  halves: readonly DotChip[],
  { width, height }: Pick<Glass, "width" | "height">,
  powered: boolean,
  outputAt: (half: number, x: number) => number,
): Glass {
  const dots = new Uint8Array(width * height);
  const halfWidth = width / 2;
  halves.forEach((chip, half) => {
    if (!powered || !chip.showing) return;
    for (let x = 0; x < halfWidth; x++) chip.drawColumn(outputAt(half, x), dots, half * halfWidth + x, width);
  });
  return { width, height, dots, on: powered && halves.some((chip) => chip.showing), backlight: 100, contrast: 50 };
}
