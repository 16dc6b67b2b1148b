import { displayUser, nameRow } from "../editor/flow-node";

export const definition = {
  ...displayUser("alarms", {
    fields: { items: [], timeZone: "", locale: "" },
    check: () => ({}),
    parts: [nameRow],
    label: (_, title) => title,
  }),
  outputs: 2,
};
