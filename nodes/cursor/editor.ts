import { cursorMoves, cursorShapes } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import type { Form } from "../editor/form/form";
import { hint } from "../editor/form/layout";
import { fixedValue, labelWord, list, phrase, positionOf } from "../editor/labels";
import { t } from "../editor/messages";
import { options } from "../editor/options";

const ignoresValue = (form: Form): boolean => ["row", "col", "shape"].some((name) => form.has(name));

export const definition = flowNode("cursor", {
  value: { fixed: ["str", "json"], words: [...cursorMoves, ...cursorShapes] },
  parts: [
    hint((form) => (ignoresValue(form) ? t("form.valueIgnored") : "")),
    options(["row", "col"]),
    options(["shape"]),
  ],
  label(node, title) {
    const own = list(positionOf(node), labelWord("cursor", node.shape));
    return phrase(title, own || labelWord("cursor", fixedValue(node)));
  },
});
