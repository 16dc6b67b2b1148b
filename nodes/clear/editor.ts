import { flowNode } from "../editor/flow-node";
import { described, labelWord, phrase, positionOf } from "../editor/labels";
import { is, options, place } from "../editor/options";
import { textOf } from "../editor/settings";

export const definition = flowNode("clear", {
  parts: [options(["area"]), ...place({ applies: is("area", "region"), rowApplies: is("area", "row", "region") })],
  label(node, title) {
    const area = textOf(node.area).trim().toLowerCase();
    if (area === "row") return phrase(title, described(node, "row") || labelWord("area", area));
    return area === "region" ? phrase(title, positionOf(node) || labelWord("area", area)) : title;
  },
});
