/** What an empty screen can start from. */
import type { Settings } from "../../../lib/config/fields";
import { t } from "../../editor/messages";
import { arranged } from "./arrange";
import { type Grid, hasPosition, isGraphic } from "./placing";
import { leastRangeFor, slot, slotTopic } from "./slots";

interface Size {
  cols: number;
  rows: number;
  graphic: boolean;
}

const values = (count: number, first = 1, fields: Settings = {}): Settings[] =>
  Array.from({ length: count }, (_, at) => ({ ...fields, ...slot(first + at) }));
/** For where a label would leave the value too little room. */
const unnamed = (number = 1): Settings => ({ topic: slotTopic(number) });
const clock = { kind: "clock" };

function day({ cols, rows, graphic }: Size): Settings[] {
  const chart = {
    ...{ kind: "chart", ...unnamed(), spanSeconds: t("layouts.day"), minRange: leastRangeFor("") },
    // The axis names the span in this language.
    ...(graphic && { axes: true, ...(t("language") === "ru" && { locale: "ru" }) }),
  };
  const [least = {}, most = {}] = Object.entries({ min: ":down:", max: ":up:" }).map(([summary, arrow]) => ({
    ...unnamed(),
    summary,
    label: cols >= 20 ? t(`layouts.${summary}`) : arrow,
  }));
  if (graphic && rows <= 4) {
    // Between two rows of text, this chart would be too low to read.
    const column = { left: 70, width: 52, font: "proportional" };
    return [
      { ...chart, ...slot(1), left: 0, top: 0, width: 66, height: 32 },
      { ...unnamed(), ...column, top: 0, height: 13, font: "bold", align: "right" },
      { ...most, ...column, top: 15, height: 8 },
      { ...least, ...column, top: 24, height: 8 },
    ];
  }
  const ends = [
    { ...least, align: "left" },
    { ...most, align: "right" },
  ];
  return [rows > 2 ? { ...slot(1), ...(graphic && { font: "bold" }) } : unnamed(), chart, ...(rows > 1 ? ends : [])];
}

function large({ rows, graphic }: Size): Settings[] {
  if (!graphic) return [{ kind: "big", ...unnamed() }, ...values(rows - 2, 2)];
  return [
    ...(rows > 4 ? [{ kind: "big", ...slot(1) }, { kind: "line" }] : [{ ...slot(1), font: "bold" }]),
    ...values(2, 2),
  ];
}

/** Each gives its items in reading order, or nothing if it does not suit the display. */
const layouts: Record<string, (size: Size) => Settings[] | false> = {
  large: (size) => size.cols >= 16 && size.rows >= 2 && large(size),
  list: ({ cols, rows, graphic }) =>
    cols >= 16 &&
    rows >= 2 && [{ kind: "text", text: t("starters.text") }, clock, ...values(graphic ? rows / 2 : rows - 1)],
  day: (size) => size.cols >= 16 && day(size),
  tiles: ({ rows, graphic }) => graphic && values(rows / 2, 1, { kind: "big" }),
  rows: ({ cols, rows, graphic }) => !graphic && values(rows).map((item, at) => (cols >= 16 ? item : unnamed(at + 1))),
  timed: ({ cols, rows }) => (cols >= 16 ? rows === 1 : rows > 1) && [cols >= 24 ? slot(1) : unnamed(), clock],
};

export function layoutsFor(grid: Grid): { name: string; items: Settings[] }[] {
  const { width, height, cell } = grid;
  const size = { cols: Math.floor(width / cell.width), rows: height / cell.height, graphic: isGraphic(grid) };
  return Object.entries(layouts).flatMap(([name, layout]) => {
    const items = layout(size);
    return items ? [{ name, items: items.every(hasPosition) ? items : arranged(items, grid) }] : [];
  });
}
