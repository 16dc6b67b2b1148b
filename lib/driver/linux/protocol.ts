import type { KeysNews } from "../../config/wire/port";
import type { Program, Step } from "../../config/wire/program";
import type { KeysWiring, Wiring } from "../../config/wire/wiring";
import { asLcdError, type ErrorCode, LcdError, type Wording } from "../../errors";

export interface Found {
  address: number;
  /** A kernel driver owns the address. */
  busy: boolean;
}

/** What the parent may ask of the child, and the result of each. */
export interface Results {
  run: number[];
  "keep-notice": null;
  probe: Found[];
  "watch-keys": null;
  "free-keys": null;
  stop: never;
}

export type Request =
  | { kind: "run"; wiring: Wiring; program: PackedProgram }
  /** What to run when the parent has gone. Without a program, nothing. */
  | { kind: "keep-notice"; wiring: Wiring; program?: PackedProgram }
  | { kind: "probe"; bus: number }
  | { kind: "watch-keys"; id: number; wiring: KeysWiring }
  | { kind: "free-keys"; id: number }
  | { kind: "stop" };

/** An `LcdError` on its way to the parent. `message` is for a parent of an earlier release, which is told to restart. */
interface Failure {
  code: ErrorCode;
  message: string;
  wording: Wording;
  field?: string;
  allowed?: Wording;
}

export function failureOf(thrown: unknown): Failure {
  const { code, message, wording, field, allowed } = asLcdError(thrown);
  return { code, message, wording, field, allowed };
}

export const errorOf = ({ code, wording, field, allowed }: Failure): LcdError =>
  new LcdError(code, wording, field, allowed);

export type Reply =
  | { kind: "done"; result: Results[keyof Results] }
  | ({ kind: "failed" } & Failure)
  /** These two come unasked, with the `id` of a "watch-keys". */
  | ({ kind: "keys"; id: number } & KeysNews)
  | ({ kind: "keys-failed"; id: number } & Failure)
  /** The sysfs lines that are exported now. They outlive a killed child, so the parent must know of them. */
  | { kind: "exported"; lines: number[] };

/** Two flat arrays cross to the child as two copies, where a frame's thousands of objects would be cloned one by one. */
export interface PackedProgram {
  /** Three numbers a step: its opcode, and two operands. */
  steps: Float64Array;
  /** The bytes of all I2C and SPI transfers, in order. */
  bytes: Uint8Array;
}

export const Opcode = {
  Pins: 0,
  DataDirection: 1,
  Sample: 2,
  I2c: 3,
  I2cRead: 4,
  Spi: 5,
  BacklightPwm: 6,
  ContrastPwm: 7,
  Wait: 8,
} as const;

export const numbersPerStep = 3;

export function pack(program: Program): PackedProgram {
  const steps = new Float64Array(program.length * numbersPerStep);
  const transfers: Uint8Array[] = [];
  program.forEach((step, index) => {
    steps.set(numbersOf(step), index * numbersPerStep);
    if ("bytes" in step) transfers.push(step.bytes);
  });
  return { steps, bytes: Buffer.concat(transfers) };
}

function numbersOf(step: Step): number[] {
  switch (step.op) {
    case "pins":
      return [Opcode.Pins, step.levels, step.holdUs];
    case "data-direction":
      return [Opcode.DataDirection, Number(step.input)];
    case "sample":
      return [Opcode.Sample];
    case "i2c":
      return [Opcode.I2c, step.address, step.bytes.length];
    case "i2c-read":
      return [Opcode.I2cRead, step.address];
    case "spi":
      return [Opcode.Spi, step.hz, step.bytes.length];
    case "pwm":
      return [step.use === "backlight" ? Opcode.BacklightPwm : Opcode.ContrastPwm, step.duty];
    case "wait":
      return [Opcode.Wait, step.us];
  }
}
