/** What keys do to a menu. It is pure: entries, values, a key and the time go in; a new state and a commit come out. */
import type { Key } from "../../config/options";
import { decimalOf } from "../../readings/decimal";
import type { MenuItem, Settable, Setting } from "./items";

export interface Open {
  /** The chosen row of each list, from the outermost. The row after the last entry goes back. */
  trail: readonly number[];
  /** The value under edit; for an action, the answer. */
  draft?: Setting;
  lastKeyAt: number;
  /** How many keys in one direction have come in a quick run: negative for down. */
  run: number;
}

/** A menu that is closed has none. */
export type State = Open | undefined;

export interface Result {
  state: State;
  commit?: { item: MenuItem; value: Setting };
  /** The menu has no use for the key. */
  unused?: boolean;
}

export type ValueOf = (item: Settable) => Setting;

/** A held key repeats faster than this. */
const quickMs = 150;
const keysPerGear = 10;
/** In steps. A narrower range is crossed soon enough one step at a time. */
const wideRange = 100;

export function listAt(items: readonly MenuItem[], trail: readonly number[]): readonly MenuItem[] {
  return trail.slice(0, -1).reduce((list, row) => {
    const item = list[row];
    return item?.kind === "menu" ? item.items : [];
  }, items);
}

export function press(items: readonly MenuItem[], before: State, valueOf: ValueOf, key: Key, now: number): Result {
  if (!before)
    return key === "enter" ? { state: { trail: [0], lastKeyAt: now, run: 0 } } : { state: undefined, unused: true };
  const { trail, draft } = before;
  const [list, row = 0] = [listAt(items, trail), trail.at(-1)];
  const item = list[row];
  const state = { trail, lastKeyAt: now, run: 0 };

  if (item && draft !== undefined) {
    if (key === "back") return { state };
    if (key === "enter")
      return item.kind === "action" && !draft ? { state } : { state, commit: { item, value: draft } };
    const direction = key === "up" || key === "next" ? 1 : -1;
    const run = direction + (now - before.lastKeyAt < quickMs && Math.sign(before.run) === direction ? before.run : 0);
    return { state: { ...state, run, draft: stepped(item, draft, run) } };
  }
  if (key === "back" || (key === "enter" && !item)) {
    return { state: trail.length > 1 ? { ...state, trail: trail.slice(0, -1) } : undefined };
  }
  if (key !== "enter" || !item) {
    const next = row + (key === "down" || key === "next" ? 1 : -1);
    return { state: { ...state, trail: trail.with(-1, Math.min(Math.max(next, 0), list.length)) } };
  }
  switch (item.kind) {
    case "number":
    case "choice":
      return { state: { ...state, draft: valueOf(item) } };
    case "switch":
      return { state, commit: { item, value: !valueOf(item) } };
    case "action":
      return item.question === undefined
        ? { state, commit: { item, value: true } }
        : { state: { ...state, draft: false } };
    case "menu":
      return { state: { ...state, trail: [...trail, 0] } };
    case "reading":
      return { state };
  }
}

export const placesOf = (...numbers: number[]): number =>
  Math.min(Math.max(...numbers.map((each) => decimalOf(String(each)).places)), 15);

function stepped(item: MenuItem, draft: Setting, run: number): Setting {
  const direction = Math.sign(run);
  if (item.kind === "choice") {
    const at = item.choices.findIndex(({ value }) => value === draft);
    return item.choices.at((at + direction) % item.choices.length)?.value ?? draft;
  }
  if (item.kind !== "number") return !draft;
  const { min, max, step } = item;
  const steps = (max - min) / step;
  // At its fastest, a run still takes twenty keys to cross the range.
  const fastest = steps > wideRange ? ([100, 50, 20, 10, 5].find((gear) => gear * 20 <= steps) ?? 1) : 1;
  const gear = Math.min(10 ** Math.floor((Math.abs(run) - 1) / keysPerGear), fastest);
  const next = Number((Number(draft) + direction * gear * step).toFixed(placesOf(Number(draft), step)));
  // Adding 0 turns -0 into 0.
  return Math.min(Math.max(next, min), max) + 0;
}
