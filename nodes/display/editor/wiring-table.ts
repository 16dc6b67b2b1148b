import { box, el, setText } from "../../editor/dom";
import { textInput } from "../../editor/form/controls";
import type { Form, Part } from "../../editor/form/form";
import { problemOf } from "../../editor/form/layout";
import { t } from "../../editor/messages";
import { type Connection, connectionsOf } from "./connections";
import { header, headerPinOf } from "./pi-header";
import { linesOf, pinFields } from "./wired";

/** Someone who reads only the last column must not give 5 V to a 3 V module. */
const for3VoltModule = `\u00a0(${headerPinOf("3V3") ?? ""})`;

function headerPinFor(form: Form, { field, to }: Connection): number | undefined {
  const use = field && form.has(field) ? linesOf(form.values).get(field) : to;
  return use === undefined ? undefined : headerPinOf(use);
}

function remarkFor(form: Form, { field, note = "" }: Connection): string {
  if (!field) return note;
  if (form.has(field)) return field === "pinBacklight" ? t("wire.transistor") : "";
  return note && t("wire.orElse", { note });
}

/** From each of the module's pins to the GPIO number, which is typed in place, and to the Pi's header pin. */
export const wiringTable: Part = (form) => {
  // The boxes are kept, so that the one being typed in never loses the focus.
  const inputs = new Map(
    pinFields.map((field) => {
      const input = Object.assign(textInput()(form, field), {
        ariaLabel: t("wire.gpioFor", { name: t(`field.${field}`) }),
      });
      return [field, { input, problem: problemOf(form, field) }];
    }),
  );
  const body = el("tbody");
  let lines: { remark: HTMLElement; headerPin: HTMLElement }[] = [];
  let laidOut = "";

  function layOut({ pin, name, field }: Connection): (typeof lines)[number] {
    const { input = "", problem = "" } = inputs.get(field ?? "") ?? {};
    const line = { remark: el("span"), headerPin: el("td") };
    const target = el("td", {}, box("control", input, line.remark), problem);
    body.append(el("tr", {}, el("td", {}, pin), el("th", { scope: "row" }, name), target, line.headerPin));
    return line;
  }

  form.watch(() => {
    const connections = connectionsOf(form.values);
    const layout = connections.map(({ name, field = "" }) => name + field).join();
    if (layout !== laidOut) {
      laidOut = layout;
      body.replaceChildren();
      lines = connections.map(layOut);
    }
    lines.forEach(({ remark, headerPin }, index) => {
      const connection = connections[index];
      if (!connection) return;
      setText(remark, remarkFor(form, connection));
      setText(headerPin, `${headerPinFor(form, connection) ?? ""}${connection.to === "5V" ? for3VoltModule : ""}`);
    });
  });
  const titles = ["pin", "name", "gpio", "header"].map((key) => el("th", { scope: "col" }, t(`wire.column.${key}`)));
  return el("table", { className: "melt-lcd-wiring" }, el("thead", {}, el("tr", {}, ...titles)), body);
};

/** The Pi's header from above, with the pins in use marked. */
export const headerPicture: Part = (form) => {
  const pins = header.map((use, index) =>
    el("span", { className: `melt-lcd-pin-${typeof use === "number" ? "gpio" : use}` }, String(index + 1)),
  );
  form.watch(() => {
    const connections = connectionsOf(form.values).map((each) => ({ ...each, at: headerPinFor(form, each) }));
    pins.forEach((pin, index) => {
      const use = header[index] ?? "";
      const names = connections.filter(({ at }) => at === index + 1).map(({ name }) => name);
      pin.title = [typeof use === "number" ? `GPIO ${use}` : use, names.join(", ")].filter(Boolean).join(" → ");
      pin.classList.toggle("melt-lcd-used", names.length > 0);
    });
  });
  return Object.assign(box("header", ...pins), { role: "img", ariaLabel: t("wire.column.header") });
};
