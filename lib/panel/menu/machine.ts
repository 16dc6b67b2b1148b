/** What keys do to a menu. It is pure: items, values, a key and the time go in; a new state and a commit come out. */
import type { Key } from "../../config";
import type { MenuItem, Setting } from "./kinds/kind";

export interface Open {
  /** The chosen row of each list, from the outermost. The row after the last item goes back. */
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

export type ValueOf = (item: MenuItem) => Setting;

/** A held key repeats faster than this. */
const quickMs = 150;

export function listAt(items: readonly MenuItem[], trail: readonly number[]): readonly MenuItem[] {
  return trail.slice(0, -1).reduce((list, row) => list[row]?.items ?? [], items);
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
    if (key === "enter") return item.sends?.(draft) === false ? { state } : { state, commit: { item, value: draft } };
    const direction = key === "up" || key === "next" ? 1 : -1;
    const run = direction + (now - before.lastKeyAt < quickMs && Math.sign(before.run) === direction ? before.run : 0);
    return { state: { ...state, run, draft: item.step?.(draft, run) ?? draft } };
  }
  if (key === "back" || (key === "enter" && !item)) {
    return { state: trail.length > 1 ? { ...state, trail: trail.slice(0, -1) } : undefined };
  }
  if (key !== "enter" || !item) {
    const next = row + (key === "down" || key === "next" ? 1 : -1);
    return { state: { ...state, trail: trail.with(-1, Math.min(Math.max(next, 0), list.length)) } };
  }
  if (item.items) return { state: { ...state, trail: [...trail, 0] } };
  const { draft: first, commit: value } = item.enter?.(valueOf(item)) ?? {};
  return { state: { ...state, draft: first }, commit: value === undefined ? undefined : { item, value } };
}
