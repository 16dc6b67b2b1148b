import { isBlank, type Settings } from "../../../lib/config/fields";
import { screenItemFields } from "../../../lib/config/items";
import { picker } from "../../bitmap/editor/picker";
import type { Form } from "../../editor/form/form";
import { when } from "../../editor/form/layout";
import { kindName, type Kinds } from "../../editor/items/kinds";
import { shortened } from "../../editor/labels";
import { t } from "../../editor/messages";
import { isTooLowForBig, type OptionName } from "../../editor/option-rules";
import { type Applies, is, onGraphic, options } from "../../editor/options";
import { fold } from "../../editor/reading-parts";
import { displayOf, modelOf, type Problems, textOf } from "../../editor/settings";

export const needsDots = (kind: string): boolean => kind === "line" || kind === "box" || kind === "qr";

export const kinds: Kinds = {
  type: "screen-item",
  fields: screenItemFields,
  usual: () => "reading",

  faults(kind, item): Problems {
    const model = modelOf(displayOf(item));
    if (model && !model.dots && needsDots(kind)) return { kind: t("problem.graphicOnly") };
    return kind === "big" && isTooLowForBig(item) ? { kind: t("problem.bigNeedsRows") } : {};
  },

  summary(kind, { label, text, imageName, topic }) {
    const name = shortened(textOf(label) || textOf(text) || textOf(imageName));
    return [name, kind === "reading" || name === "" ? textOf(topic) : kindName(kinds, kind)];
  },

  parts(has, kindIn) {
    const isPicture = (form: Form): boolean => kindIn(form) === "picture";
    const conditions: Partial<Record<OptionName, Applies>> = {
      ...{ left: onGraphic, top: onGraphic, font: onGraphic, scale: onGraphic },
      invert: (form) => onGraphic(form) || isPicture(form),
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
      main("spanSeconds"),
      main("time"),
      fold("rare", [["factor"], ["low", "high"], ["staleSeconds"], ["timeZone"], ["locale"], ["encoding"]], applies),
      fold(
        "look",
        [
          ["font"],
          ["scale"],
          ["invert"],
          ["align"],
          ["overflow"],
          ["speed"],
          ["direction"],
          ["fit"],
          ["dither"],
          ["threshold"],
          ["bitOrder"],
          ["imageWidth"],
        ],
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

export const nameOf = ({ kind, item }: { kind: string; item: Settings }): string =>
  kinds.summary(kind, item)[0] || kindName(kinds, kind);

/** Whether what it shows comes from messages. */
export const takesValues = (kind: string, { text, value }: Settings): boolean =>
  kinds.fields[kind]?.includes("topic") === true && isBlank(text) && isBlank(value);
