import type { Settings } from "../../config";
import type { Key } from "../../config/wire/keys";
import type { Glass } from "../../glass";
import { Preview, type Surroundings } from "../preview";
import type { Problem } from "../problems";
import { listAt } from "./machine";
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
  const trail: number[] = [];
  for (const [depth, index] of from.entries()) {
    const row = listAt(menu.items, [...trail, 0]).findIndex(({ at }) => at[depth] === index);
    if (row < 0) break;
    trail.push(row);
  }
  menu.openAt(trail.length > 0 ? trail : [0], preview.scene);
  // A second apart, so that they never count as a key that is held.
  const sent = keys.map((payload, count) => menu.take({ payload })(preview.scene, 1000 * (count + 1)).output).at(-1);
  const { state } = menu.session;
  const at = state && listAt(menu.items, state.trail)[state.trail.at(-1) ?? 0]?.at;
  return { glass: preview.glass(), problems: menu.problems, at, sent, isOpen: state !== undefined };
}
