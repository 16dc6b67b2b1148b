import { screenFields } from "../../../lib/config/items";
import type { Routes } from "../../admin/protocol";
import { setText } from "../../editor/dom";
import type { Part } from "../../editor/form/form";
import { group } from "../../editor/form/layout";
import { GlassView } from "../../editor/glass-view";
import { factsOf } from "../../editor/items/kinds";
import { offers } from "../../editor/items/offers";
import { marksOf, withoutVariables, Workbench } from "../../editor/items/workbench";
import { follow, previewedDisplay } from "../../editor/live";
import { t } from "../../editor/messages";
import { onGraphic } from "../../editor/options";
import { modelOf, pick, type Settings } from "../../editor/settings";
import { Adding } from "./adding";
import { Advice } from "./advice";
import { gallery } from "./gallery";
import { Handles } from "./handles";
import { kinds } from "./kinds";
import { type Grid, gridOf } from "./placing";
import { takesAll, warningsFor } from "./warnings";

type Preview = Routes["screen-preview"];

/** The errors of an item that another display could show. */
const lostCodes = ["LCD_OFF_SCREEN", "LCD_DOES_NOT_FIT", "LCD_UNSUPPORTED"];

/** `below` are the node's own fields. */
export const designer =
  (...below: Part[]): Part =>
  (form) => {
    const bench = new Workbench(form, kinds, (copy) => adding.add(copy, true));
    const { draft } = bench;
    const glass = new GlassView(6);
    const display = (): Settings => previewedDisplay(form.values);
    const grid = (): Grid => {
      const model = modelOf(display());
      return model ? gridOf(model) : { width: 1, height: 1, cell: { width: 1, height: 1 } };
    };
    const handles = new Handles(draft, glass, grid);
    const advice = new Advice(draft, grid);
    const adding: Adding = new Adding(draft, handles, grid, (remark, isCopy) => {
      advice.say(remark);
      if (isCopy) bench.list.focus();
      else bench.focusFirstText();
    });
    let topics = 0;

    function mark({ areas, problems, sampled }: Preview["reply"]): void {
      const { all } = draft;
      const placed = areas.map(({ index, cut, ...area }) => {
        const item = all[index]?.item ?? {};
        return { index, area, cut, item, kind: factsOf(kinds, item) };
      });
      // That it cannot take some other sensor's value is not what the user needs to hear.
      const errors = problems.filter(
        ({ at }) => !placed.some((each) => each.index === at[0] && takesAll(each, topics)),
      );
      const marks = new Map([...warningsFor(placed, grid(), topics, new Set(sampled)), ...marksOf(errors, kinds)]);
      handles.show(placed, marks);
      bench.list.mark(marks);
      const isLost = problems.some(({ code }) => lostCodes.includes(code));
      advice.judge(placed, isLost);
    }

    const request = (): Preview["request"] => ({
      id: form.node.id,
      display: display(),
      settings: withoutVariables(pick(form.values, screenFields)),
    });
    const refresh = follow(form, "screen-preview", request, (outcome, isLatest) => {
      if (typeof outcome === "object") glass.show(outcome.glass, t("image.preview"));
      setText(glass.problem, typeof outcome === "string" ? outcome : "");
      if (!isLatest) return;
      if (typeof outcome === "object") mark(outcome);
      adding.onShown();
    });
    // An edit may make other objects that read the same, which would ask for no preview and keep new items waiting.
    form.watch(() => adding.isUpToDate || refresh());

    bench.side.prepend(
      bench.adders(
        (kind) => adding.addKind(kind),
        (kind) => !kinds.table[kind]?.graphicOnly || onGraphic(form),
      ),
    );
    bench.side.append(
      gallery(form, grid, (items) => {
        adding.start(items);
        bench.list.focus();
      }),
    );
    return bench.assemble(
      glass.element,
      glass.problem,
      advice.element,
      offers(
        form,
        ({ item }) => adding.take(item),
        (recent) => {
          topics = new Set(recent.map(({ topic }) => topic)).size;
          refresh();
        },
      ),
      group(...below)(form),
    );
  };
