import { LcdError } from "../errors";
import { type Interface, type Model, takesContrastPwm } from "./models";
import type { GpioLines, GpioWiring, PwmChannel, Wiring } from "./wire/wiring";
import { type Fields, toNumber } from "./fields";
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

  const backlight = pinsOf(model, wiredBy).optional.includes("Backlight") ? readPwm(fields, "backlightPwm") : undefined;
  const contrast = takesContrastPwm(model) ? readPwm(fields, "contrastPwm") : undefined;
  if (backlight) wiring.pwm.backlight = backlight;
  if (contrast) wiring.pwm.contrast = contrast;
  if (backlight && backlight.chip === contrast?.chip && backlight.channel === contrast.channel) {
    throw fields.refuse("contrastPwm", {
      en: "another channel than backlightPwm",
      ru: "не тот же канал, что в backlightPwm",
    });
  }
  return wiring;
}

function readGpio(fields: Fields, model: Model, wiredBy: Interface, simulate: boolean): GpioWiring | undefined {
  const { required, optional } = pinsOf(model, wiredBy);
  const lines = readLines(fields, [...required, ...optional], (signal) => {
    if (simulate || !required.includes(signal)) return;
    const field = `pin${signal}`;
    const wording = {
      en: `${field} is not set, but ${wiredBy} needs it. Give its GPIO number (BCM on a Pi), or turn on simulate.`,
      ru: `Поле ${field} не задано, а для ${wiredBy} оно нужно. Укажите номер GPIO (на Pi — BCM) или включите симуляцию.`,
    };
    throw new LcdError("LCD_BAD_CONFIG", wording, field);
  });
  if (Object.keys(lines).length === 0) return undefined;
  return { ...readChip(fields), lines, idle: idleLevels(model.chip, fields.boolean("backlightActiveLow") ?? false) };
}

export const chipFields = ["gpioChip", "gpioDriver"] as const;

export const readChip = (fields: Fields): Omit<GpioLines, "lines"> => ({
  chip: fields.text("gpioChip"),
  driver: fields.word("gpioDriver", gpioDrivers) ?? "auto",
});

/** Reads the field `pin<name>` for each name. No two may have the same line. */
export function readLines<Name extends string>(
  fields: Fields,
  names: readonly Name[],
  onBlank?: (name: Name) => void,
): Partial<Record<Name, number>> {
  const lines: Partial<Record<Name, number>> = {};
  for (const name of names) {
    const line = fields.integer(`pin${name}`, 0, 1023);
    if (line === undefined) {
      onBlank?.(name);
      continue;
    }
    const owner = names.find((other) => lines[other] === line);
    if (owner) {
      throw fields.refuse(`pin${name}`, {
        en: `a line of its own: pin${owner} is ${line} too`,
        ru: `отдельная линия (GPIO ${line} уже указан в pin${owner})`,
      });
    }
    lines[name] = line;
  }
  return lines;
}

function readPwm(fields: Fields, name: string): PwmChannel | undefined {
  const text = fields.text(name);
  if (text === undefined) return undefined;
  const found = /^(\d{1,4})\s*:\s*(\d{1,4})$/.exec(text);
  if (!found) {
    throw fields.refuse(name, {
      en: 'a PWM as "chip:channel", such as "0:1"',
      ru: 'ШИМ в виде "чип:канал", например "0:1"',
    });
  }
  return { chip: Number(found[1]), channel: Number(found[2]) };
}

/** The duty of the contrast's PWM in percent, at contrast 0 and at contrast 100. */
export type ContrastRange = readonly [number, number];

export function readContrastRange(fields: Fields, model: Model): ContrastRange {
  const text = takesContrastPwm(model) ? fields.text("contrastRange") : undefined;
  if (text === undefined) return [0, 100];
  const ends = text.split(/[-–—−]/).map((end) => toNumber(end.replace(/%\s*$/, "")) ?? Infinity);
  const [atNone = Infinity, atFull = Infinity] = ends;
  if (ends.length === 2 && atNone !== atFull && Math.max(atNone, atFull) <= 100) return [atNone, atFull];
  throw fields.refuse("contrastRange", {
    en: 'two different duties from 0 to 100, for contrast 0 and for contrast 100, such as "40-0"',
    ru: 'два разных заполнения от 0 до 100, для контраста 0 и для контраста 100, например "40-0"',
  });
}

export const hex = (address: number): string => `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;

/** Unlike in other fields, a string is hex, as `i2cdetect` prints it. `allowed` lists what a module's jumpers offer. */
export function readAddress(fields: Fields, name: string, usual: number, allowed?: readonly number[]): number {
  const value = fields.raw(name) ?? usual;
  const address = typeof value === "string" && /^(0x)?[\da-f]{1,2}$/i.test(value.trim()) ? parseInt(value, 16) : value;
  if (typeof address === "number" && Number.isInteger(address)) {
    if (allowed ? allowed.includes(address) : address >= 0x08 && address <= 0x77) return address;
  }
  throw fields.refuse(name, {
    en: allowed?.map(hex).join(" or ") ?? 'a hex address from 0x08 to 0x77, such as "0x27"',
    ru: allowed?.map(hex).join(" или ") ?? 'шестнадцатеричный адрес от 0x08 до 0x77, например "0x27"',
  });
}
