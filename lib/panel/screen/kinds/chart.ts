import { usualSize, widgets } from "../../../commands";
import { optionsAbout } from "../../../readings";
import { type ScreenKind, sourceFields, valueAlong } from "./kind";

export const chart: ScreenKind = {
  fields: [...sourceFields, ...optionsAbout("label", "figure"), "min", "max", "spanSeconds", "axes", "minRange"],
  keepsHistory: true,
  rows: { character: 1, graphic: 3 },
  takesNumbers: true,
  usualSize: (_options, _asked, geometry) => usualSize("chart", false, geometry),
  sample: (options) =>
    Array.from({ length: 24 }, (_, at) => valueAlong(options, Math.round(50 + 40 * Math.sin(at / 2.5)) / 100)),
  view(item) {
    const { watch } = item;
    return {
      draw: (value) => widgets.chart(value, item),
      paceAt(now) {
        const stepMs = Math.max((watch?.spanMs ?? Infinity) / (watch?.columns ?? 1), 100);
        return { tick: Math.floor(now / stepMs), until: (Math.floor(now / stepMs) + 1) * stepMs };
      },
    };
  },
};
