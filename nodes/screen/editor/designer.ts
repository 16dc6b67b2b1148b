import { screenFields } from "../../../lib/config/items";
import type { Routes } from "../../admin/protocol";
import { box, setText } from "../../editor/dom";
import type { Part } from "../../editor/form/form";
import { group } from "../../editor/form/layout";
import { GlassView } from "../../editor/glass-view";
import { factsOf, starterOf } from "../../editor/items/kinds";
import { marksOf, withoutVariables, Workbench } from "../../editor/items/workbench";
import { follow, previewedDisplay } from "../../editor/live";
import { t } from "../../editor/messages";
import { onGraphic } from "../../editor/options";
import { modelOf, pick, type Settings } from "../../editor/settings";
import { Handles } from "./handles";
import { kinds, nameOf, takesValues } from "./kinds";
import { offers } from "./offers";
import { type Grid, gridOf, spotFor } from "./placing";
import { takesAll, warningsFor } from "./warnings";

/** `below` are the node's own fields. */
export const designer =
  (...below: Part[]): Part =>
  (form) => {
    const bench = new Workbench(form, kinds);
    const { draft } = bench;
    const glass = new GlassView(6);
    const display = (): Settings => previewedDisplay(form.values);
    const grid = (): Grid => {
      const model = modelOf(display());
      return model ? gridOf(model) : { width: 1, height: 1, cell: { width: 1, height: 1 } };
    };
    const handles = new Handles(draft, glass, grid);

    const remark = Object.assign(box("hint", t("designer.howTo")), { ariaLive: "polite" });
    let topics = 0;
    /** The item that a + button has just made. The next value that is clicked becomes its source. */
    let unbound: number | undefined;

    /** New items wait here until the glass is up to date, so that each knows where the one before it went. */
    const waiting: Settings[] = [];
    let shown: unknown = Symbol();
    function addWaiting(): void {
      const item = shown === form.values.items && !draft.isFull ? waiting.shift() : undefined;
      if (!item) return;
      const { fields, moved = [], narrowed } = spotFor(factsOf(kinds, item), handles.placed, grid());
      handles.pinAll(item);
      for (const other of narrowed ? [narrowed] : moved) draft.change([other.index], other.fields, item);
      setText(remark, narrowed ? t("designer.narrowed", { name: nameOf(narrowed) }) : t("designer.howTo"));
      unbound = item.kind === undefined ? undefined : draft.all.length;
      draft.insert([draft.all.length], { ...item, ...fields }, item);
      bench.focusFirstText();
    }
    const add = (item: Settings): void => {
      waiting.push(item);
      addWaiting();
    };
    function take(offered: Settings): void {
      const [index = -1] = draft.chosen ?? [];
      const item = index === unbound ? draft.itemAt([index]) : undefined;
      unbound = undefined;
      if (!item || !takesValues(factsOf(kinds, item), item) || item.topic || item.path) add(offered);
      else draft.fill([index], { ...offered, ...item });
    }

    const request = (): Routes["screen-preview"]["request"] => ({
      id: form.node.id,
      display: display(),
      settings: withoutVariables(pick(form.values, screenFields)),
    });
    const refresh = follow(form, "screen-preview", request, (outcome, isLatest) => {
      if (typeof outcome === "object") glass.show(outcome.glass, t("image.preview"));
      setText(glass.problem, typeof outcome === "string" ? outcome : "");
      if (!isLatest) return;
      if (typeof outcome === "object") {
        const { all } = draft;
        const placed = outcome.areas.map(({ index, ...area }) => {
          const item = all[index]?.item ?? {};
          return { index, area, item, kind: factsOf(kinds, item) };
        });
        // That it cannot take some other sensor's value is not what the user needs to hear.
        const problems = outcome.problems.filter(
          ({ at }) => !placed.some((each) => each.index === at[0] && takesAll(each, topics)),
        );
        const marks = new Map([...warningsFor(placed, grid(), topics, new Set(outcome.sampled)), ...marksOf(problems)]);
        handles.show(placed, marks);
        bench.list.mark(marks);
      }
      shown = form.values.items;
      addWaiting();
    });
    // An edit may make other objects that read the same, which would ask for no preview and keep new items waiting.
    form.watch(() => shown === form.values.items || refresh());

    return bench.assemble(
      glass.element,
      glass.problem,
      remark,
      bench.adders(
        (kind) => add(starterOf(kinds, kind)),
        (kind) => !kinds.table[kind]?.graphicOnly || onGraphic(form),
      ),
      offers(form, take, (recent) => {
        topics = new Set(recent.map(({ topic }) => topic)).size;
        refresh();
      }),
      group(...below)(form),
    );
  };
