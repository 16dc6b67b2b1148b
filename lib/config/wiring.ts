import { LcdError } from "../errors";
import type { Interface, Model } from "../models";
import type { Signal } from "../wire/program";
import type { GpioWiring, PwmChannel, Wiring } from "../wire/wiring";
import type { Fields } from "./fields";
import { idleLevels, pinsOf } from "./pins";

export const gpioDrivers = ["auto", "chardev", "sysfs"] as const;

/** Reads only the fields that this model and interface use: a form keeps the others from earlier choices. */
export function readWiring(fields: Fields, model: Model, wiredBy: Interface, simulate: boolean): Wiring {
  const wiring: Wiring = { pwm: {} };
  const gpio = readGpio(fields, model, wiredBy, simulate);
  if (gpio) wiring.gpio = gpio;
  if (wiredBy === "pcf8574" || wiredBy === "i2c") wiring.i2cBus = fields.integer("i2cBus", 0, 255) ?? 1;
  if (wiredBy === "spi3" || wiredBy === "spi4") {
    wiring.spi = { bus: fields.integer("spiBus", 0, 32767) ?? 0, device: fields.integer("spiDevice", 0, 255) ?? 0 };
  }

  const backlight = wiredBy === "i2c" ? undefined : readPwm(fields, "backlightPwm");
  const contrast = model.pinout.includes("U0") ? readPwm(fields, "contrastPwm") : undefined;
  if (backlight) wiring.pwm.backlight = backlight;
  if (contrast) wiring.pwm.contrast = contrast;
  if (backlight && backlight.chip === contrast?.chip && backlight.channel === contrast.channel) {
    throw fields.refuse("contrastPwm", "another channel than backlightPwm");
  }
  return wiring;
}

function readGpio(fields: Fields, model: Model, wiredBy: Interface, simulate: boolean): GpioWiring | undefined {
  const { required, optional } = pinsOf(model, wiredBy);
  const owners = new Map<number, Signal>();
  for (const signal of [...required, ...optional]) {
    const field = `pin${signal}`;
    const line = fields.integer(field, 0, 1023);
    if (line === undefined) {
      if (simulate || !required.includes(signal)) continue;
      const remedy = `Give its GPIO number (BCM on a Pi), or turn on simulate.`;
      throw new LcdError("LCD_BAD_CONFIG", `${field} is not set, but ${wiredBy} needs it. ${remedy}`, field);
    }
    const owner = owners.get(line);
    if (owner) throw fields.refuse(field, `a line of its own: pin${owner} is ${line} too`);
    owners.set(line, signal);
  }
  if (owners.size === 0) return undefined;
  return {
    chip: fields.text("gpioChip"),
    driver: fields.word("gpioDriver", gpioDrivers) ?? "auto",
    lines: Object.fromEntries([...owners].map(([line, signal]) => [signal, line])),
    idle: idleLevels(model.chip, fields.boolean("backlightActiveLow") ?? false),
  };
}

function readPwm(fields: Fields, name: string): PwmChannel | undefined {
  const text = fields.text(name);
  if (text === undefined) return undefined;
  const found = /^(\d{1,4})\s*:\s*(\d{1,4})$/.exec(text);
  if (!found) throw fields.refuse(name, 'a PWM as "chip:channel", such as "0:1"');
  return { chip: Number(found[1]), channel: Number(found[2]) };
}

export const hex = (address: number): string => `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;

/** Unlike in other fields, a string is hex, as `i2cdetect` prints it. `allowed` lists what a module's jumpers offer. */
export function readAddress(fields: Fields, name: string, usual: number, allowed?: readonly number[]): number {
  const value = fields.raw(name) ?? usual;
  const address = typeof value === "string" && /^(0x)?[\da-f]{1,2}$/i.test(value.trim()) ? parseInt(value, 16) : value;
  if (typeof address === "number" && Number.isInteger(address)) {
    if (allowed ? allowed.includes(address) : address >= 0x08 && address <= 0x77) return address;
  }
  throw fields.refuse(name, allowed?.map(hex).join(" or ") ?? 'a hex address from 0x08 to 0x77, such as "0x27"');
}
