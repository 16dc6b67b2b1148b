import type { Frame } from "../../drawing/scene/frame";
import type { ReadBack } from "../links/link";
import type { Controller, Difference, Pass } from "./controller";

const mirroredBytes = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((mirrored, place) => (mirrored << 1) | ((byte >> place) & 1), 0),
);
const mirrored = (byte: number): number => mirroredBytes[byte] ?? 0;

/** Drives a graphic module that is mounted upside down. Frames and differences stay as the viewer sees them. */
export class UpsideDown implements Controller {
  constructor(
    private readonly upright: Controller,
    private readonly size: { width: number; height: number },
  ) {}

  write(frame: Frame, pass: Pass): void {
    this.upright.write(this.turned(frame), pass);
  }

  readBack(frame: Frame): ReadBack<Difference[]> {
    const differences = this.upright.readBack?.(this.turned(frame));
    return (readings) => differences?.(readings).map((each) => this.turnedBack(each)) ?? [];
  }

  private turned(frame: Frame): Frame {
    const { height } = this.size;
    // The last byte is the bottom right column, and its last bit the corner.
    return { ...frame, memory: frame.memory.map(mirrored).reverse(), startLine: (height - frame.startLine) % height };
  }

  private turnedBack(difference: Difference): Difference {
    if (!("left" in difference)) return difference;
    const { left, top, expected, actual } = difference;
    const { width, height } = this.size;
    return { left: width - 1 - left, top: height - 8 - top, expected: mirrored(expected), actual: mirrored(actual) };
  }
}
