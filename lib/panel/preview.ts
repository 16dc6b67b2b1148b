/** What the dialogs show: the runtime's own drawing, on a scene that no module is behind. The wiring plays no part. */
import { type Edit, Options, prepare, type Target } from "../commands";
import { listOfItems, mostItems, readDisplayConfig, type Settings, tooManyItems, widgetKinds } from "../config";
import type { Box } from "../drawing/scene/box";
import { Composer } from "../drawing/scene/composer";
import { isBlinkOn, nextBlinkAt } from "../drawing/scene/cursor";
import { Page } from "../drawing/scene/page";
import { textLine } from "../drawing/scene/reading-line";
import { Scene } from "../drawing/scene/scene";
import type { Glass } from "../glass";
import { Store } from "../readings/store";
import { type Problem, problemOf } from "./problems";
import type { Item } from "./screen/item";
import { screenKinds } from "./screen/kinds";
import { Screen } from "./screen/screen";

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

/** How an item comes out too short: with its label cut, or with `#` for its value. */
function cutOf(item: Item, { scene, now }: Preview): "label" | "value" | undefined {
  const page = new Page(scene.geometry);
  item.lookAt(now, scene).drawing(page, scene.glyphs, now);
  const drawn = page.runs.map(({ cells }) => cells.filter((cell) => typeof cell === "string").join("")).join("\n");
  const label = textLine(new Options(item.settings).text("label") ?? "", scene.glyphs).join("");
  if (item.fixed === undefined && drawn.replace(label, "").includes("#")) return "value";
  return drawn.includes(label) ? undefined : "label";
}

/** `store` is that of the deployed node, whose values are shown where it has any. */
export async function previewScreen(
  display: Settings,
  settings: Settings,
  store: Store | undefined,
  around: Surroundings = {},
): Promise<{
  glass: Glass;
  areas: (Box & { index: number; cut?: "label" | "value" })[];
  sampled: number[];
  problems: Problem[];
}> {
  if (listOfItems(settings.items).length > mostItems) throw tooManyItems();
  const preview = new Preview(display, around);
  const own = store?.copy() ?? new Store();
  const { items, problems, install } = new Screen({ ...settings, page: "" }, preview.target, own);
  own.noteBoard(preview.now);
  await preview.run(install);
  const sampled: number[] = [];
  for (const item of items) {
    const { watch, kind, settings, index } = item;
    if (!watch) continue;
    const last = (watch.summary && watch.valueAt(preview.now)) ?? watch.noted.value;
    // One value would make no chart to look at.
    const known = kind.keepsHistory && (watch.history?.latest(3, false, false).length ?? 0) < 3 ? undefined : last;
    if (known === undefined && item.fixed !== undefined) continue;
    if (last === undefined) sampled.push(index);
    await item
      .pretend(known === undefined ? kind.sample?.(new Options(settings)) : known)
      .catch((thrown: unknown) => problems.push(problemOf([index], settings, thrown)));
  }
  const areas = items.map((item) => ({ ...item.box, index: item.index, cut: cutOf(item, preview) }));
  return { glass: preview.glass(), areas, sampled, problems };
}
