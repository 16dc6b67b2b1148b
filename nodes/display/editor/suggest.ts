import { toWord } from "../../../lib/config/fields";
import type { Form } from "../../editor/form/form";
import { isEnv, isTrue, type Settings } from "../../editor/settings";
import { otherRealDisplays } from "./check";
import { spareLines } from "./pi-header";
import { linesOf, pinField, wiredOf } from "./wired";

/** Gives a free line to each needed pin that has none, or that has the line of another pin. */
function freePins(form: Form): Settings {
  const lines = linesOf(form.values);
  const taken = [form.values, ...otherRealDisplays(form.node)].flatMap((each) => [...linesOf(each).values()]);
  const free = spareLines.filter((line) => !taken.includes(line));
  const isFirstOwner = (field: string): boolean =>
    [...lines].find(([, line]) => line === lines.get(field))?.[0] === field;
  const lacking = wiredOf(form.values)
    .required.map(pinField)
    .filter((field) => (lines.has(field) ? !isFirstOwner(field) : !form.has(field)));
  return Object.fromEntries(lacking.map((field) => [field, String(free.shift() ?? "")]));
}

/** What belonged to the model before and does not fit this one. */
function leftovers(form: Form, wasI2c: boolean): Settings {
  const { model, wiredBy } = wiredOf(form.values);
  const fits =
    !form.has("interface") || isEnv(form.values.interface) || toWord(form.values.interface, model.interfaces);
  const changedKind = wasI2c !== (wiredBy === "i2c") && form.has("address") && !isEnv(form.values.address);
  return { ...(!fits && !isEnv(form.values.model) && { interface: wiredBy }), ...(changedKind && { address: "" }) };
}

/** Keeps a wiring that works in the form: from the start for a new display, and otherwise only after an edit. */
export function suggestWiring(form: Form): void {
  const isI2c = (): boolean => wiredOf(form.values).wiredBy === "i2c";
  let wasI2c = isI2c();
  const suggest = (): void => {
    const changes = { ...leftovers(form, wasI2c), ...freePins(form) };
    wasI2c = isI2c();
    form.set(changes);
  };
  form.onChange(
    () => [wiredOf(form.values).model.name, wiredOf(form.values).wiredBy, isTrue(form.values.simulate)],
    suggest,
  );
  if (!RED.nodes.node(form.node.id)) suggest();
}
