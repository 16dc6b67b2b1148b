/** A menu on a character module: a row for each item, with `>` before the chosen one and brackets round what is edited. */
import type { Box } from "../../drawing/scene/box";
import type { Page } from "../../drawing/scene/page";
import { readingLine, textLine } from "../../drawing/scene/reading-line";
import type { UserGlyphs } from "../../drawing/text/cell";
import type { Line } from "../../drawing/text/layout";
import type { MenuEditor, MenuRow, MenuView } from "../../drawing/widgets/menu-view";
import { Sketch } from "../../drawing/widgets/sketch";
import type { Reading } from "../../readings";
import { textRow } from "./kinds/kind";

/** The cells that a label keeps beside a long value, so that the row can still be told from the others. */
const labelKeeps = 4;

/** Writes a line in one row, from a column and so many cells wide. */
type Put = (line: Line, col: number, width: number, scrolls?: boolean) => void;

export function drawRows(page: Page, glyphs: UserGlyphs, view: MenuView, now: number): void {
  const { whole, cell, cols } = page.geometry;
  const sketch = new Sketch(page, whole, now);
  const boxAt = (row: number, col: number, width: number): Box => ({
    x: col * cell.width,
    y: row * cell.height,
    width: width * cell.width,
    height: cell.height,
  });
  const putIn =
    (row: number): Put =>
    (line, col, width, scrolls) =>
      sketch.text(line, boxAt(row, col, width), { scrolls });

  const { rows, editor } = view;
  rows.forEach((row, index) => {
    const put = putIn(index);
    if (view.first + index !== view.chosen)
      put(readingLine(readingIn(row), glyphs, false, cols - 1, labelKeeps), 1, cols - 1);
    else if (editor) drawEdit(put, editor, cols, glyphs);
    else drawChosen(put, readingIn(row), cols, glyphs);
  });
  if (rows.length === 0 && editor) {
    const isAlone = page.geometry.rows === 1;
    if (!isAlone) putIn(0)(textLine(editor.label, glyphs), 0, cols, true);
    drawEdit(putIn(isAlone ? 0 : 1), isAlone ? editor : { ...editor, label: "" }, cols, glyphs);
  }
  sketch.finish();
}

const readingIn = ({ reading, leads }: MenuRow): Reading =>
  leads === "in" ? { ...reading, text: "→" } : reading.text === "" ? textRow(reading.label) : reading;

/** A value stands still while its label scrolls. Only one that would leave too little of the label scrolls with it. */
function drawChosen(put: Put, reading: Reading, cols: number, glyphs: UserGlyphs): void {
  const label = textLine(reading.label, glyphs);
  const value = readingLine({ ...reading, label: "" }, glyphs, true);
  const labelRoom = cols - 2 - value.length;
  put([">"], 0, 1);
  if (label.length > 0 && labelRoom >= Math.min(label.length, labelKeeps)) {
    put(label, 1, labelRoom, true);
    put(value, cols - value.length, value.length);
  } else put(readingLine(reading, glyphs, true), 1, cols - 1, true);
}

/** What will be sent shows in full. The label gives way first, then the marker, then the unit; then the value scrolls. */
function drawEdit(put: Put, { label, parts, active, unit = "" }: MenuEditor, cols: number, glyphs: UserGlyphs): void {
  const cellsOf = (from: number, to?: number): string[] => textLine(parts.slice(from, to).join(""), glyphs);
  const [before, piece, after] = [cellsOf(0, active), cellsOf(active, active + 1), cellsOf(active + 1)];
  const withUnit = [...piece, ...textLine(unit, glyphs)];
  const upToPiece = [...before, "[", ...(withUnit.length + 2 <= cols ? withUnit : piece), "]"];
  if (piece.length + 2 > cols) {
    put(["["], 0, 1);
    put(withUnit, 1, cols - 2, true);
    put(["]"], cols - 1, 1);
    return;
  }
  // Only a long PIN has more pieces than fit.
  const value = [...upToPiece.slice(-cols), ...after].slice(0, cols);
  const spare = cols - value.length;
  put([">"], 0, Math.min(spare, 1));
  put(textLine(label, glyphs), 1, spare - 2, spare - 2 >= labelKeeps);
  put(value, spare, value.length);
}
