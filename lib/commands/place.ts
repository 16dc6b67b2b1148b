import type { Fields } from "../config/fields";
import { ranges } from "../config/options";
import type { Box, Geometry } from "../drawing/scene/box";
import { graphicOnly } from "../errors";
import type { Options } from "./options";

export const positionNames = ["row", "col", "left", "top"];

/** Where a message draws, in the units of boxes. */
export interface Position {
  /** What the user gave: nothing, a row alone, a column, or `left` and `top`. */
  by: "nothing" | "row" | "cell" | "dots";
  x: number;
  y: number;
}

/** `width` and `height` are there if the user gave them, cut to the screen. A message cannot change one that `isFixed`. */
export type Place = Position & Partial<Pick<Box, "width" | "height">> & { isFixed?: boolean };

export function readPosition(source: Fields | undefined, { cols, rows, cell, whole, graphic }: Geometry): Position {
  if (!source) return { by: "nothing", x: 0, y: 0 };
  const inDots = ["left", "top"].find((name) => source.raw(name) !== undefined);
  const row = source.integer("row", 1, rows, "LCD_OFF_SCREEN");
  const col = source.integer("col", 1, cols, "LCD_OFF_SCREEN");
  if (!inDots) return { by: col ? "cell" : "row", x: ((col ?? 1) - 1) * cell.width, y: ((row ?? 1) - 1) * cell.height };

  if (!graphic)
    throw graphicOnly({ en: `A position in dots (${inDots})`, ru: `Позиция в точках (${inDots})` }, inDots, {
      en: "Use row and col.",
      ru: "Задайте строку и столбец.",
    });
  if (row ?? col)
    throw source.refuse(inDots, {
      en: "blank when row or col is set: a position is in cells or in dots",
      ru: "пустое поле, раз заданы строка или столбец: позиция бывает либо в знакоместах, либо в точках",
    });
  const x = source.integer("left", 0, whole.width - 1, "LCD_OFF_SCREEN") ?? 0;
  return { by: "dots", x, y: source.integer("top", 0, whole.height - 1, "LCD_OFF_SCREEN") ?? 0 };
}

/** A size that is too large is cut, not refused, so that a flow for a large module still works on a small one. */
export function readPlace(options: Options, geometry: Geometry, position?: Position): Place {
  const { by, x, y } = position ?? readPosition(options.group(positionNames), geometry);
  const unit = by === "dots" ? { width: 1, height: 1 } : geometry.cell;
  const width = options.integer("width", ...ranges.size);
  const height = options.integer("height", ...ranges.size);
  return {
    by,
    x,
    y,
    width: width && Math.min(width * unit.width, geometry.whole.width - x),
    height: height && Math.min(height * unit.height, geometry.whole.height - y),
  };
}

/** What the user left open reaches to the screen's edge, or as far as `usual` says. */
export function boxOf(place: Place, { whole }: Geometry, usual: Partial<Pick<Box, "width" | "height">> = {}): Box {
  const { x, y } = place;
  return {
    x,
    y,
    width: place.width ?? Math.min(usual.width ?? Infinity, whole.width - x),
    height: place.height ?? Math.min(usual.height ?? Infinity, whole.height - y),
  };
}
