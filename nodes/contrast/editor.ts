import { contrastWords } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import { fixedValue, labelWord, phrase } from "../editor/labels";

export const definition = flowNode("contrast", {
  value: { fixed: ["num", "str"], words: contrastWords },
  parts: [],
  label: (node, title) => phrase(title, labelWord("contrast", fixedValue(node))),
});
