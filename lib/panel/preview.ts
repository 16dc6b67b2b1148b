/** What the dialogs show: the runtime's own drawing, on a screen that no module is behind. The wiring plays no part. */
import { prepare } from "../commands";
import type { Edit, Target } from "../commands/command";
import { readDisplayConfig } from "../config";
import { listOfItems, mostItems, tooManyItems } from "../config/items";
import type { Key } from "../config/options";
import type { Glass } from "../glass";
import { listAt } from "./menu/machine";
import { Menu, type Output } from "./menu/menu";
import type { Item } from "./screen/item";
import { type Memory, Panel } from "./screen/screen";
import { type Problem, problemOf } from "./problems";
import { sampleFor } from "./screen/samples";
import { Composer } from "../drawing/scene/composer";
import { Screen } from "../drawing/scene/scene";
import { isBlinkOn, nextBlinkAt } from "../drawing/scene/cursor";

type Settings = Readonly<Record<string, unknown>>;

class Easel {
  readonly screen: Screen;
  readonly target: Target;
  /** A moment at which what blinks is lit. */
  readonly now = ((now) => (isBlinkOn(now) ? now : nextBlinkAt(now)))(performance.now());

  /** `glyphs` are those of the deployed display. */
  constructor({ model, cols, rows, rom }: Settings, { cancel, glyphs = [] }: Surroundings) {
    const config = readDisplayConfig({ model, cols, rows, rom, simulate: true });
    this.screen = new Screen(config.model, config.rom);
    this.target = { config, geometry: this.screen.geometry, cancel };
    for (const [name, pattern] of glyphs) this.screen.glyphs.set(name, pattern);
  }

  async run(edit: Edit): Promise<void> {
    const next = edit(this.screen, this.now);
    if (next instanceof Promise) await this.run(await next);
  }

  glass(): Glass {
    return new Composer(this.screen).compose(this.now).view().glass;
  }
}

export interface Surroundings {
  cancel?: AbortSignal;
  glyphs?: Iterable<[string, readonly number[]]>;
}

/** What one node would put on an empty display. Without a value, it takes a sample. */
export async function previewNode(
  command: "bitmap" | "print" | "widget",
  display: Settings,
  value: unknown,
  options: Settings,
  around: Surroundings = {},
): Promise<Glass> {
  const easel = new Easel(display, around);
  const kind =
    command === "print" ? "reading" : typeof options.kind === "string" && options.kind ? options.kind : "bar";
  const given = value === undefined && command !== "bitmap" ? sampleFor(kind, options) : value;
  await easel.run(prepare({ command, settings: { ...options, page: "" }, message: {} }, given, easel.target));
  return easel.glass();
}

/** `memory` is that of the deployed node, whose values are shown where it has any. */
export async function previewScreen(
  display: Settings,
  settings: Settings,
  memory: Memory | undefined,
  around: Surroundings = {},
): Promise<{ glass: Glass; items: Item[]; sampled: number[]; problems: Problem[] }> {
  if (listOfItems(settings.items).length > mostItems) throw tooManyItems();
  const easel = new Easel(display, around);
  const panel = new Panel({ ...settings, page: "" }, easel.target);
  await easel.run(panel.install);
  for (const { topic, path, value } of panel.items.length === 0 ? (memory?.recent.offers() ?? []) : []) {
    panel.memory.listing.note(topic, [{ path, value }], easel.now);
  }
  const sampled: number[] = [];
  for (const item of panel.items) {
    const { source, kind, settings } = item;
    if (!source) continue;
    try {
      const history = kind === "chart" && memory?.values.has(source.key) ? memory.histories.get(source.key) : undefined;
      const last = memory?.values.get(source.key)?.value ?? memory?.recent.valueFor(source);
      // One value would make no chart to look at.
      const known = kind === "chart" && !history ? undefined : last;
      if (known === undefined && ("value" in settings || "text" in settings)) continue;
      if (last === undefined) sampled.push(item.index);
      item.history = history ?? item.history;
      item.show(await item.prepare(known === undefined ? sampleFor(kind, settings) : known), easel.now);
    } catch (thrown) {
      panel.problems.push(problemOf([item.index], settings, thrown));
    }
  }
  return { glass: easel.glass(), items: panel.items, sampled, problems: panel.problems };
}

/** A menu that is opened at the item `from`, and then gets these keys. `at` is the item that it ends on. */
export function previewMenu(
  display: Settings,
  settings: Settings,
  from: readonly number[],
  keys: readonly Key[],
  around: Surroundings = {},
): { glass: Glass; problems: Problem[]; at: readonly number[] | undefined; sent: Output | undefined; isOpen: boolean } {
  const easel = new Easel(display, around);
  const menu = new Menu({ ...settings, timeout: 0 });
  const trail: number[] = [];
  for (const [depth, index] of from.entries()) {
    const row = listAt(menu.entries, [...trail, 0]).findIndex(({ at }) => at[depth] === index);
    if (row < 0) break;
    trail.push(row);
  }
  menu.openAt(trail.length > 0 ? trail : [0], easel.screen);
  // A second apart, so that they never count as a key that is held.
  const sent = keys.map((payload, count) => menu.take({ payload })(easel.screen, 1000 * (count + 1)).output).at(-1);
  const { state } = menu.session;
  const at = state && listAt(menu.entries, state.trail)[state.trail.at(-1) ?? 0]?.at;
  return { glass: easel.glass(), problems: menu.problems, at, sent, isOpen: state !== undefined };
}
