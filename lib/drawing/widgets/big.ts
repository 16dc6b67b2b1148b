import { describe, LcdError } from "../../errors";
import { formsOf, type Reading } from "../../readings";
import { cutTo } from "../../readings/cut";
import type { Box, Geometry } from "../scene/box";
import { oneLine } from "../scene/reading-line";
import { indentFor } from "../text/layout";
import { segmentStyles } from "./big-cells";
import { fontStyles } from "./big-dots";
import { type DigitStyle, fillCells, type Widget } from "./widget";

export function big({ graphic }: Geometry, box: Box, reading: Reading, align: "left" | "center" | "right"): Widget {
  const styles: DigitStyle[] = graphic ? fontStyles(box) : segmentStyles(box);
  if (styles.length === 0) {
    const [text, size, height] = [describe(reading.text), `${box.width}x${box.height}`, graphic ? 8 : 2];
    const en = `${text} does not fit in ${size} ${graphic ? "dots" : "cells"} as big digits. It needs a height of ${height}.`;
    const ru = `${text} не помещается крупными цифрами в ${size} ${graphic ? "точек" : "знакомест"}. Нужна высота ${height}.`;
    throw new LcdError("LCD_DOES_NOT_FIT", { en, ru }, "height");
  }
  const firstThatFits = (texts: readonly string[], unit: string): Widget | undefined => {
    for (const set of styles) {
      for (const text of texts) {
        // A word is set as a unit is: in small letters on a character module.
        const { width, draw } = reading.kind === "text" ? set("", text) : set(text, unit);
        if (width <= box.width) return draw(indentFor(align, box.width - width));
      }
    }
    return undefined;
  };

  const forms = [...new Set(formsOf({ ...reading, text: oneLine(reading.text) }, box.width))];
  // Decimals past the second go before the size does, and the first two only when no size fits.
  const tries = [forms.slice(0, -2), forms.slice(-2, -1), forms.slice(-1)];
  for (const unit of new Set([oneLine(reading.unit).replace(/℃|°С/, "°C").replace("℉", "°F"), ""])) {
    for (const texts of tries) {
      const drawn = firstThatFits(texts, unit);
      if (drawn) return drawn;
    }
  }
  const filler = reading.kind === "missing" ? "-" : "#";
  const [text = ""] = forms;
  const shorter = Array.from({ length: Math.min(text.length, 24) }, (_, cut) =>
    reading.kind === "text" ? cutTo(Array.from(text), cut + 1).join("") : filler.repeat(cut + 1),
  ).reverse();
  const cut =
    graphic || reading.kind === "text"
      ? shorter.reduce<Widget | undefined>((found, each) => found ?? firstThatFits([each], ""), undefined)
      : undefined;
  return (
    cut ??
    ((page) =>
      graphic ? page.write({ box, x: box.x, y: box.y, cells: [filler] }) : fillCells(page, box, () => filler))
  );
}
