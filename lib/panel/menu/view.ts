/** What an open menu shows, whatever the module. */
import type { MenuEditor, MenuRow, MenuView } from "../../drawing/widgets/menu-view";
import type { Reading } from "../../readings";
import { type MenuItem, textRow, type Vocabulary } from "./kinds/kind";
import { type Open, placeOf, type Rules, type State } from "./machine";

export interface Contents extends Rules {
  words: Vocabulary;
  /** For an item whose row comes from elsewhere than its value, such as a sensor. */
  readingFor: (item: MenuItem, now: number) => Reading | undefined;
}

/** Moves the list no further than it takes to show the chosen row, and leaves no blank rows below a list that has shrunk. */
const firstRowOf = (before: number, chosen: number, count: number, rows: number): number =>
  Math.max(Math.min(before, chosen, count - rows), chosen - rows + 1, 0);

/** Text with no value beside it is a label. */
const asLabel = (reading: Reading): Reading =>
  reading.label === "" && reading.kind === "text" ? { ...reading, label: reading.text, text: "" } : reading;

function rowOf(item: MenuItem | undefined, { words, valueOf, readingFor }: Contents, now: number): MenuRow {
  if (!item) return { reading: asLabel(textRow(words.back)), leads: "back" };
  const reading = readingFor(item, now);
  if (reading) return { reading };
  const value = valueOf(item);
  return { reading: asLabel(item.row(value, words, false)), tick: item.tick?.(value), leads: item.items && "in" };
}

function editorOf(item: MenuItem, { draft, piece }: NonNullable<Open["edit"]>, words: Vocabulary): MenuEditor {
  const { label, text, unit } = item.row(draft, words, true);
  return { label, parts: [text], active: 0, unit, canGoUp: true, canGoDown: true, ...item.editor?.(draft, piece) };
}

function pinEditor(asking: NonNullable<Open["asking"]>, waitMs: number, words: Vocabulary): MenuEditor {
  const { pin, dialled, digit, wasWrong } = asking;
  if (waitMs > 0) {
    const parts = [String(Math.ceil(waitMs / 1000))];
    return { label: words.wait, parts, active: 0, unit: ` ${words.seconds}`, canGoUp: false, canGoDown: false };
  }
  const active = dialled.length;
  const parts = Array.from(pin, (_, at) => (at < active ? "*" : at === active ? String(digit) : "-"));
  return { label: wasWrong ? words.wrongPin : words.pin, parts, active, canGoUp: true, canGoDown: true };
}

/** `firstBefore` is the row from which this list last showed. `until` is when a lock's count next changes. */
export function viewOf(
  contents: Contents,
  { trail, edit, asking }: Open,
  locks: State["locks"],
  { firstBefore, rows }: { firstBefore: number; rows: number },
  now: number,
): MenuView & { until: number } {
  const { words } = contents;
  const { list, parent, row: chosen } = placeOf(contents, trail);
  const count = list.length + 1;
  const first = firstRowOf(firstBefore, chosen, count, rows);
  const title = (parent && asLabel(parent.row("", words, false)).label) || words.menu;
  const view = { title, first, count, chosen, until: Infinity };
  if (asking) {
    // The question stands alone, as the list may be what it guards.
    const waitMs = (locks[asking.pin]?.until ?? now) - now;
    const until = waitMs > 0 ? now + (waitMs % 1000 || 1000) : Infinity;
    return { ...view, until, rows: [], editor: pinEditor(asking, waitMs, words) };
  }
  const item = list[chosen];
  const shown = [...list, undefined].slice(first, first + rows).map((each) => rowOf(each, contents, now));
  return { ...view, rows: shown, editor: item && edit && editorOf(item, edit, words) };
}
