import type { Box } from "../../drawing/scene/box";
import type { Page } from "../../drawing/scene/page";
import { captioned } from "../../drawing/widgets/caption";
import { chart } from "../../drawing/widgets/chart";
import { History } from "../../readings/history";
import type { Reading } from "../../readings/reading";
import { type Level, pointsIn, requireLevel } from "../../readings/series";
import { dropOldest, isList } from "../../readings/values";
import type { Drawing } from "../command";
import { captionOf, type Given, readLevel, readRange } from "./values";

/** A flow that keeps moving its chart must not fill the memory. */
const mostHistories = 64;

/** A widget's history goes by the chart's corner. */
function historyAt({ histories, owner }: Page, { x, y }: Box): History {
  const key = `${x},${y}`;
  const history = histories.get(key)?.history ?? new History();
  histories.delete(key);
  dropOldest(histories.set(key, { author: owner.author, history }), mostHistories);
  return history;
}

export function chartWidget(value: unknown, { watch, options, readingOptions, geometry }: Given, box: Box): Drawing {
  const { factor = 1, locale, staleSeconds } = readingOptions;
  const seconds = options.seconds("spanSeconds", 1);
  const spanMs = seconds && seconds * 1000;
  const look = {
    ...readRange(options),
    minRange: options.number("minRange", 0, 1e15),
    axes: options.boolean("axes"),
    spanMs,
    locale,
  };
  const points = isList(value) ? pointsIn(value) : undefined;
  const readingFor = (each: unknown, name?: string): Reading =>
    readLevel(requireLevel(each, readingOptions, name), readingOptions);
  points?.forEach((point, index) => requireLevel(point.value, readingOptions, `value[${index}]`));
  const reading = readingFor(points ? (points.at(-1)?.value ?? null) : value);

  return (page, glyphs, now) => {
    const own = watch ? undefined : historyAt(page, box);
    own?.keepSpans(spanMs ? [spanMs] : []);
    if (points) own?.replace(points, (each) => readingFor(each).number ?? null, now);
    else own?.add(reading.number ?? null, now);
    const levels = (count: number): Level[] => {
      if (!own) return watch?.levels(count, now, geometry.graphic).map((level) => level && level * factor) ?? [];
      return spanMs
        ? own.overTime(count, spanMs, now, (staleSeconds ?? 0) * 1000 || Infinity)
        : own.latest(count, false, geometry.graphic);
    };
    captioned(box, geometry, captionOf(reading, readingOptions), (inner) =>
      chart(inner, geometry, { ...look, levels, showsMissing: !own }),
    )(page, glyphs);
  };
}
