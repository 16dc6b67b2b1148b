/** A menu on a graphic module: a title over a list, or over the value that is being changed. */
import type { Reading } from "../../readings";
import { cutTo } from "../../readings/cut";
import type { Box, Geometry } from "../scene/box";
import type { Page } from "../scene/page";
import { readingLine, textLine } from "../scene/reading-line";
import type { UserGlyphs } from "../text/cell";
import { type Font, loadFont } from "../text/font";
import { inPlaceOf, type Line } from "../text/layout";
import { drawEditor, type MenuEditor } from "./menu-editor";
import { rulerIn, Sketch, widthIn } from "./sketch";

export type { MenuEditor };

export interface MenuRow {
  /** A row with only a label has an empty `text`. */
  reading: Reading;
  /** Makes the row a tick box, which stands in place of its value. */
  tick?: boolean;
  leads?: "in" | "back";
}

export interface MenuView {
  title: string;
  /** Those that show, from the list's row `first` on. */
  rows: MenuRow[];
  first: number;
  /** The rows of the whole list. `chosen` counts in that. */
  count: number;
  chosen: number;
  /** Shows in place of the list. */
  editor?: MenuEditor;
}

/** In dots. A low glass has a smaller title, and no gaps between its rows. */
const layouts = {
  tall: { titleFont: "bold", titleHeight: 14, top: 16, pitch: 12 },
  low: { titleFont: "proportional", titleHeight: 9, top: 10, pitch: 11 },
} as const;
const barHeight = 11;
const padding = 4;
const scrollBarWidth = 3;

const signs = {
  in: ["....#..", ".....#.", "......#", ".....#.", "....#.."],
  back: ["..#....", ".#.....", "#######", ".#.....", "..#...."],
  unticked: ["#######", "#.....#", "#.....#", "#.....#", "#.....#", "#.....#", "#######"],
  ticked: ["#######", "#.....#", "#.###.#", "#.###.#", "#.###.#", "#.....#", "#######"],
};
const signWidth = 7;

const layoutOf = ({ whole }: Geometry): (typeof layouts)[keyof typeof layouts] =>
  whole.height >= 64 ? layouts.tall : layouts.low;

/** How many rows of a list show at once. */
export function menuRows(geometry: Geometry): number {
  const { top, pitch } = layoutOf(geometry);
  return Math.floor((geometry.whole.height - top) / pitch);
}

export function drawMenu(page: Page, glyphs: UserGlyphs, view: MenuView, now: number): void {
  const { whole } = page.geometry;
  const { top, pitch } = layoutOf(page.geometry);
  const sketch = new Sketch(page, whole, now);
  drawTitle(sketch, page.geometry, textLine(view.editor?.label ?? view.title, glyphs), view.editor !== undefined);

  const body = { ...whole, y: top, height: whole.height - top };
  if (view.editor) drawEditor(sketch, body, view.editor, glyphs);
  else {
    const shown = menuRows(page.geometry);
    const goesOn = view.count > shown;
    if (goesOn) drawScrollBar(sketch, body, view, shown);
    const width = whole.width - (goesOn ? scrollBarWidth + 2 : 0);
    view.rows.slice(0, shown).forEach((row, index) => {
      const bar = { x: 0, y: top + index * pitch, width, height: barHeight };
      drawRow(sketch, bar, row, view.first + index === view.chosen, glyphs);
    });
  }
  sketch.finish();
}

function drawTitle(sketch: Sketch, geometry: Geometry, title: Line, isEditing: boolean): void {
  const layout = layoutOf(geometry);
  const [font, height, { width }] = [loadFont(layout.titleFont), layout.titleHeight, geometry.whole];
  const box = { x: padding, y: 0, width: width - 2 * padding, height };
  // On a low glass, an inverted title over a list would be taken for the choice.
  const invert = isEditing || layout === layouts.tall;
  if (invert) sketch.brush(0, 0, width, height);
  else for (const y of [2, 4, 6]) sketch.brush(0, y, width, 1);
  if (invert) sketch.text(title, box, { font, invert, scrolls: true, align: isEditing ? "center" : "left" });
  else sketch.legend(title, box, font);
}

/** The thumb follows the rows that show and not the choice, so that a step within them changes only two rows. */
function drawScrollBar({ brush }: Sketch, body: Box, { first, count }: MenuView, shown: number): void {
  const x = body.width - scrollBarWidth;
  for (let y = 0; y < body.height; y += 2) brush(x + 1, body.y + y, 1, 1);
  const length = Math.max(Math.round((body.height * shown) / count), 4);
  const share = Math.min(first / (count - shown), 1);
  brush(x, body.y + Math.round(share * (body.height - length)), scrollBarWidth, length);
}

function drawRow(sketch: Sketch, bar: Box, row: MenuRow, isChosen: boolean, glyphs: UserGlyphs): void {
  if (isChosen) sketch.plate(bar);
  const box = { ...bar, x: padding, width: bar.width - 2 * padding + 1 };
  const sign = row.tick === undefined ? row.leads && signs[row.leads] : row.tick ? signs.ticked : signs.unticked;
  if (sign) {
    const isBefore = sign === signs.back;
    sketch.art(sign, isBefore ? padding : bar.width - padding - signWidth, bar.y + ((barHeight - sign.length) >> 1));
    box.width -= signWidth + (sign === signs.in ? 0 : 3);
    if (isBefore) box.x += signWidth + 3;
  }
  const reading = row.tick === undefined ? row.reading : { ...row.reading, text: "", unit: "" };
  drawWords(sketch, box, reading, isChosen, glyphs);
}

/** A value stands still while its label scrolls. Only one that would leave too little of the label scrolls with it. */
function drawWords(sketch: Sketch, box: Box, reading: Reading, isChosen: boolean, glyphs: UserGlyphs): void {
  const font = loadFont("proportional");
  const lettering = { font, invert: isChosen, scrolls: isChosen };
  const label = textLine(reading.label, glyphs);
  const value = readingLine({ ...reading, label: "" }, glyphs, true);
  const valueWidth = widthIn(font, value);
  const labelRoom = box.width - valueWidth - (valueWidth > 0 ? padding : 0);
  if (labelRoom >= Math.min(widthIn(font, label), box.width / 3)) {
    sketch.text(isChosen ? label : shortened(label, labelRoom, font), { ...box, width: labelRoom }, lettering);
    const x = label.length > 0 ? box.x + box.width - valueWidth : box.x;
    sketch.text(value, { ...box, x, width: valueWidth }, lettering);
  } else if (isChosen) sketch.text(readingLine(reading, glyphs, true), box, lettering);
  else {
    const head = shortened(label, box.width / 3, font);
    const room = box.width - widthIn(font, head) - (head.length > 0 ? padding : 0);
    const fitted = readingLine({ ...reading, label: "" }, glyphs, true, room, 0, rulerIn(font));
    sketch.text(head, { ...box, width: box.width - room }, lettering);
    sketch.text(
      shortened(fitted, room, font),
      { ...box, x: box.x + box.width - room, width: room },
      { font, align: "right" },
    );
  }
}

function shortened(line: Line, room: number, font: Font): Line {
  if (widthIn(font, line) <= room) return line;
  const cells = cutTo(line, room - font.widthOf("…"), rulerIn(font));
  return inPlaceOf(line, [...(cells.at(-1) === " " ? cells.slice(0, -1) : cells), "…"]);
}
