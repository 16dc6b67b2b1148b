import { pageSteps } from "../../lib/config/options";
import { flowNode } from "../editor/flow-node";
import { described, fixedValue, labelWord, list, phrase } from "../editor/labels";
import { options } from "../editor/options";

export const definition = flowNode("page", {
  value: { fixed: ["str", "json"], words: pageSteps },
  parts: [options(["seconds"]), options(["priority"])],
  label: (node, title) => list(phrase(title, labelWord("page", fixedValue(node))), described(node, "seconds")),
});
