import { inputTypes } from "../../../lib/config/options";
import { box, button, el } from "../dom";
import { withIconPicker } from "../icon-picker";
import { labelWord } from "../labels";
import { t, tOr } from "../messages";
import { isEnv, type Settings, valueOf, valueTypeOf } from "../settings";
import { bind, idOf } from "./controls";
import type { Form, Part } from "./form";
import { group, hint, row, when } from "./layout";

export interface ValueKinds {
  /** Node-RED's own types for a fixed value. */
  fixed: readonly string[];
  /** Offered in a list, and saved as a string. */
  words?: readonly string[];
  /** Other strings that are worth a button. */
  offers?: (form: Form) => readonly string[];
  /** Types whose value is edited below the row. */
  panels?: Record<string, Part>;
}

export function checkValue(settings: Settings): string | undefined {
  if (isEnv(settings.value)) return undefined;
  const type = valueTypeOf(settings);
  if (type === "image" && !valueOf(settings)) return t("problem.noImage");
  const verdict = RED.utils.validateTypedProperty(valueOf(settings), type, {});
  return verdict === true ? undefined : verdict || t("problem.typedValue");
}

/** A typed input holds one line, and would drop the line breaks of a fixed text. */
export const multiline: Part = (form) =>
  box("row", bind(form, "value", el("textarea", { rows: 4, ariaLabel: t("valueType.str"), spellcheck: false })));

/** The same, for text that goes on the glass. */
export const multilineText: Part = (form) =>
  box(
    "row",
    withIconPicker(bind(form, "value", el("textarea", { rows: 3, ariaLabel: t("valueType.str"), spellcheck: false }))),
  );

const wordType = "word";
const builtIn: readonly string[] = inputTypes;

function typesFor({ fixed, words, panels = {} }: ValueKinds, saved: string, node: string): (string | object)[] {
  const names = new Set(["msg", ...(words ? [wordType] : []), ...Object.keys(panels), ...fixed]);
  for (const name of ["flow", "global", "env", "jsonata", saved]) names.add(name);
  return [...names].map((value) => {
    const label = tOr(`valueType.${value}`, value);
    if (value in panels) return { value, label, hasValue: false };
    if (value !== wordType) return builtIn.includes(value) ? value : { value, label };
    return { value, label, options: words?.map((word) => ({ value: word, label: labelWord(node, word) })) };
  });
}

function attach(form: Form, input: JQuery, kinds: ValueKinds, node: string): void {
  const { words = [], panels = {} } = kinds;
  const savedType = valueTypeOf(form.values);
  const saved = valueOf(form.values);
  // The widget's list of true and false would replace anything else.
  const fitting = savedType === "bool" && !/^(true|false)$/.test(saved) ? "str" : savedType;
  let type = fitting === "str" && words.includes(saved) ? wordType : fitting;
  input.val(type in panels ? "" : saved).typedInput({ default: type, types: typesFor(kinds, fitting, node) });

  let text = input.typedInput("value");
  const drafts: Settings = {};
  input.on("change keyup paste", () => {
    const [nextType, nextText] = [input.typedInput("type"), input.typedInput("value")];
    if (nextType === type && nextText === text) return;
    if (nextType !== type && nextType === "msg" && nextText === "") {
      // This raises the event again, with the text.
      input.typedInput("value", "payload");
      return;
    }
    drafts[type] = form.values.value;
    [type, text] = [nextType, nextText];
    form.set({ valueType: type === wordType ? "str" : type, value: type in panels ? (drafts[type] ?? "") : text });
  });
}

/** The typed input keeps its fixed values behind a small arrow, where few find them. */
function presets(form: Form, input: JQuery, { words = [], offers }: ValueKinds, node: string): HTMLElement {
  const tools = Object.assign(box("tools"), { role: "group", ariaLabel: t("valueType.word") });
  let listed = "";
  form.watch(() => {
    const all = [...new Set([...words, ...(offers?.(form) ?? [])])];
    const chosen = valueTypeOf(form.values) === "str" ? all.indexOf(form.text("value")) : -1;
    const choose = (word: string): void => {
      input.typedInput("type", words.includes(word) ? wordType : "str");
      input.typedInput("value", word);
    };
    if (listed !== all.join()) {
      tools.replaceChildren(
        ...all.map((word) => button(() => choose(word), words.includes(word) ? labelWord(node, word) : word)),
      );
    }
    listed = all.join();
    for (const [at, each] of [...tools.children].entries()) {
      each.classList.add("red-ui-button-small");
      each.ariaPressed = String(at === chosen);
    }
  });
  return box("row", tools);
}

export function valueRow(kinds: ValueKinds, node: string): Part {
  return (form) => {
    const input = el("input", { type: "text" });
    const control = box("control", input);
    attach(form, $(input), kinds, node);
    control.querySelector(".red-ui-typedInput-input")?.setAttribute("id", idOf(form, "value"));

    const isType = (type: string) => (): boolean => valueTypeOf(form.values) === type;
    const panels = Object.entries(kinds.panels ?? {}).flatMap(([type, panel]) => {
      // A type of our own would not be looked for in the list.
      const switchType = (): void => $(input).typedInput("type", type);
      const shortcut: Part = () => box("row", box("control", button(switchType, t(`shortcut.${type}`))));
      return [when(isType(type), panel), ...(builtIn.includes(type) ? [] : [when(isType("msg"), shortcut)])];
    });
    const isSelfEvident = (): boolean =>
      [wordType, ...Object.keys(kinds.panels ?? {})].includes($(input).typedInput("type"));
    const allowed = hint(() => (isSelfEvident() ? "" : t(`valueHint.${node}`)));
    const buttons = kinds.words ? [() => presets(form, $(input), kinds, node)] : [];
    return group(row({ value: () => control }), allowed, ...buttons, ...panels)(form);
  };
}
