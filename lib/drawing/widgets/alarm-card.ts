/** One alarm, on the whole glass of any module. What does not fit scrolls. */
import type { Reading } from "../../readings";
import type { Box } from "../scene/box";
import type { Page } from "../scene/page";
import { readingLine, textLine } from "../scene/reading-line";
import type { UserGlyphs } from "../text/cell";
import { type Font, loadFont } from "../text/font";
import { inPlaceOf, joined, type Line } from "../text/layout";
import { drawLargeValue, fontFor, type LargeValue } from "./large-value";
import { Sketch, widthIn } from "./sketch";

export interface AlarmCard {
  label: string;
  /** Its own label is empty. */
  reading: Reading;
  /** Such as "08:30" or "23.12 08:30". */
  began: string;
  /** Which of `count` alarms this is, from 1. */
  index: number;
  count: number;
  /** A word for its state, such as "past". */
  mark?: string;
  /** What a key does. It shows only where there is room. */
  hint?: string;
  isAcknowledged: boolean;
}

/** A card's words as cells. One that the card does not have is empty. */
type Words = Record<"label" | "value" | "began" | "place" | "mark" | "hint", Line> & { large: LargeValue };

export function drawAlarm(page: Page, glyphs: UserGlyphs, card: AlarmCard, now: number): void {
  const { whole, graphic } = page.geometry;
  const figure = readingLine({ ...card.reading, unit: "" }, glyphs, true);
  const words: Words = {
    label: textLine(card.label, glyphs),
    value: readingLine(card.reading, glyphs, true),
    large: { parts: [figure], unit: inPlaceOf(figure, textLine(card.reading.unit.trim(), glyphs)) },
    began: textLine(card.began, glyphs),
    place: textLine(card.count > 1 ? `${card.index}/${card.count}` : "", glyphs),
    mark: textLine(card.mark ?? "", glyphs),
    hint: textLine(card.hint ?? "", glyphs),
  };
  const sketch = new Sketch(page, whole, now);
  if (!graphic) drawInCells(sketch, whole, words, card);
  else if (whole.height >= 64) drawTallCard(sketch, whole, words, card);
  else drawLowCard(sketch, whole, words, card);
  sketch.finish();
}

/** Fewer cells than this are too few to read a marquee in. */
const leastMarquee = 6;

function drawInCells(sketch: Sketch, { width, height }: Box, words: Words, { isAcknowledged }: AlarmCard): void {
  const { label, value, began, place, mark, hint } = words;
  const fits = (...lines: Line[]): boolean => joined(...lines).length <= width;
  /** If the two do not fit, one of them stands still, and failing that they scroll together. */
  const row = (y: number, left: Line, right: Line = [], still: "left" | "right" = "right"): void => {
    const rest = width - (still === "left" ? left : right).length - 1;
    const write = (line: Line, x: number, cells: number, align: "left" | "right" = "left"): void =>
      sketch.text(line, { x, y, width: cells, height: 1 }, { align, scrolls: true });
    if (left.length === 0 || right.length === 0 || (!fits(left, right) && rest < leastMarquee)) {
      write(joined(left, right), 0, width);
      return;
    }
    const split = still === "left" ? left.length : rest;
    write(left, 0, split);
    write(right, split + 1, width - split - 1, "right");
  };
  const headed = (...beside: Line[]): Line =>
    !isAcknowledged && fits(["!"], label, ...beside) ? joined(["!"], label) : label;

  // An acknowledged alarm's turn is too short for a marquee, so it leaves out what would need one.
  if (height === 1 && isAcknowledged)
    row(0, [joined(label, value, mark), joined(label, value)].find((line) => fits(line)) ?? label);
  else if (height === 1) row(0, joined(["!"], label, value, began, mark, place));
  else if (height < 4) {
    const isMarkAbove = !fits(value, mark, began) && fits(label, mark, place);
    const corner = isMarkAbove ? joined(mark, place) : place;
    row(0, headed(corner), corner);
    const isMarkBelow = !isMarkAbove && (!isAcknowledged || fits(value, mark, began));
    row(1, value, isMarkBelow ? joined(mark, began) : began, "left");
  } else {
    row(0, headed(place), place);
    row(1, value);
    row(2, began, mark);
    row(3, hint);
  }
}

