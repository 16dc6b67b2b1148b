import { controlWords } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import { fixedValue, labelWord } from "../editor/labels";

export const definition = flowNode("control", {
  value: { fixed: ["str", "json"], words: controlWords },
  parts: [],
  label: (node, title) => labelWord("control", fixedValue(node)) || title,
});
