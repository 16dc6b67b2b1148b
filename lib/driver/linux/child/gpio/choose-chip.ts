import { realpathSync } from "node:fs";
import path from "node:path";
import { LcdError, quote, refusal, sentences, verbatim, type Wording } from "../../../../errors";
import { type GpioLines, headerChipLabels } from "../../../../config/wire/wiring";
import { explaining } from "../failures";
import { namedLinesOf } from "./lines";

export interface Chip {
  path: string;
  label: string;
  lineCount: number;
}

export const isChipName = (name: string): boolean => /^gpiochip\d+$/.test(name);

/** The character device that `gpioChip` names, unless it is a label. No other kind of file is ever opened. */
export function devicePathOf({ chip }: GpioLines): string | undefined {
  if (chip === undefined || !(chip.startsWith("/") || isChipName(chip))) return undefined;
  const given = path.resolve("/dev", chip);
  const real = explaining("gpio", given, () => realpathSync(given));
  if (isChipName(path.basename(real))) return real;
  throw refusal("LCD_NO_GPIO_CHIP", "gpioChip", chip, {
    en: 'a label, or a path such as "/dev/gpiochip0"',
    ru: 'метка или путь, например "/dev/gpiochip0"',
  });
}

export function hasWantedLabel({ label }: Chip, { chip }: GpioLines): boolean {
  return chip === undefined ? headerChipLabels.includes(label) : label === chip;
}

/** Takes the only one of `matches`. Chip numbers change between kernels, and a guess could drive a board's own lines. */
export function chooseChip<Found extends Chip>(
  matches: Found[],
  all: Found[],
  wiring: GpioLines,
  where: string,
): Found {
  const [chip, another] = matches;
  if (!chip || another) {
    const problem = noSingleChip(chip !== undefined, wiring, where);
    throw new LcdError("LCD_NO_GPIO_CHIP", sentences(problem, chooseAmong(all)), "gpioChip");
  }
  // In sysfs, a number past the end is a line of the next chip.
  for (const { signal, line } of namedLinesOf(wiring)) {
    if (line < chip.lineCount) continue;
    throw refusal("LCD_BAD_CONFIG", `pin${signal}`, line, {
      en: `a line of ${chip.path}, from 0 to ${chip.lineCount - 1}`,
      ru: `линия контроллера ${chip.path}, от 0 до ${chip.lineCount - 1}`,
    });
  }
  return chip;
}

function noSingleChip(several: boolean, { chip }: GpioLines, where: string): Wording {
  const wanted =
    chip === undefined ? { en: "a Raspberry Pi's header", ru: "для разъёма Raspberry Pi" } : verbatim(quote(chip));
  return {
    en: `${several ? "More than one" : "No"} GPIO chip in ${where} is ${wanted.en}.`,
    ru: `В ${where} ${several ? "больше одного" : "нет"} контроллера GPIO ${wanted.ru}.`,
  };
}

function chooseAmong(all: readonly Chip[]): Wording {
  const list = all.map(({ label, path }) => `${quote(label)} (${path})`).join(", ");
  if (list) return { en: `Set gpioChip to one of ${list}.`, ru: `Укажите в gpioChip один из этих: ${list}.` };
  return {
    en: "There is none at all. In Docker, add --device /dev/gpiochip0; with no hardware, turn on simulate.",
    ru: "Их нет вообще. В Docker добавьте --device /dev/gpiochip0, а без оборудования включите симуляцию.",
  };
}
