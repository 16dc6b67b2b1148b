import { type Settings, toWord } from "../../../lib/config/fields";
import { chips } from "../../../lib/config/models";
import type { Form } from "../../editor/form/form";
import { isEnv, isTrue } from "../../editor/settings";
import { freeLines } from "./pin-users";
import { linesOf, pinField, wiredOf } from "./wired";

/** Gives a free line to each needed pin that has none, or that has the line of another pin. */
function freePins(form: Form): Settings {
  const lines = linesOf(form.values);
  const free = freeLines(lines, form.node);
  const isFirstOwner = (field: string): boolean =>
    [...lines].find(([, line]) => line === lines.get(field))?.[0] === field;
  const lacking = wiredOf(form.values)
    .required.map(pinField)
    .filter((field) => (lines.has(field) ? !isFirstOwner(field) : !form.has(field)));
  return Object.fromEntries(lacking.map((field) => [field, String(free.shift() ?? "")]));
}

function addressKindOf(form: Form): string {
  const { model, wiredBy } = wiredOf(form.values);
  return wiredBy === "i2c" ? "chips" : model.builtInBackpack ? "built in" : "backpack";
}

/** What belonged to the model before and does not fit this one. */
function leftovers(form: Form, addressKindBefore: string): Settings {
  const { model, wiredBy } = wiredOf(form.values);
  const fits =
    !form.has("interface") || isEnv(form.values.interface) || toWord(form.values.interface, model.interfaces);
  const changedKind = addressKindBefore !== addressKindOf(form) && form.has("address") && !isEnv(form.values.address);
  return { ...(!fits && !isEnv(form.values.model) && { interface: wiredBy }), ...(changedKind && { address: "" }) };
}

/** Only for a contrast PWM that is new, as a saved one has been tuned to the range that it has. */
function suggestContrastRange(form: Form): void {
  if (form.has("contrastPwm")) return;
  let proposed = "";
  const useful = (): string =>
    form.has("contrastPwm") ? (chips[wiredOf(form.values).model.chip].usefulContrastRange ?? "") : "";
  form.onChange(useful, () => {
    if (form.text("contrastRange") === proposed) form.set({ contrastRange: (proposed = useful()) });
  });
}

/** Keeps a wiring that works in the form: from the start for a new display, and otherwise only after an edit. */
export function suggestWiring(form: Form): void {
  let addressKind = addressKindOf(form);
  const suggest = (): void => {
    const changes = { ...leftovers(form, addressKind), ...freePins(form) };
    addressKind = addressKindOf(form);
    form.set(changes);
  };
  form.onChange(
    () => [wiredOf(form.values).model.name, wiredOf(form.values).wiredBy, isTrue(form.values.simulate)],
    suggest,
  );
  if (!RED.nodes.node(form.node.id)) suggest();
  suggestContrastRange(form);
}
