import { LcdError } from "../../../errors";
import type { Found } from "../protocol";
import { I2c } from "./i2c";

const eightFrom = (first: number): number[] => Array.from({ length: 8 }, (_, index) => first + index);

/** A PCF8574, then a PCF8574A, whose range holds the MT-12864K's 0x3A to 0x3F too. */
const likelyAddresses = [...eightFrom(0x20), ...eightFrom(0x38)];
const firstRw1065 = 0x3c;

const failedWith = (thrown: unknown, code: LcdError["code"]): boolean =>
  thrown instanceof LcdError && thrown.code === code;

export function probe(bus: number): Found[] {
  return likelyAddresses.flatMap((address): Found[] => {
    const i2c = new I2c(bus);
    try {
      if (!i2c.knock(address)) callWithoutKnocking(i2c, address);
      return [{ address, busy: false }];
    } catch (thrown) {
      if (failedWith(thrown, "LCD_NO_ANSWER")) return [];
      if (failedWith(thrown, "LCD_DEVICE_BUSY")) return [{ address, busy: true }];
      throw thrown;
    } finally {
      i2c.close();
    }
  });
}

/** A Pi 5's adapter cannot send an address alone. */
function callWithoutKnocking(i2c: I2c, address: number): void {
  try {
    i2c.read(address);
  } catch (thrown) {
    if (address < firstRw1065 || !failedWith(thrown, "LCD_NO_ANSWER")) throw thrown;
    // A backpack would have answered the read. An RW1065 cannot be read, and takes this byte as an empty list of commands.
    i2c.write(address, Buffer.of(0));
  }
}
