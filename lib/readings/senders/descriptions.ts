import { type Settings, toBoolean, toNumber } from "../../config/fields";
import { decimalOf } from "../decimal";
import type { MessageReader } from "../message";
import { dropOldest, isList, isObject, shortText } from "../values";
import { unitsOfTypes, unitSpellings } from "./words";

/** What a sender has said about one of its values. */
export interface Description {
  /** By language. "" is a name whose language is not given. */
  names?: Record<string, string>;
  unit?: string;
  /** What its type implies, where no unit is stated. */
  impliedUnit?: string;
  decimals?: number;
  /** By language: the words for its values. */
  words?: Record<string, Record<string, string>>;
  staleSeconds?: number;
  isMinor?: boolean;
}

/** A description as a message gives it. `property` is the path inside the payload, with dots, or "" for all of it. */
export interface Statement extends Description {
  topic: string;
  property?: string;
  /** The topics that tell whether its sender is alive, each with its own word for offline. */
  signs?: { topic: string; word?: string }[];
}

const factNames = ["names", "unit", "impliedUnit", "decimals", "words", "staleSeconds", "isMinor"] as const;
const mostDescriptions = 20_000;
/** Of one catalogue. */
const mostStatements = 10_000;

const objectIn = (value: unknown): Settings => (isObject(value) ? value : {});
const objectsIn = (value: unknown): Settings[] =>
  isList(value) ? value.slice(0, mostStatements).filter(isObject) : [];
const partsOf = (value: unknown): [string, unknown][] =>
  isObject(value)
    ? Object.keys(value)
        .slice(0, 256)
        .map((name) => [name, value[name]])
    : [];

export const textIn = (value: unknown, longest = 100): string | undefined =>
  typeof value === "string" && value.trim() !== "" && value.length <= longest ? value.trim() : undefined;

export function unitIn(value: unknown): string | undefined {
  const unit = textIn(value, 32);
  return unit && (unitSpellings.get(unit) ?? unit);
}

function namesIn(value: unknown): Description["names"] {
  const pairs = (isObject(value) ? partsOf(value).slice(0, 8) : [["", value] as const]).flatMap(([language, name]) => {
    const text = textIn(name);
    return text ? [[language, text] as const] : [];
  });
  return pairs.length > 0 ? Object.fromEntries(pairs) : undefined;
}

function decimalsOfStep(given: unknown): number | undefined {
  const step = toNumber(given);
  return step && step > 0 ? Math.min(decimalOf(String(step)).places, 15) : undefined;
}

function wordsIn(values: unknown): Description["words"] {
  const words = new Map<string, Record<string, string>>();
  for (const [value, names] of partsOf(values).slice(0, 32))
    for (const [language, name] of Object.entries(namesIn(names) ?? {}))
      words.set(language, { ...words.get(language), [value]: name });
  return words.size > 0 ? Object.fromEntries(words) : undefined;
}

/** Senders have many names for the same few facts. */
export function described(facts: Settings): Description {
  const places = toNumber(facts.suggested_display_precision ?? facts.sug_dsp_prc);
  const stale = toNumber(facts.expire_after ?? facts.exp_aft);
  const category = facts.category ?? facts.entity_category ?? facts.ent_cat;
  return {
    names: namesIn(facts.title ?? facts.friendly_name ?? facts.label ?? facts.name),
    unit: unitIn(facts.unit_of_measurement ?? facts.unit_of_meas ?? facts.units ?? facts.unit),
    impliedUnit: unitsOfTypes.get(textIn(facts.type) ?? ""),
    decimals:
      places !== undefined && Number.isInteger(places) && places >= 0 && places <= 15
        ? places
        : decimalsOfStep(facts.precision ?? facts.value_step ?? textIn(facts.format)?.split(":")[2]),
    words: wordsIn(facts.enum),
    staleSeconds: stale && stale > 0 && stale < 1e7 ? stale : undefined,
    isMinor: category === "diagnostic" || category === "config" || toBoolean(facts.hidden) === true || undefined,
  };
}

