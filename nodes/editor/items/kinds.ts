import { oneOf, type Settings, toWord } from "../../../lib/config/fields";
import { itemSettings, mostItems, tooManyItems } from "../../../lib/config/items";
import { asLcdError } from "../../../lib/errors";
import type { Form, Part } from "../form/form";
import { inOurLanguage, t, tOr } from "../messages";
import { checkOptions, isOption, type OptionName } from "../option-rules";
import type { Applies } from "../options";
import { isEnv, type Problems } from "../settings";
import { listed, listIn } from "./draft";

/** What the list editor has to know of one node's items. */
export interface Kinds {
  /** Names the items' form, for its labels. */
  type: string;
  fields: Readonly<Record<string, readonly string[]>>;
  /** The kind of an item that names none. */
  usual: (item: Settings) => string;
  faults?: (kind: string, item: Settings) => Problems;
  /** An item's row in the list: what stands at its left, and at its right. */
  summary: (kind: string, item: Settings) => [string, string];
  /** The chosen item's form, below its kind. `has` tells whether an option belongs to the kind that is chosen. */
  parts: (has: (name: OptionName) => Applies, kindIn: (form: Form) => string) => Part[];
}

/** "" for a kind that is unknown. */
export const kindOf = ({ fields, usual }: Kinds, item: Settings): string =>
  item.kind === undefined || item.kind === "" ? usual(item) : (toWord(item.kind, Object.keys(fields)) ?? "");

export const kindName = ({ type }: Kinds, kind: string): string => tOr(`kinds.${type}.${kind || "unknown"}`, kind);

/** What the editor can tell by itself. `item` has the node's display too. */
export function checkItem(kinds: Kinds, item: Settings): Problems {
  const kind = kindOf(kinds, item);
  if (kind === "")
    return isEnv(item.kind)
      ? {}
      : { kind: t("problem.needs", { allowed: inOurLanguage(oneOf(Object.keys(kinds.fields))) }) };
  return { ...kinds.faults?.(kind, item), ...checkOptions(item, (kinds.fields[kind] ?? []).filter(isOption)) };
}

/** Names the first item that is wrong, so that the node is marked on the canvas. */
export function checkItems(kinds: Kinds, { items, display }: Settings): Problems {
  if (isEnv(items)) return {};
  try {
    if (!listIn(items)) return { items: t("items.unreadable") };
    const all = listed(items);
    if (all.length > mostItems) throw tooManyItems();
    listIn(items)?.forEach(itemSettings);
    for (const { path, item } of all) {
      const [field, problem] = Object.entries(checkItem(kinds, { ...item, display }))[0] ?? [];
      const number = path.map((index) => index + 1).join(".");
      if (problem) return { items: t("items.problem", { number, field: t(`field.${field ?? ""}`), problem }) };
    }
    return {};
  } catch (thrown) {
    return { items: inOurLanguage(asLcdError(thrown).wording) };
  }
}
