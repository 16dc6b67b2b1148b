import { widgets } from "../../../commands";
import { type ScreenKind, sourceFields } from "./kind";

export const qr: ScreenKind = {
  fields: [...sourceFields, "label", "text"],
  graphicOnly: true,
  fixedBy: "text",
  rows: { character: 4, graphic: 4 },
  stretch: "square",
  sample: () => "sample",
  view: (item) => ({ draw: (value) => widgets.qr(value, item) }),
};
