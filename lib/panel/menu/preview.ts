import type { Settings } from "../../config";
import type { Key } from "../../config/wire/keys";
import type { Glass } from "../../glass";
import { Preview, type Surroundings } from "../preview";
import type { Problem } from "../problems";
import { placeOf } from "./machine";
import { Menu, type Output } from "./menu";

/** A menu that is opened at the item `from`, and then gets these keys. `at` is the item that it ends on. */
export function previewMenu(
  display: Settings,
  settings: Settings,
  from: readonly number[],
  keys: readonly Key[],
  around: Surroundings = {},
): { glass: Glass; problems: Problem[]; at: readonly number[] | undefined; sent: Output | undefined; isOpen: boolean } {
  const preview = new Preview(display, around);
  const menu = new Menu({ ...settings, timeout: 0 });
  menu.store.noteBoard(preview.now);
  const rules = menu.contentsIn(preview.scene);
  const trail: number[] = [];
  for (const [depth, index] of from.entries()) {
    const row = placeOf(rules, [...trail, 0]).list.findIndex(({ at }) => at[depth] === index);
    if (row < 0) break;
    trail.push(row);
  }
  const session = menu.openAt(trail.length > 0 ? trail : [0], preview.scene);
  // A second apart, so that they never count as a key that is held, and the last one just now.
  const timeOf = (count: number): number => preview.now - 1000 * (keys.length - 1 - count);
  const sent = keys.map((key, count) => menu.takeWiredKey(key, preview.scene, timeOf(count)).output).at(-1);
  const { open } = session.state;
  const place = open && open.trail.length > 0 ? placeOf(rules, open.trail) : undefined;
  const at = place?.list[place.row]?.at;
  return { glass: preview.glass(), problems: menu.problems, at, sent, isOpen: open !== undefined };
}
