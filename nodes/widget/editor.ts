import { flowNode } from "../editor/flow-node";
import { labelWord, list, phrase, positionOf, shortened } from "../editor/labels";
import { t } from "../editor/messages";
import { isTooLowForBig, type OptionName } from "../editor/option-rules";
import { type Applies, is, onGraphic, options } from "../editor/options";
import { fold, readingRows, sample } from "../editor/reading-parts";
import { type Problems, textOf } from "../editor/settings";

const showsNumber = is("kind", "", "bar", "big", "chart");
const showsReading = is("kind", "", "bar", "big", "chart", "qr");
const isChart = is("kind", "chart");
const isBig = is("kind", "big");

const conditions: Partial<Record<OptionName, Applies>> = {
  ...{ width: () => true, height: () => true, left: onGraphic, top: onGraphic },
  ...{ staleSeconds: showsReading, time: isBig, timeZone: isBig, align: isBig },
  ...{ spanSeconds: isChart, minRange: isChart, axes: (form) => isChart(form) && onGraphic(form) },
  direction: is("kind", "", "bar"),
};
const applies = (name: OptionName): Applies => conditions[name] ?? showsNumber;

export const definition = flowNode("widget", {
  value: { fixed: ["num", "str", "json"] },
  faults: (settings): Problems =>
    textOf(settings.kind) === "big" && isTooLowForBig(settings) ? { kind: t("problem.bigNeedsRows") } : {},
  first: [options(["kind"])],
  parts: [
    options(["label"], showsReading),
    options(["decimals", "unit"], showsNumber),
    options(["min", "max"], showsNumber),
    ...(["spanSeconds", "minRange", "axes"] as const).map((name) => options([name], applies(name))),
    options(["row", "col"]),
    sample("widget"),
    fold("wording", readingRows(), applies),
    fold("layout", [["width", "height"], ["left", "top"], ["direction"], ["align"]], applies),
  ],
  label: (node) => list(phrase(labelWord("kind", node.kind || "bar"), shortened(textOf(node.label))), positionOf(node)),
});
