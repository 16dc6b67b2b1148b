import { type Backpack, knownBackpacks, readBackpack } from "./backpack";
import { Fields, isBlank, type Settings, toNumber } from "./fields";
import { chips, type Interface, type Model, models } from "./models";
import { ranges } from "./options";
import type { Wiring } from "./wire/wiring";
import { chipFields, type ContrastRange, readAddress, readContrastRange, readWiring } from "./wiring";

export * from "./fields";
export * from "./items";
export * from "./options";

export const closeActions = ["keep", "clear", "off"] as const;
export const hd44780Roms = ["A00", "A02"] as const;

/** A display's settings, checked and with the defaults filled in. */
export interface DisplayConfig {
  /** For an HD44780, with the size that the user gave. */
  model: Model;
  interface: Interface;
  simulate: boolean;
  /** HD44780 only. */
  rom?: (typeof hd44780Roms)[number];
  /** A simulated display has only as much of it as the user filled in. */
  wiring: Wiring;
  /** `gpioChip` and `gpioDriver` as they were given, for keys nodes. A display with no lines does not check them. */
  chipSettings?: Record<string, unknown>;
  /** The backpack's, or that of the MT-12864K's left chip. */
  address?: number;
  registerAddress?: number;
  backpack?: Backpack;
  /** For `pinBacklight` and `backlightPwm`. */
  backlightActiveLow: boolean;
  contrastInverted: boolean;
  contrastRange: ContrastRange;
  /** Graphic modules only. */
  upsideDown: boolean;
  repairSeconds: number;
  /** With no key for this long, the light goes down to `idleLevel` percent. 0 is never. */
  idleSeconds: number;
  idleLevel: number;
  /** How long each page shows. 0 is no rotation. */
  rotateSeconds: number;
  timingScale: number;
  onClose: (typeof closeActions)[number];
}

/** Takes the config node's fields. Throws an `LcdError` whose `field` is the first one that is wrong. */
export function readDisplayConfig(settings: Settings): DisplayConfig {
  const fields = new Fields((name) => settings[name], "LCD_BAD_CONFIG");
  const model = readModel(fields);
  const wiredBy = fields.word("interface", model.interfaces) ?? model.interfaces[0];
  const simulate = fields.boolean("simulate") ?? false;
  const config: DisplayConfig = {
    model,
    interface: wiredBy,
    simulate,
    wiring: readWiring(fields, model, wiredBy, simulate),
    backlightActiveLow: fields.boolean("backlightActiveLow") ?? false,
    contrastInverted: fields.boolean("contrastInverted") ?? false,
    contrastRange: readContrastRange(fields, model),
    upsideDown: model.dots !== undefined && (fields.boolean("upsideDown") ?? false),
    repairSeconds: fields.number("repairSeconds", 0, 86_400) ?? 10,
    idleSeconds: fields.seconds("idleSeconds") ?? 0,
    idleLevel: fields.number("idleLevel", 0, 100) ?? 0,
    rotateSeconds: fields.seconds("rotateSeconds") ? (fields.seconds("rotateSeconds", ...ranges.rotate) ?? 0) : 0,
    timingScale: fields.number("timingScale", 1, 100) ?? 1,
    onClose: fields.word("onClose", closeActions) ?? "keep",
  };
  const given = chipFields.filter((field) => !isBlank(settings[field]) && settings[field] !== "auto");
  if (given.length > 0) config.chipSettings = Object.fromEntries(given.map((field) => [field, settings[field]]));
  if (chips[model.chip].generic) config.rom = fields.word("rom", hd44780Roms) ?? "A00";
  if (wiredBy === "pcf8574") {
    config.address = readAddress(fields, "address", model.builtInBackpack ?? 0x27);
    config.backpack = model.builtInBackpack ? knownBackpacks.common : readBackpack(fields);
  }
  if (wiredBy === "i2c") {
    config.address = readAddress(fields, "address", 0x3c, [0x3c, 0x3e]);
    config.registerAddress = readAddress(fields, "registerAddress", 0x3b, [0x3b, 0x3a]);
  }
  return config;
}

function readModel(fields: Fields): Model {
  const name = fields.word(
    "model",
    models.map((model) => model.name),
  );
  const model = models.find((each) => each.name === name) ?? models[0];
  if (!chips[model.chip].generic) return model;
  const rows = fields.integer("rows", 1, 4) ?? model.rows;
  if (rows === 4 && toNumber(fields.raw("cols")) === 40) {
    throw fields.refuse("cols", {
      en: "a whole number from 8 to 20: a 40x4 has two chips, and is not supported",
      ru: "целое число от 8 до 20 (у модуля 40x4 два контроллера, он не поддерживается)",
    });
  }
  // The chip has two lines of 40 cells, and rows 3 and 4 are the second halves of those.
  const cols = fields.integer("cols", 8, rows > 2 ? 20 : 40) ?? model.cols;
  return { ...model, cols, rows, ...(cols === 16 && rows === 1 && { splitAt: 8 }) };
}
