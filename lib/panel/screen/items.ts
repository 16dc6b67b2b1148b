import { Options, type Target } from "../../commands";
import { isBlank, itemSettings, mostItems, type Settings, tooManyItems } from "../../config";
import { graphicOnly } from "../../errors";
import { type Problem, problemOf } from "../problems";
import { Item } from "./item";
import { screenKinds } from "./kinds";
import type { ScreenKind } from "./kinds/kind";
import { areasOf, type Placement, placementOf } from "./layout";

const kindNames = Object.keys(screenKinds) as (keyof typeof screenKinds)[];

/** The fields that an item's kind has, as far as they are set. The node's own stand in for those that are not. */
function settingsFor(kind: ScreenKind, item: Settings, node: Settings): Settings {
  const inherited: Settings = { staleSeconds: node.staleSeconds, timeZone: node.timeZone, locale: node.locale };
  const pairs = kind.fields.map((name) => [name, isBlank(item[name]) ? inherited[name] : item[name]] as const);
  return Object.fromEntries(pairs.filter(([, value]) => !isBlank(value)));
}

/** The items that this display can show, and what is wrong with the others. */
export function readItems(
  list: readonly unknown[],
  node: Settings,
  target: Target,
): { items: Item[]; problems: Problem[] } {
  const { geometry } = target;
  const problems = list.length > mostItems ? [problemOf([mostItems], list[mostItems], tooManyItems())] : [];
  const unlessBad = <Result>(index: number, read: () => Result): Result[] => {
    try {
      return [read()];
    } catch (thrown) {
      problems.push(problemOf([index], list[index], thrown));
      return [];
    }
  };

  const placements: (Placement & { index: number; settings: Settings })[] = [];
  list.slice(0, mostItems).forEach((given, index) =>
    unlessBad(index, () => {
      const item = itemSettings(given);
      const name = new Options(item).word("kind", kindNames) ?? "reading";
      const kind = screenKinds[name];
      if (kind.graphicOnly && !geometry.graphic) {
        const remedy = { en: "Remove it, or choose another kind.", ru: "Удалите элемент или выберите другой вид." };
        throw graphicOnly({ en: `The kind ${name}`, ru: `Вид ${name}` }, "kind", remedy);
      }
      const settings = settingsFor(kind, item, node);
      placements.push({ ...placementOf(kind, new Options(settings), placements, geometry), index, settings });
    }),
  );
  const areas = areasOf(placements, geometry);
  const items = placements.flatMap(({ index, kind, settings, place }, at) =>
    unlessBad(index, () => new Item(index, kind, settings, place, areas[at] ?? geometry.whole, target)),
  );
  return { items, problems };
}
