/** What keys do to a menu. It is pure: items, values, a key and the time go in; a new state and a commit come out. */
import type { Key } from "../../config";
import { clamp } from "../../drawing/scene/box";
import { modulo } from "../../drawing/scene/frame";
import type { MenuItem, Setting } from "./kinds/kind";

export interface Rules {
  items: readonly MenuItem[];
  /** Asked for before the menu opens. */
  pin?: string;
  wrap: boolean;
  valueOf: (item: MenuItem) => Setting;
  /** The list that an item opens, as it is now. */
  itemsIn: (item: MenuItem) => readonly MenuItem[];
}

export interface Open {
  /** The chosen row of each list, from the outermost. The row after the last item goes back. */
  trail: readonly number[];
  /** The value under edit, or an action's answer, and the piece of it that the keys change. */
  edit?: { draft: Setting; piece: number };
  /** The PIN that is asked for before the next list. `dialled` is the digits that are behind, and `digit` the one that shows. */
  asking?: { pin: string; dialled: string; digit: number; wasWrong?: boolean };
  /** The PINs that have been given since the menu opened. */
  passed: readonly string[];
  lastKeyAt: number;
  /** How many keys in one direction have come in a quick run: negative for down. */
  run: number;
}

export interface State {
  /** Missing while the menu is closed. */
  open?: Open;
  /** By PIN, so that knowing one gives no more tries at another. */
  locks: Readonly<Partial<Record<string, { wrongTries: number; until: number }>>>;
}

export interface Result extends State {
  commit?: { item: MenuItem; value: Setting };
  /** The menu has no use for the key. */
  unused?: boolean;
}

/** A held key repeats faster than this. */
const quickMs = 150;
const mostTries = 3;
const lockMs = 30_000;

export const openAt = (trail: readonly number[], now: number): Open => ({ trail, passed: [], lastKeyAt: now, run: 0 });

/** The list that shows, the item that opened it, and the chosen row. A live list may have shrunk since the last key. */
export function placeOf(
  { items, itemsIn }: Rules,
  trail: readonly number[],
): { list: readonly MenuItem[]; parent?: MenuItem; row: number } {
  let [list, parent]: [readonly MenuItem[], MenuItem?] = [items];
  for (const row of trail.slice(0, -1)) {
    parent = list[row];
    list = parent ? itemsIn(parent) : [];
  }
  return { list, parent, row: Math.min(trail.at(-1) ?? 0, list.length) };
}

export function press(rules: Rules, { open: before, locks }: State, key: Key, now: number): Result {
  if (!before) return key === "enter" ? { locks, open: goIn(openAt([], now), rules.pin) } : { locks, unused: true };
  const { trail, passed, edit, asking } = before;
  const open = { trail, passed, lastKeyAt: now, run: 0 };
  const more = key === "up" || key === "next" ? 1 : -1;
  if (asking) return dial(open, asking, locks, key, more);
  const { list, row } = placeOf(rules, trail);
  const item = list[row];

  if (item && edit) {
    const { draft, piece } = edit;
    if (key === "back") return { locks, open };
    if (key !== "enter") {
      const run = more + (now - before.lastKeyAt < quickMs && Math.sign(before.run) === more ? before.run : 0);
      return { locks, open: { ...open, run, edit: { piece, draft: item.step?.(draft, run, piece) ?? draft } } };
    }
    if (piece + 1 < (item.pieces ?? 1)) return { locks, open: { ...open, edit: { draft, piece: piece + 1 } } };
    return { locks, open, commit: item.sends?.(draft) === false ? undefined : { item, value: draft } };
  }
  if (key === "back" || (key === "enter" && !item))
    return { locks, open: trail.length > 1 ? { ...open, trail: trail.slice(0, -1) } : undefined };
  if (key !== "enter" || !item) {
    const next = row + (key === "down" || key === "next" ? 1 : -1);
    const chosen = rules.wrap ? modulo(next, list.length + 1) : clamp(next, 0, list.length);
    return { locks, open: { ...open, trail: trail.with(-1, chosen) } };
  }
  if (item.items) return { locks, open: goIn(open, item.pin) };
  const { draft, commit: value } = item.enter?.(rules.valueOf(item)) ?? {};
  if (draft !== undefined) return { locks, open: { ...open, edit: { draft, piece: 0 } } };
  return { locks, open, commit: value === undefined ? undefined : { item, value } };
}

function goIn(open: Open, pin?: string): Open {
  const isFree = pin === undefined || open.passed.includes(pin);
  return isFree ? { ...open, trail: [...open.trail, 0] } : { ...open, asking: { pin, dialled: "", digit: 0 } };
}

function dial(open: Open, asking: NonNullable<Open["asking"]>, locks: State["locks"], key: Key, more: number): Result {
  const { pin, digit } = asking;
  const now = open.lastKeyAt;
  const { wrongTries = 0, until = -Infinity } = locks[pin] ?? {};
  const isLocked = now < until;
  if (key === "back" || (key === "enter" && isLocked)) return { locks, open: open.trail.length > 0 ? open : undefined };
  if (key !== "enter")
    return { locks, open: { ...open, asking: { ...asking, digit: isLocked ? 0 : modulo(digit + more, 10) } } };
  const dialled = `${asking.dialled}${digit}`;
  if (dialled.length < pin.length) return { locks, open: { ...open, asking: { pin, dialled, digit: 0 } } };
  if (dialled === pin)
    return { locks: { ...locks, [pin]: undefined }, open: goIn({ ...open, passed: [...open.passed, pin] }) };
  const isLast = wrongTries + 1 >= mostTries;
  const lock = isLast ? { wrongTries: 0, until: now + lockMs } : { wrongTries: wrongTries + 1, until };
  return {
    locks: { ...locks, [pin]: lock },
    open: { ...open, asking: { pin, dialled: "", digit: 0, wasWrong: !isLast } },
  };
}
