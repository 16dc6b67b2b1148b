import { hex } from "../../../lib/config/wiring";
import { messageOf } from "../../../lib/errors";
import { call } from "../../editor/api";
import { box, button, icon } from "../../editor/dom";
import type { Form, Part } from "../../editor/form/form";
import { GlassView } from "../../editor/glass-view";
import { t } from "../../editor/messages";
import { isEnv, isTrue, known } from "../../editor/settings";
import { wiredOf } from "./wired";

type Run = (form: Form, showMeanwhile: (outcome: HTMLElement[]) => void) => Promise<HTMLElement[]>;

/** A button that touches the hardware, with what came of it below. */
function action(iconName: string, key: string, run: Run): Part {
  return (form) => {
    const outcome = Object.assign(box("outcome"), { ariaLive: "polite" });
    const start = button(() => void press(), icon(iconName), " ", t(key));
    start.disabled = !RED.user.hasPermission("melt-lcd.write");

    const show = (elements: HTMLElement[]): void => outcome.replaceChildren(...elements);
    form.onChange(
      () => ["model", "interface", "simulate"].map((field) => form.text(field)),
      () => show([]),
    );

    async function press(): Promise<void> {
      if (outcome.ariaBusy === "true") return;
      outcome.ariaBusy = "true";
      show([box("hint", t("request.waiting"))]);
      show(await run(form, show).catch((thrown: unknown) => [box("problem", messageOf(thrown))]));
      outcome.ariaBusy = "false";
    }
    return box("row", box("control", start), outcome);
  };
}

/** The MT-12864K answers at three addresses: its register's, and one for each half. */
function choiceFor(form: Form, address: number): Record<string, string> {
  if (wiredOf(form.values).wiredBy !== "i2c") return { address: hex(address) };
  if (address === 0x3a || address === 0x3b) return { registerAddress: hex(address) };
  return { address: hex(address & ~1) };
}

export const findDevices = action("search", "find.button", async (form) => {
  if (isEnv(form.values.i2cBus)) throw new Error(t("find.needsNumber"));
  const found = await call("i2c-devices", { bus: form.has("i2cBus") ? form.values.i2cBus : 1 });
  if (found.length === 0) return [box("problem", t("find.none"))];
  const choices = found.map(({ address, busy }) => {
    const label = busy ? t("find.busy", { address: hex(address) }) : hex(address);
    return Object.assign(
      button(() => form.set(choiceFor(form, address)), label),
      { disabled: busy },
    );
  });
  return [box("hint", t("find.choose")), box("tools", ...choices)];
});

export const testCard = action("television", "test.button", async (form, showMeanwhile) => {
  const { values, node } = form;
  if (Object.keys(form.problems).length > 0) throw new Error(t("test.mendFirst"));
  const view = new GlassView();
  const outcome = [view.element, box("hint", t(isTrue(values.simulate) ? "test.simulated" : "test.compare"))];
  // For a display that is not deployed, the answer comes only after the test. So a simulated picture is shown first.
  view.show(await call("test-card", { settings: { ...known(values), simulate: true } }), t("test.button"));
  showMeanwhile(outcome);
  // Only a deployed node can fill in a ${VARIABLE}, so it is then tested with the settings that it has.
  const settings = Object.values(values).some(isEnv) ? undefined : values;
  view.show(await call("test-card", { id: node.id, settings }, form.open.signal), t("test.button"));
  return outcome;
});