/** The property that a Jinja template shows, with dots, and whether it calculates another number from that. */
function readTemplate(facts: Settings): { property: string; calculates: boolean } {
  const template = textIn(facts.value_template ?? facts.val_tpl, 500);
  if (!template) return { property: "", calculates: false };
  const [, path = "", rest = ""] = /value(?:_json)?((?:\.\w+|\[['"]?[^\]]+\])*)(.*)/s.exec(template) ?? [];
  return {
    property: path.replace(/\[['"]?(.*?)['"]?\]/g, ".$1").slice(1),
    calculates: /[-+*/]/.test(rest.replace(/'[^']*'|"[^"]*"|\}\}.*/gs, "")),
  };
}

/** Home Assistant's discovery: it points at the value, and at the signs of life. */
function discovered(config: Settings): Statement[] {
  const topicIn = (value: unknown): string | undefined =>
    textIn(value, 500)?.replace(/^~|~$/, () => textIn(config["~"], 500) ?? "~");
  const topic = topicIn(config.state_topic ?? config.stat_t);
  if (topic === undefined) return [];
  const { property, calculates } = readTemplate(config);
  const list = config.availability ?? config.avty;
  const single = {
    pl_not_avail: config.payload_not_available ?? config.pl_not_avail,
    topic: config.availability_topic ?? config.avty_t,
    value_template: config.availability_template ?? config.avty_tpl,
  };
  const signs = [single, ...objectsIn(isList(list) ? list : [list])].slice(0, 8).flatMap((each: Settings) => {
    const sign = topicIn(each.topic ?? each.t);
    // EMS-ESP names a topic of values, with a template that looks for one of them. That topic is no sign of life.
    const isPlain = sign !== topic && /^(|state|status|online)$/.test(readTemplate(each).property);
    return sign && isPlain ? { topic: sign, word: textIn(each.payload_not_available ?? each.pl_not_avail) } : [];
  });
  const needsAll = (config.availability_mode ?? config.avty_mode) !== "any";
  // As in Home Assistant: with no name it goes by its class, and with `null` by its device.
  const deviceName = objectIn(config.device ?? config.dev).name;
  const name = config.name === undefined ? (config.device_class ?? config.dev_cla) : (config.name ?? deviceName);
  const description = described(config);
  description.names = namesIn(name);
  if (calculates) description.unit = description.decimals = undefined;
  return [Object.assign(description, { topic, property, signs: needsAll ? signs : [] })];
}

/** Zigbee2MQTT's list of devices. */
function exposed(base: string, devices: unknown): Statement[] {
  const flat = (exposes: unknown): Settings[] =>
    objectsIn(exposes).flatMap((each) => [each, ...objectsIn(each.features)]);
  return objectsIn(devices).flatMap(({ friendly_name: name, definition }) =>
    flat(objectIn(definition).exposes).flatMap((each) => {
      const [device, property] = [textIn(name), textIn(each.property)];
      return device && property ? { ...described({ ...each, type: "" }), topic: `${base}/${device}`, property } : [];
    }),
  );
}

/** Homie 5's description of a device. A child is offline when its root is. */
function homieDevice(topic: string, device: Settings): Statement[] {
  const root = textIn(device.root);
  const signs = root ? [{ topic: `${topic.slice(0, topic.lastIndexOf("/"))}/${root}/$state` }] : [];
  const nodes = partsOf(device.nodes).flatMap(([node, facts]) => [
    { names: namesIn(objectIn(facts).name), topic: `${topic}/${node}` },
    ...partsOf(objectIn(facts).properties).map(([name, each]) => ({
      ...described(objectIn(each)),
      topic: `${topic}/${node}/${name}`,
    })),
  ]);
  return [{ names: namesIn(device.name), topic, signs }, ...nodes];
}

/** Statestream quotes its attributes as JSON. */
function unquoted(value: unknown): unknown {
  try {
    return typeof value === "string" && /^".{0,600}"$/.test(value) ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

/** What a message on a description's topic says. */
export function statementsIn(topic: string, reader: MessageReader): Statement[] {
  const [, parent = "", level = ""] = /^(.*?)\/(bridge\/devices|(?:meta\/)?[^/]+)$/.exec(topic) ?? [];
  const { payload } = reader.message;
  if (level === "bridge/devices") return exposed(parent, reader.opened(payload)).slice(0, mostStatements);
  if (/\/bridge(\/|$)/.test(parent)) return [];
  if (level === "$description") return homieDevice(parent, objectIn(reader.opened(payload))).slice(0, mostStatements);
  if (level === "meta") return [{ ...described(objectIn(reader.opened(payload))), topic: parent }];
  if (level !== "config")
    return [{ ...described({ [level.replace(/^meta\/|^\$/, "")]: unquoted(shortText(payload)) }), topic: parent }];
  const config = objectIn(reader.opened(payload));
  if (reader.keysOf(config).length > 256) return [];
  const parts = partsOf(config.components ?? config.cmps).map(([, part]) => ({ ...config, ...objectIn(part) }));
  return (parts.length > 0 ? parts : [config]).flatMap(discovered);
}

/** A value on `x/state` is described beside it, which is beneath `x`. */
const keyOf = (topic: string, property = ""): string =>
  `${topic.endsWith("/state") ? topic.slice(0, -6) : topic}\n${property}`;

/** All that senders have said about their values, whether or not those have come. */
export class Descriptions {
  private readonly known = new Map<string, Description>();

  /** When there are too many, those go last whose topic `isHeard`. */
  add(statement: Statement, isHeard: (topic: string) => boolean): void {
    if (factNames.every((name) => statement[name] === undefined)) return;
    const key = keyOf(statement.topic, statement.property);
    const known: Description & Record<string, unknown> = { ...this.known.get(key) };
    const names = known.names && { ...known.names, ...statement.names };
    for (const name of factNames) if (statement[name] !== undefined) known[name as string] = statement[name];
    if (names) known.names = names;
    this.known.set(key, known);
    dropOldest(this.known, mostDescriptions, (each) => isHeard(each.slice(0, each.indexOf("\n"))));
  }

  of(topic: string, property?: string): Description | undefined {
    return this.known.get(keyOf(topic, property));
  }
}

/** What there is in the locale's language, or else in English, or else with no language stated, or else in any. */
export function inLanguage<Text>(texts: Record<string, Text> | undefined, locale = "en"): Text | undefined {
  return texts && (texts[locale.slice(0, 2).toLowerCase()] ?? texts.en ?? texts[""] ?? Object.values(texts)[0]);
}
