import type { Costs } from "../links/link";
import type { Model } from "../../config/models";

/** A visible cell: its index in reading order, and its address in the chip. */
export interface Site {
  cell: number;
  address: number;
}

export function addressOf({ cols, splitAt = Infinity }: Model, cell: number): number {
  const row = Math.floor(cell / cols);
  const col = cell % cols;
  if (col >= splitAt) return 0x40 + col - splitAt;
  // Rows 3 and 4 are the second halves of the chip's two lines.
  return (row % 2) * 0x40 + Math.floor(row / 2) * cols + col;
}

/** The visible cells, split into stretches that the address counter runs through by itself. */
export function stretchesOf(model: Model): Site[][] {
  const sites = Array.from({ length: model.cols * model.rows }, (_, cell) => ({
    cell,
    address: addressOf(model, cell),
  }));
  const stretches: Site[][] = [];
  let counter: number | undefined;
  for (const site of sites.sort((a, b) => a.address - b.address)) {
    if (site.address !== counter) stretches.push([]);
    stretches.at(-1)?.push(site);
    counter = site.address === 0x27 ? 0x40 : site.address + 1;
  }
  return stretches;
}

/** The runs to write: the cells that differ, and any gap that costs less to send again than to skip. */
export function changedRuns(
  stretch: readonly Site[],
  wanted: ArrayLike<number>,
  shown: ArrayLike<number> | undefined,
  costs: Costs,
): Site[][] {
  const pageAt = (index: number): number => (wanted[stretch[index]?.cell ?? 0] ?? 0) >> 8;
  const cheaperToRewrite = (last: number, next: number): boolean => {
    let rewrite = next - last - 1;
    for (let at = last; at < next; at++) if (pageAt(at) !== pageAt(at + 1)) rewrite += 1 + costs.interruption;
    return rewrite < costs.interruption + costs.address + (pageAt(last) === pageAt(next) ? 0 : 1);
  };

  const spans: { first: number; last: number }[] = [];
  stretch.forEach(({ cell }, index) => {
    if (wanted[cell] === shown?.[cell]) return;
    const open = spans.at(-1);
    if (open && cheaperToRewrite(open.last, index)) open.last = index;
    else spans.push({ first: index, last: index });
  });
  return spans.map(({ first, last }) => stretch.slice(first, last + 1));
}
