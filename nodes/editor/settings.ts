import { readDisplayConfig } from "../../lib/config";
import { isBlank, type Settings, toBoolean } from "../../lib/config/fields";
import type { Model } from "../../lib/config/models";

export type { Settings };
export type EditedNode = Settings & { id: string; type: string };

/** What is wrong, by field. */
export type Problems = Record<string, string>;

export const displayType = "melt-lcd-display";

export function textOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

/** Only the runtime knows what such a field holds. */
export const isEnv = (value: unknown): boolean => typeof value === "string" && /^\$(\{[^}]+\}|\([^)]+\))$/.test(value);

export const isTrue = (value: unknown): boolean => toBoolean(value) === true;

export const pick = (settings: Settings, fields: readonly string[]): Settings =>
  Object.fromEntries(fields.map((field) => [field, settings[field]]));

export const without = (settings: Settings, fields: readonly string[]): Settings =>
  Object.fromEntries(Object.entries(settings).filter(([field]) => !fields.includes(field)));

export const withoutBlanks = (settings: Settings): Settings =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== "" && value !== undefined));

/** The fields whose value the editor can know. */
export const known = (settings: Settings): Settings =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => !isBlank(value) && !isEnv(value)));

/** The fields of a display that decide the size of its glass. */
export const sizeFields = ["model", "cols", "rows"] as const;

export function modelOf(display: Settings | undefined): Model | undefined {
  if (!display || sizeFields.some((field) => isEnv(display[field]))) return undefined;
  try {
    return readDisplayConfig({ ...pick(display, sizeFields), simulate: true }).model;
  } catch {
    return undefined;
  }
}

export function displayOf(node: Settings): EditedNode | undefined {
  const found = RED.nodes.node(textOf(node.display));
  return found?.type === displayType ? found : undefined;
}

/** The displays in the editor, deployed or not, but for the disabled ones. */
export function allDisplays(): EditedNode[] {
  const displays: EditedNode[] = [];
  RED.nodes.eachConfig((node) => {
    if (node.type === displayType && node.d !== true) displays.push(node);
  });
  return displays;
}

export const valueTypeOf = (settings: Settings): string => textOf(settings.valueType) || "msg";

export function valueOf(settings: Settings): string {
  return textOf(settings.value) || (valueTypeOf(settings) === "msg" ? "payload" : "");
}

/** The nodes in the editor that use the same display as this one. */
export function neighboursOf({ display }: Settings): EditedNode[] {
  const nodes: EditedNode[] = [];
  RED.nodes.eachNode((node) => {
    if (node.display === display && node.type.startsWith("melt-lcd-")) nodes.push(node);
  });
  return nodes;
}

export const pageOf = (node: Settings): string =>
  textOf(known(pick(node, ["page"])).page)
    .trim()
    .toLowerCase() || "main";

export function pagesInUse(settings: Settings): string[] {
  return [...new Set(["main", ...neighboursOf(settings).map(pageOf)])];
}
