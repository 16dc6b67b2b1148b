import { isBlank } from "../../../lib/config/fields";
import type { Part } from "../../editor/form/form";
import { group, hint } from "../../editor/form/layout";
import { kindName, type Kinds, kindTables } from "../../editor/items/kinds";
import { phrase, shortened } from "../../editor/labels";
import { t } from "../../editor/messages";
import type { OptionName } from "../../editor/option-rules";
import { type Applies, options } from "../../editor/options";
import { fold, readingRows } from "../../editor/reading-parts";
import { textOf } from "../../editor/settings";

export const pinRow = (applies?: Applies): Part =>
  group(
    options(["pin"], applies),
    hint((form) => (form.has("pin") ? t("menu.pinIsNoSecret") : "")),
  );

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
      pinRow(has("pin")),
      fold("rare", [["summary"], ["spanSeconds"], ...readingRows("words")], has),
    ];
  },
};
