import { isVertical, widgets } from "../../../commands";
import { placeFields } from "../../../config";
import type { ScreenKind } from "./kind";

export const line: ScreenKind = {
  fields: [...placeFields, "direction"],
  graphicOnly: true,
  role: "rule",
  usualSize(options, asked, geometry) {
    const { width, height } = asked.by === "dots" ? { width: 1, height: 1 } : geometry.cell;
    return isVertical(options) ? { width } : { height };
  },
  view(item) {
    const { width, height } = item.box;
    const [x, y] = [(width - 1) >> 1, (height - 1) >> 1];
    const ends = isVertical(item.options) ? { x1: x, y1: 0, x2: x, y2: height } : { x1: 0, y1: y, x2: width, y2: y };
    return { draw: () => widgets.shapes({ type: "line", ...ends }, item) };
  },
};
