import { readBackpack } from "../../../lib/config/backpack";
import { Fields, isBlank } from "../../../lib/config/fields";
import { t } from "../../editor/messages";
import { known, type Settings, textOf } from "../../editor/settings";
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
}

type Target = Omit<Connection, "pin" | "name">;

const note = (key: string, to?: HeaderUse, values = {}): Target => ({ note: t(`wire.${key}`, values), to });
const ground = (): Target => note("ground", "GND");
/** A 5 V MT-12232 does not take the Pi's 3.3 V for a high. */
const supplyOf = ({ model }: Wired): HeaderUse => (model.dots ? "3V3" : "5V");

function signalOn(name: string, wired: Wired): Signal | undefined {
  const [parallel = "", serial = parallel] = name === "R/W" ? ["RW"] : name.split("/");
  const short = (isParallel(wired) ? parallel : serial).replace("DB", "D");
  const aliases: Record<string, Signal> = { RES: "Reset", XRES: "Reset", "-LED": "Backlight" };
  return aliases[short] ?? (/^(A0|RW|E|D\d|CS|SCL|SI|SDA)$/.test(short) ? (short as Signal) : undefined);
}

function onBus(name: string, settings: Settings): Target {
  const line = busLines(settings)[name];
  const role = { SI: "MOSI", SCL: usesSpi(wiredOf(settings)) ? "SCLK" : "SCL", CS: "CE" }[name] ?? name;
  return note(line === undefined ? "bus" : "busLine", line, { role, line });
}

function backpackMapOf(settings: Settings): readonly (Signal | null)[] {
  const given = known(settings);
  try {
    return readBackpack(new Fields((name) => given[name], "LCD_BAD_CONFIG")).map;
  } catch {
    return [];
  }
}

function tied(name: string, wired: Wired, settings: Settings): Target {
  const { chip } = wired.model;
  const supply = note("supply", supplyOf(wired));
  const onBackpack = wired.wiredBy === "pcf8574";
  if (name === "U0" && !isBlank(settings.contrastPwm))
    return note("pwm", undefined, { pwm: textOf(settings.contrastPwm) });
  if (onBackpack && /^(GND|UCC|U0|A0|R\/W|E|DB[4-7].*|.LED)$/.test(name)) return note("backpack");
  const targets: Record<string, Target> = {
    GND: ground(),
    "R/W": ground(),
    // Reached only in serial mode. Nothing tells the chip that it has 3 wires, so a floating A0 could make commands data.
    A0: ground(),
    E: ground(),
    "-LED": isBlank(settings.backlightPwm)
      ? ground()
      : note("pwmSwitch", undefined, { pwm: textOf(settings.backlightPwm) }),
    UCC: note(wired.model.dots ? "power3" : "power", supplyOf(wired)),
    VIN: note("power3", "3V3"),
    "+LED": chip === "SED1520" ? note("light4V", "3V3") : supply,
    XRES: supply,
    PSB: isParallel(wired) ? supply : ground(),
    U0: note({ KB1013VG6: "contrastToGround", ST7070: "contrastToSupply" }[chip as string] ?? "contrast"),
  };
  return targets[name] ?? note("open");
}

function targetOf(name: string, wired: Wired, settings: Settings): Target {
  const signal = signalOn(name, wired);
  if (signal === undefined) return tied(name, wired, settings);
  if (wired.required.includes(signal)) return { field: pinField(signal) };
  const bit = wired.wiredBy === "pcf8574" ? backpackMapOf(settings).indexOf(signal) : -1;
  const usual = bit < 0 ? tied(name, wired, settings) : note("backpackBit", undefined, { bit });
  if (wired.optional.includes(signal)) return { ...usual, field: pinField(signal) };
  return !isParallel(wired) && /^(CS|SCL|SI|SDA)$/.test(signal) ? onBus(signal, settings) : usual;
}

/** Neighbours that go to the same place share a line, such as "7–10, DB0–DB3, not connected". */
function merged(connections: Connection[]): Connection[] {
  const lines: Connection[] = [];
  const span = (from: string, to: string): string => `${from.split("–")[0] ?? ""}–${to}`;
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
  const module = wired.model.pinout.map((name, index) => ({
    pin: String(index + 1),
    name,
    ...targetOf(name, wired, settings),
  }));
  if (wired.wiredBy !== "pcf8574") return merged(module);
  const targets = { GND: ground(), VCC: note("power", "5V"), SDA: onBus("SDA", settings), SCL: onBus("SCL", settings) };
  const backpack = Object.entries(targets).map(([name, target]) => ({ pin: "I²C", name, ...target }));
  return [...backpack, ...merged(module)];
}
