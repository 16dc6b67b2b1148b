import { LcdError } from "../../../errors";
import type { Wiring } from "../../../config/wire/wiring";
import { openGpio } from "./gpio";
import type { Lines } from "./gpio/lines";
import { I2c } from "./i2c";
import { Pwm } from "./pwm";
import { Spi } from "./spi";

interface Devices {
  gpio: Lines;
  i2c: I2c;
  spi: Spi;
  backlight: Pwm;
  contrast: Pwm;
}

export type DeviceName = keyof Devices;

/** The devices of one display's wiring. */
export class Board {
  private readonly devices: Partial<Devices> = {};

  constructor(private readonly wiring: Wiring) {}

  /** Opens what is not open yet. GPIO comes last, so that a missing bus leaves the pins alone. */
  open(): void {
    const { devices } = this;
    const { gpio, i2cBus, spi, pwm } = this.wiring;
    if (i2cBus !== undefined) devices.i2c ??= new I2c(i2cBus);
    if (spi) devices.spi ??= new Spi(spi);
    if (pwm.backlight) devices.backlight ??= new Pwm(pwm.backlight);
    if (pwm.contrast) devices.contrast ??= new Pwm(pwm.contrast);
    if (gpio) devices.gpio ??= openGpio(gpio);
  }

  get<Name extends DeviceName>(name: Name): Devices[Name] {
    const device: Devices[Name] | undefined = this.devices[name];
    if (device) return device;
    throw new LcdError("LCD_INTERNAL", {
      en: `The program uses ${name}, which is not wired.`,
      ru: `Программа обращается к устройству ${name}, которое не подключено.`,
    });
  }

  release(name: DeviceName): void {
    const device = this.devices[name];
    this.devices[name] = undefined;
    try {
      if (device && "close" in device) device.close();
    } catch {
      // Linux frees a file even when closing it fails, and the error that led here says more.
    }
  }

  close(): void {
    for (const name of Object.keys(this.devices)) this.release(name as DeviceName);
  }
}
