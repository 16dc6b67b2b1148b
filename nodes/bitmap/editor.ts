import { flowNode } from "../editor/flow-node";
import { multiline } from "../editor/form/value";
import { list, positionOf, shortened } from "../editor/labels";
import { options, place } from "../editor/options";
import { textOf, valueTypeOf } from "../editor/settings";
import { picker } from "./editor/picker";
import { preview } from "./editor/preview";

export const definition = flowNode("bitmap", {
  value: { fixed: ["json", "bin"], panels: { image: picker, str: multiline } },
  ownFields: { imageName: "" },
  parts: [
    preview,
    ...place({ usualUnit: "dots" }),
    options(["fit"]),
    options(["dither"]),
    options(["threshold"]),
    options(["invert"]),
    options(["blend"]),
  ],
  label(node, title) {
    const file = valueTypeOf(node) === "image" ? shortened(textOf(node.imageName)) : "";
    return list(file || title, positionOf(node));
  },
});
