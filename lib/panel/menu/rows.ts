import { readingLine } from "../../drawing/scene/reading-line";
import type { UserGlyphs } from "../../drawing/text/cell";
import type { Line } from "../../drawing/text/layout";
import { missingReading, type Reading, readingOf } from "../../readings";
import type { MenuItem, Setting } from "./items";
import { listAt, type Open, placesOf, type ValueOf } from "./machine";

/** The few words that a menu brings itself. */
export const vocabularies = {
  en: { back: "Back", on: "on", off: "off", yes: "yes", no: "no" },
  ru: { back: "Назад", on: "вкл", off: "выкл", yes: "да", no: "нет" },
};

export interface Contents {
  items: readonly MenuItem[];
  words: (typeof vocabularies)["en"];
  valueOf: ValueOf;
  /** Nothing while it is missing. */
  readingFor: (item: MenuItem) => Reading | undefined;
}

const plain = (label: string, text = ""): Reading => ({
  kind: "text",
  label: text === "" ? "" : label,
  text: text || label,
  unit: "",
});

function wordingOf(item: MenuItem, draft: Setting | undefined, { words, valueOf, readingFor }: Contents): Reading {
  const { label, readingOptions } = item;
  switch (item.kind) {
    case "number": {
      const value = Number(draft ?? valueOf(item));
      // As many places as a step has, so that the figure does not jump.
      const decimals =
        readingOptions.decimals ?? (readingOptions.factor === undefined ? placesOf(item.step, value) : undefined);
      return readingOf(value, { ...readingOptions, decimals, label });
    }
    case "choice":
      return plain(label, item.choices.find(({ value }) => value === (draft ?? valueOf(item)))?.word);
    case "switch":
      return plain(
        label,
        readingOptions.words?.get(valueOf(item) ? "1" : "0") ?? (valueOf(item) ? words.on : words.off),
      );
    case "action":
      return draft === undefined ? plain(label) : plain(item.question ?? label, draft ? words.yes : words.no);
    case "reading":
      return { ...(readingFor(item) ?? missingReading(readingOptions)), label };
    case "menu":
      return plain(label, "→");
  }
}

/** The cells that a label keeps beside a long value, so that the row can still be told from the others. */
const labelKeeps = 4;

function rowOf(reading: Reading, isEdited: boolean, room: number, glyphs: UserGlyphs): Line {
  if (!isEdited) return readingLine(reading, glyphs, false, room, labelKeeps);
  const value = readingLine({ ...reading, label: "" }, glyphs, false, room - 2).slice(0, room - 2);
  const label = readingLine(plain(reading.label), glyphs, true).slice(0, Math.max(room - value.length - 3, 0));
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
    const reading = item ? wordingOf(item, isChosen ? draft : undefined, contents) : plain(contents.words.back);
    const line = rowOf(reading, isChosen && draft !== undefined, size.cols - 1, glyphs);
    const blinkFrom = line.blinkFrom === undefined ? undefined : line.blinkFrom + 1;
    return Object.assign([isChosen ? ">" : " ", ...line].slice(0, size.cols), { blinkFrom });
  });
}
