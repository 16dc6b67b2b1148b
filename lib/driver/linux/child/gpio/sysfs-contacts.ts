import type { KeyLine } from "../../../../config/wire/keys";
import type { KeysWiring } from "../../../../config/wire/wiring";
import type { Closed } from "../../../contacts/decoder";
import { monotonicMs } from "../clock";
import { explaining } from "../failures";
import type { Change, Contacts } from "./contacts";
import { keyWiresOf } from "./lines";
import { gpioFolder } from "./sysfs-chips";
import { type Onoff, SysfsPins } from "./sysfs-pins";

/** Contacts through onoff. sysfs keeps no edges, so what comes and goes during a frame is missed. */
export class SysfsContacts implements Contacts {
  private readonly pins: SysfsPins<{ signal: KeyLine; line: number }>;
  private readonly closedLevel: number;

  constructor({ Gpio }: Onoff, wiring: KeysWiring, onChange: () => void) {
    this.closedLevel = Number(wiring.activeHigh);
    this.pins = new SysfsPins(wiring, keyWiresOf(wiring), ["direction", "value", "edge"], (number) => {
      const gpio = new Gpio(number, "in", "both");
      // onoff keeps quiet if this fails on a pin that it did not export, and no key would ever come.
      gpio.setEdge("both");
      gpio.watch(onChange);
      return gpio;
    });
  }

  read(): Closed {
    const closed = explaining("gpio", gpioFolder, () =>
      this.pins.all.filter(({ gpio }) => gpio.readSync() === this.closedLevel),
    );
    return new Set(closed.map(({ signal }) => signal));
  }

  changes(): Change[] {
    return [{ closed: this.read(), at: monotonicMs() }];
  }

  close(): void {
    this.pins.close();
  }
}
