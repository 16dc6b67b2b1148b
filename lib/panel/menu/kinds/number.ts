import { clamp } from "../../../drawing/scene/box";
import { decimalOf, optionsAbout, readingOf, sensorNumber, withoutNoise } from "../../../readings";
import type { MenuKind, Setting } from "./kind";

const farthest = 1e12;
const keysPerGear = 10;
/** In steps. A narrower range is crossed soon enough one step at a time. */
const wideRange = 100;

const placesOf = (...numbers: number[]): number =>
  Math.min(Math.max(...numbers.map((each) => decimalOf(String(each)).places)), 15);

export const number: MenuKind = {
  fields: ["label", "topic", "value", "min", "max", "step", ...optionsAbout("figure")],
  starter: { value: 20, min: 0, max: 100, step: 1 },
  read(options, { label, readingOptions }) {
    const [min = -farthest, max = farthest] = ["min", "max"].map((name) => options.number(name, -farthest, farthest));
    if (min >= max) throw options.refuse("max", { en: `above min, ${min}`, ru: `число больше минимума, ${min}` });
    const step = options.number("step", 0.000001, farthest) ?? 1;
    const steps = (max - min) / step;
    // At its fastest, a run still takes twenty keys to cross the range.
    const fastest = steps > wideRange ? ([100, 50, 20, 10, 5].find((gear) => gear * 20 <= steps) ?? 1) : 1;
    // Adding 0 turns -0 into 0.
    const nearest = (value: Setting): number => clamp(Number(value), min, max) + 0;
    const read = (given: unknown): number | undefined => {
      const sent = sensorNumber(given, readingOptions.unit);
      return sent && withoutNoise(Number(sent.text)) + 0;
    };
    const allowed = { en: `a number from ${min} to ${max}`, ru: `число от ${min} до ${max}` };
    return {
      holds: { initial: nearest(0), allowed, read, nearest },
      enter: (draft) => ({ draft }),
      step(draft, run) {
        const gear = Math.min(10 ** Math.floor((Math.abs(run) - 1) / keysPerGear), fastest);
        return nearest((Number(draft) + Math.sign(run) * gear * step).toFixed(placesOf(Number(draft), step)));
      },
      row(value) {
        // As many places as a step has, so that the figure does not jump.
        const places = readingOptions.factor === undefined ? placesOf(step, Number(value)) : undefined;
        return readingOf(value, { decimals: places, ...readingOptions, label });
      },
    };
  },
};
