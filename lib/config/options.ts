/** The words and numbers that the flow nodes take. The runtime and the forms both check against these. */

export const printModes = ["replace", "cursor", "log"] as const;
export const alignments = ["left", "center", "right"] as const;
export const overflows = ["wrap", "clip", "scroll"] as const;
/** Other LCD nodes, whose messages the print node can take as they are. */
export const dialects = ["lcd20x4-i2c", "pilcd", "i2clcd-alt", "pcf8574-lcd"] as const;
export const clearAreas = ["screen", "row", "region"] as const;
export const cursorShapes = ["hidden", "underline", "blink", "underline-blink"] as const;
export const cursorMoves = ["home", "left", "right", "up", "down"] as const;
export const fits = ["none", "contain", "cover", "stretch"] as const;
export const dithers = ["none", "floyd-steinberg", "ordered"] as const;
/** Of a pasted array: the leftmost dot is a byte's high bit or its low bit, or each byte is a column of 8 dots. */
export const bitOrders = ["msb", "lsb", "vertical"] as const;
export const blends = ["replace", "or", "xor"] as const;
export const backlightWords = ["on", "off", "half", "toggle"] as const;
export const contrastWords = ["low", "normal", "high", "max", "up", "down"] as const;
export const widgetKinds = ["bar", "big", "chart", "qr", "shapes"] as const;
export const summaries = ["min", "max", "mean"] as const;
export type Summary = (typeof summaries)[number];
export const directions = ["horizontal", "vertical"] as const;
export const pageSteps = ["next", "previous"] as const;
export { type Key, keys } from "./wire/keys";
export { fonts } from "./fonts";
export const controlWords = [
  ...["on", "off", "sleep", "wake", "shift-left", "shift-right", "unshift", "invert", "normal"],
  ...["repair", "reset", "test", "snapshot", "verify"],
] as const;

export const testCardMs = 5000;

/** Node-RED's own types of a typed input. */
export const inputTypes = [
  "msg",
  "flow",
  "global",
  "str",
  "num",
  "bool",
  "json",
  "bin",
  "date",
  "jsonata",
  "env",
] as const;
/** A drawn glyph and a picture are kept as plain strings. */
export const valueTypes = [...inputTypes, "drawn", "image"] as const;

export const ranges = {
  size: [1, 10_000],
  speed: [0.1, 50],
  scale: [1, 8],
  threshold: [0, 255],
  slot: [0, 7],
  rotate: [0.05, 365 * 24 * 3600],
} as const;
