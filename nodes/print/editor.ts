import { flowNode } from "../editor/flow-node";
import { multiline } from "../editor/form/value";
import { fixedValue, labelWord, list, positionOf } from "../editor/labels";
import { t } from "../editor/messages";
import { is, onGraphic, options, place } from "../editor/options";
import { valueTypeOf } from "../editor/settings";

export const definition = flowNode("print", {
  value: { fixed: ["num", "json"], panels: { str: multiline } },
  parts: [
    options(["mode"]),
    ...place(),
    options(["align"], is("mode", "", "replace", "log")),
    options(["overflow"]),
    options(["speed"], is("overflow", "scroll")),
    options(["font"], onGraphic),
    options(["scale"], onGraphic),
    options(["invert"], onGraphic),
    options(["encoding"], (form) => !["str", "num", "json", "env"].includes(valueTypeOf(form.values))),
  ],
  label(node, title) {
    const text = fixedValue(node);
    const mode = /^(log|cursor)$/i.test(String(node.mode)) ? labelWord("mode", node.mode) : "";
    return list(text && t("label.quoted", { text }), mode, positionOf(node)) || title;
  },
});
