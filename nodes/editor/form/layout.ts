import { box, el, icon, setText } from "../dom";
import { labelOf, t, tOr } from "../messages";
import { type Control, idOf } from "./controls";
import type { Form, Part } from "./form";

/** Errors and the docs call a field by its name, which the tooltip gives. */
const labelFor = (form: Form, field: string): HTMLLabelElement =>
  el("label", { htmlFor: idOf(form, field), title: field }, labelOf(form.node.type, field) || t(`field.${field}`));

export function problemOf(form: Form, field: string): HTMLElement {
  const line = Object.assign(box("problem"), { id: `${idOf(form, field)}-problem`, ariaLive: "polite" });
  form.watch(() => setText(line, form.problems[field] ?? ""));
  return line;
}

/** One or two fields side by side, with their hint and what is wrong with them below. */
export function row(controls: Record<string, Control>, isShown: (field: string) => boolean = () => true): Part {
  return (form) => {
    const fields = Object.keys(controls);
    const cells = Object.entries(controls).flatMap(([field, control]) => {
      const both = [labelFor(form, field), control(form, field)];
      form.watch(() => both.forEach((cell) => (cell.hidden = !isShown(field))));
      return both;
    });
    const hints = fields.map((field) => box("hint", tOr(`hint.${field}`, "")));
    const element = box("row", ...cells, ...fields.map((field) => problemOf(form, field)), ...hints);
    element.classList.toggle("melt-lcd-pair", fields.length > 1);
    form.watch(() => (element.hidden = !fields.some(isShown)));
    return element;
  };
}

export const group =
  (...parts: Part[]): Part =>
  (form) =>
    box("group", ...parts.map((part) => part(form)));

export function when(applies: (form: Form) => boolean, ...parts: Part[]): Part {
  return (form) => {
    const element = group(...parts)(form);
    form.watch(() => (element.hidden = !applies(form)));
    return element;
  };
}

/** A line of text below a row; it takes no room while it is empty. */
export function hint(text: (form: Form) => string): Part {
  return (form) => {
    const line = box("hint");
    form.watch(() => setText(line, text(form)));
    return box("row", line);
  };
}

export const warning =
  (key: string): Part =>
  () =>
    box("warning", icon("exclamation-triangle"), el("span", {}, t(`warning.${key}`)));

/** Folds away, but opens by itself when it is wanted or has a fault to show. */
export function section(key: string, wanted: (form: Form) => boolean, ...parts: Part[]): Part {
  return (form) => {
    const element = el("details", {}, el("summary", {}, t(`section.${key}`)), group(...parts)(form));
    const isNeeded = (): boolean => wanted(form) || element.querySelector(".input-error") !== null;
    element.open = isNeeded();
    form.onChange(isNeeded, () => (element.open ||= isNeeded()));
    return element;
  };
}
