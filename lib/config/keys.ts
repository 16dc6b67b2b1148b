import { LcdError } from "../errors";
import { Fields, type Settings, toNumber } from "./fields";
import { type KeyLine, keyLines } from "./wire/keys";
import type { KeysWiring } from "./wire/wiring";
import { readChip, readLines } from "./wiring";
export const keyPinFields = keyLines.map((line) => `pin${line}`);
/** Beside `display`. */
export const keysFields = [...keyPinFields, "activeHigh", "stepsPerClick", "operate"];
/** The usual one first. */
export const stepsPerClickChoices = [4, 2, 1] as const;

export const readOperate = (settings: Settings): boolean =>
  new Fields((name) => settings[name], "LCD_BAD_CONFIG").boolean("operate") ?? false;

/** Takes a keys node's fields, with its display's `gpioChip` and `gpioDriver`. Throws at the first that is wrong. */
export function readKeysWiring(settings: Settings): KeysWiring {
  const fields = new Fields((name) => settings[name], "LCD_BAD_CONFIG");
  const lines = readLines(fields, keyLines);
  if ((lines.EncoderA === undefined) !== (lines.EncoderB === undefined)) {
    throw halfAnEncoder(lines.EncoderA === undefined ? "EncoderA" : "EncoderB");
  }
  const steps = toNumber(fields.raw("stepsPerClick") ?? stepsPerClickChoices[0]);
  const stepsPerClick = stepsPerClickChoices.find((choice) => choice === steps);
  if (!stepsPerClick) throw fields.refuse("stepsPerClick", { en: "4, 2 or 1", ru: "4, 2 или 1" });
  return { ...readChip(fields), lines, activeHigh: fields.boolean("activeHigh") ?? false, stepsPerClick };
}

function halfAnEncoder(missing: KeyLine): LcdError {
  const field = `pin${missing}`;
  const wording = {
    en: `${field} is not set, but a knob needs both of its pins.`,
    ru: `Поле ${field} не задано, а энкодеру нужны оба вывода.`,
  };
  return new LcdError("LCD_BAD_CONFIG", wording, field);
}
