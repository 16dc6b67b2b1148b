import { letteringFields, placeFields } from "../config/items";
import { readingNames } from "../readings/options";

const place = [...placeFields, "page"] as const;

/** Each flow node's options, beside `display`, `value` and `valueType`. The node's type is `melt-lcd-<name>`. */
export const optionsOf = {
  page: ["seconds", "priority", "hold", "rotate"],
  print: [...place, ...readingNames, ...letteringFields, "mode", "encoding", "dialect"],
  clear: [...place, "area"],
  cursor: ["row", "col", "shape", "page"],
  defchar: ["glyph", "slot"],
  bitmap: [...place, "fit", "dither", "threshold", "invert", "blend", "bitOrder", "imageWidth"],
  backlight: ["timeout"],
  contrast: [],
  control: [],
  widget: [...place, ...readingNames, "kind", "min", "max", "spanSeconds", "axes", "minRange", "direction", "align"],
} as const;

export type CommandName = keyof typeof optionsOf;

/** No message can set these. */
export const nodeOnlyOptions = ["dialect", "rotate"];
