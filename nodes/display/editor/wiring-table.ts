import { secondJobs } from "../../../lib/config/claims";
import type { Settings } from "../../../lib/config/fields";
import { chips } from "../../../lib/config/models";
import { box, el, setText } from "../../editor/dom";
import { textInput } from "../../editor/form/controls";
import type { Form, Part } from "../../editor/form/form";
import { problemOf } from "../../editor/form/layout";
import { phrase } from "../../editor/labels";
import { t } from "../../editor/messages";
import { type Connection, connectionsOf } from "./connections";
import { header, headerPinOf, isOnPiHeader } from "./pi-header";
import { linesOf, pinFields, wiredOf } from "./wired";

/** What the table and the picture show of a node, by its settings. */
export interface Wires {
  /** Every pin field that it can have. */
  fields: readonly string[];
  connections: (settings: Settings) => Connection[];
  lines: (settings: Settings) => Map<string, number>;
  /** The display whose GPIO chip the lines are on. */
  display: (settings: Settings) => Settings;
  legend: (connections: readonly Connection[], settings: Settings) => string;
}

export const displayWires: Wires = {
  fields: pinFields,
  connections: connectionsOf,
  lines: linesOf,
  display: (settings) => settings,
  legend: (connections, settings) =>
    phrase(
      connections.some((each) => each.is3V3On3VModule) ? t("wire.legend.supply") : "",
      t("wire.legend.names"),
      wiredOf(settings).model.noDatasheet ? "" : t("wire.legend.unlisted"),
    ),
};

/** What other makers print beside the same pin. */
const commonNames: Partial<Record<string, string>> = {
  ...{ GND: "VSS", UCC: "VDD", U0: "V0", A0: "RS", "+LED": "A", "-LED": "K" },
  ...{ E1: "CS1", E2: "CS2", UEE: "VEE" },
};

function headerPinFor(wires: Wires, form: Form, { field, to }: Connection): number | undefined {
  const use = field && form.has(field) ? wires.lines(form.values).get(field) : to;
  return use === undefined ? undefined : headerPinOf(use);
}

/** Someone who reads only the last column must not give 5 V to a 3 V module, nor leave out a part. */
function lastColumnFor(wires: Wires, form: Form, connection: Connection): string {
  const { field, via, is3V3On3VModule } = connection;
  const pin = headerPinFor(wires, form, connection);
  if (pin === undefined) return "";
  const isOnLine = field !== undefined && form.has(field);
  const pins = is3V3On3VModule && !isOnLine ? `${pin}\u00a0(${headerPinOf("3V3") ?? ""})` : String(pin);
  const part = isOnLine ? partFor(form, field) : via;
  return part ? `${t(`wire.via.${part}`)} → ${pins}` : pins;
}

function partFor(form: Form, field: string): "transistor" | "buffer" | undefined {
  if (field === "pinBacklight") return "transistor";
  const isTooWeak = field === "pinReset" && chips[wiredOf(form.values).model.chip].needsMoreThan3V3 === "reset";
  return isTooWeak ? "buffer" : undefined;
}

function secondJobsAt(line: unknown): string {
  const names = secondJobs.filter((job) => job.line === line).map(({ name }) => name);
  return names.length > 0 ? t("wire.secondJob", { jobs: names.join(", ") }) : "";
}

function remarkFor(wires: Wires, form: Form, { field, note = "" }: Connection): string {
  if (!field) return note;
  if (!form.has(field)) return note && t("wire.orElse", { note });
  const part = field === "pinRW" ? "readLevels" : partFor(form, field);
  const jobs = isOnPiHeader(wires.display(form.values)) ? secondJobsAt(wires.lines(form.values).get(field)) : "";
  return [part && t(`wire.${part}`), jobs].filter(Boolean).join("; ");
}

/** From each of the module's pins to the GPIO number, which is typed in place, and to the Pi's header pin. */
export const wiringTable =
  (wires: Wires): Part =>
  (form) => {
    // The boxes are kept, so that the one being typed in never loses the focus.
    const inputs = new Map(
      wires.fields.map((field) => {
        const input = Object.assign(textInput()(form, field), {
          ariaLabel: t("wire.gpioFor", { name: t(`field.${field}`) }),
        });
        return [field, { input, problem: problemOf(form, field) }];
      }),
    );
    const body = el("tbody");
    let lines: { remark: HTMLElement; headerPin: HTMLElement }[] = [];
    const legend = box("hint");
    let laidOut = "";
    const hasPinNumbers = wires.connections(form.values).some(({ pin }) => pin !== "");

    function layOut({ pin, name, field }: Connection): (typeof lines)[number] {
      const { input = "", problem = "" } = inputs.get(field ?? "") ?? {};
      const line = { remark: el("span"), headerPin: el("td") };
      const target = el("td", {}, box("control", input, line.remark), problem);
      const common = pin === "I²C" ? undefined : commonNames[name];
      const names = el("th", { scope: "row" }, name, common ? el("span", {}, ` (${common})`) : "");
      body.append(el("tr", {}, hasPinNumbers ? el("td", {}, pin) : "", names, target, line.headerPin));
      return line;
    }

    form.watch(() => {
      const connections = wires.connections(form.values);
      const layout = connections.map(({ pin, name, field = "" }) => pin + name + field).join();
      if (layout !== laidOut) {
        laidOut = layout;
        body.replaceChildren();
        lines = connections.map(layOut);
      }
      setText(legend, wires.legend(connections, form.values));
      lines.forEach(({ remark, headerPin }, index) => {
        const connection = connections[index];
        if (!connection) return;
        setText(remark, remarkFor(wires, form, connection));
        setText(headerPin, lastColumnFor(wires, form, connection));
      });
    });
    const titles = [...(hasPinNumbers ? ["pin"] : []), "name", "gpio", "header"].map((key) =>
      el("th", { scope: "col" }, t(`wire.column.${key}`)),
    );
    const table = el("table", { className: "melt-lcd-wiring" }, el("thead", {}, el("tr", {}, ...titles)), body);
    return box("group", table, legend);
  };

/** The Pi's header from above, with the pins in use and those that have a second job marked. */
export const headerPicture =
  (wires: Wires): Part =>
  (form) => {
    const pins = header.map((use, index) =>
      el("span", { className: `melt-lcd-pin-${typeof use === "number" ? "gpio" : use}` }, String(index + 1)),
    );
    form.watch(() => {
      const connections = wires
        .connections(form.values)
        .map((each) => ({ ...each, at: headerPinFor(wires, form, each) }));
      pins.forEach((pin, index) => {
        const use = header[index] ?? "";
        const names = connections.filter(({ at }) => at === index + 1).map(({ name }) => name);
        const jobs = secondJobsAt(use);
        const own = typeof use === "number" ? `GPIO ${use}${jobs && ` (${jobs})`}` : use;
        pin.title = [own, names.join(", ")].filter(Boolean).join(" → ");
        pin.classList.toggle("melt-lcd-second-job", jobs !== "");
        pin.classList.toggle("melt-lcd-used", names.length > 0);
      });
    });
    const picture = Object.assign(box("header", ...pins), { role: "img", ariaLabel: t("wire.column.header") });
    return box("group", picture, box("hint", t("wire.legend.secondJob")));
  };
