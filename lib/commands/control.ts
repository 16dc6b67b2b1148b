import type { DisplayConfig } from "../config";
import { oneOf, toBoolean, toNumber, toWord } from "../config/fields";
import { chips } from "../config/models";
import { controlWords, testCardMs } from "../config/options";
import { type Effects, modulo, noEffects } from "../drawing/scene/frame";
import type { Scene } from "../drawing/scene/scene";
import { badValue, graphicOnly, LcdError, sentences, verbatim } from "../errors";
import { isObject, shortText } from "../readings/values";
import type { Command, Edit, Target } from "./command";

type Task = "repair" | "reset" | "snapshot" | "verify";
type Switch = Exclude<(typeof controlWords)[number], Task>;

function setEffect<Name extends keyof Effects>(scene: Scene, name: Name, value: Effects[Name]): undefined {
  scene.effects[name] = value;
  scene.own(name, () => (scene.effects[name] = noEffects[name]));
}

const switches: Record<Switch, (scene: Scene, now: number) => unknown> = {
  on: (scene) => (scene.power = "on"),
  wake: (scene) => (scene.power = "on"),
  // Going from sleep to off would switch the backlight on.
  off: (scene) => (scene.power = scene.power === "sleep" ? "sleep" : "off"),
  sleep: (scene) => (scene.power = "sleep"),
  "shift-left": (scene) => setEffect(scene, "shift", scene.effects.shift - 1),
  "shift-right": (scene) => setEffect(scene, "shift", scene.effects.shift + 1),
  unshift: (scene) => setEffect(scene, "shift", 0),
  invert: (scene) => setEffect(scene, "inverted", true),
  normal: (scene) => setEffect(scene, "inverted", false),
  test: (scene, now) => (scene.testCardUntil = now + testCardMs),
};

export const control: Command = (given, _, target) => {
  if (isObject(given) && Object.hasOwn(given, "scroll")) return scroll(given.scroll, target);
  const value = shortText(given);
  const on = toBoolean(value);
  const word = on === undefined ? toWord(value, controlWords) : on ? "on" : "off";
  if (!word)
    throw badValue(given, {
      en: `{scroll: dots}, or ${oneOf(controlWords).en}`,
      ru: `{scroll: точки} или ${oneOf(controlWords).ru}`,
    });
  if ((word === "invert" || word === "normal") && !target.geometry.graphic) {
    throw graphicOnly(verbatim(word), "value", {
      en: "A character module can draw attention with off and on, or the backlight.",
      ru: "На символьном модуле привлечь внимание можно командами off и on или подсветкой.",
    });
  }
  if (word === "verify") requireReadable(target.config);
  if (word === "repair" || word === "reset" || word === "snapshot" || word === "verify") return () => ({ task: word });
  return (scene, now) => void switches[word](scene, now);
};

function scroll(value: unknown, { geometry }: Target): Edit {
  if (!geometry.graphic)
    throw graphicOnly(verbatim("scroll"), "scroll", {
      en: "Print with mode log to scroll text.",
      ru: "Чтобы прокручивать текст, печатайте в режиме log.",
    });
  const dots = toNumber(value);
  if (dots === undefined || !Number.isSafeInteger(dots))
    throw badValue(value, { en: "a whole number of dots", ru: "целое число точек" }, "scroll");
  return (scene) => setEffect(scene, "startLine", modulo(dots, geometry.whole.height));
}

function requireReadable({ model, interface: wiredBy, wiring, backpack }: DisplayConfig): void {
  if (wiring.gpio?.lines.RW !== undefined || backpack?.map.includes("RW")) return;
  if (!chips[model.chip].readable)
    throw new LcdError("LCD_UNSUPPORTED", {
      en: `The ${model.name} cannot be read, so verify cannot check it.`,
      ru: `${model.name} нельзя прочитать, поэтому verify не может его сверить.`,
    });
  const serial = /^(serial|spi)/.test(wiredBy);
  const remedy = backpack
    ? { en: "Name its RW pin in backpackMap.", ru: "Укажите вывод RW в backpackMap." }
    : {
        en: `Wire it${serial ? " as gpio4 or gpio8" : ""}, and set pinRW.`,
        ru: `Подключите её${serial ? " по gpio4 или gpio8" : ""} и задайте pinRW.`,
      };
  const problem = {
    en: "verify reads the module, which needs the R/W line.",
    ru: "verify читает модуль, а для этого нужна линия R/W.",
  };
  throw new LcdError("LCD_NOT_WIRED", sentences(problem, remedy), "pinRW");
}
