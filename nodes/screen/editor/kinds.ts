import { isBlank, type Settings } from "../../../lib/config/fields";
import type { KindFacts } from "../../../lib/config/items";
import { picker } from "../../bitmap/editor/picker";
import { when } from "../../editor/form/layout";
import { kindName, kindOf, type Kinds, kindTables } from "../../editor/items/kinds";
import { shortened } from "../../editor/labels";
import type { OptionName } from "../../editor/option-rules";
import { type Applies, is, onGraphic, options } from "../../editor/options";
import { fold, readingRows } from "../../editor/reading-parts";
import { textOf } from "../../editor/settings";

const pictureLooks = ["fit", "dither", "threshold", "bitOrder", "imageWidth"] as const;
const looks = ["font", "scale", "invert", "align", "overflow", "speed", "direction", ...pictureLooks] as const;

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
      spanSeconds: (form) => has("minRange")(form) || !has("summary")(form) || form.has("summary"),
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
      main("summary"),
      main("spanSeconds"),
      main("axes"),
      main("minRange"),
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
