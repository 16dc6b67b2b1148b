import { type MenuKind, textRow } from "./kind";

export const submenu: MenuKind = {
  fields: ["label"],
  starter: { items: [] },
  holdsItems: true,
  read: (_, { label }, readItems) => ({ items: readItems(), row: () => textRow(label, "→") }),
};
