import { isBlank, toNumber, toSeconds } from "../../../lib/config/fields";
import { alarmsFields } from "../../../lib/config/items";
import { keyOf } from "../../../lib/readings/options";
import type { OfferedValue, Routes } from "../../admin/protocol";
import { box, setText } from "../../editor/dom";
import type { Part } from "../../editor/form/form";
import { group, warning } from "../../editor/form/layout";
import { GlassView } from "../../editor/glass-view";
import type { Listed } from "../../editor/items/draft";
import { factsOf, itemProblems, starterOf } from "../../editor/items/kinds";
import { offers, sourceOf } from "../../editor/items/offers";
import { marksOf, withoutVariables, Workbench } from "../../editor/items/workbench";
import { follow, previewedDisplay } from "../../editor/live";
import { t } from "../../editor/messages";
import { isEnv, pick, type Settings, textOf, withoutBlanks } from "../../editor/settings";
import { kinds } from "./kinds";

/** The rule that a value most likely needs. A number's limit is left to the user, as a guess could pass unnoticed. */
function ruleFor({ value, item }: OfferedValue): Settings {
  const isNumber = toNumber(value) !== undefined;
  const isOnOrOff = ["0", "1"].includes(keyOf(value)) && isBlank(item.unit) && isBlank(item.decimals);
  return isOnOrOff ? { kind: "equals", limit: "on" } : { kind: isNumber ? "below" : "equals" };
}

/** A rule with no limit waits for its reading to be missing, which silence alone never makes it. */
function deafnessOf({ path, item }: Listed): [string, { text: string; isWarning: true }][] {
  const isDeaf = !factsOf(kinds, item).compares && !toSeconds(item.staleSeconds) && !isEnv(item.staleSeconds);
  return isDeaf ? [[path.join(), { text: t("alarms.deaf"), isWarning: true }]] : [];
}

/** `below` are the node's own fields. */
export const builder =
  (...below: Part[]): Part =>
  (form) => {
    const bench = new Workbench(form, kinds, add);
    const { draft } = bench;
    const [glass, caption] = [new GlassView(4), box("hint", t("alarms.preview"))];

    function add(item: Settings): void {
      const label = draft.freeLabel(textOf(item.label) || sourceOf(item) || t("alarms.newName"));
      if (!draft.isFull) draft.insert([draft.all.length], { ...item, label });
    }

    /** The value goes to the chosen alarm if that has none, or else makes a new one. */
    function take(offer: OfferedValue): void {
      const [index = -1] = draft.chosen ?? [];
      const chosen = draft.itemAt([index]);
      const isOpen = chosen !== undefined && isBlank(chosen.topic) && isBlank(chosen.path);
      const rule = isOpen ? chosen : ruleFor(offer);
      const item = { ...withoutBlanks(pick(offer.item, factsOf(kinds, rule).fields)), ...rule };
      // Two alarms that are both called "Alarm" would tell nobody which sensor is meant.
      if (isOpen && textOf(chosen.label).startsWith(t("alarms.newName")) && !isBlank(offer.item.label))
        item.label = draft.freeLabel(textOf(offer.item.label));
      if (isOpen) draft.replace(draft.all.map((each) => each.item).with(index, item), [index]);
      else add(item);
      bench.focusFirstText();
    }

    const request = (): Routes["alarms-preview"]["request"] => ({
      id: form.node.id,
      display: previewedDisplay(form.values),
      settings: withoutVariables(pick(form.values, alarmsFields)),
      chosen: draft.chosen?.[0] ?? 0,
    });
    const refresh = follow(form, "alarms-preview", request, (outcome, isLatest) => {
      setText(glass.problem, typeof outcome === "string" ? outcome : "");
      if (typeof outcome !== "object" || !isLatest) return;
      glass.show(outcome.glass, t("image.preview"));
      caption.hidden = draft.all.length === 0;
      const own = itemProblems(kinds, form.values).map(({ path, text }) => [path.join(), { text }] as const);
      bench.list.mark(new Map([...draft.all.flatMap(deafnessOf), ...marksOf(outcome.problems, kinds), ...own]));
    });

    bench.side.prepend(
      bench.adders((kind) => {
        add({ ...starterOf(kinds, kind), label: t("alarms.newName") });
        bench.focusFirstText();
      }),
    );
    return bench.assemble(
      glass.element,
      glass.problem,
      warning("noSafetyDevice")(form),
      offers(form, take, refresh),
      caption,
      group(...below)(form),
    );
  };
