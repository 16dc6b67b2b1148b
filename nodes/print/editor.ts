import { isBlank, type Settings } from "../../lib/config/fields";
import { flowNode } from "../editor/flow-node";
import type { Form } from "../editor/form/form";
import { multilineText } from "../editor/form/value";
import { fixedValue, labelWord, list, positionOf, shortened } from "../editor/labels";
import { t } from "../editor/messages";
import type { OptionName } from "../editor/option-rules";
import { type Applies, is, onGraphic, options } from "../editor/options";
import { fold, readingRows, sample } from "../editor/reading-parts";
import { type Problems, textOf, valueTypeOf } from "../editor/settings";

const conditions: Partial<Record<OptionName, Applies>> = {
  ...{ left: onGraphic, top: onGraphic, font: onGraphic, scale: onGraphic, invert: onGraphic },
  align: is("mode", "", "replace", "log"),
  staleSeconds: is("mode", "", "replace"),
  speed: is("overflow", "scroll"),
  encoding: (form) => !["str", "num", "json", "env"].includes(valueTypeOf(form.values)),
};

/** Another node's messages say for themselves where and how they show. */
const isOwn = (form: Form): boolean => !form.has("dialect");

const applies =
  (name: OptionName): Applies =>
  (form) =>
    name === "dialect" || (isOwn(form) ? (conditions[name]?.(form) ?? true) : name === "speed");

/** Only a doubt, as a message may bring the width. */
function alignsInNothing({ align, col, left, width, label }: Settings): Problems {
  const isOpenField = !(isBlank(col) && isBlank(left)) && isBlank(width);
  const isInVain = isOpenField && !isBlank(align) && !(textOf(align) === "left" && !isBlank(label));
  return isInVain ? { align: t("problem.alignNeedsWidth") } : {};
}

export const definition = flowNode("print", {
  value: { fixed: ["num", "json"], panels: { str: multilineText } },
  doubts: alignsInNothing,
  parts: [
    options(["label"], isOwn),
    options(["decimals", "unit"], isOwn),
    options(["row", "col"], isOwn),
    sample("print"),
    fold("wording", readingRows(), applies),
    fold(
      "layout",
      [
        ["width", "height"],
        ["left", "top"],
        ["align"],
        ["overflow"],
        ["speed"],
        ["font"],
        ["scale"],
        ["invert"],
        ["mode"],
      ],
      applies,
    ),
    fold("messages", [["encoding"], ["dialect"]], applies),
  ],
  label(node, title) {
    const text = fixedValue(node);
    const mode = /^(log|cursor)$/i.test(String(node.mode)) ? labelWord("mode", node.mode) : "";
    const what = shortened(textOf(node.label) || textOf(node.time)) || (text && t("label.quoted", { text }));
    return list(what, mode, positionOf(node)) || title;
  },
});
