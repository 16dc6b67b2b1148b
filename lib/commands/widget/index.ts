import { alignments, directions, widgetKinds } from "../../config/options";
import { type Box, clamp, type Geometry } from "../../drawing/scene/box";
import { bar } from "../../drawing/widgets/bar";
import { big } from "../../drawing/widgets/big";
import { captioned } from "../../drawing/widgets/caption";
import { qr } from "../../drawing/widgets/qr";
import { shapes } from "../../drawing/widgets/shapes";
import { badValue, graphicOnly } from "../../errors";
import { readingOf, readReadingOptions } from "../../readings";
import { asWorkedOut } from "../../readings/reading";
import type { Command, Drawing } from "../command";
import type { Options } from "../options";
import { boxOf, readPlace } from "../place";
import { TextReader } from "../print/payload";
import { chartWidget } from "./chart";
import { readShapes } from "./shapes";
import { captionOf, type Given, readFigure, readLevel, readRange } from "./values";

type Kind = (typeof widgetKinds)[number];
type Reader = (value: unknown, given: Given) => Drawing;

export const isVertical = (options: Options): boolean => options.word("direction", directions) === "vertical";

/** The size that a widget has unless it is given one. What is left out reaches to the screen's edge. */
export function usualSize(kind: Kind, vertical: boolean, { graphic, cell }: Geometry): Partial<Box> {
  if (kind === "bar") return vertical ? { width: cell.width } : { height: cell.height };
  if (kind === "big") return { height: graphic ? 32 : 2 };
  return kind === "chart" && !graphic ? { height: 1 } : {};
}

export const widget: Command = (value, options, { geometry }) => {
  const kind = options.word("kind", widgetKinds) ?? "bar";
  if ((kind === "qr" || kind === "shapes") && !geometry.graphic) {
    throw graphicOnly({ en: `The ${kind} widget`, ru: `Виджет ${kind}` }, "kind", {
      en: "A character module has bar, big and chart.",
      ru: "На символьном модуле есть шкала, крупные цифры и график.",
    });
  }
  const pageName = options.page();
  const given = {
    options,
    readingOptions: readReadingOptions(options) ?? {},
    place: readPlace(options, geometry),
    geometry,
  };
  const draw = widgets[kind](value, given);
  const staleMs = (given.readingOptions.staleSeconds ?? 0) * 1000;
  const drawStale = staleMs > 0 && kind !== "shapes" && widgets[kind](null, given);

  return ({ pages, glyphs }, now) => {
    const page = pages.page(pageName, now);
    if (drawStale) page.goesStale(now + staleMs, (sheet) => drawStale(sheet, glyphs, now + staleMs));
    draw(page, glyphs, now);
    return undefined;
  };
};

export const widgets: Record<Kind, Reader> = {
  bar(value, { options, readingOptions, place, geometry }) {
    const { min = 0, max = 100 } = readRange(options, 0, 100);
    const vertical = isVertical(options);
    const reading = readLevel(value, readingOptions);
    // Halves, as the difference of two huge numbers can be infinite.
    const share =
      reading.number === undefined ? null : clamp((reading.number / 2 - min / 2) / (max / 2 - min / 2), 0, 1);
    // Room for the longest value, so that the bar does not change its length.
    const ends = [min, max].map((end) => readingOf(end, { ...asWorkedOut(readingOptions), time: undefined }));
    const valueCells = Math.max(...ends.map(({ text, unit }) => (text + unit).length));
    const box = boxOf(place, geometry, usualSize("bar", vertical, geometry));
    const spaced = geometry.graphic && place.by !== "dots";
    return captioned(box, geometry, { ...captionOf(reading, readingOptions), valueCells }, (inner) =>
      bar(inner, share, vertical, spaced),
    );
  },

  big(value, { options, readingOptions, place, geometry }) {
    const reading = readFigure(value, readingOptions, readRange(options));
    const align = options.word("align", alignments) ?? "left";
    const box = boxOf(place, geometry, usualSize("big", false, geometry));
    const caption = { reading, showsValue: false, leastRows: geometry.graphic ? 1 : 2 };
    return captioned(box, geometry, caption, (inner) => big(geometry, inner, reading, align));
  },

  chart: (value, given) =>
    chartWidget(value, given, boxOf(given.place, given.geometry, usualSize("chart", false, given.geometry))),

  qr(value, { options, readingOptions, place, geometry }) {
    const isReading = Object.keys(readingOptions).length > 0;
    const text = value === null && isReading ? "" : new TextReader().read(value, options);
    if (text === "" && !isReading) throw badValue(value, { en: "the text for the QR code", ru: "текст для QR-кода" });
    const reading = readingOf(text, { label: readingOptions.label });
    const room = boxOf(place, geometry);
    const side = Math.min(room.width, room.height);
    return captioned(
      boxOf(place, geometry, { width: side, height: side }),
      geometry,
      { reading, showsValue: false },
      (inner) => (isReading && reading.kind === "missing" ? big(geometry, inner, reading, "center") : qr(inner, text)),
    );
  },

  shapes: (value, { place, geometry }) => shapes(boxOf(place, geometry), readShapes(value)),
};
