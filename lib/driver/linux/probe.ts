import { refusal } from "../../errors";
import type { Found } from "./protocol";
import { WireProcess } from "./wire-process";

/** Lists the devices at the addresses that a backpack or an MT-12864K can have. */
export async function probeI2c(bus: number): Promise<Found[]> {
  if (!Number.isInteger(bus) || bus < 0 || bus > 255) {
    throw refusal("LCD_BAD_CONFIG", "i2cBus", bus, {
      en: "a whole number from 0 to 255",
      ru: "целое число от 0 до 255",
    });
  }
  const child = new WireProcess();
  try {
    return await child.ask({ kind: "probe", bus }, 0);
  } finally {
    await child.stop();
  }
}
