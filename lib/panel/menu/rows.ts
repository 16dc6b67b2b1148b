import { readingLine } from "../../drawing/scene/reading-line";
import type { UserGlyphs } from "../../drawing/text/cell";
import type { Line } from "../../drawing/text/layout";
import type { Reading } from "../../readings";
import { type MenuItem, type Setting, textRow, type Vocabulary } from "./kinds/kind";
import { listAt, type Open, type ValueOf } from "./machine";

export interface Contents {
  items: readonly MenuItem[];
  words: Vocabulary;
  valueOf: ValueOf;
  /** Nothing while it is missing. */
  readingFor: (item: MenuItem) => Reading | undefined;
}

function readingIn(item: MenuItem, draft: Setting | undefined, { words, valueOf, readingFor }: Contents): Reading {
  const reading = readingFor(item);
  return reading ? { ...reading, label: item.label } : item.row(draft ?? valueOf(item), words, draft !== undefined);
}

/** The cells that a label keeps beside a long value, so that the row can still be told from the others. */
const labelKeeps = 4;

function rowOf(reading: Reading, isEdited: boolean, room: number, glyphs: UserGlyphs): Line {
  if (!isEdited) return readingLine(reading, glyphs, false, room, labelKeeps);
  const value = readingLine({ ...reading, label: "" }, glyphs, false, room - 2).slice(0, room - 2);
  const label = readingLine(textRow(reading.label), glyphs, true).slice(0, Math.max(room - value.length - 3, 0));
  return [...label, ...new Array<string>(room - label.length - value.length - 2).fill(" "), "[", ...value, "]"];
}

/** The rows from the list's row `first` on. */
export function rowsOf(
  contents: Contents,
  { trail, draft }: Open,
  first: number,
  size: { cols: number; rows: number },
  glyphs: UserGlyphs,
): Line[] {
  const list = listAt(contents.items, trail);
  return [...list, undefined].slice(first, first + size.rows).map((item, index) => {
    const isChosen = first + index === trail.at(-1);
    const reading = item ? readingIn(item, isChosen ? draft : undefined, contents) : textRow(contents.words.back);
    const line = rowOf(reading, isChosen && draft !== undefined, size.cols - 1, glyphs);
    const blinkFrom = line.blinkFrom === undefined ? undefined : line.blinkFrom + 1;
    return Object.assign([isChosen ? ">" : " ", ...line].slice(0, size.cols), { blinkFrom });
  });
}
