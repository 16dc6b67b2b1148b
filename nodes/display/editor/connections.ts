import { isBlank, type Settings } from "../../../lib/config/fields";
import { chips, takesContrastPwm } from "../../../lib/config/models";
import { t } from "../../editor/messages";
import { textOf } from "../../editor/settings";
import { busLines, type header } from "./pi-header";
import { isParallel, pinField, type Signal, usesSpi, type Wired, wiredOf } from "./wired";

type HeaderUse = (typeof header)[number];

/** One line of the wiring table: a pin of the module or the backpack, and where it goes. */
export interface Connection {
  pin: string;
  name: string;
  /** The field with its GPIO number. */
  field?: string;
  /** Where it goes while there is no such number. */
  note?: string;
  to?: HeaderUse;
  /** The part that must stand between the two. */
  via?: "shifter" | "resistor";
  /** The pin takes the module's own supply, which is 3.3 V for a 3 V module. */
  is3V3On3VModule?: boolean;
}

type Target = Omit<Connection, "pin" | "name">;

const note = (key: string, to?: HeaderUse, values = {}): Target => ({ note: t(`wire.${key}`, values), to });
const ground = (): Target => note("ground", "GND");

/** A module is wired for 3.3 V if on 5 V it would not take the Pi's levels, or if 5 V is not known to be safe. */
const needs3V3 = ({ model }: Wired): boolean => model.noDatasheet ?? chips[model.chip].needsMoreThan3V3 === "all";

const supply = (key: string, wired: Wired): Target =>
  needs3V3(wired) ? note(key, "3V3") : { ...note(key, "5V"), is3V3On3VModule: true };
const power = (wired: Wired): Target => supply(needs3V3(wired) ? "power3" : "power", wired);

function signalOn(name: string, wired: Wired): Signal | undefined {
  const [parallel = "", serial = parallel] = name === "R/W" ? ["RW"] : name.split("/");
  const short = (isParallel(wired) ? parallel : serial).replace("DB", "D");
  const aliases: Record<string, Signal> = { RES: "Reset", XRES: "Reset", "-LED": "Backlight" };
  return aliases[short] ?? (/^(A0|RW|E[12]?|D\d|CS|SCL|SI|SDA)$/.test(short) ? (short as Signal) : undefined);
}

function onBus(name: string, settings: Settings): Target {
  const line = busLines(settings)[name];
  const role = { SI: "MOSI", SCL: usesSpi(wiredOf(settings)) ? "SCLK" : "SCL", CS: "CE" }[name] ?? name;
  const direct = note(line === undefined ? "bus" : "busLine", line, { role, line });
  if (wiredOf(settings).wiredBy !== "pcf8574") return direct;
  return { ...note("shifted", line, { to: direct.note }), via: "shifter" };
}

function contrastPin({ model, wiredBy }: Wired, settings: Settings): Target {
  const { negativeContrast, plainContrast } = chips[model.chip];
  if (negativeContrast) return note("contrastFromUee");
  if (takesContrastPwm(model) && !isBlank(settings.contrastPwm)) {
    const key = wiredBy === "pcf8574" && !model.builtInBackpack ? "pwmNotBackpack" : "pwm";
    return note(key, undefined, { pwm: textOf(settings.contrastPwm) });
  }
  if (wiredBy === "pcf8574" && !model.builtInBackpack) return note("backpack");
  if (chips[model.chip].generic) return note("trimmer");
  return note(plainContrast ? { ground: "contrastToGround", supply: "contrastToSupply" }[plainContrast] : "contrast");
}

function lightSupply(wired: Wired): Target {
  const { backlight } = wired.model;
  if (backlight === "4 V") return note("light4V", "3V3");
  if (backlight === "5 V") return note("light5V", "5V");
  if (backlight === "perhaps 5 V") return supply("lightPerhaps5V", wired);
  const own = supply(backlight ? "lightResistor" : "supply", wired);
  return backlight ? { ...own, via: "resistor" } : own;
}

function tied(name: string, wired: Wired, settings: Settings): Target {
  if (name === "U0") return contrastPin(wired, settings);
  if (wired.model.builtInBackpack) return { GND: ground(), UCC: power(wired) }[name] ?? note("open");
  if (name === "-LED" && !isBlank(settings.backlightPwm)) {
    return note("pwmSwitch", undefined, { pwm: textOf(settings.backlightPwm) });
  }
  if (wired.wiredBy === "pcf8574" && /^(GND|UCC|A0|R\/W|E|DB.*|.LED)$/.test(name)) return note("backpack");
  const high = supply("supply", wired);
  const targets: Record<string, Target> = {
    GND: ground(),
    "R/W": ground(),
    // Reached only in serial mode. Nothing tells the chip that it has 3 wires, so a floating A0 could make commands data.
    A0: ground(),
    E: ground(),
    "-LED": ground(),
    UCC: power(wired),
    VIN: note("power3", "3V3"),
    UEE: note("negativeSupply"),
    "+LED": lightSupply(wired),
    RES: high,
    XRES: high,
    PSB: isParallel(wired) ? high : ground(),
  };
  return targets[name] ?? note("open");
}

function targetOf(name: string, wired: Wired, settings: Settings): Target {
  const signal = signalOn(name, wired);
  if (signal === undefined) return tied(name, wired, settings);
  if (wired.required.includes(signal)) return { field: pinField(signal) };
  if (wired.optional.includes(signal)) return { ...tied(name, wired, settings), field: pinField(signal) };
  const isOnBus = isParallel(wired) ? /^(SCL|SDA)$/.test(signal) : /^(CS|SCL|SI|SDA)$/.test(signal);
  return isOnBus ? onBus(signal, settings) : tied(name, wired, settings);
}

/** Neighbours that go to the same place share a line, such as "7–10, DB0–DB3, not connected". */
function merged(connections: Connection[]): Connection[] {
  const lines: Connection[] = [];
  const span = (from: string, to: string): string => (from === to ? to : `${from.split("–")[0] ?? ""}–${to}`);
  for (const next of connections) {
    const last = lines.at(-1);
    const isSame = last?.name.startsWith("DB") && next.name.startsWith("DB") && !last.field && last.note === next.note;
    if (last && isSame) Object.assign(last, { pin: span(last.pin, next.pin), name: span(last.name, next.name) });
    else lines.push(next);
  }
  return lines;
}

export function connectionsOf(settings: Settings): Connection[] {
  const wired = wiredOf(settings);
  const { pinout, pinOrderFrom, builtInBackpack } = wired.model;
  const module = pinout.map((name, index) => ({
    pin: pinOrderFrom ? String(index + 1) : "?",
    name,
    ...targetOf(name, wired, settings),
  }));
  if (wired.wiredBy !== "pcf8574") return merged(module);
  const needsNoWire = [t("wire.backpack"), t("wire.open")];
  const rest = module.filter((each) => each.field !== undefined || !needsNoWire.includes(each.note ?? ""));
  if (builtInBackpack) return rest;
  const targets = { GND: ground(), VCC: power(wired), SDA: onBus("SDA", settings), SCL: onBus("SCL", settings) };
  return [...Object.entries(targets).map(([name, target]) => ({ pin: "I²C", name, ...target })), ...rest];
}
