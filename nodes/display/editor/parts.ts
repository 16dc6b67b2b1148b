import { closeActions, hd44780Roms } from "../../../lib/config";
import { backpackKinds } from "../../../lib/config/backpack";
import { chips, models, takesContrastPwm } from "../../../lib/config/models";
import { gpioDrivers, hex } from "../../../lib/config/wiring";
import { type Control, flag, select, textInput } from "../../editor/form/controls";
import type { Form, Part } from "../../editor/form/form";
import { hint, row, section, warning, when } from "../../editor/form/layout";
import { t } from "../../editor/messages";
import { isEnv, isTrue, textOf } from "../../editor/settings";
import { findDevices, testCard } from "./actions";
import { backlightCircuit, contrastCircuit, shifterCircuit } from "./circuits";
import { allKeys } from "./pin-users";
import { modelNames, usesI2c, usesSpi, type Wired, wiredOf } from "./wired";
import { displayWires, headerPicture, wiringTable } from "./wiring-table";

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
const onSeparateBackpack = wired(({ wiredBy, model }) => wiredBy === "pcf8574" && !model.builtInBackpack);
const isGeneric = wired(({ model }) => chips[model.chip].generic);
const takesContrast = wired(({ model }) => takesContrastPwm(model));
const hasRegister = wired(({ wiredBy }) => wiredBy === "i2c");
const hasLines = wired(({ optional }) => optional.length > 0);

/** A number in the flow file is not hex, though text is. */
const address = (usual: (form: Form) => string): Control =>
  textInput(usual, (value) => (typeof value === "number" ? hex(value) : textOf(value)));

function usualAddress(form: Form): string {
  return hex(hasRegister(form) ? 0x3c : (wiredOf(form.values).model.builtInBackpack ?? 0x27));
}

function modelLabel(name: string): string {
  const { chip, cols, rows, dots } = models.find((model) => model.name === name) ?? models[0];
  if (chips[chip].generic) return t("display.anyHd44780");
  return t(dots ? "display.graphic" : "display.character", { name, cols, rows, ...dots });
}

function interfaceLabel(word: string, form: Form): string {
  return t(wiredOf(form.values).model.builtInBackpack ? "display.builtInI2c" : `word.interface.${word}`);
}

const module: Part[] = [
  row({ model: select({ words: () => modelNames, label: modelLabel }) }),
  when(
    isGeneric,
    row({ cols: textInput("16"), rows: textInput("2") }),
    hint(() => t("display.unsupported")),
    row({ rom: oneOf(hd44780Roms) }),
  ),
  row({ interface: select({ words: (form) => wiredOf(form.values).model.interfaces, label: interfaceLabel }) }),
  when(
    wired(({ model }) => model.dots !== undefined),
    row({ upsideDown: flag() }),
  ),
  row({ simulate: flag() }),
];

const bus: Part[] = [
  when(wired(usesI2c), row({ i2cBus: textInput("1") }), row({ address: address(usualAddress) })),
  when(hasRegister, row({ registerAddress: address(() => "0x3B") })),
  when((form) => wired(usesI2c)(form) && isReal(form), findDevices),
  when(
    onSeparateBackpack,
    row({ backpack: oneOf(backpackKinds) }),
    when(isCustom, row({ backpackMap: textInput("A0 RW E light D4 D5 D6 D7") })),
  ),
  when(wired(usesSpi), row({ spiBus: textInput("0"), spiDevice: textInput("0") })),
];

const wiring = section(
  "wiring",
  isReal,
  when(
    wired(({ model }) => !model.pinOrderFrom && !model.noDatasheet),
    warning("unchecked"),
  ),
  when(
    wired(({ model }) => model.noDatasheet === true),
    warning("noDatasheet"),
  ),
  when(
    wired(({ model }) => model.pinOrderFrom === "other designs"),
    warning("fromOtherDesigns"),
  ),
  when(
    wired(({ model }) => model.pinOrderFrom === "seller"),
    warning("fromSeller"),
  ),
  when(
    wired(({ model }) => chips[model.chip].needsMoreThan3V3 === "all"),
    warning("levels"),
  ),
  wiringTable(displayWires),
  when(onBackpack, warning("pullUps"), shifterCircuit),
  when((form) => form.has("pinRW") && wiredOf(form.values).optional.includes("RW"), warning("read")),
  when(hasAny("pinBacklight"), when(hasLines, warning("backlight"), backlightCircuit)),
  headerPicture(displayWires),
);

const light = section(
  "light",
  hasAny("backlightPwm", "contrastPwm", "pinBacklight"),
  when(
    hasLines,
    row({ backlightPwm: textInput(notWired) }),
    when(hasAny("backlightPwm"), backlightCircuit),
    when(
      (form) => hasAny("pinBacklight", "backlightPwm")(form) || (onBackpack(form) && isCustom(form)),
      row({ backlightActiveLow: flag() }),
    ),
  ),
  when(
    takesContrast,
    row({ contrastPwm: textInput(notWired) }),
    when(
      hasAny("contrastPwm", "contrastRange"),
      contrastCircuit,
      row({ contrastRange: textInput("0-100") }),
      row({ contrastInverted: flag() }),
    ),
  ),
);

const advanced = section(
  "advanced",
  hasAny("gpioChip", "timingScale"),
  when(
    (form) => hasLines(form) || allKeys().some(({ display }) => display === form.node.id),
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
  when((form) => hasLines(form) || takesContrast(form), light),
  advanced,
];
