import { Options } from "../../commands/options";
import { isBlank, oneOf, type Settings, toBoolean, toNumber } from "../../config/fields";
import {
  deepestMenu,
  itemSettings,
  listOfItems,
  menuItemFields,
  type MenuKind,
  menuKinds,
  mostItems,
  tooManyItems,
} from "../../config/items";
import { refusal, type Wording } from "../../errors";
import { type ReadingOptions, readReadingOptions, sensorNumber, withoutNoise } from "../../readings";
import { keyOf } from "../../readings/options";
import { isFilter, readSource, type Source } from "../../readings/source";
import { isList, isObject, shortText } from "../../readings/values";
import { type Problem, problemOf } from "../problems";

export type Setting = number | string | boolean;

/** One row of a menu. */
export type MenuItem = { label: string; topic: string; at: readonly number[]; readingOptions: ReadingOptions } & (
  | { kind: "number"; initial: number; min: number; max: number; step: number }
  | { kind: "choice"; initial: Setting; choices: readonly { value: Setting; word: string }[] }
  | { kind: "switch"; initial: boolean }
  | { kind: "action"; question: string | undefined }
  | { kind: "reading"; source: Source }
  | { kind: "menu"; items: readonly MenuItem[] }
);

export type Settable = MenuItem & { kind: "number" | "choice" | "switch" };

export const isSettable = (entry: MenuItem): entry is Settable => "initial" in entry;

export const everyItem = (items: readonly MenuItem[]): MenuItem[] =>
  items.flatMap((entry) => [entry, ...(entry.kind === "menu" ? everyItem(entry.items) : [])]);

const farthest = 1e12;

/** What an entry would hold for this value, whether or not that is in its range. */
export function settingOf(entry: Settable, given: unknown): Setting | undefined {
  const value = shortText(given);
  if (entry.kind === "number") {
    const sent = sensorNumber(value, entry.readingOptions.unit);
    return sent && withoutNoise(Number(sent.text)) + 0;
  }
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return undefined;
  const key = keyOf(String(value));
  return entry.kind === "switch"
    ? toBoolean(key)
    : entry.choices.find((choice) => keyOf(String(choice.value)) === key)?.value;
}

function allowedFor(entry: Settable): Wording {
  if (entry.kind === "switch") return { en: "true or false", ru: "true или false" };
  if (entry.kind === "choice") return oneOf(entry.choices.slice(0, 12).map(({ value }) => JSON.stringify(value)));
  return { en: `a number from ${entry.min} to ${entry.max}`, ru: `число от ${entry.min} до ${entry.max}` };
}

export function requireSetting(entry: Settable, given: unknown, code: "LCD_BAD_VALUE" | "LCD_BAD_OPTION"): Setting {
  const setting = settingOf(entry, given);
  const isOutside = entry.kind === "number" && (Number(setting) < entry.min || Number(setting) > entry.max);
  if (setting === undefined || isOutside) throw refusal(code, "value", given, allowedFor(entry));
  return setting;
}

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

const isPlain = (value: unknown): value is Setting =>
  ["string", "number", "boolean"].includes(typeof value) && String(value).length <= 200;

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

type Common = Pick<MenuItem, "label" | "topic" | "at" | "readingOptions">;

function readSettable(kind: Settable["kind"], options: Options, common: Common): Settable {
  let entry: Settable = { ...common, kind: "switch", initial: false };
  if (kind === "choice") {
    const choices = readChoices(options);
    entry = { ...common, kind, choices, initial: choices[0]?.value ?? "" };
  } else if (kind === "number") {
    const [min = -farthest, max = farthest] = ["min", "max"].map((name) => options.number(name, -farthest, farthest));
    if (min >= max) throw options.refuse("max", { en: `above min, ${min}`, ru: `число больше минимума, ${min}` });
    const step = options.number("step", 0.000001, farthest) ?? 1;
    entry = { ...common, kind, min, max, step, initial: Math.min(Math.max(0, min), max) };
  }
  const value = options.raw("value");
  return value === undefined
    ? entry
    : Object.assign(entry, { initial: requireSetting(entry, value, "LCD_BAD_OPTION") });
}

/** The entries that are sound, and what is wrong with the others. */
export function readMenuItems(items: unknown, locale: string | undefined): { items: MenuItem[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const topics = new Set<string>();
  let count = 0;

  function readEntry(item: Settings, at: readonly number[]): MenuItem {
    const fields = new Options(item, []);
    const kind: MenuKind | undefined = fields.word("kind", menuKinds) ?? (isList(item.items) ? "menu" : undefined);
    if (!kind) throw fields.refuse("kind", oneOf(menuKinds));
    const own = menuItemFields[kind].filter((name) => !isBlank(item[name])).map((name) => [name, item[name]] as const);
    const options = new Options({ locale, ...Object.fromEntries(own) }, []);
    const readingOptions = readReadingOptions(options) ?? {};
    const topic = options.text("topic", 500) ?? (kind === "reading" ? "" : (readingOptions.label ?? ""));
    const common = { label: readingOptions.label ?? topic, topic, at, readingOptions };
    if (kind === "menu") {
      if (at.length < deepestMenu) return { ...common, kind, items: readList(listOfItems(fields.raw("items")), at) };
      throw fields.refuse("items", {
        en: `at most ${deepestMenu} menus deep`,
        ru: `не глубже ${deepestMenu} уровней меню`,
      });
    }
    // A reading that took every message would take the keys too.
    if (kind === "reading" && topic !== "" && topic !== "#") return { ...common, kind, source: readSource(options) };
    if (isFilter(topic) || (kind !== "action" && topics.has(topic))) {
      throw options.refuse("topic", {
        en: "a topic of its own, such as boiler/setpoint",
        ru: "своя отдельная тема, например boiler/setpoint",
      });
    }
    if (kind === "action" || kind === "reading") {
      const confirm = options.raw("confirm");
      const asks = confirm === undefined ? false : toBoolean(confirm);
      return {
        ...common,
        kind: "action",
        question: asks === undefined ? options.text("confirm") : asks ? `${common.label}?` : undefined,
      };
    }
    const entry = readSettable(kind, options, common);
    topics.add(topic);
    return entry;
  }

  function readList(list: readonly unknown[], above: readonly number[]): MenuItem[] {
    return list.slice(0, mostItems + 1).flatMap((item, index) => {
      if (++count > mostItems + 1) return [];
      try {
        if (count > mostItems) throw tooManyItems();
        return readEntry(itemSettings(item), [...above, index]);
      } catch (thrown) {
        problems.push(problemOf([...above, index], item, thrown));
        return [];
      }
    });
  }

  return { items: readList(listOfItems(items), []), problems };
}
