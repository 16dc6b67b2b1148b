import { isZoneAbbreviation } from "../../lib/readings/time";
import type { Form, Part } from "./form/form";
import { group, hint, row, warning, when } from "./form/layout";
import { t } from "./messages";
import { controlFor, type OptionName } from "./option-rules";
import { displayOf, isEnv, modelOf } from "./settings";

export type Applies = (form: Form) => boolean;

const always: Applies = () => true;

/** True as well while the display is unknown. */
export const onGraphic: Applies = (form) => {
  const model = modelOf(displayOf(form.values));
  return !model || model.dots !== undefined;
};

/** "" stands for an option that is left blank. */
export const is =
  (name: OptionName, ...values: string[]): Applies =>
  (form) =>
    values.includes(form.word(name)) || isEnv(form.values[name]);

/**
 * A row of options; `firstApplies` is for the first of two, where that differs.
 * One that the flow came with stays in sight even where it does not apply, so that it can be removed.
 */
export function options(names: OptionName[], applies = always, firstApplies = applies): Part {
  return (form) => {
    const appliesTo = (name: string): boolean => (name === names[0] ? firstApplies : applies)(form);
    const strays: string[] = names.filter((name) => form.has(name) && !appliesTo(name));
    const isShown = (name: string): boolean => strays.includes(name) || appliesTo(name);
    form.watch(() => {
      for (const name of names) form.pointless[isShown(name) ? "delete" : "add"](name);
    });
    const fields = row(Object.fromEntries(names.map((name) => [name, controlFor(name)])), isShown);
    const isAmbiguous = (): boolean => isShown("timeZone") && isZoneAbbreviation(form.text("timeZone").trim());
    return (names.includes("timeZone") ? group(fields, when(isAmbiguous, warning("zoneAbbreviation"))) : fields)(form);
  };
}

interface Placing {
  applies?: Applies;
  /** For `row`, where that differs. */
  rowApplies?: Applies;
  /** What `width` and `height` count on a graphic module when no position says. */
  usualUnit?: "cells" | "dots";
}

/** Where on the screen: in cells, in dots, and how large. */
export function place({ applies = always, rowApplies = applies, usualUnit = "cells" }: Placing = {}): Part[] {
  const sizeUnit = (form: Form): string => {
    const hasAny = (...names: string[]): boolean => names.some((name) => form.has(name));
    if (!applies(form) || !onGraphic(form) || !hasAny("width", "height")) return "";
    return t(`form.sizeIn.${hasAny("left", "top") ? "dots" : hasAny("row", "col") ? "cells" : usualUnit}`);
  };
  return [
    options(["row", "col"], applies, rowApplies),
    options(["left", "top"], (form) => applies(form) && onGraphic(form)),
    options(["width", "height"], applies),
    hint(sizeUnit),
  ];
}
