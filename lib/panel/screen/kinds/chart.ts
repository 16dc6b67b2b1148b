import { usualSize, widgets } from "../../../commands";
import type { Level } from "../../../drawing/widgets/chart";
import { optionsAbout } from "../../../readings";
import { type ScreenKind, sourceFields, valueAlong } from "./kind";

export const chart: ScreenKind = {
  fields: [...sourceFields, ...optionsAbout("label", "figure"), "min", "max", "spanSeconds"],
  rows: { character: 1, graphic: 3 },
  takesNumbers: true,
  usualSize: (_options, _asked, geometry) => usualSize("chart", false, geometry),
  sample: (options) =>
    Array.from({ length: 24 }, (_, at) => valueAlong(options, Math.round(50 + 40 * Math.sin(at / 2.5)) / 100)),
  view(item) {
    const spanMs = 1000 * (item.options.seconds("spanSeconds", 1) ?? Infinity);
    let last = { now: 0, columns: 1 };
    const columns = (count: number): readonly Level[] => item.levels((last.columns = count), last.now);
    return {
      draw: (value) => widgets.chart(value, { ...item, columns }),
      paceAt(now) {
        last = { ...last, now };
        const stepMs = Math.max(spanMs / last.columns, 100);
        const tick = Math.floor(now / stepMs);
        return { tick, until: (tick + 1) * stepMs };
      },
    };
  },
};
