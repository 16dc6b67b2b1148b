import type { Gpio } from "onoff";
import type { GpioWiring } from "../../../../config/wire/wiring";
import { explain } from "../failures";
import { dataBus, type Lines, type Wire, wiresOf } from "./lines";
import { gpioFolder } from "./sysfs-chips";
import { type Onoff, SysfsPins } from "./sysfs-pins";

/** Lines through onoff, one write for each line that changes. */
export class SysfsLines implements Lines {
  private readonly pins: SysfsPins<Wire>;
  private levels: number;
  private inputs = 0;

  constructor({ Gpio }: Onoff, wiring: GpioWiring) {
    this.levels = wiring.idle;
    const open = (number: number, { mask }: Wire): Gpio => new Gpio(number, this.outputAtLevel(mask));
    this.pins = new SysfsPins(wiring, wiresOf(wiring), ["direction", "value"], open);
  }

  set(levels: number): void {
    const changed = (levels ^ this.levels) & ~this.inputs;
    this.levels = levels;
    // Numbers, as onoff writes `true` as 0.
    this.forPins(changed, (gpio, mask) => gpio.writeSync(levels & mask ? 1 : 0));
  }

  turnData(input: boolean): void {
    const inputs = input ? dataBus : 0;
    this.forPins(inputs ^ this.inputs, (gpio, mask) => gpio.setDirection(input ? "in" : this.outputAtLevel(mask)));
    this.inputs = inputs;
  }

  sample(): number {
    let byte = 0;
    this.forPins(dataBus, (gpio, mask) => (byte |= gpio.readSync() * mask));
    return byte;
  }

  close(): void {
    this.pins.close();
  }

  /** Sets direction and level at once, with no glitch between. */
  private outputAtLevel(mask: number): "high" | "low" {
    return this.levels & mask ? "high" : "low";
  }

  private forPins(wanted: number, action: (gpio: Gpio, mask: number) => unknown): void {
    try {
      for (const { mask, gpio } of this.pins.all) if (mask & wanted) action(gpio, mask);
    } catch (thrown) {
      throw explain(thrown, "gpio", gpioFolder);
    }
  }
}
