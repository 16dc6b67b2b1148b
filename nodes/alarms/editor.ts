import { displayUser, nameRow } from "../editor/flow-node";
import { checkItems } from "../editor/items/kinds";
import { t } from "../editor/messages";
import { checkOptions } from "../editor/option-rules";
import { fold } from "../editor/reading-parts";
import { builder } from "./editor/builder";
import { kinds } from "./editor/kinds";

export const definition = {
  ...displayUser("alarms", {
    fields: { items: [], timeZone: "", locale: "" },
    check: (settings) => ({ ...checkOptions(settings, ["timeZone", "locale"]), ...checkItems(kinds, settings) }),
    parts: [
      builder(
        fold("language", [["timeZone"], ["locale"]], () => () => true),
        nameRow,
      ),
    ],
    label: (_, title) => title,
  }),
  outputs: 2,
  outputLabels: (index: number): string => t(index === 0 ? "alarms.events" : "alarms.buzzer"),
};
