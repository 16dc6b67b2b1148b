import { readAll } from "../display/editor/reading";
import { displayUser, nameRow } from "../editor/flow-node";
import { flag } from "../editor/form/controls";
import { hint, row, warning } from "../editor/form/layout";
import { t } from "../editor/messages";
import { isEnv, isTrue, type Settings } from "../editor/settings";
import { linkPart } from "./editor/link";
import { giveSecret } from "./editor/secret";
import { credentials, readKeys } from "./settings";

const mayHaveKeys = ({ keys }: Settings): boolean => isTrue(keys) || isEnv(keys);

export const definition = {
  ...displayUser("web", {
    fields: { keys: false },
    check: (settings) => readAll(readKeys, settings, {}).problems,
    parts: [
      row({ keys: flag() }),
      hint(({ values }) => t(mayHaveKeys(values) ? "web.allowsKeys" : "web.allowsLooking")),
      warning("web"),
      linkPart,
      nameRow,
    ],
    label: (node, title) => (isTrue(node.keys) ? t("web.withKeys") : title),
  }),
  inputs: 0,
  credentials,
  // Node-RED calls `onadd` only for the tab that is open, and an example comes on a tab of its own.
  onpaletteadd: (): void => RED.events.on("nodes:add", giveSecret),
  onpaletteremove: (): void => RED.events.off("nodes:add", giveSecret),
};
