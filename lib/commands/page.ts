import { type Settings, toBoolean, toNumber, toWord } from "../config/fields";
import { keys, ranges } from "../config/options";
import { throughPageNode } from "../drawing/scene/route";
import { badValue, type Wording } from "../errors";
import { isObject, shortText } from "../readings/values";
import type { Command, Edit } from "./command";
import { longestPageName, pageKey } from "./options";

const usualAlertSeconds = 10;

const steps: Partial<Record<string, 1 | -1>> = { next: 1, down: 1, previous: -1, up: -1 };
const aName = { en: "a page's name", ru: "имя страницы" };
const anyCommand = {
  en: "a page's name, next, previous, dismiss, {rotate: seconds} or {remove: name}",
  ru: "имя страницы, next, previous, dismiss, {rotate: секунды} или {remove: имя}",
};

export const page: Command = (value, options) => {
  if (options.nodeSets(["rotate"])) return rotate(options.raw("rotate"));
  if (isObject(value) && Object.hasOwn(value, "rotate")) return rotate(value.rotate);
  if (isObject(value) && Object.hasOwn(value, "remove")) {
    const name = readName(value.remove, "remove", aName);
    return ({ pages }) => pages.remove(name);
  }
  if (isObject(value) && Object.hasOwn(value, "dismiss")) {
    const name = readName(value.dismiss, "dismiss", aName);
    return ({ pages }, now) => pages.dismiss(name, now);
  }

  const name = readName(value, "value", anyCommand);
  const hold = options.boolean("hold");
  const priority = options.number("priority");
  const seconds = options.seconds("seconds") ?? (priority === undefined ? undefined : usualAlertSeconds);
  return (scene, now) => {
    const { pages } = scene;
    const word = pages.find(name) ? undefined : toWord(name, [...keys, "dismiss"]);
    if (word && word !== "dismiss" && !throughPageNode(scene, word, now)) return;
    const step = word && steps[word];
    const chosen = step ? pages.neighbour(step, now) : name;
    const lasts = hold && !word && seconds !== 0 ? Infinity : seconds;
    if (word && !step) pages.dismiss(undefined, now);
    else if (lasts === undefined) pages.select(chosen, now);
    else
      pages.alert({ name: chosen, priority: priority ?? 0, lastsMs: lasts * 1000, steppedTo: step !== undefined }, now);
  };
};

/** What a page node with this fixed value does as soon as it starts. */
export function reservation(value: string, { hold, seconds, priority }: Settings): Edit | undefined {
  const isAlert = toNumber(seconds) !== 0 && (toBoolean(hold) === true || (seconds ?? priority) !== undefined);
  return isAlert ? ({ pages }) => pages.reserveForAlerts(pageKey(value)) : undefined;
}

function rotate(given: unknown): Edit {
  const seconds = given === false ? 0 : toNumber(given);
  const [shortest, longest] = ranges.rotate;
  if (seconds === undefined || (seconds !== 0 && seconds < shortest) || seconds > longest) {
    const en = `the seconds that each page shows, from ${shortest}, or 0 to stop`;
    throw badValue(given, { en, ru: `время показа каждой страницы, от ${shortest} с, или 0 для остановки` }, "rotate");
  }
  return ({ pages }, now) => pages.rotate(seconds * 1000, now);
}

function readName(given: unknown, field: string, allowed: Wording): string {
  const name = typeof given === "number" ? String(given) : shortText(given);
  if (typeof name !== "string" || name.length > longestPageName || name.trim() === "")
    throw badValue(given, allowed, field);
  if (/^\s*\{\s*"/.test(name)) {
    const en = `${allowed.en}, not JSON as text. Put a JSON node first`;
    throw badValue(given, { en, ru: `${allowed.ru}, а не JSON в виде текста. Поставьте впереди узел JSON` }, field);
  }
  return pageKey(name);
}
