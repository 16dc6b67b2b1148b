/** The parts of a form that say how a value is worded. */
import { optionsOf } from "../../lib/commands/names";
import { type ReadingName, readingNames, type ReadingRule, readingRules } from "../../lib/readings/options";
import type { Routes } from "../admin/protocol";
import { box, el } from "./dom";
import type { Form, Part } from "./form/form";
import { section } from "./form/layout";
import { GlassView } from "./glass-view";
import { follow, previewedDisplay } from "./live";
import { t } from "./messages";
import type { OptionName } from "./option-rules";
import { type Applies, options } from "./options";
import { known, pick, valueOf, valueTypeOf } from "./settings";

/** A fold of option rows. It is open if one of them is set, and hidden if none applies. */
export function fold(
  key: string,
  rows: OptionName[][],
  applies: (name: OptionName) => Applies,
  opensIfSet = true,
): Part {
  const names = rows.flat();
  const isSet = (form: Form): boolean =>
    opensIfSet && names.some((name) => form.has(name) && !form.pointless.has(name));
  const parts = rows.map((row) => options(row, applies(row.at(-1) ?? "label"), applies(row[0] ?? "label")));
  return (form) => {
    const element = section(key, isSet, ...parts)(form);
    form.watch(() => (element.hidden = names.every((name) => form.pointless.has(name))));
    return element;
  };
}

/** The rows for the options of readings, but for those that a form has elsewhere. */
export function readingRows(...elsewhere: ReadingName[]): OptionName[][] {
  const firstOf = (name: ReadingName): string => (readingRules[name] as ReadingRule).beside ?? name;
  const firsts = readingNames.filter(
    (name) => firstOf(name) === name && !["label", "decimals", ...elsewhere].includes(name),
  );
  return firsts.map((first) => readingNames.filter((name) => firstOf(name) === first));
}

function fixedValue({ values }: Form): unknown {
  const [type, text] = [valueTypeOf(values), valueOf(values)];
  if (!("value" in known(values)) || !["str", "num", "json"].includes(type)) return undefined;
  return type === "str" ? text : parsed(text);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The glass as the node would leave it, for its fixed value or for one that the user tries. */
export const sample =
  (node: "print" | "widget"): Part =>
  (form) => {
    const glass = new GlassView(2);
    const id = `${form.node.type}-sample`;
    const tried = el("input", { type: "text", id, autocomplete: "off", placeholder: t("sample.any") });
    const request = (): Routes["sample"]["request"] | undefined => {
      if (Object.keys(form.problems).length > 0 || form.has("dialect")) return undefined;
      const value = fixedValue(form) ?? (tried.value === "" ? undefined : parsed(tried.value));
      return {
        node,
        value,
        display: previewedDisplay(form.values),
        settings: known(pick(form.result(), optionsOf[node])),
      };
    };
    tried.addEventListener("input", follow(form, "sample", request, glass.showOutcome));
    form.watch(() => (tried.hidden = fixedValue(form) !== undefined));
    return box(
      "row",
      el("label", { htmlFor: id }, t("sample.label")),
      box("sample", glass.element, tried),
      glass.problem,
    );
  };