/** Until the alarm is acknowledged, its label is on an inverted head. After that it only interrupts a thin frame. */
function drawFrame(sketch: Sketch, whole: Box, headHeight: number, label: Line, { isAcknowledged }: AlarmCard): void {
  const font = loadFont("bold");
  const box = { x: 4, y: 0, width: whole.width - 8, height: headHeight };
  const withIcon = joined([isAcknowledged ? ":tick:" : ":bell:"], label);
  const line = widthIn(font, withIcon) <= box.width ? withIcon : label;
  if (isAcknowledged) {
    const y = (headHeight - 1) >> 1;
    sketch.frame({ ...whole, y, height: whole.height - y });
    sketch.legend(line, box, font);
    return;
  }
  const foot = whole.height >= 64 ? 2 : 1;
  sketch.plate(whole);
  sketch.brush(2, headHeight, whole.width - 4, whole.height - headHeight - foot, "clear");
  sketch.text(line, box, { font, invert: true, align: "center", scrolls: true });
}

function drawTallCard(sketch: Sketch, whole: Box, words: Words, card: AlarmCard): void {
  const { label, large, began, place, mark, hint } = words;
  const font = loadFont("proportional");
  const across = { x: 4, width: whole.width - 8 };
  const [headHeight, detailsTop] = [14, hint.length > 0 ? 42 : 51];
  drawFrame(sketch, whole, headHeight, label, card);
  drawLargeValue(sketch, { ...across, y: headHeight, height: detailsTop - headHeight }, large);

  const row = { ...across, y: detailsTop, height: 9 };
  const state = joined(mark, place);
  const stateWidth = widthIn(font, state);
  const rest = row.width - stateWidth - 4;
  const when = [joined([":clock:"], began), began].find((line) => widthIn(font, line) <= rest);
  if (!when || state.length === 0)
    sketch.text(when ?? joined(began, state), row, { font, align: "center", scrolls: true });
  else {
    sketch.text(when, { ...row, width: rest }, { font });
    sketch.text(state, { ...row, x: row.x + row.width - stateWidth, width: stateWidth }, { font });
  }
  sketch.text(hint, { ...row, y: 52 }, { font, align: "center", scrolls: true });
}

/** The value is at the left, and two small lines are at the right. The hint is left out if it would shrink the value. */
function drawLowCard(sketch: Sketch, whole: Box, words: Words, card: AlarmCard): void {
  const { label, large, began, place, mark, hint } = words;
  const font = loadFont("proportional");
  const body = { x: 3, y: 12, width: whole.width - 6, height: 19 };
  drawFrame(sketch, whole, body.y, label, card);

  const state = joined(mark, place);
  const widest = (...lines: Line[]): number => Math.max(...lines.map((line) => widthIn(font, line)));
  const fontBeside = (width: number): Font | undefined => fontFor(large, { ...body, width: body.width - width - 3 });
  const needed = Math.min(widest(began, state), body.width >> 1);
  const hinted = [joined(began, state), hint];
  const hasRoomForHint = hint.length > 0 && fontBeside(needed) && fontBeside(widest(...hinted)) === fontBeside(needed);
  const width = hasRoomForHint ? widest(...hinted) : needed;
  const lines = (hasRoomForHint ? hinted : [began, state]).filter((line) => line.length > 0);
  drawLargeValue(sketch, { ...body, width: body.width - width - 3 }, large);
  lines.forEach((line, index) => {
    const box = { x: body.x + body.width - width, y: lines.length > 1 ? 13 + 9 * index : 18, width, height: 8 };
    sketch.text(line, box, { font, align: "right", scrolls: true });
  });
}
