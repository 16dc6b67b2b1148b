import { isBlank, type Settings } from "../../../lib/config/fields";
import { listOfItems, mostItems } from "../../../lib/config/items";
import type { Form } from "../form/form";

/** An item's index, and those of the lists above it first. */
export type Path = readonly number[];

export interface Listed {
  path: Path;
  item: Settings;
}

const mostUndos = 200;

const asSettings = (item: unknown): Settings =>
  typeof item === "object" && item !== null && !Array.isArray(item) ? (item as Settings) : {};

/** Nothing for what only the runtime can read, or nobody. */
export function listIn(items: unknown): readonly unknown[] | undefined {
  try {
    return listOfItems(items);
  } catch {
    return undefined;
  }
}

/** Every item, each before those inside it. */
export const listed = (items: unknown, above: Path = []): Listed[] =>
  (listIn(items) ?? []).flatMap((each, index) => {
    const [path, item] = [[...above, index], asSettings(each)];
    return [{ path, item }, ...listed(item.items, path)];
  });

/** A copy in which the list at `above` is changed. What it does not touch stays the very same, unknown fields and all. */
function withList(items: unknown, [first, ...rest]: Path, change: (list: readonly unknown[]) => unknown[]): unknown[] {
  const list = listIn(items) ?? [];
  if (first === undefined) return change(list);
  const item = asSettings(list[first]);
  return list.with(first, { ...item, items: withList(item.items, rest, change) });
}

/** The items of an open dialog, which of them is chosen, and the way back. */
export class Draft {
  chosen: Path | undefined;
  /** Changes whenever the chosen item may be another one. */
  revision = 0;
  private readonly steps: Record<"undo" | "redo", { items: unknown; chosen: Path | undefined }[]> = {
    undo: [],
    redo: [],
  };
  private lastCause: unknown;

  constructor(readonly form: Form) {
    this.chosen = this.all[0]?.path;
  }

  get all(): Listed[] {
    return listed(this.form.values.items);
  }

  get isFull(): boolean {
    return this.all.length >= mostItems;
  }

  itemAt(path: Path | undefined): Settings | undefined {
    return this.all.find((each) => each.path.join() === path?.join())?.item;
  }

  /** `name`, with a number after it if an item has that label already. */
  freeLabel(name: string): string {
    const labels = new Set(this.all.map(({ item }) => item.label));
    let label = name;
    for (let count = 2; labels.has(label); count++) label = `${name} ${count}`;
    return label;
  }

  choose(path: Path | undefined): void {
    if (path?.join() === this.chosen?.join()) return;
    this.lastCause = undefined;
    this.show(this.form.values.items, path);
  }

  /** Changes with the same `cause` are undone together, as the letters of a word or the steps of a drag are. */
  change(path: Path, fields: Settings, cause?: unknown): void {
    const changed = Object.entries({ ...this.itemAt(path), ...fields }).filter(
      ([name, value]) => !(name in fields && isBlank(value)),
    );
    const items = withList(this.form.values.items, path.slice(0, -1), (list) =>
      list.with(path.at(-1) ?? 0, Object.fromEntries(changed)),
    );
    this.remember(cause);
    this.form.set({ items });
  }

  replace(items: readonly Settings[], chosen: Path, cause?: unknown): void {
    this.remember(cause);
    this.show(items, items.length > 0 ? chosen : undefined);
  }

  insert(path: Path, item: Settings, cause?: unknown): void {
    this.remember(cause);
    this.show(
      withList(this.form.values.items, path.slice(0, -1), (list) => list.toSpliced(path.at(-1) ?? 0, 0, item)),
      path,
    );
  }

  remove(path: Path, cause?: unknown): void {
    const [above, index = 0] = [path.slice(0, -1), path.at(-1)];
    const items = withList(this.form.values.items, above, (list) => list.toSpliced(index, 1));
    const paths = new Set(listed(items).map((each) => each.path.join()));
    this.remember(cause);
    this.show(
      items,
      [path, [...above, index - 1], above].find((each) => paths.has(each.join())),
    );
  }

  /** `to` counts as if the item were gone already. */
  move(from: Path, to: Path): void {
    const [item = {}, cause] = [this.itemAt(from), {}];
    this.remove(from, cause);
    this.insert(to, item, cause);
  }

  can(way: "undo" | "redo"): boolean {
    return this.steps[way].length > 0;
  }

  go(way: "undo" | "redo"): void {
    const step = this.steps[way].pop();
    if (!step) return;
    this.steps[way === "undo" ? "redo" : "undo"].push({ items: this.form.values.items, chosen: this.chosen });
    this.lastCause = undefined;
    this.show(step.items, step.chosen);
  }

  private remember(cause: unknown): void {
    const { undo, redo } = this.steps;
    if (cause === undefined || cause !== this.lastCause)
      undo.push({ items: this.form.values.items, chosen: this.chosen });
    if (undo.length > mostUndos) undo.shift();
    redo.length = 0;
    this.lastCause = cause;
  }

  private show(items: unknown, chosen: Path | undefined): void {
    this.chosen = chosen;
    this.revision++;
    this.form.set({ items });
  }
}
