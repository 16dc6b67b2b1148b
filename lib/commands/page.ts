import { toNumber, toWord } from "../config/fields";
import { pageSteps, ranges } from "../config/options";
import type { Command } from "./command";
import { longestPageName, pageKey } from "./options";
import { badValue, isBag, shortText } from "./values";

const usualAlertSeconds = 10;

export const page: Command = (value, options) => {
  if (isBag(value) && Object.hasOwn(value, "rotate")) {
    const seconds = value.rotate === false ? 0 : toNumber(value.rotate);
    if (seconds === undefined || (seconds !== 0 && seconds < 0.05) || seconds > ranges.seconds[1]) {
      throw badValue(value.rotate, "the seconds that each page shows, from 0.05, or 0 to stop", "rotate");
    }
    return ({ deck }, now) => {
      deck.rotate(seconds * 1000, now);
      return undefined;
    };
  }
  if (isBag(value) && Object.hasOwn(value, "remove")) {
    const name = readName(value.remove, "remove", "a page's name");
    return ({ deck }) => {
      deck.remove(name);
      return undefined;
    };
  }

  const name = readName(value, "value", "a page's name, next, previous, {rotate: seconds} or {remove: name}");
  const step = toWord(name, pageSteps);
  const priority = options.number("priority");
  const seconds =
    options.number("seconds", ...ranges.seconds) ?? (priority === undefined ? undefined : usualAlertSeconds);
  return ({ deck }, now) => {
    const chosen = step ? deck.neighbour(step === "next" ? 1 : -1, now) : name;
    if (seconds === undefined) deck.select(chosen, now);
    else
      deck.alert({ name: chosen, priority: priority ?? 0, until: now + seconds * 1000, steppedTo: step !== undefined });
    return undefined;
  };
};

function readName(given: unknown, field: string, allowed: string): string {
  const name = typeof given === "number" ? String(given) : shortText(given);
  if (typeof name !== "string" || name.length > longestPageName || name.trim() === "")
    throw badValue(given, allowed, field);
  if (/^\s*\{\s*"/.test(name)) throw badValue(given, `${allowed}, not JSON as text. Put a JSON node first`, field);
  return pageKey(name);
}
