import { closeActions, hd44780Roms } from "../../../lib/config";
import { backpackKinds } from "../../../lib/config/backpack";
import { gpioDrivers, hex } from "../../../lib/config/wiring";
import { models } from "../../../lib/models";
import { type Control, flag, select, textInput } from "../../editor/form/controls";
import type { Form, Part } from "../../editor/form/form";
import { row, section, warning, when } from "../../editor/form/layout";
import { t } from "../../editor/messages";
import { isEnv, isTrue, textOf } from "../../editor/settings";
import { findDevices, testCard } from "./actions";
import { modelNames, usesI2c, usesSpi, type Wired, wiredOf } from "./wired";
import { headerPicture, wiringTable } from "./wiring-table";

const wired =
  (holds: (wired: Wired) => boolean) =>
  (form: Form): boolean =>
    holds(wiredOf(form.values));

const hasAny =
  (...fields: string[]) =>
  (form: Form): boolean =>
    fields.some((field) => form.has(field));

const oneOf = (words: readonly string[]): Control => select({ words: () => words });
const notWired = (): string => t("display.notWired");
const isReal = (form: Form): boolean => !isTrue(form.values.simulate);
const isCustom = (form: Form): boolean => form.word("backpack") === "custom" || isEnv(form.values.backpack);
const onBackpack = wired(({ wiredBy }) => wiredBy === "pcf8574");
const hasRegister = wired(({ wiredBy }) => wiredBy === "i2c");
const hasLines = wired(({ optional }) => optional.length > 0);

/** A number in the flow file is not hex, though text is. */
const address = (usual: (form: Form) => string): Control =>
  textInput(usual, (value) => (typeof value === "number" ? hex(value) : textOf(value)));

function modelLabel(name: string): string {
  const { cols, rows, dots } = models.find((model) => model.name === name) ?? models[0];
  if (name === "HD44780") return t("display.anyHd44780");
  return t(dots ? "display.graphic" : "display.character", { name, cols, rows, ...dots });
}

const module: Part[] = [
  row({ model: select({ words: () => modelNames, label: modelLabel }) }),
  when(
    wired(({ model }) => model.chip === "HD44780"),
    row({ cols: textInput("16"), rows: textInput("2") }),
    row({ rom: oneOf(hd44780Roms) }),
  ),
  row({ interface: select({ words: (form) => wiredOf(form.values).model.interfaces }) }),
  row({ simulate: flag() }),
];

const bus: Part[] = [
  when(
    wired(usesI2c),
    row({ i2cBus: textInput("1") }),
    row({ address: address((form) => (hasRegister(form) ? "0x3C" : "0x27")) }),
  ),
  when(hasRegister, row({ registerAddress: address(() => "0x3B") })),
  when((form) => wired(usesI2c)(form) && isReal(form), findDevices),
  when(
    onBackpack,
    row({ backpack: oneOf(backpackKinds) }),
    when(isCustom, row({ backpackMap: textInput("A0 RW E light D4 D5 D6 D7") })),
  ),
  when(wired(usesSpi), row({ spiBus: textInput("0"), spiDevice: textInput("0") })),
];

const wiring = section(
  "wiring",
  isReal,
  when(
    wired(({ model }) => model.chip === "SED1520"),
    warning("levels"),
  ),
  when(onBackpack, warning("pullUps")),
  wiringTable,
  when((form) => form.has("pinRW") && wiredOf(form.values).optional.includes("RW"), warning("read")),
  when(hasAny("pinBacklight"), when(hasLines, warning("backlight"))),
  headerPicture,
);

const light = section(
  "light",
  hasAny("backlightPwm", "contrastPwm", "pinBacklight"),
  row({ backlightPwm: textInput(notWired) }),
  when(
    (form) => hasAny("pinBacklight", "backlightPwm")(form) || (onBackpack(form) && isCustom(form)),
    row({ backlightActiveLow: flag() }),
  ),
  when(
    wired(({ model }) => model.pinout.includes("U0")),
    row({ contrastPwm: textInput(notWired) }),
    when(hasAny("contrastPwm"), row({ contrastInverted: flag() })),
  ),
);

const advanced = section(
  "advanced",
  hasAny("gpioChip", "timingScale"),
  when(
    hasLines,
    row({ gpioChip: textInput(() => t("display.foundByLabel")) }),
    row({ gpioDriver: oneOf(gpioDrivers) }),
  ),
  row({ repairSeconds: textInput("10") }),
  row({ timingScale: textInput("1") }),
  row({ onClose: oneOf(closeActions) }),
);

export const parts: Part[] = [
  row({ name: textInput() }),
  ...module,
  ...bus,
  testCard,
  wiring,
  when(hasLines, light),
  advanced,
];
