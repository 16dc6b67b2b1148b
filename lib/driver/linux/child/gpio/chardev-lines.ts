import { closeSync } from "node:fs";
import { signals } from "../../../../config/wire/program";
import type { GpioWiring } from "../../../../config/wire/wiring";
import { explain } from "../failures";
import type { Libc } from "../native";
import { findChardevChip, takeLines } from "./chardev-chips";
import { dataBus, type Lines, type Wire, wiresOf } from "./lines";
import {
  GPIO_V2_LINE_GET_VALUES_IOCTL,
  GPIO_V2_LINE_SET_CONFIG_IOCTL,
  GPIO_V2_LINE_SET_VALUES_IOCTL,
  lineConfig,
} from "./uapi";

const controlBits = signals.length - 8;

function placesFor(wires: readonly Wire[], shift: number, bits: number): Uint16Array {
  return Uint16Array.from({ length: 1 << bits }, (_, levels) =>
    wires.reduce((places, { mask }, index) => ((levels << shift) & mask ? places | (1 << index) : places), 0),
  );
}

/** Lines through the GPIO character device: one call sets them all, and the kernel frees them if we die. */
export class ChardevLines implements Lines {
  private readonly wires: Wire[];
  /** Tables for `inRequestOrder`, which runs thousands of times a frame. */
  private readonly dataPlaces: Uint16Array;
  private readonly controlPlaces: Uint16Array;
  private readonly path: string;
  private readonly fd: number;
  /** A gpio_v2_line_values: 64 bits of values and 64 of mask. Our 16 lines at most fit the low half of each. */
  private readonly words = new Uint32Array(4);
  private readonly structure = Buffer.from(this.words.buffer);
  /** These two are in the request's order, as `inRequestOrder` gives it. */
  private values: number;
  private outputs: number;

  constructor(
    private readonly libc: Libc,
    wiring: GpioWiring,
  ) {
    this.wires = wiresOf(wiring);
    this.dataPlaces = placesFor(this.wires, 0, 8);
    this.controlPlaces = placesFor(this.wires, 8, controlBits);
    this.path = findChardevChip(libc, wiring).path;
    this.values = this.inRequestOrder(wiring.idle);
    this.outputs = this.inRequestOrder(~0);
    this.fd = takeLines(libc, this.path, wiring, lineConfig(this.values, 0));
  }

  set(levels: number): void {
    this.words[0] = this.values = this.inRequestOrder(levels);
    this.words[2] = this.outputs;
    this.call(GPIO_V2_LINE_SET_VALUES_IOCTL, this.structure);
  }

  turnData(input: boolean): void {
    const inputs = input ? dataBus : 0;
    const outputs = this.inRequestOrder(~inputs);
    if (outputs === this.outputs) return;
    this.call(GPIO_V2_LINE_SET_CONFIG_IOCTL, lineConfig(this.values, this.inRequestOrder(inputs)));
    this.outputs = outputs;
  }

  sample(): number {
    this.words[2] = this.inRequestOrder(dataBus);
    this.call(GPIO_V2_LINE_GET_VALUES_IOCTL, this.structure);
    const values = this.structure.readUInt32LE();
    return this.wires.reduce((byte, { mask }, index) => ((values >> index) & 1 ? byte | mask : byte), 0) & dataBus;
  }

  close(): void {
    closeSync(this.fd);
  }

  /** Moves each signal's bit to the place that its line has in the request. */
  private inRequestOrder(levels: number): number {
    return (
      (this.dataPlaces[levels & dataBus] ?? 0) | (this.controlPlaces[(levels >> 8) & ((1 << controlBits) - 1)] ?? 0)
    );
  }

  private call(request: number, structure: Buffer): void {
    try {
      this.libc.ioctl(this.fd, request, structure);
    } catch (thrown) {
      throw explain(thrown, "gpio", this.path);
    }
  }
}
