import { widgets } from "../../../commands/widget";
import { placeFields } from "../../../config/items";
import type { ScreenKind } from "./kind";

export const box: ScreenKind = {
  fields: placeFields,
  graphicOnly: true,
  role: "frame",
  view: (item) => ({ draw: () => widgets.shapes({ ...item.box, type: "rect", x: 0, y: 0 }, item) }),
};
