import { Fields, oneOf } from "../../config/fields";
import type { Shape } from "../../drawing/widgets/shapes";
import { badValue, pastLimit } from "../../errors";
import { isList, isObject } from "../../readings/values";

const mostShapes = 10_000;
const farthest = 1_000_000;
const sample = '{type: "line", x1: 0, y1: 0, x2: 20, y2: 10}';
const types = ["dot", "line", "rect", "rectangle", "circle"] as const;

export function readShapes(value: unknown): Shape[] {
  if (!isList(value)) return [readShape(value, "value")];
  if (value.length > mostShapes) throw pastLimit(value.length, "shapes", "фигур");
  return Array.from(value, (item, index) => readShape(item, `value[${index}]`));
}

function readShape(item: unknown, name: string): Shape {
  if (!isObject(item))
    throw badValue(item, { en: `a shape, such as ${sample}`, ru: `фигура, например ${sample}` }, name);
  const fields = new Fields((path) => item[path.slice(name.length + 1)], "LCD_BAD_VALUE");
  const dots = (key: string, min = -farthest): number => {
    const number = fields.number(`${name}.${key}`, min, farthest);
    if (number === undefined) throw fields.refuse(`${name}.${key}`, { en: "a number of dots", ru: "число точек" });
    return Math.round(number);
  };
  const ink = fields.word(`${name}.ink`, ["set", "clear", "invert"]) ?? "set";
  const fill = fields.boolean(`${name}.fill`) ?? false;
  switch (fields.word(`${name}.type`, types)) {
    case "dot":
      return { type: "rect", ink, fill: true, x: dots("x"), y: dots("y"), width: 1, height: 1 };
    case "rect":
    case "rectangle":
      return {
        type: "rect",
        ink,
        fill,
        x: dots("x"),
        y: dots("y"),
        width: dots("width", 0),
        height: dots("height", 0),
      };
    case "line":
      return { type: "line", ink, x1: dots("x1"), y1: dots("y1"), x2: dots("x2"), y2: dots("y2") };
    case "circle":
      return { type: "circle", ink, fill, x: dots("x"), y: dots("y"), radius: dots("radius", 0) };
    case undefined:
      throw fields.refuse(`${name}.type`, oneOf(["dot", "line", "rect", "circle"]));
  }
}
