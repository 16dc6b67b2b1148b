import { isBlank, oneOf, type Settings, toNumber, toWord } from "../config/fields";
import { cursorMoves, cursorShapes } from "../config/options";
import { clamp } from "../drawing/scene/box";
import { cellUnder } from "../drawing/scene/cursor";
import { badValue } from "../errors";
import { isList, isObject, shortText } from "../readings/values";
import type { Command } from "./command";
import { readPosition } from "./place";

const steps = { home: [-Infinity, -Infinity], left: [0, -1], right: [0, 1], up: [-1, 0], down: [1, 0] } as const;

export const cursor: Command = (given, messageOptions, { geometry }) => {
  const value = messageOptions.nodeSets(["row", "col", "shape"]) ? undefined : shortText(given);
  const move = toWord(value, cursorMoves);
  const options = messageOptions.with(asOptions(value));
  const source = move ? undefined : options.group(["row", "col"]);
  const position = source && readPosition(source, geometry);
  const shape = options.word("shape", cursorShapes);
  const pageName = options.page();
  if (!move && !position && !shape) {
    const { en, ru } = oneOf([...cursorMoves, ...cursorShapes]);
    throw badValue(given, {
      en: `{row, col, shape}, [row, col], or ${en}`,
      ru: `{row, col, shape}, [строка, столбец] или ${ru}`,
    });
  }

  return ({ pages }) => {
    const { cursor } = pages.page(pageName);
    if (shape) Object.assign(cursor, { shape, shapedBy: pages.author });
    if (position) Object.assign(cursor, { x: position.x, y: position.y });
    if (!move && !position) return undefined;
    const [down, right] = move ? steps[move] : [0, 0];
    const from = cellUnder(cursor, geometry);
    const row = clamp(from.row + down, 0, geometry.rows - 1);
    const col = clamp(from.col + right, 0, geometry.cols - 1);
    Object.assign(cursor, { x: col * geometry.cell.width, y: row * geometry.cell.height });
    return { at: { row: row + 1, col: col + 1 } };
  };
};

const isCoordinate = (item: unknown): boolean => isBlank(item) || toNumber(item) !== undefined;

/** Any other value may be the text for the print node that follows, so it is no error if the options say what to do. */
function asOptions(value: unknown): Settings {
  if (isList(value)) return value.length === 2 && value.every(isCoordinate) ? { row: value[0], col: value[1] } : {};
  return isObject(value)
    ? { row: value.row, col: value.col, shape: value.shape }
    : { shape: toWord(value, cursorShapes) };
}
