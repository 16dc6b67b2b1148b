import type { Options } from "../../../commands";
import { oneOf, toNumber } from "../../../config";
import { keyOf } from "../../../readings";
import { isList, isObject } from "../../../readings/values";
import { isSetting, type MenuKind, type Setting, textRow } from "./kind";

function pairsOfChoices(given: unknown): unknown[][] {
  if (isObject(given)) return Object.entries(given).map(([value, word]) => [toNumber(value) ?? value, word]);
  if (isList(given))
    return given.map((each) => (isObject(each) ? [each.value, each.label ?? each.value] : [each, each]));
  if (typeof given !== "string") return [];
  const parts = given.split(",").filter((part) => part.trim() !== "");
  return parts.map((part) => {
    const [value = "", word = value] = part.split(/=(.*)/s).map((side) => side.trim());
    return [String(toNumber(value)) === value ? Number(value) : value, word];
  });
}

const isPlain = (value: unknown): value is Setting => isSetting(value) && String(value).length <= 200;

function readChoices(options: Options): { value: Setting; word: string }[] {
  const pairs = pairsOfChoices(options.raw("choices"));
  const choices = pairs.flatMap(([value, word]) =>
    isPlain(value) && isPlain(word) && value !== "" ? { value, word: String(word) } : [],
  );
  const distinct = new Set(choices.map(({ value }) => keyOf(String(value)))).size;
  if (distinct > 0 && distinct === pairs.length && distinct <= 256) return choices;
  throw options.refuse("choices", {
    en: "a list of different values, such as eco, comfort, away or 1=low, 2=high",
    ru: "список разных значений, например эко, комфорт, отпуск или 1=слабо, 2=сильно",
  });
}

export const choice: MenuKind = {
  fields: ["label", "topic", "value", "choices"],
  needs: "choices",
  starter: { choices: "" },
  read(options, { label }) {
    const choices = readChoices(options);
    const values = choices.map(({ value }) => value);
    const read = (given: unknown): Setting | undefined =>
      isSetting(given) ? values.find((value) => keyOf(String(value)) === keyOf(String(given))) : undefined;
    return {
      holds: {
        initial: values[0] ?? "",
        allowed: oneOf(values.slice(0, 12).map((value) => JSON.stringify(value))),
        read,
      },
      enter: (draft) => ({ draft }),
      step: (draft, run) => values.at((values.indexOf(draft) + Math.sign(run)) % values.length) ?? draft,
      row: (value) => textRow(label, choices[values.indexOf(value)]?.word),
    };
  },
};
