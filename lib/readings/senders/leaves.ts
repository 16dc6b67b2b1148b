import type { Settings } from "../../config/fields";
import { healthFlags, isFlaggedBad, isTimestamp, type MessageReader } from "../message";
import { isSenml } from "../parse";
import type { Value } from "../reading";
import { sensorNumber, trimmed } from "../sensor";
import { pathText, type Step, stepText, topicOf } from "../source";
import { isDate } from "../time";
import { isBytes, isList, isObject } from "../values";
import { described, type Description, textIn, unitIn } from "./descriptions";
import {
  codedBeside,
  emptyName,
  envelopes,
  measuredName,
  minorBeside,
  minorBranch,
  notReadings,
  recordFields,
  unitFields,
} from "./words";

/** One plain value in a message. */
export interface Leaf {
  path: readonly Step[];
  /** The path as text. */
  key: string;
  value: Value;
  /** False for a text that has been cut, or a Buffer that is only named. */
  isWhole: boolean;
  /** The names of the records and properties that lead to it. */
  names: readonly string[];
  /** It is outside the part of the message that has the readings. */
  isAside: boolean;
  /** What the message itself says about it. */
  stated?: Description;
}

type Branch = Pick<Leaf, "path" | "key" | "names" | "isAside"> & { isBad: boolean };

const mostLeaves = 64;
const deepest = 6;
const mostVisits = 500;
const longestText = 200;

/** A long text is cut. The copy lets go of the rest, which a slice would keep in memory. */
const shortened = (text: string): string => structuredClone(`${text.slice(0, longestText)}…`);

function plainValue(value: unknown): [value: Value, isWhole: boolean] | undefined {
  if (typeof value === "number" || typeof value === "boolean" || value === null) return [value, true];
  if (typeof value === "string") return value.length > longestText ? [shortened(value), false] : [value, true];
  if (typeof value === "bigint") return plainValue(String(value));
  if (isDate(value)) return [new Date(value), true];
  if (!isBytes(value)) return undefined;
  const text = trimmed(Buffer.from(value.subarray(0, 4 * longestText)).toString());
  return /[\0\uFFFD]/.test(text.slice(0, -1)) ? [`(${value.length} bytes)`, false] : plainValue(text);
}

const nameIn = (value: unknown): string | undefined => (typeof value === "number" ? String(value) : textIn(value));

/** The field that tells these records apart, as their order means nothing. */
function fieldNaming(records: readonly unknown[]): string | undefined {
  return recordFields.find((field) => {
    const names = new Set(records.map((record) => (isObject(record) ? nameIn(record[field]) : undefined)));
    return names.size === records.length && !names.has(undefined);
  });
}

/** Several senders may share a topic, each naming itself. An id that changes with every message names nobody. */
function fieldNamingSender(payload: Settings): string | undefined {
  const field = fieldNaming([payload]);
  const name = field && payload[field];
  const isPassing = isTimestamp(name) || (typeof name === "string" && /^[\da-f]{8}-[\da-f-]{27}$/i.test(name));
  return isPassing || codedBeside.some((other) => other in payload) ? undefined : field;
}

/** Whether a property is an envelope, or has one in it. */
const leadsToEnvelope = (name: string, part: unknown): boolean =>
  isObject(part) && (envelopes.includes(name) || envelopes.some((inner) => isObject(part[inner])));

function isMinorBeside(name: string, holder: Settings): boolean {
  const other = minorBeside.get(name);
  return other !== undefined && other in holder;
}

/** The unit that stands beside a value, or at the top of its payload. */
function statedBeside(name: string, holder: Settings, top: Settings): Description | undefined {
  if (emptyName.test(name)) return { unit: unitIn(holder.unit ?? holder.units ?? holder.u) };
  for (const field in unitFields) {
    const unit = field in top && unitFields[field]?.test(name) ? unitIn(top[field]) : undefined;
    if (unit) return { unit: /^[CF]$/.test(unit) ? `°${unit}` : unit };
  }
  return undefined;
}

const wholePayload = { path: ["payload"], names: [] };

/** The plain values in a message. The commonest message, a number and nothing else, needs no search. */
export function leavesOf(reader: MessageReader): Leaf[] {
  const { message } = reader;
  if (typeof message.payload !== "number") return search(reader);
  for (const name in message) if (!notReadings.has(name)) return search(reader);
  const { path, names } = wholePayload;
  return [{ path, key: "payload", names, isAside: false, value: message.payload, isWhole: true, stated: undefined }];
}

