import { readPin } from "../../../config/menu";
import { type MenuKind, textRow } from "./kind";

export const submenu: MenuKind = {
  fields: ["label", "pin"],
  starter: { items: [] },
  holdsItems: true,
  read: (options, { label }, readItems) => ({ pin: readPin(options), items: readItems(), row: () => textRow(label) }),
};
