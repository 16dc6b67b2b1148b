import { displayUser, nameRow } from "../editor/flow-node";
import { listed } from "../editor/items/draft";
import { checkItems } from "../editor/items/kinds";
import { phrase, shortened } from "../editor/labels";
import { checkOptions } from "../editor/option-rules";
import { options } from "../editor/options";
import { fold } from "../editor/reading-parts";
import { textOf } from "../editor/settings";
import { designer } from "./editor/designer";
import { kinds } from "./editor/kinds";

export const definition = displayUser("screen", {
  fields: { page: "", items: [], staleSeconds: "", timeZone: "", locale: "", remember: true },
  check: (settings) => ({
    ...checkOptions(settings, ["page", "staleSeconds", "timeZone", "locale", "remember"]),
    ...checkItems(kinds, settings),
  }),
  parts: [
    designer(
      options(["staleSeconds", "page"]),
      options(["remember"]),
      fold("language", [["timeZone"], ["locale"]], () => () => true),
      nameRow,
    ),
  ],
  label: (node, title) => phrase(title, shortened(textOf(listed(node.items).find(({ item }) => item.text)?.item.text))),
});
