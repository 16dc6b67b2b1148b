/** The scale of a chart on a graphic module: round figures, a dotted grid, and marks for the time. */
import { languageFor } from "../../errors";
import { withoutNoise } from "../../readings";
import { decimalSignOf } from "../../readings/options";
import type { Box } from "../scene/box";
import { type Font, tightFont } from "../text/font";
import type { Line } from "../text/layout";
import { type Sketch, widthIn } from "./sketch";

/** The values at the bottom and the top of a plot. */
export interface Ends {
  min: number;
  max: number;
}

interface Timing {
  spanMs?: number;
  locale?: string;
}

const [second, minute, hour, day] = [1000, 60_000, 3_600_000, 86_400_000];
/** `least` keeps a day at "24h". */
const timeUnits = [
  { ms: day, least: 3, en: "d", ru: "д" },
  { ms: hour, least: 1, en: "h", ru: "ч" },
  { ms: minute, least: 1, en: "min", ru: "мин" },
  { ms: second, least: 0, en: "s", ru: "с" },
];
const markSteps = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * second, count * minute]),
  ...[1, 2, 3, 6, 12].map((count) => count * hour),
  ...[1, 2, 7, 30, 90].map((count) => count * day),
].sort((a, b) => a - b);

const textHeight = 6;
/** In dots. A lower box has the span between its two figures, and a still lower one has none. */
const leastHeights = { axes: 12, span: 19, timeRow: 32 };
const leastPlotWidth = 24;
/** Room for two digits, so that most charts keep their width as their figures change. */
const leastGutter = 11;

const font = (): Font => tightFont("tiny");

/** Moves the ends that the user has left open outwards, to round figures. */
export function roundEnds({ min, max }: Ends, given: Partial<Ends>): Ends {
  // A flat line gets a scale of about a tenth of its level.
  const range = max - min || Math.abs(max) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(range / 4));
  const step = power * ([1, 2, 5].find((each) => each * power * 4 >= range * 0.999) ?? 10);
  const rounded = (value: number, round: (steps: number) => number, more: number): number =>
    withoutNoise((round(Number((value / step).toPrecision(14))) + more) * step);
  const more = Number(max === min);
  const ends = {
    min: given.min ?? rounded(min, Math.floor, min === 0 && given.max === undefined ? 0 : -more),
    max: given.max ?? rounded(max, Math.ceil, min === 0 ? 2 * more : more),
  };
  return Number.isFinite(ends.max - ends.min) ? ends : { min, max };
}

/** The top's figure and the bottom's, with the same number of decimals. */
export function figuresOf({ min, max }: Ends, locale = "en"): Line[] {
  const places = Math.max(...[max, min].map((end) => /\.(\d+)$/.exec(String(end))?.[1]?.length ?? 0));
  return [max, min].map((end) => {
    const text = String(end).includes("e") ? String(end) : end.toFixed(places);
    return Array.from(text.replace(".", decimalSignOf(locale)));
  });
}

function spanWords({ spanMs, locale = "en" }: Timing): Line {
  if (spanMs === undefined) return [];
  const unit = timeUnits.find(
    ({ ms, least }) => spanMs >= least * ms && (spanMs % ms === 0 || spanMs >= 10 * ms || ms === second),
  );
  return unit ? Array.from(`${Math.round(spanMs / unit.ms)}${unit[languageFor(locale)]}`) : [];
}

const hasTimeRow = ({ height }: Box, { spanMs }: Timing): boolean =>
  spanMs !== undefined && height >= leastHeights.timeRow;

const spanInGutter = (box: Box, timing: Timing): Line =>
  !hasTimeRow(box, timing) && box.height >= leastHeights.span ? spanWords(timing) : [];

/** The width that the words at the left of the plot need. */
export const gutterFor = (box: Box, figures: readonly Line[], timing: Timing): number =>
  Math.max(leastGutter, ...[...figures, spanInGutter(box, timing)].map((line) => widthIn(font(), line) + 1));

/** Where the line goes, from the box's corner. There is no such place if the box is too small for axes. */
export function plotIn(box: Box, gutter: number, timing: Timing): Box | undefined {
  const width = box.width - gutter - 1;
  // The axis takes one row. Marks for the time take one more, or a row of text.
  const below = hasTimeRow(box, timing) ? textHeight + 3 : timing.spanMs === undefined ? 1 : 2;
  const fits = box.height >= leastHeights.axes && width >= Math.max(leastPlotWidth, gutter);
  return fits ? { x: gutter + 1, y: 0, width, height: box.height - below } : undefined;
}

export function drawAxes(sketch: Sketch, box: Box, plot: Box, figures: readonly Line[], timing: Timing): void {
  const { brush } = sketch;
  const right = plot.x + plot.width - 1;
  brush(plot.x - 1, 0, 1, plot.height);
  brush(plot.x - 1, plot.height, plot.width + 1, 1);
  for (const y of plot.height >= 20 ? [0, (plot.height - 1) >> 1] : [0])
    for (let x = right; x >= plot.x; x -= 4) brush(x, y, 1, 1);

  const { spanMs } = timing;
  const step = spanMs && markSteps.find((each) => (each * plot.width) / spanMs >= 14);
  // They count back from the newest column, so they stand still as time passes.
  for (let ago = 0; step && ago <= spanMs; ago += step)
    brush(right - Math.round((ago * plot.width) / spanMs), plot.height + 1, 1, 1);

  const inGutter = (line: Line, y: number): void =>
    sketch.text(line, { x: 0, y, width: plot.x - 1, height: textHeight }, { font: font(), align: "right" });
  const bottom = (hasTimeRow(box, timing) ? plot.height + 2 : box.height) - textHeight;
  figures.forEach((figure, index) => inGutter(figure, index * bottom));
  inGutter(spanInGutter(box, timing), bottom >> 1);
  if (hasTimeRow(box, timing)) {
    const row = { x: plot.x - 1, y: box.height - textHeight, width: plot.width, height: textHeight };
    sketch.text(spanWords(timing), row, { font: font() });
  }
}
