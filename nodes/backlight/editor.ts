import { backlightWords } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import { described, fixedValue, labelWord, list, phrase } from "../editor/labels";
import { options } from "../editor/options";

export const definition = flowNode("backlight", {
  value: { fixed: ["num", "bool", "str"], words: backlightWords },
  parts: [options(["timeout"])],
  label: (node, title) => list(phrase(title, labelWord("backlight", fixedValue(node))), described(node, "timeout")),
});
