import type { Drawing } from "../../commands";
import { liesOver } from "../../config";
import { intersect } from "../../drawing/scene/box";
import type { Page, Painter } from "../../drawing/scene/page";
import { readingLine, writeRows } from "../../drawing/scene/reading-line";
import type { Scene } from "../../drawing/scene/scene";
import type { ReadingOptions } from "../../readings";
import type { Item } from "./item";
import type { Listing } from "./listing";

/** Draws the items whose look has changed, and those that lie over them. */
export function itemPainter(items: readonly Item[], scene: Scene, page: Page, author: string): Painter {
  const inOrder = items.toSorted((a, b) => Number(liesOver(a.kind)) - Number(liesOver(b.kind)));
  const above = new Map(
    inOrder.map((item, at) => [item, inOrder.slice(at + 1).filter(({ box }) => intersect(box, item.box))]),
  );
  const drawn = new Map<Item, { drawing: Drawing; tick: number }>();
  let { clears } = page;
  return {
    paint(now) {
      if (clears !== page.clears) drawn.clear();
      clears = page.clears;
      let next = Infinity;
      for (const item of inOrder) {
        const look = item.lookAt(now);
        const before = drawn.get(item);
        if (before?.drawing === look.drawing && before.tick === look.tick) {
          next = Math.min(next, look.until);
          continue;
        }
        page.owner = { author };
        look.drawing(page, scene.glyphs, now);
        // A chart knows its pace only once it has been drawn.
        const settled = item.spanMs ? item.lookAt(now) : look;
        drawn.set(item, settled);
        next = Math.min(next, settled.until);
        for (const other of above.get(item) ?? []) drawn.delete(other);
      }
      return next;
    },
    leave: () => items.forEach((item) => item.leave()),
  };
}

export function listPainter(
  listing: Listing,
  options: ReadingOptions,
  scene: Scene,
  page: Page,
  author: string,
): Painter {
  let drawn = { revision: -1, clears: -1, until: 0 };
  let hasLeft = false;
  const { rows, cols } = page.geometry;
  return {
    paint(now) {
      if (!hasLeft && drawn.revision === listing.revision && drawn.clears === page.clears && now < drawn.until)
        return drawn.until;
      const { readings, until } = listing.lookAt(rows, options, now, hasLeft);
      const lines = readings.map((reading) => readingLine(reading, scene.glyphs, false, cols, cols >> 1));
      page.owner = { author };
      if (lines.length > 0) writeRows(page, lines);
      drawn = { revision: listing.revision, clears: page.clears, until };
      return until;
    },
    leave: () => (hasLeft = true),
  };
}
