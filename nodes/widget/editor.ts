import { flowNode } from "../editor/flow-node";
import { labelWord, list, positionOf } from "../editor/labels";
import { is, options, place } from "../editor/options";

export const definition = flowNode("widget", {
  value: { fixed: ["num", "str", "json"] },
  parts: [
    options(["kind"]),
    ...place(),
    options(["min", "max"], is("kind", "", "bar", "big", "chart")),
    options(["direction"], is("kind", "", "bar")),
    options(["align"], is("kind", "big")),
  ],
  label: (node, title) => list(labelWord("kind", node.kind) || title, positionOf(node)),
});
