/** The levels of backlight and contrast that a wiring has, and the words for them. The dialogs check with these too. */
import type { DisplayConfig } from "../config";
import { toNumber, toWord } from "../config/fields";
import { chips } from "../config/models";
import { backlightWords, contrastWords } from "../config/options";
import { LcdError, refusal, type Wording } from "../errors";
import { sensorNumber } from "../readings";

const backlightPercent = { on: 100, true: 100, half: 50, off: 0, false: 0, toggle: "toggle" } as const;
const contrastPercent = { low: 25, normal: 50, high: 75, max: 100, up: "up", down: "down" } as const;

const wordsOrPercent = (words: readonly string[]): Wording => ({
  en: `${words.join(", ")}, or 0 to 100`,
  ru: `${words.join(", ")} или число от 0 до 100`,
});

/** `50` or `"50%"`, from 0 to 100. */
function requirePercent(value: unknown, words: readonly string[]): number {
  const { text, unit } = sensorNumber(value) ?? {};
  const percent = Number(text);
  if ((unit === "" || unit === "%") && percent >= 0 && percent <= 100) return percent;
  throw refusal("LCD_BAD_VALUE", "value", value, wordsOrPercent(words));
}

export function readBacklight(value: unknown): number | "toggle" {
  const words = ["true", "false", ...backlightWords] as const;
  const word = toWord(typeof value === "boolean" ? String(value) : value, words);
  // GPIO and MQTT nodes send 1 for on.
  return word ? backlightPercent[word] : toNumber(value) === 1 ? 100 : requirePercent(value, words);
}

export function readContrast(value: unknown): number | "up" | "down" {
  const word = toWord(value, contrastWords);
  return word ? contrastPercent[word] : requirePercent(value, contrastWords);
}

/** The percent between two levels of this wiring. */
export function backlightStep({ model, wiring, backpack }: DisplayConfig): number {
  const { ownBacklightStep } = chips[model.chip];
  if (ownBacklightStep) return ownBacklightStep;
  if (wiring.pwm.backlight) return 1;
  if (wiring.gpio?.lines.Backlight !== undefined || backpack?.map.includes("Backlight")) return 100;
  const en =
    "The backlight is not wired to the board. Switch it with a transistor, and set the display's pinBacklight or backlightPwm.";
  const ru =
    "Подсветка не подключена к плате. Подключите её через транзистор и задайте у дисплея pinBacklight или backlightPwm.";
  throw new LcdError("LCD_NOT_WIRED", { en, ru }, "pinBacklight");
}

export function contrastLevels({ model, wiring }: DisplayConfig): { step: number; lowest: number; nudge: number } {
  const step = chips[model.chip].ownContrastStep;
  if (step) return { step, lowest: step, nudge: step };
  if (wiring.pwm.contrast) return { step: 1, lowest: 0, nudge: 5 };
  if (chips[model.chip].negativeContrast) {
    throw new LcdError("LCD_UNSUPPORTED", {
      en: `The contrast of the ${model.name} is a negative voltage, which only its trimmer can set.`,
      ru: `Контраст ${model.name} задаётся отрицательным напряжением, и менять его можно только подстроечным резистором.`,
    });
  }
  if (!model.pinout.includes("U0")) {
    throw new LcdError("LCD_UNSUPPORTED", {
      en: `The ${model.name} has no contrast pin. The MT-12232D has one.`,
      ru: `У ${model.name} нет вывода контраста. Он есть у MT-12232D.`,
    });
  }
  const en =
    "The contrast is not wired to the board. Feed U0 from a PWM through an RC filter, and set the display's contrastPwm.";
  const ru = "Контрастность не подключена к плате. Подайте на U0 ШИМ через RC-фильтр и задайте у дисплея contrastPwm.";
  throw new LcdError("LCD_NOT_WIRED", { en, ru }, "contrastPwm");
}
