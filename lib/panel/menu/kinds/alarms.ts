import { type MenuKind, textRow } from "./kind";

export const alarms: MenuKind = {
  fields: ["label"],
  read: (_, named) => ({
    items: [],
    liveItems(scene, words) {
      const layers = [...scene.alarms.values()];
      const rows = [...layers.flatMap((layer) => layer.standing()), ...layers.flatMap((layer) => layer.history())];
      return (rows.length > 0 ? rows : [textRow(words.noAlarms)]).map((reading) => ({ ...named, row: () => reading }));
    },
    row: (_, words) => textRow(named.label || words.alarms),
  }),
};
