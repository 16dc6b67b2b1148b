import { numbersPerStep, Opcode, type PackedProgram } from "../protocol";
import type { Board, DeviceName } from "./board";
import { waitUs } from "./clock";

const deviceOf: Partial<Record<number, DeviceName>> = {
  [Opcode.Pins]: "gpio",
  [Opcode.DataDirection]: "gpio",
  [Opcode.Sample]: "gpio",
  [Opcode.I2c]: "i2c",
  [Opcode.I2cRead]: "i2c",
  [Opcode.Spi]: "spi",
  [Opcode.BacklightPwm]: "backlight",
  [Opcode.ContrastPwm]: "contrast",
};

/** Returns the readings. */
export function runProgram({ steps, bytes }: PackedProgram, board: Board): number[] {
  board.open();
  const readings: number[] = [];
  let sent = 0;
  const take = (length: number): Buffer => Buffer.from(bytes.subarray(sent, (sent += length)));

  for (let at = 0; at < steps.length; at += numbersPerStep) {
    const opcode = steps[at] ?? 0;
    const first = steps[at + 1] ?? 0;
    const second = steps[at + 2] ?? 0;
    try {
      switch (opcode) {
        case Opcode.Pins:
          board.get("gpio").set(first);
          waitUs(second);
          break;
        case Opcode.DataDirection:
          board.get("gpio").turnData(first === 1);
          break;
        case Opcode.Sample:
          readings.push(board.get("gpio").sample());
          break;
        case Opcode.I2c:
          board.get("i2c").write(first, take(second));
          break;
        case Opcode.I2cRead:
          readings.push(board.get("i2c").read(first));
          break;
        case Opcode.Spi:
          board.get("spi").transfer(first, take(second));
          break;
        case Opcode.BacklightPwm:
          board.get("backlight").set(first);
          break;
        case Opcode.ContrastPwm:
          board.get("contrast").set(first);
          break;
        case Opcode.Wait:
          waitUs(first);
      }
    } catch (error) {
      // The next run opens it afresh. The others stay open, or a backlight pin would blink with every retry.
      const failed = deviceOf[opcode];
      if (failed) board.release(failed);
      throw error;
    }
  }
  return readings;
}
