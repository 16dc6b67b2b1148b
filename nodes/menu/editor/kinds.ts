import { isBlank } from "../../../lib/config/fields";
import { kindName, type Kinds, kindTables } from "../../editor/items/kinds";
import { phrase, shortened } from "../../editor/labels";
import type { OptionName } from "../../editor/option-rules";
import { options } from "../../editor/options";
import { fold, readingRows } from "../../editor/reading-parts";
import { textOf } from "../../editor/settings";

export const kinds: Kinds = {
  type: "menu-item",
  table: kindTables.menu,
  usual: ({ items }) => (Array.isArray(items) ? "menu" : ""),

  summary(kind, { label, topic, value, unit }) {
    const { fields = [], holdsItems } = kinds.table[kind] ?? {};
    const isYesOrNo = fields.includes("words") && !fields.includes("unit");
    const setting = isBlank(value) || isYesOrNo ? kindName(kinds, kind) : phrase(textOf(value), textOf(unit));
    return [shortened(textOf(label) || textOf(topic)), holdsItems ? "→" : shortened(setting)];
  },

  parts(has) {
    const rows: OptionName[][] = [
      ["label"],
      ["topic"],
      ["path"],
      ["choices"],
      ["value", "step"],
      ["min", "max"],
      ["decimals", "unit"],
      ["words"],
      ["confirm"],
    ];
    return [
      ...rows.map((names) => options(names, has(names.at(-1) ?? "label"), has(names[0] ?? "label"))),
      fold("rare", readingRows("words"), has),
    ];
  },
};
