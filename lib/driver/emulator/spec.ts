import type { BackpackMap, Wiring } from "../../config/wire/wiring";

/** A module and how it is wired. A display's settings have this shape. */
export interface EmulatorSpec {
  model: {
    chip: "KB1013VG6" | "HD44780" | "ST7070" | "SED1520" | "RW1065" | "KS0108" | "NT75451";
    cols: number;
    rows: number;
    splitAt?: number;
  };
  interface: "gpio4" | "gpio8" | "pcf8574" | "serial3" | "serial4" | "spi3" | "spi4" | "i2c";
  rom?: "A00" | "A02";
  wiring: { gpio?: Pick<NonNullable<Wiring["gpio"]>, "lines" | "idle">; pwm: Wiring["pwm"] };
  address?: number;
  registerAddress?: number;
  backpack?: { map: BackpackMap; lightActiveLow: boolean };
  backlightActiveLow: boolean;
  contrastInverted: boolean;
  /** The duties in percent at which the glass has no contrast and full contrast. */
  contrastRange: readonly [number, number];
  /** How it is mounted. The glass is given as its viewer sees it. */
  upsideDown: boolean;
}

export interface EmulatorOptions {
  /** For the RAM at power-up and for the faults. */
  seed?: number;
  /** False for a recording without times: nothing is ever busy or too early. */
  timing?: boolean;
  /** The clock of the I2C bus. */
  i2cHz?: number;
}
