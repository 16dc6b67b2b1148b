import { widgets } from "../../../commands";
import { placeFields } from "../../../config";
import type { ScreenKind } from "./kind";

export const box: ScreenKind = {
  fields: placeFields,
  graphicOnly: true,
  role: "frame",
  view: (item) => ({ draw: () => widgets.shapes({ ...item.box, type: "rect", x: 0, y: 0 }, item) }),
};
