import { isBlank, type Settings, toSeconds } from "../../lib/config/fields";
import { t, tOr } from "./messages";
import { textOf, valueOf, valueTypeOf } from "./settings";

const longestLabel = 24;

export function shortened(text: string): string {
  // Node-RED breaks a label at a typed "\n".
  const letters = Array.from(text.replace(/\s+|\\n/g, " ").trim());
  return letters.length > longestLabel ? `${letters.slice(0, longestLabel).join("")}…` : letters.join("");
}

/** The node's value, if it is the same for every message. */
export function fixedValue(node: Settings): string {
  return ["str", "num", "bool"].includes(valueTypeOf(node)) ? shortened(valueOf(node)) : "";
}

/** The translation of one of a list's words for use in a label, or what the user typed. */
export function labelWord(list: string, word: unknown): string {
  const text = textOf(word).trim();
  return /^[a-z-]+$/i.test(text) ? tOr(`label.word.${list}.${text.toLowerCase()}`, text) : text;
}

/** Such as "row 2, col 5", for those of `names` that are set. */
export function described(node: Settings, ...names: string[]): string {
  const given = names.filter((name) => !isBlank(node[name]));
  return given
    .map((name) => t(`label.${name}`, { value: shortened(textOf(toSeconds(node[name]) ?? node[name])) }))
    .join(", ");
}

export const positionOf = (node: Settings): string => described(node, "row", "col", "left", "top");

export const phrase = (...parts: string[]): string => parts.filter(Boolean).join(" ");
export const list = (...parts: string[]): string => parts.filter(Boolean).join(", ");
