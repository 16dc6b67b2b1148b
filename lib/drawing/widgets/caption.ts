import type { Reading } from "../../readings";
import { cutTo } from "../../readings/cut";
import type { Box, Geometry } from "../scene/box";
import { oneLine, readingLine } from "../scene/reading-line";
import type { Line } from "../text/layout";
import type { Widget } from "./widget";

/** The words that go with a widget. */
export interface Caption {
  reading: Reading;
  showsValue: boolean;
  /** The cells to keep for the value when it stands beside the widget. */
  valueCells?: number;
  /** The rows of text that the widget itself needs. */
  leastRows?: number;
}

/** Puts the label and the value above the widget if there is a row to spare, and otherwise at its two sides. */
export function captioned(box: Box, { cell }: Geometry, caption: Caption, make: (inner: Box) => Widget): Widget {
  const { reading, showsValue, valueCells = 0, leastRows = 1 } = caption;
  const cols = Math.floor(box.width / cell.width);
  const label: Reading = { kind: "text", label: "", text: reading.label, unit: "" };
  const texts: { reading: Reading; x: number; cols: number; atRight?: boolean }[] = [];
  let inner = box;

  if ((reading.label !== "" || showsValue) && box.height >= (leastRows + 1) * cell.height) {
    texts.push({ reading: showsValue ? reading : label, x: box.x, cols, atRight: showsValue });
    inner = { ...box, y: box.y + cell.height, height: box.height - cell.height };
  } else if (reading.label !== "" || showsValue) {
    const spare = cols - Math.ceil(cols / 4);
    const forValue = showsValue ? Math.min(Math.max(valueCells, (reading.text + reading.unit).length) + 1, spare) : 0;
    const wanted = oneLine(reading.label).replace(/:\p{L}[\p{L}\d_-]+:/gu, "i").length;
    const forLabel =
      wanted === 0 || spare - forValue < 2 ? 0 : Math.min(wanted + 1, spare - forValue, showsValue ? cols : cols >> 1);
    texts.push({ reading: label, x: box.x, cols: forLabel - 1 });
    const valueX = box.x + (cols - forValue + 1) * cell.width;
    texts.push({ reading: { ...reading, label: "" }, x: valueX, cols: forValue - 1, atRight: true });
    const end = forValue > 0 ? valueX - cell.width : box.x + box.width;
    inner = { ...box, x: box.x + forLabel * cell.width, width: end - box.x - forLabel * cell.width };
  }
  const draw = make(inner);

  return (page, glyphs) => {
    if (inner !== box) page.write({ box, x: box.x, y: box.y, cells: [] });
    draw(page, glyphs);
    if (reading.isAlarming && !showsValue) for (const run of page.runs) if (run.owner === page.owner) run.blinkFrom = 0;
    for (const { reading, x, cols, atRight } of texts.filter(({ cols }) => cols > 0)) {
      const line: Line = readingLine(reading, glyphs, false, cols);
      const indent = atRight ? Math.max(cols - line.length, 0) * cell.width : 0;
      const part = { x, y: box.y, width: cols * cell.width, height: Math.min(cell.height, box.height) };
      page.write({ box: part, x: x + indent, y: box.y, cells: cutTo(line, cols), blinkFrom: line.blinkFrom });
    }
  };
}
