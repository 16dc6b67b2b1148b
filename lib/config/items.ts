/** The items of the screen and menu nodes, as flows hold them. The runtime and the forms both go by these lists. */
import { LcdError, refusal } from "../errors";
import { isBlank, type Settings } from "./fields";

export const mostItems = 200;
export const deepestMenu = 8;

export const placeFields = ["row", "col", "left", "top", "width", "height"] as const;
const source = ["topic", "path", "staleSeconds"] as const;
const figure = ["decimals", "unit", "factor", "words", "locale", "low", "high"] as const;
const moment = ["time", "timeZone"] as const;
const lettering = ["align", "overflow", "speed", "font", "scale", "invert"] as const;

export const screenItemFields = {
  reading: [...placeFields, ...source, "label", ...figure, ...moment, ...lettering, "encoding"],
  text: [...placeFields, "text", ...lettering],
  clock: [...placeFields, "label", ...moment, "locale", ...lettering],
  bar: [...placeFields, ...source, "label", ...figure, "min", "max", "direction"],
  big: [...placeFields, ...source, "label", ...figure, ...moment, "min", "max", "align"],
  chart: [...placeFields, ...source, "label", ...figure, "min", "max", "spanSeconds"],
  qr: [...placeFields, ...source, "label", "text"],
  picture: [
    ...placeFields,
    ...source,
    "value",
    "imageName",
    "fit",
    "dither",
    "threshold",
    "invert",
    "bitOrder",
    "imageWidth",
  ],
  line: [...placeFields, "direction"],
  box: placeFields,
} as const;

export const menuItemFields = {
  number: ["label", "topic", "value", "min", "max", "step", ...figure],
  choice: ["label", "topic", "value", "choices"],
  switch: ["label", "topic", "value", "words"],
  action: ["label", "topic", "confirm"],
  reading: ["label", ...source, ...figure, ...moment],
  menu: ["label"],
} as const;

export type ScreenKind = keyof typeof screenItemFields;
export type MenuKind = keyof typeof menuItemFields;
export const screenKinds = Object.keys(screenItemFields) as ScreenKind[];
export const menuKinds = Object.keys(menuItemFields) as MenuKind[];

/** Beside `display`. */
export const screenFields = ["page", "items", "staleSeconds", "timeZone", "locale"] as const;
export const menuFields = ["items", "timeout", "store", "announce", "locale"] as const;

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

export const tooManyItems = (): LcdError =>
  new LcdError(
    "LCD_LIMIT",
    {
      en: `A node can have ${mostItems} items, and those past that are left out. Split them between nodes.`,
      ru: `В узле может быть ${mostItems} элементов, остальные пропущены. Разделите их между узлами.`,
    },
    "items",
  );
