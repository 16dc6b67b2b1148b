/** One alarm, on the whole glass of any module. What does not fit scrolls, so that nothing is out of sight. */
import type { Reading } from "../../readings";
import type { Box } from "../scene/box";
import type { Page } from "../scene/page";
import { readingLine, textLine } from "../scene/reading-line";
import type { UserGlyphs } from "../text/cell";
import { digitRows, type Font, loadFont, tightFont } from "../text/font";
import type { Line } from "../text/layout";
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
type Words = Record<"label" | "value" | "began" | "place" | "mark" | "hint", Line>;

export function drawAlarm(page: Page, glyphs: UserGlyphs, card: AlarmCard, now: number): void {
  const { whole, graphic } = page.geometry;
  const words: Words = {
    label: textLine(card.label, glyphs),
    value: readingLine(card.reading, glyphs, true),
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

/** Lines with a blank between them. The one that blinks still does. */
function joined(...lines: Line[]): Line {
  return lines.reduce<Line>((before, line) => {
    const head = before.length > 0 && line.length > 0 ? [...before, " "] : before;
    const { blinkFrom, blinkTo } =
      line.blinkFrom === undefined ? before : { blinkFrom: head.length, blinkTo: head.length + line.length };
    return Object.assign([...head, ...line], { blinkFrom, blinkTo });
  }, []);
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

  if (height === 1) row(0, joined(label, value, began, mark, place));
  else if (height < 4) {
    const isMarkAbove = !fits(value, mark, began) && fits(label, mark, place);
    const corner = isMarkAbove ? joined(mark, place) : place;
    row(0, headed(corner), corner);
    row(1, value, isMarkAbove ? began : joined(mark, began), "left");
  } else {
    row(0, headed(place), place);
    row(1, value);
    row(2, began, mark);
    row(3, hint);
  }
}

/** The frame, and the label at its head. Until the alarm is acknowledged, the head is inverted. */
function drawHead(sketch: Sketch, whole: Box, height: number, label: Line, { isAcknowledged }: AlarmCard): void {
  const font = loadFont("bold");
  sketch.frame(whole);
  if (isAcknowledged) for (let x = 2; x < whole.width - 1; x += 2) sketch.brush(x, height - 1, 1, 1);
  else {
    sketch.brush(1, 1, whole.width - 2, height - 1);
    for (const x of [1, whole.width - 2]) sketch.brush(x, 0, 1, whole.height);
  }
  const box = { x: 3, y: 1, width: whole.width - 6, height: height - 2 };
  const withIcon = joined([isAcknowledged ? ":tick:" : ":warning:"], label);
  const line = widthIn(font, withIcon) <= box.width ? withIcon : label;
  sketch.text(line, box, { font, invert: !isAcknowledged, align: "center", scrolls: true });
}

/** The largest font in which the whole value fits. Letters need room for their tails. */
function fontFor(value: Line, { width, height }: Pick<Box, "width" | "height">): Font | undefined {
  return [tightFont("huge"), tightFont("large"), loadFont("bold")].find((font) => {
    const digits = digitRows(font);
    const below = ((height - digits.height + 1) >> 1) + digits.top + digits.height;
    const hasTail = value.some((cell) => typeof cell === "string" && font.glyph(cell)?.slice(below).some(Boolean));
    return digits.height <= height && !hasTail && widthIn(font, value) <= width;
  });
}

function drawValue(sketch: Sketch, box: Box, value: Line): void {
  sketch.text(value, box, { font: fontFor(value, box) ?? loadFont("bold"), align: "center", scrolls: true });
}

function drawTallCard(sketch: Sketch, whole: Box, words: Words, card: AlarmCard): void {
  const { label, value, began, place, mark, hint } = words;
  const font = loadFont("proportional");
  const across = { x: 4, width: whole.width - 8 };
  const detailsTop = hint.length > 0 ? 43 : 52;
  drawHead(sketch, whole, 15, label, card);
  drawValue(sketch, { ...across, y: 15, height: detailsTop - 15 }, value);

  const details = { ...across, y: detailsTop, height: 9 };
  const placeWidth = place.length > 0 ? widthIn(font, place) + 4 : 0;
  const when = joined([":clock:"], began, mark.length > 0 ? [" ", ...mark] : []);
  sketch.text(
    when,
    { ...details, width: details.width - placeWidth },
    { font, align: place.length > 0 ? "left" : "center", scrolls: true },
  );
  sketch.text(
    place,
    { ...details, x: across.x + across.width - placeWidth, width: placeWidth },
    { font, align: "right" },
  );
  sketch.text(hint, { ...across, y: 53, height: 9 }, { font, align: "center", scrolls: true });
}

/** The value is at the left, and two small lines are at the right. */
function drawLowCard(sketch: Sketch, whole: Box, words: Words, card: AlarmCard): void {
  const { label, value, began, place, mark, hint } = words;
  const font = loadFont("proportional");
  const body = { x: 3, y: 13, width: whole.width - 6, height: 18 };
  drawHead(sketch, whole, 13, label, card);

  const state = joined(mark, place);
  const widest = (...lines: Line[]): number => Math.max(...lines.map((line) => widthIn(font, line)));
  const fontBeside = (width: number): Font | undefined => fontFor(value, { ...body, width: body.width - width - 3 });
  const needed = Math.min(widest(began, state), body.width >> 1);
  const hinted = [joined(began, state), hint];
  const hasRoomForHint = hint.length > 0 && fontBeside(needed) && fontBeside(widest(...hinted)) === fontBeside(needed);
  const width = hasRoomForHint ? widest(...hinted) : needed;
  const lines = (hasRoomForHint ? hinted : [began, state]).filter((line) => line.length > 0);
  drawValue(sketch, { ...body, width: body.width - width - 3 }, value);
  lines.forEach((line, index) => {
    const box = { x: body.x + body.width - width, y: lines.length > 1 ? 14 + 8 * index : 18, width, height: 8 };
    sketch.text(line, box, { font, align: "right", scrolls: true });
  });
}
