import type { Settings } from "../../lib/config/fields";
import { chooseLikelyDisplay, displayUser, isFromPalette, nameRow } from "../editor/flow-node";
import { warning, when } from "../editor/form/layout";
import { listed } from "../editor/items/draft";
import { checkItems } from "../editor/items/kinds";
import { phrase, shortened } from "../editor/labels";
import { checkOptions } from "../editor/option-rules";
import { options } from "../editor/options";
import { fold } from "../editor/reading-parts";
import { displayOf, type EditedNode, isEnv, neighboursOf, pageOf, textOf } from "../editor/settings";
import { designer } from "./editor/designer";
import { kinds } from "./editor/kinds";

/** Whether another screen node draws on the page of these settings. */
const sharesPage = ({ id, type }: EditedNode, settings: Settings): boolean =>
  !isEnv(settings.page) &&
  neighboursOf(settings).some(
    (other) =>
      other.type === type &&
      other.id !== id &&
      other.d !== true &&
      !isEnv(other.page) &&
      pageOf(other) === pageOf(settings),
  );

const screen = displayUser("screen", {
  fields: { page: "", items: [], staleSeconds: "", timeZone: "", locale: "", remember: true },
  check: (settings) => ({
    ...checkOptions(settings, ["page", "staleSeconds", "timeZone", "locale", "remember"]),
    ...checkItems(kinds, settings),
  }),
  parts: [
    designer(
      options(["staleSeconds", "page"]),
      when(({ node, values }) => displayOf(values) !== undefined && sharesPage(node, values), warning("sharedPage")),
      options(["remember"]),
      fold("language", [["timeZone"], ["locale"]], () => () => true),
      nameRow,
    ),
  ],
  label: (node, title) => phrase(title, shortened(textOf(listed(node.items).find(({ item }) => item.text)?.item.text))),
});

export const definition = {
  ...screen,
  /** A second screen from the palette gets a page of its own, or it would draw over the first. */
  onadd(this: EditedNode): void {
    chooseLikelyDisplay.call(this);
    for (let count = 2; isFromPalette(this) && this.display && sharesPage(this, this); count++)
      this.page = String(count);
  },
};
