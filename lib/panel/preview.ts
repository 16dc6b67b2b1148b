/** What the dialogs show: the runtime's own drawing, on a scene that no module is behind. The wiring plays no part. */
import { type Edit, Options, prepare, type Target } from "../commands";
import { listOfItems, mostItems, readDisplayConfig, type Settings, tooManyItems, widgetKinds } from "../config";
import { Composer } from "../drawing/scene/composer";
import { isBlinkOn, nextBlinkAt } from "../drawing/scene/cursor";
import { Scene } from "../drawing/scene/scene";
import type { Glass } from "../glass";
import { type Problem, problemOf } from "./problems";
import type { Item } from "./screen/item";
import { screenKinds } from "./screen/kinds";
import { type Memory, Screen } from "./screen/screen";

export class Preview {
  readonly scene: Scene;
  readonly target: Target;
  /** A moment at which what blinks is lit. */
  readonly now = ((now) => (isBlinkOn(now) ? now : nextBlinkAt(now)))(performance.now());

  /** `glyphs` are those of the deployed display. */
  constructor({ model, cols, rows, rom }: Settings, { cancel, glyphs = [] }: Surroundings) {
    const config = readDisplayConfig({ model, cols, rows, rom, simulate: true });
    this.scene = new Scene(config.model, config.rom);
    this.target = { config, geometry: this.scene.geometry, cancel };
    for (const [name, pattern] of glyphs) this.scene.glyphs.set(name, pattern);
  }

  async run(edit: Edit): Promise<void> {
    const next = edit(this.scene, this.now);
    if (next instanceof Promise) await this.run(await next);
  }

  glass(): Glass {
    return new Composer(this.scene).compose(this.now).view().glass;
  }
}

export interface Surroundings {
  cancel?: AbortSignal;
  glyphs?: Iterable<[string, readonly number[]]>;
}

function sampleFor(command: "print" | "widget", options: Options): unknown {
  const kind = command === "print" ? "reading" : (options.word("kind", widgetKinds) ?? "bar");
  return kind === "shapes" ? { type: "circle", x: 15, y: 15, radius: 12 } : screenKinds[kind].sample?.(options);
}

/** What one node would put on an empty display. Without a value, it takes a sample. */
export async function previewNode(
  command: "bitmap" | "print" | "widget",
  display: Settings,
  value: unknown,
  options: Settings,
  around: Surroundings = {},
): Promise<Glass> {
  const preview = new Preview(display, around);
  const given = value === undefined && command !== "bitmap" ? sampleFor(command, new Options(options)) : value;
  await preview.run(prepare({ command, settings: { ...options, page: "" }, message: {} }, given, preview.target));
  return preview.glass();
}

/** `memory` is that of the deployed node, whose values are shown where it has any. */
export async function previewScreen(
  display: Settings,
  settings: Settings,
  memory: Memory | undefined,
  around: Surroundings = {},
): Promise<{ glass: Glass; items: Item[]; sampled: number[]; problems: Problem[] }> {
  if (listOfItems(settings.items).length > mostItems) throw tooManyItems();
  const preview = new Preview(display, around);
  const screen = new Screen({ ...settings, page: "" }, preview.target);
  await preview.run(screen.install);
  for (const { topic, path, value } of screen.items.length === 0 ? (memory?.recent.offers() ?? []) : []) {
    screen.memory.listing.note(topic, [{ path, value }], preview.now);
  }
  const sampled: number[] = [];
  for (const item of screen.items) {
    const { source, kind, settings } = item;
    if (!source) continue;
    try {
      const history =
        item.keepsHistory && memory?.values.has(source.key) ? memory.histories.get(source.key) : undefined;
      const last = memory?.values.get(source.key)?.value ?? memory?.recent.valueFor(source);
      // One value would make no chart to look at.
      const known = item.keepsHistory && !history ? undefined : last;
      if (known === undefined && item.fixed !== undefined) continue;
      if (last === undefined) sampled.push(item.index);
      item.history = history ?? item.history;
      item.show(await item.prepare(known === undefined ? kind.sample?.(new Options(settings)) : known), preview.now);
    } catch (thrown) {
      screen.problems.push(problemOf([item.index], settings, thrown));
    }
  }
  return { glass: preview.glass(), items: screen.items, sampled, problems: screen.problems };
}
