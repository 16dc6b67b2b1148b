import { isBlank, oneOf, type Settings, toWord } from "../../../lib/config/fields";
import { itemSettings, type KindFacts, mostItems, tooManyItems } from "../../../lib/config/items";
import { asLcdError } from "../../../lib/errors";
import type { Part } from "../form/form";
import { inOurLanguage, labelOf, t, tOr } from "../messages";
import { checkOptions, isOption, isTooLowForBig } from "../option-rules";
import type { Applies } from "../options";
import { displayOf, isEnv, modelOf, type Problems } from "../settings";
import { listed, listIn, type Path } from "./draft";

declare const ITEM_KINDS: Record<"screen" | "menu" | "alarm", Kinds["table"]>;

/** The tables of `lib/panel`, as the build has filled them in. */
export const kindTables = ITEM_KINDS;

/** What the list editor has to know of one node's items. */
export interface Kinds {
  /** Names the items' form, for its labels. */
  type: string;
  table: Readonly<Record<string, KindFacts>>;
  /** The kind of an item that names none. */
  usual: (item: Settings) => string;
  /** For items that are known by a name, which no two may share. */
  nameOf?: (item: Settings) => string;
  /** What can be wrong with these items beside their options. */
  check?: (item: Settings) => Problems;
  /** An item's row in the list: what stands at its left, and at its right. */
  summary: (kind: string, item: Settings) => [string, string];
  /** The chosen item's form, below its kind. `has` tells whether an option belongs to the kind that is chosen. */
  parts: (has: (name: string) => Applies) => Part[];
}

/** "" for a kind that is unknown. */
export const kindOf = ({ table, usual }: Kinds, item: Settings): string =>
  item.kind === undefined || item.kind === "" ? usual(item) : (toWord(item.kind, Object.keys(table)) ?? "");

export const factsOf = (kinds: Kinds, item: Settings): KindFacts => kinds.table[kindOf(kinds, item)] ?? { fields: [] };

export function starterOf({ table }: Kinds, kind: string): Settings {
  const fields = Object.entries(table[kind]?.starter ?? {});
  return {
    kind,
    ...Object.fromEntries(fields.map(([name, value]) => [name, value === "" ? t(`starters.${name}`) : value])),
  };
}

export const kindName = ({ type }: Kinds, kind: string): string => tOr(`kinds.${type}.${kind || "unknown"}`, kind);

/** What the editor can tell by itself. `item` has the node's display too. */
export function checkItem(kinds: Kinds, item: Settings): Problems {
  const kind = kindOf(kinds, item);
  if (kind === "")
    return isEnv(item.kind)
      ? {}
      : { kind: t("problem.needs", { allowed: inOurLanguage(oneOf(Object.keys(kinds.table))) }) };
  const { fields, needs, graphicOnly, rows } = factsOf(kinds, item);
  const problems = { ...kinds.check?.(item), ...checkOptions(item, fields.filter(isOption)) };
  const model = modelOf(displayOf(item));
  if (graphicOnly && model && !model.dots) return { kind: t("problem.graphicOnly"), ...problems };
  if (rows?.least && isTooLowForBig(item)) return { kind: t("problem.bigNeedsRows"), ...problems };
  return needs && isBlank(item[needs]) ? { [needs]: t(`needs.${needs}`), ...problems } : problems;
}

/** The first thing that is wrong with each item, after the label of its field. */
export function itemProblems(kinds: Kinds, { items, display }: Settings): { path: Path; text: string }[] {
  const names = new Set<string>();
  return listed(items).flatMap(({ path, item }) => {
    const name = kinds.nameOf?.(item) ?? "";
    const isTaken = name !== "" && names.has(name);
    names.add(name);
    const problems = { ...checkItem(kinds, { ...item, display }), ...(isTaken && { label: t("items.sameLabel") }) };
    const [field, problem] = Object.entries(problems)[0] ?? [];
    return field ? [{ path, text: `${labelOf(kinds.type, field)}: ${problem}` }] : [];
  });
}

/** Names the first item that is wrong, so that the node is marked on the canvas. */
export function checkItems(kinds: Kinds, { items, display }: Settings): Problems {
  if (isEnv(items)) return {};
  try {
    if (!listIn(items)) return { items: t("items.unreadable") };
    if (listed(items).length > mostItems) throw tooManyItems();
    listIn(items)?.forEach(itemSettings);
    const [first] = itemProblems(kinds, { items, display });
    const number = first?.path.map((index) => index + 1).join(".");
    return first ? { items: t("items.problem", { number, problem: first.text }) } : {};
  } catch (thrown) {
    return { items: inOurLanguage(asLcdError(thrown).wording) };
  }
}
