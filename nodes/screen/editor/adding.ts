import { isBlank, type Settings } from "../../../lib/config/fields";
import { liesOver, placeFields } from "../../../lib/config/items";
import type { Draft } from "../../editor/items/draft";
import { factsOf, starterOf } from "../../editor/items/kinds";
import { t } from "../../editor/messages";
import { without, withoutBlanks } from "../../editor/settings";
import { arranged } from "./arrange";
import type { Handles } from "./handles";
import { chartStarter, kinds, nameOf, takesValues } from "./kinds";
import { type Grid, isGraphic, keepsItsPlace, type Spot, spotFor } from "./placing";
import { filled, isSlot } from "./slots";

/** Below every row, so that a new item is arranged last. */
const lastRow = 10_000;

/** Finds new items their places, and gives clicked values to the items that wait for one. */
export class Adding {
  /** New items wait here until the glass is up to date, so that each knows where the one before it went. */
  private readonly waiting: { item: Settings; isCopy: boolean }[] = [];
  private shown: unknown = Symbol();
  /** The item that a + button has just made. The next value that is clicked becomes its source. */
  private unbound: number | undefined;

  /** `onAdded` is told what the other items had to do for it, if anything. */
  constructor(
    private readonly draft: Draft,
    private readonly handles: Handles,
    private readonly grid: () => Grid,
    private readonly onAdded: (remark: string, isCopy: boolean) => void,
  ) {}

  get isUpToDate(): boolean {
    return this.shown === this.draft.form.values.items;
  }

  /** The glass has caught up with the items. */
  onShown(): void {
    this.shown = this.draft.form.values.items;
    this.addWaiting();
  }

  add(item: Settings, isCopy = false): void {
    this.waiting.push({ item, isCopy });
    this.addWaiting();
  }

  addKind(kind: string): void {
    const item = starterOf(kinds, kind);
    this.add({ ...item, ...chartStarter(item, isGraphic(this.grid())) });
  }

  start(items: Settings[]): void {
    this.draft.replace(items, [Math.max(items.findIndex(isSlot), 0)]);
  }

  /** The value goes to the chosen item if that waits for one, or to the first slot, or else into a new item. */
  take(offered: Settings): void {
    const { draft } = this;
    const items = draft.all.map(({ item }) => item);
    const [index = -1] = draft.chosen ?? [];
    const chosen = items[index] ?? {};
    const isUnbound =
      index === this.unbound && takesValues(factsOf(kinds, chosen), chosen) && isBlank(chosen.topic ?? chosen.path);
    const target = isUnbound || isSlot(chosen) ? chosen : items.find(isSlot);
    this.unbound = undefined;
    if (!target) {
      this.add(offered);
      return;
    }
    const gets = (item: Settings): boolean => item === target || (isSlot(target) && item.topic === target.topic);
    const after = items.map((item) => (gets(item) ? filled(item, factsOf(kinds, item), offered) : item));
    draft.replace(after, [isSlot(target) && after.some(isSlot) ? after.findIndex(isSlot) : items.indexOf(target)]);
  }

  private addWaiting(): void {
    const { draft, handles } = this;
    const next = this.isUpToDate && !draft.isFull ? this.waiting.shift() : undefined;
    if (!next) return;
    const { item, isCopy } = next;
    const [kind, grid] = [factsOf(kinds, item), this.grid()];
    const staysPut = isCopy && (liesOver(kind) || keepsItsPlace(item, handles.placed, grid));
    const spot: Spot | undefined = staysPut ? { fields: {} } : spotFor(kind, handles.placed, grid);
    const added = { ...(staysPut ? item : without(item, placeFields)), ...(spot?.fields ?? { row: lastRow }) };
    const remark = spot?.narrowed ? t("designer.narrowed", { name: nameOf(spot.narrowed) }) : "";
    handles.pinAll(next);
    if (spot) {
      for (const other of spot.narrowed ? [spot.narrowed] : (spot.moved ?? []))
        draft.change([other.index], other.fields, next);
      draft.insert([draft.all.length], withoutBlanks(added), next);
    } else {
      const items = arranged([...draft.all.map((each) => each.item), added], grid);
      const isTheNew = (each: Settings): boolean =>
        ["kind", "topic", "path", "text"].every((name) => each[name] === item[name]);
      draft.replace(items, [Math.max(items.findLastIndex(isTheNew), 0)], next);
    }
    this.unbound = item.kind === undefined || isCopy ? undefined : draft.chosen?.[0];
    this.onAdded(spot ? remark : t("designer.madeRoom"), isCopy);
  }
}
