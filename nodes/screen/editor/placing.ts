/** Turns areas on the glass into an item's fields. */
import { isBlank, type Settings, toNumber } from "../../../lib/config/fields";
import { type KindFacts, liesOver, placeFields } from "../../../lib/config/items";
import type { Model } from "../../../lib/config/models";
import { type Box, clamp, covers, type Geometry, geometryOf, intersect } from "../../../lib/drawing/scene/box";

export type Grid = Pick<Box, "width" | "height"> & Pick<Geometry, "cell">;

export const gridOf = (model: Model): Grid => ({ ...geometryOf(model).whole, cell: geometryOf(model).cell });

export const isGraphic = ({ cell }: Grid): boolean => cell.height > 1;

export const hasPosition = ({ row, col, left, top }: Settings): boolean => ![row, col, left, top].every(isBlank);

/** In cells where the area lies on them, so that the item also suits other modules. `fixes` says which sizes are set. */
export function fieldsFor(
  area: Box,
  fixes: { width: boolean; height: boolean },
  { cell, ...whole }: Grid,
  inDots = false,
): Settings {
  const { x, y } = area;
  const isWhole = (size: number, unit: number): boolean => size % unit === 0;
  const fitsCells =
    isWhole(x, cell.width) &&
    isWhole(y, cell.height) &&
    x + cell.width <= whole.width &&
    (!fixes.width || isWhole(area.width, cell.width) || x + area.width === whole.width) &&
    (!fixes.height || isWhole(area.height, cell.height));
  const byCells = fitsCells && !inDots;
  const unit = byCells ? cell : { width: 1, height: 1 };
  return {
    ...{ row: "", col: "", left: "", top: "" },
    ...(byCells ? { row: y / cell.height + 1, col: x === 0 ? "" : x / cell.width + 1 } : { left: x, top: y }),
    width: fixes.width ? Math.ceil(area.width / unit.width) : "",
    height: fixes.height ? Math.ceil(area.height / unit.height) : "",
  };
}

export type Edge = "n" | "s" | "w" | "e" | "se";

/** `area` moved by so much, or with that edge moved. It stays on the glass, and at the right edge it gets narrower. */
export function dragged(area: Box, edge: Edge | undefined, by: { x: number; y: number }, grid: Grid): Box {
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  if (!edge) {
    const isSqueezed = right === grid.width;
    const x = clamp(
      area.x + by.x,
      0,
      grid.width - (isSqueezed ? Math.min(area.width, 3 * grid.cell.width) : area.width),
    );
    const reachesDown = bottom === grid.height && area.height > 4 * grid.cell.height;
    const y = clamp(area.y + by.y, 0, grid.height - (reachesDown ? grid.cell.height : area.height));
    return { x, y, width: Math.min(area.width, grid.width - x), height: Math.min(area.height, grid.height - y) };
  }
  const x = edge === "w" ? clamp(area.x + by.x, 0, right - 1) : area.x;
  const y = edge === "n" ? clamp(area.y + by.y, 0, bottom - 1) : area.y;
  const width = (edge.includes("e") ? clamp(right + by.x, x + 1, grid.width) : right) - x;
  const height = (edge.includes("s") ? clamp(bottom + by.y, y + 1, grid.height) : bottom) - y;
  return { x, y, width, height };
}

export interface Placed {
  index: number;
  kind: KindFacts;
  item: Settings;
  area: Box;
  /** What it has no room for. */
  cut?: "label" | "value";
}

const clockCells = 5;

/** An item that changes to make room for another. */
export interface Displaced {
  index: number;
  fields: Settings;
}

/** The fields that put an item's area at another height, and change nothing else. */
function movedTo(y: number, { item, area, kind }: Placed, grid: Grid): Settings {
  const fixes = { width: !isBlank(item.width), height: !isBlank(item.height) };
  return fieldsFor({ ...area, y }, fixes, grid, liesOver(kind));
}

export interface Spot {
  fields: Settings;
  moved?: Displaced[];
  narrowed?: Placed & Displaced;
}

