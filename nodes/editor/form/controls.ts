import { toBoolean, toWord } from "../../../lib/config/fields";
import { box, el } from "../dom";
import { withIconPicker } from "../icon-picker";
import { t, tOr } from "../messages";
import { isEnv, textOf } from "../settings";
import type { Form } from "./form";

/** Makes the control for one field. */
export type Control = (form: Form, field: string) => HTMLElement;

export const idOf = (form: Form, field: string): string => `${form.node.type}-${field}`;

type Typed = HTMLInputElement | HTMLTextAreaElement;

function mark(form: Form, field: string, control: HTMLElement): void {
  control.setAttribute("aria-describedby", `${idOf(form, field)}-problem`);
  form.watch(() => {
    control.ariaInvalid = String(field in form.problems);
    control.classList.toggle("input-error", field in form.problems);
  });
}

export function bind<Input extends Typed>(form: Form, field: string, input: Input, shown = textOf): Input {
  input.addEventListener("input", () => form.set({ [field]: input.value }));
  form.watch(() => {
    if (document.activeElement !== input) input.value = shown(form.values[field]);
  });
  mark(form, field, input);
  return input;
}

/** Always of type text: one of type number would not hold "${ENV}". */
export function textInput(placeholder: string | ((form: Form) => string) = "", shown = textOf): Control {
  return (form, field) => {
    const input = el("input", { type: "text", id: idOf(form, field), autocomplete: "off" });
    form.watch(() => (input.placeholder = typeof placeholder === "string" ? placeholder : placeholder(form)));
    return bind(form, field, input, shown);
  };
}

/** For text that goes on the glass. */
export const glassText =
  (placeholder = ""): Control =>
  (form, field) =>
    withIconPicker(textInput(placeholder)(form, field) as HTMLInputElement);

export const glassLines: Control = (form, field) =>
  withIconPicker(bind(form, field, el("textarea", { id: idOf(form, field), rows: 2, spellcheck: false })));

/** Text, with some values on offer. */
export const suggesting =
  (placeholder: string, offers: (form: Form) => readonly string[]): Control =>
  (form, field) => {
    const [input, list] = [textInput(placeholder)(form, field), el("datalist", { id: `${idOf(form, field)}-offers` })];
    input.setAttribute("list", list.id);
    input.addEventListener("focus", () => list.replaceChildren(...offers(form).map((offer) => new Option(offer))));
    return box("control", input, list);
  };

export interface Choices {
  words: (form: Form) => readonly string[];
  /** What a blank field means: an entry of its own with this label, or else the first word. */
  blank?: string;
  label?: (word: string, form: Form) => string;
}

const envChoice = "${}";

/** A list that also holds what it does not offer: an environment variable, or a word that is wrong. */
export function select({ words, blank, label }: Choices, read = toWord<string>): Control {
  return (form, field) => {
    const list = el("select", { id: idOf(form, field) });
    const variable = bind(form, field, el("input", { type: "text", ariaLabel: t("form.env") }));
    list.addEventListener("change", () => {
      const isFlag = list.value === "true" || list.value === "false";
      form.set({ [field]: list.value === envChoice ? "${NAME}" : isFlag ? list.value === "true" : list.value });
    });
    let listed = "";
    form.watch(() => {
      const offered = words(form);
      const entries = new Map(offered.map((word) => [word, label?.(word, form) ?? tOr(`word.${field}.${word}`, word)]));
      const byEnv = isEnv(form.values[field]) || document.activeElement === variable;
      const unset = blank === undefined ? (offered[0] ?? "") : "";
      const given = form.has(field) ? (read(form.values[field], offered) ?? form.text(field)) : unset;
      const chosen = byEnv ? envChoice : given;
      const all = new Map([
        ...(blank === undefined ? [] : [["", blank] as const]),
        ...entries,
        [envChoice, t("form.env")],
      ]);
      if (!all.has(chosen)) all.set(chosen, chosen);
      if (listed !== JSON.stringify([...all])) {
        listed = JSON.stringify([...all]);
        list.replaceChildren(...Array.from(all, ([value, text]) => new Option(text, value)));
      }
      list.value = chosen;
      variable.hidden = !byEnv;
    });
    mark(form, field, list);
    return box("control", list, variable);
  };
}

/** Yes or no. It is a list, since a tick box could not say "${ENV}" or "left to the message". */
export function flag(blank?: string): Control {
  const read = (value: unknown): string | undefined => toBoolean(value)?.toString();
  return (form, field) => {
    const label = (word: string): string => tOr(`word.${field}.${word}`, t(`form.${word}`));
    // A blank that only means "no" needs no entry beside "no".
    return select({ words: () => ["false", "true"], blank: blank === label("false") ? undefined : blank, label }, read)(
      form,
      field,
    );
  };
}
