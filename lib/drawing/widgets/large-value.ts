/** A value as large as its box allows, with a small unit beside it. */
import type { Box } from "../scene/box";
import { digitRows, type Font, loadFont, tightFont } from "../text/font";
import { joined, type Line } from "../text/layout";
import { type Sketch, widthIn } from "./sketch";

export interface LargeValue {
  parts: readonly Line[];
  unit: Line;
  /** The index of a part that is to stand on an inverted plate. */
  marked?: number;
}

const unitGap = 3;
/** At each side of a part, when one is marked. */
const pad = 1;

/** A place of a PIN is as wide as a digit whatever it shows, so that the others stand still. */
function widthOfPart(font: Font, part: Line, { marked }: LargeValue): number {
  if (marked === undefined) return widthIn(font, part);
  return (part.length === 1 && (part[0] === "*" || part[0] === "_") ? font.width : widthIn(font, part)) + 2 * pad;
}

const widthOfUnit = (unit: Line): number => (unit.length > 0 ? widthIn(loadFont("bold"), unit) + unitGap : 0);

const widthOfAll = (font: Font, value: LargeValue): number =>
  value.parts.reduce((sum, part) => sum + widthOfPart(font, part, value), widthOfUnit(value.unit));

/** The largest font in which all of it fits. Words need room for the tails of their letters. */
export function fontFor(value: LargeValue, { width, height }: Pick<Box, "width" | "height">): Font | undefined {
  const hasLetters = value.parts.flat().some((cell) => typeof cell === "string" && /\p{L}/u.test(cell));
  const large = [tightFont("huge"), tightFont("large")].filter((font) =>
    hasLetters ? font.height + 3 <= height && font.height < 32 : digitRows(font).height + 2 <= height,
  );
  return [...large, loadFont("bold"), loadFont("proportional")].find((font) => widthOfAll(font, value) <= width);
}

/** It scrolls if it fits in no font. Returns the middle of the marked part. */
export function drawLargeValue(sketch: Sketch, box: Box, value: LargeValue): number {
  const { parts, unit, marked } = value;
  const [font, bold] = [fontFor(value, box), loadFont("bold")];
  let middle = box.x + (box.width >> 1);
  if (!font) {
    sketch.text(joined(...parts, unit), box, { font: bold, scrolls: true });
    return middle;
  }

  const { height } = digitRows(font);
  const top = box.y + ((box.height - height) >> 1);
  let x = box.x + ((box.width - widthOfAll(font, value)) >> 1);
  parts.forEach((part, index) => {
    const width = widthOfPart(font, part, value);
    if (index === marked) {
      const plate = { x, y: top - 2, width, height: height + 4 };
      sketch.plate(plate);
      sketch.text(part, { ...plate, x: x + pad, width: width - 2 * pad }, { font, invert: true, align: "center" });
      middle = x + (width >> 1);
    } else sketch.text(part, { ...box, x, width }, { font, align: "center" });
    x += width;
  });

  // A degree sign belongs at the top of the figure. Any other unit stands as near its base line as its tails allow.
  const isRaised = unit[0] === "°";
  const unitHeight = isRaised ? digitRows(bold).height : bold.height;
  const y = isRaised ? top : Math.min(top + height + 2, box.y + box.height) - unitHeight;
  sketch.text(unit, { x: x + unitGap, y, width: widthOfUnit(unit) - unitGap, height: unitHeight }, { font: bold });
  return middle;
}
