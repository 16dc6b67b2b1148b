/** What the items of screens and menus have in common, for the runtime and the forms alike. */
import { LcdError, refusal } from "../errors";
import { isBlank, type Settings } from "./fields";

export const mostItems = 200;
export const deepestMenu = 8;

export const placeFields = ["row", "col", "left", "top", "width", "height"] as const;
export const letteringFields = ["align", "overflow", "speed", "font", "scale", "invert"] as const;

/** What a kind of item says of itself as plain data. The build copies this into the editor. */
export interface KindFacts {
  fields: readonly string[];
  /** The field that it cannot do without. */
  needs?: string;
  /** What the dialog gives a new one. A starting text is in the catalogues, as `starters.<field>`. */
  starter?: Settings;
  graphicOnly?: boolean;
  /** With this field set and no topic, it shows that and takes no messages. */
  fixedBy?: string;
  /** Where the designer puts a new one. A frame or a rule is drawn over the other items, and hides none. */
  role?: "title" | "corner" | "frame" | "rule";
  /** The rows that the designer gives a new one, and the fewest that it needs on a character module. */
  rows?: { character: number; graphic: number; least?: number };
  holdsItems?: boolean;
  /** What an alarm's limit is. Without this it has none. */
  compares?: "numbers" | "words";
}

export const liesOver = ({ role }: KindFacts): boolean => role === "frame" || role === "rule";

/** Beside `display`. */
export const screenFields = ["page", "items", "staleSeconds", "timeZone", "locale", "remember"] as const;
export const alarmsFields = ["items", "timeZone", "locale"] as const;

/** An environment variable holds the list as JSON. */
export function listOfItems(given: unknown): readonly unknown[] {
  if (isBlank(given)) return [];
  try {
    const list: unknown = typeof given === "string" ? JSON.parse(given) : given;
    if (Array.isArray(list)) return list;
  } catch {
    // It is refused below.
  }
  throw refusal("LCD_BAD_OPTION", "items", given, { en: "an array of items", ru: "массив элементов" });
}

export function itemSettings(given: unknown): Settings {
  if (typeof given === "object" && given !== null && !Array.isArray(given)) return given as Settings;
  throw refusal("LCD_BAD_OPTION", "item", given, {
    en: 'an object, such as {"label": "Air"}',
    ru: 'объект, например {"label": "Воздух"}',
  });
}

export function tooManyItems(): LcdError {
  const en = `A node can have ${mostItems} items, and those past that are left out. Split them between nodes.`;
  const ru = `В узле может быть ${mostItems} элементов, остальные пропущены. Разделите их между узлами.`;
  return new LcdError("LCD_LIMIT", { en, ru }, "items");
}
