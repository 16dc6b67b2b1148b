import { usualSize, widgets } from "../../../commands";
import { optionsAbout } from "../../../readings";
import { type ScreenKind, sourceFields } from "./kind";
import { sampleReading } from "./reading";

export const big: ScreenKind = {
  fields: [
    ...sourceFields,
    ...optionsAbout("label", "figure", "moment"),
    "summary",
    "spanSeconds",
    "min",
    "max",
    "align",
  ],
  rows: { character: 2, graphic: 3, least: 2 },
  stretch: "down",
  takesNumbers: true,
  usualSize: (_options, _asked, geometry) => usualSize("big", false, geometry),
  sample: sampleReading,
  view: (item) => ({ draw: (value) => widgets.big(value, item) }),
};
