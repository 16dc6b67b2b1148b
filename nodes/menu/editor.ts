import { displayUser, nameRow } from "../editor/flow-node";
import { checkItems } from "../editor/items/kinds";
import { t } from "../editor/messages";
import { checkOptions } from "../editor/option-rules";
import { options } from "../editor/options";
import { builder } from "./editor/builder";
import { kinds, pinRow } from "./editor/kinds";
import { store } from "./editor/store";

export const definition = {
  ...displayUser("menu", {
    fields: {
      items: [],
      timeout: "",
      store: "",
      announce: true,
      locale: "",
      timeZone: "",
      remember: true,
      wrap: "",
      pin: "",
    },
    check: (settings) => ({
      ...checkOptions(settings, ["timeout", "announce", "locale", "timeZone", "remember", "wrap", "pin"]),
      ...checkItems(kinds, settings),
    }),
    parts: [
      builder(
        options(["remember"]),
        store,
        options(["announce"]),
        options(["timeout", "locale"]),
        options(["timeZone"]),
        options(["wrap"]),
        pinRow(),
        nameRow,
      ),
    ],
    label: (_, title) => title,
  }),
  outputs: 2,
  outputLabels: (index: number): string => t(index === 0 ? "menu.values" : "menu.otherKeys"),
};
