import type { Drawing } from "../../commands";
import { liesOver } from "../../config";
import { intersect } from "../../drawing/scene/box";
import type { Page, Painter } from "../../drawing/scene/page";
import type { Scene } from "../../drawing/scene/scene";
import { listingPainters } from "../alarms/view";
import type { Item } from "./item";

/** Draws the items whose look has changed, and those that lie over them. */
export function itemPainter(items: readonly Item[], scene: Scene, page: Page, author: string): Painter {
  const inOrder = items.toSorted((a, b) => Number(liesOver(a.kind)) - Number(liesOver(b.kind)));
  const above = new Map(
    inOrder.map((item, at) => [item, inOrder.slice(at + 1).filter(({ box }) => intersect(box, item.box))]),
  );
  const drawn = new Map<Item, { drawing: Drawing; tick: number }>();
  let { clears } = page;
  const painter: Painter = {
    paint(now) {
      if (clears !== page.clears) drawn.clear();
      clears = page.clears;
      let next = Infinity;
      for (const item of inOrder) {
        const look = item.lookAt(now, scene);
        const before = drawn.get(item);
        if (before?.drawing === look.drawing && before.tick === look.tick) {
          next = Math.min(next, look.until);
          continue;
        }
        page.owner = { author };
        look.drawing(page, scene.glyphs, now);
        // A chart knows its pace only once it has been drawn.
        const settled = item.kind.keepsHistory ? item.lookAt(now, scene) : look;
        drawn.set(item, settled);
        next = Math.min(next, settled.until);
        for (const other of above.get(item) ?? []) drawn.delete(other);
      }
      return next;
    },
    leave: () => items.forEach((item) => item.leave()),
  };
  if (items.some(({ kind }) => kind.listsAlarms)) listingPainters.add(painter);
  return painter;
}
