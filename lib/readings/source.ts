/** Which messages an item takes, and which part of them. */
import type { Fields } from "../config/fields";

export type Message = Readonly<Record<string, unknown>>;

/** A property's name, or the record whose `field` is that text. */
export type Step = string | { field: string; is: string };

export interface Source {
  /** Blank takes all. */
  topic: string;
  path: readonly Step[];
  /** The same for the same topic and path. */
  key: string;
}

const step =
  /\.([^.[\]"']+)|\[(\d+)\]|\[(?:([^=[\]"']+)=)?(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\]|\[([^=[\]"']+)=([^\]]*)\]/gy;

export function readTopic(fields: Fields): string {
  // A shared subscription's messages come with the plain topic.
  const topic = (fields.text("topic", 500) ?? "").replace(/^\$(share\/[^/]+|queue)\//, "");
  const isFilter = topic
    .split("/")
    .every((level, at, all) => level === "+" || (level === "#" && at === all.length - 1) || !level.includes("#"));
  if (isFilter) return topic;
  throw fields.refuse("topic", {
    en: "a topic with # only as its whole last level",
    ru: "тема, в которой # может быть только последним уровнем",
  });
}

export function readPath(fields: Fields): Step[] {
  const text = `.${(fields.text("path", 500) ?? "payload").replace(/^msg\./, "")}`;
  const steps: (string | undefined)[][] = [...text.matchAll(step)];
  if (steps.map(([whole]) => whole).join("") === text) {
    return steps.map(([, name, index, quotedField, double, single, field = quotedField, bare]) => {
      const text = name ?? index ?? single ?? double?.replace(/\\(.)/g, "$1") ?? bare?.trim() ?? "";
      return field === undefined ? text : { field: field.trim(), is: text };
    });
  }
  throw fields.refuse("path", {
    en: 'a property, such as payload.temperature, payload[0], payload["soil.1"] or payload[id=28-01].temp',
    ru: 'свойство, например payload.temperature, payload[0], payload["soil.1"] или payload[id=28-01].temp',
  });
}

const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export function stepText(step: Step): string {
  if (typeof step !== "string") return `[${step.field}=${/^[^\]"'\s]+$/.test(step.is) ? step.is : inQuotes(step.is)}]`;
  return /^\d+$/.test(step) ? `[${step}]` : /^[^.[\]"'\s]+$/.test(step) ? `.${step}` : `[${inQuotes(step)}]`;
}

export const pathText = (path: readonly Step[]): string => path.map(stepText).join("").slice(1);

export function readSource(fields: Fields): Source {
  const [topic, path] = [readTopic(fields), readPath(fields)];
  return { topic, path, key: JSON.stringify([topic, pathText(path)]) };
}

export const topicOf = ({ topic }: Message): string =>
  typeof topic === "string" || typeof topic === "number" ? String(topic) : "";

export const isFilter = (topic: string): boolean => topic === "" || /(^|\/)[+#](\/|$)/.test(topic);

/** As MQTT does it. It makes no arrays, as each message is tried against all of a node's filters. */
export function matches(filter: string, topic: string): boolean {
  if (filter === "" || filter === "#") return true;
  let at = 0;
  for (let index = 0; index < filter.length; index++) {
    const char = filter[index];
    if (char === "/" && filter[index + 1] === "#") return at === topic.length || topic[at] === "/";
    if (char === "+" && (filter[index - 1] ?? "/") === "/" && (filter[index + 1] ?? "/") === "/") {
      while (at < topic.length && topic[at] !== "/") at++;
    } else if (char !== topic[at++]) return false;
  }
  return at === topic.length;
}
