import { Options } from "../../commands";
import {
  deepestMenu,
  isBlank,
  itemSettings,
  listOfItems,
  mostItems,
  oneOf,
  type Settings,
  tooManyItems,
} from "../../config";
import { refusal } from "../../errors";
import { isFilter, readReadingOptions } from "../../readings";
import { isList, shortText } from "../../readings/values";
import { type Problem, problemOf } from "../problems";
import { menuKinds } from "./kinds";
import type { MenuItem, Setting } from "./kinds/kind";

const kindNames = Object.keys(menuKinds) as (keyof typeof menuKinds)[];

export const everyItem = (items: readonly MenuItem[]): MenuItem[] =>
  items.flatMap((item) => [item, ...everyItem(item.items ?? [])]);

export function requireSetting(
  holds: NonNullable<MenuItem["holds"]>,
  given: unknown,
  code: "LCD_BAD_VALUE" | "LCD_BAD_OPTION",
): Setting {
  const setting = holds.read(shortText(given));
  if (setting !== undefined && (holds.nearest?.(setting) ?? setting) === setting) return setting;
  throw refusal(code, "value", given, holds.allowed);
}

/** The items that are sound, and what is wrong with the others. `shared` are the node's options, which an item may override. */
export function readMenuItems(items: unknown, shared: Settings = {}): { items: MenuItem[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const topics = new Set<string>();
  let count = 0;

  function readItem(given: Settings, at: readonly number[]): MenuItem {
    const fields = new Options(given);
    const name = fields.word("kind", kindNames) ?? (isList(given.items) ? "menu" : undefined);
    if (!name) throw fields.refuse("kind", oneOf(kindNames));
    const kind = menuKinds[name];
    const own = kind.fields.filter((field) => !isBlank(given[field])).map((field) => [field, given[field]] as const);
    const options = new Options({ ...shared, ...Object.fromEntries(own) });
    const readingOptions = readReadingOptions(options) ?? {};
    const topic = options.text("topic", 500) ?? (kind.needs === "topic" ? "" : (readingOptions.label ?? ""));
    const named = { label: readingOptions.label ?? topic, topic, at, readingOptions };
    const behaviour = kind.read(options, named, () => {
      if (at.length < deepestMenu) return readList(listOfItems(fields.raw("items")), at);
      throw fields.refuse("items", {
        en: `at most ${deepestMenu} menus deep`,
        ru: `не глубже ${deepestMenu} уровней меню`,
      });
    });
    const { holds, watch, items } = behaviour;
    // A reading that took every message would take the keys too.
    if (watch ? topic === "" || topic === "#" : !items && (isFilter(topic) || (holds && topics.has(topic)))) {
      throw options.refuse("topic", {
        en: "a topic of its own, such as boiler/setpoint",
        ru: "своя отдельная тема, например boiler/setpoint",
      });
    }
    if (holds && options.raw("value") !== undefined)
      holds.initial = requireSetting(holds, given.value, "LCD_BAD_OPTION");
    if (holds) topics.add(topic);
    return { ...named, ...behaviour };
  }

  function readList(list: readonly unknown[], above: readonly number[]): MenuItem[] {
    return list.slice(0, mostItems + 1).flatMap((item, index) => {
      if (++count > mostItems + 1) return [];
      try {
        if (count > mostItems) throw tooManyItems();
        return readItem(itemSettings(item), [...above, index]);
      } catch (thrown) {
        problems.push(problemOf([...above, index], item, thrown));
        return [];
      }
    });
  }

  return { items: readList(listOfItems(items), []), problems };
}
