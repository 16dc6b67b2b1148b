import { clamp } from "../../../drawing/scene/box";
import { decimalOf, optionsAbout, readingOf, sensorNumber, toFixed, withoutNoise } from "../../../readings";
import type { MenuKind, Setting } from "./kind";

const farthest = 1e12;
const keysPerGear = 10;
/** In steps. A narrower range is crossed soon enough one step at a time. */
const wideRange = 100;

/** A set-point is never missing, and is no register. */
const forSensors = ["signed", "validMin", "validMax"];

const placesOf = (...numbers: number[]): number =>
  Math.min(Math.max(...numbers.map((each) => decimalOf(String(each)).places)), 15);

export const number: MenuKind = {
  fields: [
    "label",
    "topic",
    "value",
    "min",
    "max",
    "step",
    ...optionsAbout("figure").filter((name) => !forSensors.includes(name)),
  ],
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
    const holds = { initial: nearest(0), allowed, read, nearest };
    const { decimals, factor } = readingOptions;

    /** At least as many as a step has, so that no two steps look alike and the figure does not jump. */
    function placesFor(value: number): number {
      const isExact = decimals === undefined || value === min || value === max;
      return Math.max(placesOf(step, holds.initial, isExact ? value : 0), factor === undefined ? (decimals ?? 0) : 0);
    }
    function decimalsFor(value: number): number | undefined {
      if (factor === undefined) return placesFor(value);
      const toTellSteps = Math.ceil(-Math.log10(Math.abs(step * factor)) - 1e-9);
      return decimals === undefined ? undefined : clamp(toTellSteps, decimals, 15);
    }
    /** Steps count from the item's first value, which gives the multiples of `step` if that is one. */
    const stepAt = (index: number): number =>
      Number((holds.initial + index * step).toFixed(placesOf(step, holds.initial)));

    return {
      holds,
      // The edit begins with the figure that shows, as that is what a second `enter` sends.
      enter: (value) => ({ draft: nearest(toFixed(decimalOf(String(value)), placesFor(Number(value)))) }),
      step(draft, run) {
        const gear = Math.min(10 ** Math.floor((Math.abs(run) - 1) / keysPerGear), fastest);
        const direction = Math.sign(run);
        const closest = Math.round((Number(draft) - holds.initial) / step);
        const isAhead = Math.sign(stepAt(closest) - Number(draft)) === direction;
        return nearest(stepAt(closest + direction * (gear - Number(isAhead))));
      },
      editor: (draft) => ({
        share: min > -farthest && max < farthest ? (Number(draft) - min) / (max - min) : undefined,
        canGoUp: draft !== max,
        canGoDown: draft !== min,
      }),
      row: (value) => readingOf(value, { ...readingOptions, decimals: decimalsFor(Number(value)), label }),
    };
  },
};
