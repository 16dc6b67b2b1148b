import { isBlank, type Settings } from "../../../lib/config/fields";
import type { KindFacts } from "../../../lib/config/items";
import { picker } from "../../bitmap/editor/picker";
import { box, button, el } from "../../editor/dom";
import type { Form, Part } from "../../editor/form/form";
import { when } from "../../editor/form/layout";
import { iconPanel } from "../../editor/icon-picker";
import { factsOf, kindName, kindOf, type Kinds, kindTables } from "../../editor/items/kinds";
import { shortened } from "../../editor/labels";
import { t } from "../../editor/messages";
import type { OptionName } from "../../editor/option-rules";
import { type Applies, is, onGraphic, options } from "../../editor/options";
import { fold, readingRows } from "../../editor/reading-parts";
import { textOf, withoutBlanks } from "../../editor/settings";
import { leastRangeFor } from "./slots";

const pictureLooks = ["fit", "dither", "threshold", "bitOrder", "imageWidth"] as const;
const looks = ["font", "scale", "invert", "align", "overflow", "speed", "direction", ...pictureLooks] as const;

/** What a new chart gets. Other kinds get nothing. */
export function chartStarter(item: Settings, isGraphic: boolean): Settings {
  const { fields } = factsOf(kinds, item);
  return {
    ...(fields.includes("axes") && { axes: isGraphic ? true : "" }),
    ...(fields.includes("minRange") && { minRange: leastRangeFor(item.decimals) }),
  };
}

/** An item that becomes a chart is a new chart. Its least range follows its decimals, until the user types another. */
function keepChartFieldsInStep(form: Form): void {
  let usual = leastRangeFor(form.values.decimals);
  form.onChange(
    () => form.values.kind,
    () => form.set({ ...chartStarter(form.values, onGraphic(form)), ...withoutBlanks(form.values) }),
  );
  form.onChange(
    () => leastRangeFor(form.values.decimals),
    () => {
      const follows = form.values.minRange === usual;
      usual = leastRangeFor(form.values.decimals);
      if (follows) form.set({ minRange: usual });
    },
  );
}

const iconWhileOn: Part = (form) => {
  const opener = button(() => undefined, t("designer.iconWhileOn"));
  opener.classList.add("red-ui-button-small");
  const icons = iconPanel(opener, (name) => form.set({ words: `on=:${name}:, off=` }));
  return box("row", el("div", {}, opener, icons));
};

export const kinds: Kinds = {
  type: "screen-item",
  table: kindTables.screen,
  usual: () => "reading",

  summary(kind, { label, text, imageName, topic }) {
    const name = shortened(textOf(label) || textOf(text) || textOf(imageName));
    return [name, kind === kinds.usual({}) || name === "" ? textOf(topic) : kindName(kinds, kind)];
  },

  parts(has) {
    const isPicture = has("imageName");
    const conditions: Partial<Record<OptionName, Applies>> = {
      ...{ left: onGraphic, top: onGraphic, font: onGraphic, scale: onGraphic },
      invert: (form) => onGraphic(form) || isPicture(form),
      axes: onGraphic,
      // A chart has a span of its own. Anything else has one only for its summary.
      spanSeconds: (form) => !has("summary")(form) || form.has("summary"),
      speed: is("overflow", "scroll"),
    };
    const applies =
      (name: OptionName): Applies =>
      (form) =>
        has(name)(form) && (conditions[name]?.(form) ?? true);
    const main = (...names: OptionName[]): ReturnType<typeof options> =>
      options(names, applies(names.at(-1) ?? "label"), applies(names[0] ?? "label"));
    return [
      main("text"),
      when(isPicture, picker),
      main("label"),
      main("topic"),
      main("path"),
      main("decimals", "unit"),
      main("min", "max"),
      main("words"),
      when((form) => has("words")(form) && !form.has("decimals") && !form.has("unit"), iconWhileOn),
      main("summary"),
      main("spanSeconds"),
      main("axes"),
      (form) => {
        keepChartFieldsInStep(form);
        return main("minRange")(form);
      },
      main("time"),
      fold("rare", [...readingRows("words", "time"), ["encoding"]], applies),
      fold(
        "look",
        looks.map((name) => [name]),
        applies,
      ),
      fold(
        "place",
        [
          ["row", "col"],
          ["left", "top"],
          ["width", "height"],
        ],
        applies,
        false,
      ),
    ];
  },
};

export const nameOf = ({ item }: { item: Settings }): string =>
  kinds.summary(kindOf(kinds, item), item)[0] || kindName(kinds, kindOf(kinds, item));

/** Whether what it shows comes from messages. */
export const takesValues = ({ fields, fixedBy = "" }: KindFacts, item: Settings): boolean =>
  fields.includes("topic") && isBlank(item[fixedBy]);