/** Whether a pasted item's own place is on the glass, and free. */
export function keepsItsPlace(item: Settings, placed: readonly Placed[], grid: Grid): boolean {
  const {
    row = 1,
    col = 1,
    left,
    top,
    width = 1,
    height = 1,
  } = Object.fromEntries(placeFields.map((name) => [name, toNumber(item[name])]));
  const isInDots = (left ?? top) !== undefined;
  const unit = isInDots ? { width: 1, height: 1 } : grid.cell;
  const [x, y] = [left ?? (col - 1) * unit.width, top ?? (row - 1) * unit.height];
  const area = { x, y, width: width * unit.width, height: height * unit.height };
  const isFree = placed.every((each) => liesOver(each.kind) || !intersect(each.area, area));
  return (
    hasPosition(item) &&
    (isGraphic(grid) || !isInDots) &&
    covers({ ...grid, x: 0, y: 0 }, { ...area, width: 1 }) &&
    isFree
  );
}

/**
 * Where a new item goes: on a free row, or else beside an item that has a row to itself, which is then `narrowed`.
 * There may be no such place.
 */
export function spotFor(kind: KindFacts, placed: readonly Placed[], grid: Grid): Spot | undefined {
  const { cell } = grid;
  const [cols, rows] = [Math.floor(grid.width / cell.width), grid.height / cell.height];
  // The last dots of a row are free for a line, and the inside of a box for anything.
  const inRow = (row: number): Placed[] =>
    placed.filter(
      ({ kind, area }) =>
        kind.role !== "frame" &&
        intersect(area, {
          x: 0,
          y: row * cell.height,
          width: grid.width,
          height: cell.height - Number(kind.role === "rule"),
        }),
    );
  const aloneIn = (row: number): Placed | undefined => {
    const [only, other] = inRow(row);
    return !other && only?.area.x === 0 && isBlank(only.item.width) && only.area.height === cell.height
      ? only
      : undefined;
  };
  const allRows = Array.from({ length: rows }, (_, row) => row);
  const free = allRows.filter((row) => inRow(row).length === 0);
  const [row] = free;

  if (kind.role === "frame") return { fields: { left: 0, top: 0, width: grid.width, height: grid.height } };
  if (kind.role === "rule")
    return { fields: { left: 0, top: row === undefined ? cell.height - 1 : (row + 0.5) * cell.height - 1 } };
  if (kind.role === "corner" && aloneIn(0)?.kind.role === "title")
    return { fields: { row: 1, col: cols - clockCells + 1 } };
  if (row !== undefined && kind.role === "title" && placed.every((each) => each.kind.role !== "title")) {
    // The first text is the title, whenever it is added.
    const above = placed.filter((each) => each.kind.role !== "frame" && each.area.y < row * cell.height);
    return {
      fields: { row: 1 },
      moved: above.map((each) => ({ index: each.index, fields: movedTo(each.area.y + cell.height, each, grid) })),
    };
  }
  if (row !== undefined) {
    const wanted = kind.rows?.[isGraphic(grid) ? "graphic" : "character"];
    const freeBelow = free.filter((each, at) => each === row + at).length;
    return { fields: { row: row + 1, ...(wanted && { height: Math.min(wanted, freeBelow) }) } };
  }
  const shared = allRows.findLast(aloneIn);
  const neighbour = shared === undefined ? undefined : aloneIn(shared);
  if (shared === undefined || !neighbour) return undefined;
  const left = kind.role === "corner" ? cols - clockCells : cols >> 1;
  const fields = fieldsFor({ ...neighbour.area, width: (left - 1) * cell.width }, { width: true, height: false }, grid);
  return { fields: { row: shared + 1, col: left + 1, width: cols - left }, narrowed: { ...neighbour, fields } };
}

/**
 * An item that is dropped right on another of its size changes places with it, and one that is dropped on another row
 * swaps the two rows. A full screen could not be rearranged otherwise.
 */
export function swapsFor(from: Box, dropped: Placed, placed: readonly Placed[], grid: Grid): Displaced[] {
  const { area } = dropped;
  const inRowAt = (y: number): Placed[] =>
    placed.filter(
      (each) => each !== dropped && !liesOver(each.kind) && each.area.y === y && each.area.height === area.height,
    );
  const covered = liesOver(dropped.kind) ? [] : inRowAt(area.y).filter((each) => intersect(each.area, area));
  const twin = covered.find((each) => each.area.x === area.x && each.area.width === from.width);
  if (twin)
    return [{ index: twin.index, fields: movedTo(from.y, { ...twin, area: { ...twin.area, x: from.x } }, grid) }];
  if (covered.length === 0 || from.x !== area.x || from.y === area.y) return [];
  return [...inRowAt(area.y), ...inRowAt(from.y)].map((each) => ({
    index: each.index,
    fields: movedTo(each.area.y === from.y ? area.y : from.y, each, grid),
  }));
}
