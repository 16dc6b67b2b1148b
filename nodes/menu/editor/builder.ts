import { deepestMenu } from "../../../lib/config/items";
import { menuFields } from "../../../lib/config/menu";
import type { Key } from "../../../lib/config/options";
import type { Routes } from "../../admin/protocol";
import { box, setText } from "../../editor/dom";
import type { Part } from "../../editor/form/form";
import { group } from "../../editor/form/layout";
import { GlassView } from "../../editor/glass-view";
import type { Draft, Path } from "../../editor/items/draft";
import { factsOf, kindName, starterOf } from "../../editor/items/kinds";
import { offers } from "../../editor/items/offers";
import { marksOf, withoutVariables, Workbench } from "../../editor/items/workbench";
import { keypad } from "../../editor/keypad";
import { follow, previewedDisplay } from "../../editor/live";
import { t } from "../../editor/messages";
import { pick, type Settings } from "../../editor/settings";
import { kinds } from "./kinds";

const mostKeys = 1000;

function newItem(kind: string, draft: Draft): Settings {
  const name = kindName(kinds, kind).replace(/^./, (first) => first.toUpperCase());
  return { kind, label: draft.freeLabel(name), ...starterOf(kinds, kind) };
}

/** Inside a submenu that is chosen, and else after the chosen item. */
function placeForNew(draft: Draft): Path {
  const { chosen } = draft;
  const item = draft.itemAt(chosen);
  if (!chosen || !item) return [0];
  const opens = factsOf(kinds, item).holdsItems && chosen.length < deepestMenu;
  return opens
    ? [...chosen, Array.isArray(item.items) ? item.items.length : 0]
    : chosen.with(-1, (chosen.at(-1) ?? 0) + 1);
}

/** `below` are the node's own fields. */
export const builder =
  (...below: Part[]): Part =>
  (form) => {
    const bench = new Workbench(form, kinds);
    const { draft } = bench;
    const [glass, said] = [new GlassView(4), Object.assign(box("hint"), { ariaLive: "polite" })];
    /** The preview opens at an item, and plays the keys since. Any edit starts it again. */
    let walk = { from: draft.chosen ?? [], keys: [] as Key[] };
    let isFollowing = false;
    form.onChange(
      () => [form.values.items, draft.chosen],
      () => isFollowing || (walk = { from: draft.chosen ?? [], keys: [] }),
    );

    const request = (): Routes["menu-preview"]["request"] => ({
      ...walk,
      display: previewedDisplay(form.values),
      settings: withoutVariables(pick(form.values, menuFields)),
    });
    const refresh = follow(form, "menu-preview", request, (outcome, isLatest) => {
      setText(glass.problem, typeof outcome === "string" ? outcome : "");
      if (typeof outcome !== "object" || !isLatest) return;
      const { sent, isOpen, at, problems } = outcome;
      glass.show(outcome.glass, t("image.preview"));
      bench.list.mark(new Map(marksOf(problems, kinds)));
      setText(
        said,
        sent ? t("menu.sent", { message: JSON.stringify(sent) }) : t(isOpen ? "menu.howTo" : "menu.closed"),
      );
      isFollowing = true;
      if (at && walk.keys.length > 0) draft.choose(at);
      isFollowing = false;
    });
    const press = (key: Key): void => {
      walk = { ...walk, keys: [...walk.keys, key].slice(-mostKeys) };
      refresh();
    };

    bench.side.prepend(
      bench.adders((kind) => {
        draft.insert(placeForNew(draft), newItem(kind, draft));
        bench.focusFirstText();
      }),
    );
    return bench.assemble(
      glass.element,
      glass.problem,
      keypad(["up", "down", "enter", "back"], glass.frame, press),
      said,
      group(...below)(form),
      offers(form, ({ item }) => draft.insert(placeForNew(draft), { kind: "reading", ...item })),
    );
  };