/** It looks at only so many values, whatever comes, and at diagnostics last. */
function search(reader: MessageReader): Leaf[] {
  const { message } = reader;
  const leaves: Leaf[] = [];
  const putOff: [unknown, Branch][] = [];
  let visits = 0;
  let top: Settings | undefined;

  const below = (from: Branch, step: Step, name: string, isAside = false): Branch => ({
    path: [...from.path, step],
    key: from.key + stepText(step),
    names: [...from.names, name],
    isAside: from.isAside || isAside,
    isBad: from.isBad,
  });
  const record = (from: Branch, holder: Settings, field: string): Branch => {
    const is = nameIn(holder[field]) ?? "";
    const model = textIn(holder.model);
    // Shelly's `temperature:100` has the id 100, which adds nothing to its name.
    const plainName = topicOf(message).endsWith(`:${is}`) ? "" : is;
    return below(
      from,
      { field, is },
      textIn(holder.n) ?? textIn(holder.name) ?? (model ? `${model} ${is}` : plainName),
    );
  };

  function visit(given: unknown, branch: Branch, stated?: Description): void {
    if (leaves.length >= mostLeaves || ++visits > mostVisits) return;
    const holder = isDate(given) ? undefined : reader.opened(given);
    const [value, isWhole = true] = (holder ? undefined : plainValue(given)) ?? [];
    const { path, key, names, isAside, isBad } = branch;
    if (value !== undefined) leaves.push({ path, key, names, isAside, value: isBad ? null : value, isWhole, stated });
    if (path.length > deepest) return;
    if (isList(holder)) {
      reader.work += holder.length;
      visitList(holder.slice(0, mostLeaves), branch);
    } else if (isObject(holder)) {
      const field = path.length === 1 ? fieldNamingSender(holder) : undefined;
      // ChirpStack's topics have only a device's number.
      const device = isObject(holder.deviceInfo) ? textIn(holder.deviceInfo.deviceName) : undefined;
      const named = device ? { ...branch, names: [...names, device] } : branch;
      visitObject(holder, field ? record(named, holder, field) : named, field);
    }
  }

  function visitList(list: readonly unknown[], branch: Branch): void {
    const isPack = isSenml(list);
    const records = isPack ? list.filter(({ v, vb, vs }) => (v ?? vb ?? vs) !== undefined) : list;
    const field = isPack ? "name" : fieldNaming(records);
    records.forEach((each, index) => {
      if (leaves.length >= mostLeaves) return;
      if (!field || !isObject(each)) visit(each, below(branch, String(index), String(index)));
      else visitObject(each, record(branch, each, field), field, isPack ? ["v", "vb", "vs"] : undefined);
    });
  }

  function visitObject(
    holder: Settings,
    from: Branch,
    naming?: string,
    names = reader.keysOf(holder).slice(0, mostVisits),
  ): void {
    top ??= holder;
    const branch = isFlaggedBad(holder) ? { ...from, isBad: true } : from;
    const inner = names.find((name) => leadsToEnvelope(name, holder[name]));
    for (const name of names) {
      const describesValue = "value" in holder && /^(units?|min|max|default)$/.test(name);
      if (name === naming || name.length > 100 || Object.hasOwn(unitFields, name) || describesValue) continue;
      const isAside = (inner !== undefined && name !== inner) || minorBranch.test(name) || isMinorBeside(name, holder);
      const part = below(healthFlags.includes(name) ? from : branch, name, name, isAside);
      if (isAside) putOff.push([holder[name], part]);
      else visit(holder[name], part, statedBeside(name, holder, top));
    }
  }

  const root = (name: string, isAside = false): Branch => ({
    path: [name],
    key: name === "payload" ? name : pathText([name]),
    names: name === "payload" ? [] : [name],
    isAside,
    isBad: isFlaggedBad(message),
  });
  // Home Assistant's nodes have the entity in `data`, and one of them sets no topic.
  const entity = isObject(message.data) && typeof message.data.entity_id === "string" ? message.data : undefined;
  const { attributes } = (isObject(entity?.new_state) ? entity.new_state : entity) ?? {};
  const stated = isObject(attributes) ? described(attributes) : undefined;
  if (entity && "state" in entity && entity.entity_id !== message.topic)
    visit(entity.state, below(record({ ...root("data"), names: [] }, entity, "entity_id"), "state", "state"), stated);
  else visit(message.payload, root("payload"), stated);
  for (const name in message) {
    if (!notReadings.has(name) && !name.startsWith("_") && sensorNumber(message[name]))
      putOff.push([message[name], root(name, !measuredName.test(name))]);
  }
  for (const [value, branch] of putOff) visit(value, branch);
  return leaves;
}
