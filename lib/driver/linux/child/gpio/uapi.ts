// The structures of <linux/gpio.h>, version 2. They have one layout on 32 and 64 bits; koffi runs on little-endian only.
import { readSync } from "node:fs";
import { Errno, errnoOf } from "../failures";
import type { Libc } from "../native";

const GPIO_GET_CHIPINFO_IOCTL = 0x8044b401;
const GPIO_V2_GET_LINEINFO_IOCTL = 0xc100b405;
const GPIO_V2_GET_LINE_IOCTL = 0xc250b407;
export const GPIO_V2_LINE_SET_CONFIG_IOCTL = 0xc110b40d;
export const GPIO_V2_LINE_GET_VALUES_IOCTL = 0xc010b40e;
export const GPIO_V2_LINE_SET_VALUES_IOCTL = 0xc010b40f;

const lineFlag = { used: 1, activeLow: 2, input: 4, output: 8, bothEdges: 0x30, pullUp: 0x100, pullDown: 0x200 };
const attributeId = { flags: 1, outputValues: 2 };
const edgeEvent = { bytes: 48, rising: 1 };
/** As many as the kernel will keep. Unasked, it keeps 16 for each line. */
export const mostEdges = 1024;

/** An ioctl's number holds the size of its structure. */
const structureFor = (request: number): Buffer => Buffer.alloc((request >>> 16) & 0x3fff);

const nameAt = (structure: Buffer, offset: number): string =>
  structure.toString("utf8", offset, offset + 32).replace(/\0.*/s, "");

export function chipInfo(libc: Libc, chipFd: number): { name: string; label: string; lineCount: number } {
  const info = structureFor(GPIO_GET_CHIPINFO_IOCTL);
  libc.ioctl(chipFd, GPIO_GET_CHIPINFO_IOCTL, info);
  return { name: nameAt(info, 0), label: nameAt(info, 32), lineCount: info.readUInt32LE(64) };
}

/** Who has the line, if anyone does. */
export function consumerOf(libc: Libc, chipFd: number, line: number): string | undefined {
  const info = structureFor(GPIO_V2_GET_LINEINFO_IOCTL);
  info.writeUInt32LE(line, 64);
  libc.ioctl(chipFd, GPIO_V2_GET_LINEINFO_IOCTL, info);
  return info.readUInt32LE(72) & lineFlag.used ? nameAt(info, 32) : undefined;
}

/** All lines but `inputs` are outputs at `values`. Bit `n` of each stands for the `n`th line of the request. */
export function lineConfig(values: number, inputs: number): Buffer {
  const config = structureFor(GPIO_V2_LINE_SET_CONFIG_IOCTL);
  const attributes = [
    { id: attributeId.outputValues, value: values, mask: ~inputs },
    { id: attributeId.flags, value: lineFlag.input, mask: inputs },
  ];
  config.writeUInt32LE(lineFlag.output, 0);
  config.writeUInt32LE(attributes.length, 8);
  attributes.forEach(({ id, value, mask }, index) => {
    const offset = 32 + 24 * index;
    config.writeUInt32LE(id, offset);
    config.writeUInt32LE(value, offset + 8);
    config.writeInt32LE(mask, offset + 16);
  });
  return config;
}

/** Inputs that report both edges, and are pulled to the level of an open contact. A closed one reads as active. */
export function contactConfig(activeHigh: boolean): Buffer {
  const config = structureFor(GPIO_V2_LINE_SET_CONFIG_IOCTL);
  const level = activeHigh ? lineFlag.pullDown : lineFlag.pullUp | lineFlag.activeLow;
  config.writeUInt32LE(lineFlag.input | lineFlag.bothEdges | level, 0);
  return config;
}

/** Returns the file that holds the lines. */
export function requestLines(libc: Libc, chipFd: number, lines: readonly number[], config: Buffer): number {
  const request = structureFor(GPIO_V2_GET_LINE_IOCTL);
  lines.forEach((line, index) => request.writeUInt32LE(line, 4 * index));
  request.write("melt-lcd", 256);
  config.copy(request, 288);
  request.writeUInt32LE(lines.length, 560);
  if (config.readUInt32LE(0) & lineFlag.bothEdges) request.writeUInt32LE(mostEdges, 564);
  libc.ioctl(chipFd, GPIO_V2_GET_LINE_IOCTL, request);
  return request.readInt32LE(588);
}

/** Bit `n` stands for the `n`th line of the request. */
export function readValues(libc: Libc, fd: number, lineCount: number): number {
  const values = structureFor(GPIO_V2_LINE_GET_VALUES_IOCTL);
  values.writeUInt32LE(2 ** lineCount - 1, 8);
  libc.ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, values);
  return values.readUInt32LE(0);
}

interface Edge {
  /** In ms, by `monotonicMs`. */
  at: number;
  isActive: boolean;
  line: number;
  /** Counts the interrupts of all lines of the request. One edge may stand for several, and may repeat a level. */
  sequence: number;
}

let events: Buffer | undefined;

/** All that the kernel holds for a non-blocking file. */
export function readEdges(fd: number): Edge[] {
  const bytes = (events ??= Buffer.alloc(mostEdges * edgeEvent.bytes));
  let length = 0;
  try {
    length = readSync(fd, bytes);
  } catch (thrown) {
    if (errnoOf(thrown) !== Errno.EAGAIN) throw thrown;
  }
  return Array.from({ length: length / edgeEvent.bytes }, (_, index) => {
    const offset = index * edgeEvent.bytes;
    return {
      at: Number(bytes.readBigUInt64LE(offset)) / 1e6,
      isActive: bytes.readUInt32LE(offset + 8) === edgeEvent.rising,
      line: bytes.readUInt32LE(offset + 12),
      sequence: bytes.readUInt32LE(offset + 16),
    };
  });
}
