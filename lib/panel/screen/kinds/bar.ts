import { isVertical, usualSize, widgets } from "../../../commands";
import { optionsAbout } from "../../../readings";
import { summaryFields } from "../../../readings/watch";
import { type ScreenKind, sourceFields, valueAlong } from "./kind";

export const bar: ScreenKind = {
  fields: [...sourceFields, ...optionsAbout("label", "figure"), ...summaryFields, "min", "max", "direction"],
  takesNumbers: true,
  usualSize: (options, _, geometry) => usualSize("bar", isVertical(options), geometry),
  sample: (options) => valueAlong(options, 0.6),
  view: (item) => ({ draw: (value) => widgets.bar(value, item) }),
};
