/** Gives each item of a screen its area. */
import { boxOf, type Options, type Place, readPlace } from "../../commands";
import { liesOver } from "../../config";
import type { Box, Geometry } from "../../drawing/scene/box";
import { LcdError } from "../../errors";
import type { ScreenKind } from "./kinds/kind";

/** What an item asks for. `usual` is its size where it gives none; what that leaves out reaches as far as it can. */
export interface Placement {
  kind: ScreenKind;
  place: Place;
  usual: Partial<Box>;
}

/** An item with no position takes the first row that none of the `earlier` ones starts on, or fills from the left edge. */
export function placementOf(
  kind: ScreenKind,
  options: Options,
  earlier: readonly Placement[],
  geometry: Geometry,
): Placement {
  let place = readPlace(options, geometry);
  if (place.by === "nothing") {
    const y = kind.role === "frame" ? 0 : freeRow(earlier, geometry) * geometry.cell.height;
    place = readPlace(options, geometry, { by: "row", x: 0, y });
  }
  return { kind, place, usual: kind.usualSize?.(options, place, geometry) ?? {} };
}

function freeRow(earlier: readonly Placement[], { rows, cell }: Geometry): number {
  const taken = new Set<number>();
  for (const { kind, place, usual } of earlier) {
    if (kind.role === "frame" || (kind.role === "rule" && place.by === "dots")) continue;
    const height = place.x === 0 && kind.role !== "rule" ? (place.height ?? usual.height ?? 1) : 1;
    for (let row = Math.floor(place.y / cell.height); row * cell.height < place.y + height; row++) taken.add(row);
  }
  for (let row = 0; row < rows; row++) if (!taken.has(row)) return row;
  const en = `No row is left for it: the display has ${rows}. Give it a position, or put it on another page.`;
  const ru = `Для него не осталось строки: у дисплея их ${rows}. Задайте позицию или перенесите его на другую страницу.`;
  throw new LcdError("LCD_OFF_SCREEN", { en, ru }, "row");
}

/** A size that an item leaves open ends before the next item below it or to its right. */
export function areasOf(placements: readonly Placement[], geometry: Geometry): Box[] {
  const { cell, whole } = geometry;
  const starts = placements.filter(({ kind }) => !liesOver(kind)).map(({ place }) => place);
  const nearest = (distances: number[], most: number): number =>
    Math.min(...distances.filter((each) => each > 0), most);
  const firstGuess = (placement: Placement): Box =>
    boxOf(placement.place, geometry, { height: cell.height, ...placement.usual });
  const guesses = placements.filter(({ kind }) => !liesOver(kind)).map(firstGuess);

  return placements.map((placement) => {
    const { kind, place, usual } = placement;
    const box = boxOf(place, geometry, usual);
    if (liesOver(kind)) return box;
    if ((place.width ?? usual.width) === undefined) {
      const { y, height } = firstGuess(placement);
      const beside = guesses.filter((other) => other.y < y + height && y < other.y + other.height);
      box.width = nearest(
        beside.map(({ x }) => x - box.x),
        box.width,
      );
    }
    if (place.height === undefined && (usual.height === undefined || (kind.stretch === "down" && geometry.graphic))) {
      const below = starts.filter(({ x, width = whole.width }) => x < box.x + box.width && box.x < x + width);
      box.height = nearest(
        below.map(({ y }) => y - box.y),
        box.height,
      );
    }
    if (kind.stretch === "square" && (place.width ?? place.height) === undefined)
      box.width = box.height = Math.min(box.width, box.height);
    return box;
  });
}

/** An area that was asked for in cells is rounded to them. */
export function placeIn(box: Box, { by }: Place, { cell, whole }: Geometry): Place {
  if (by === "dots") return { ...box, by, isFixed: true };
  const inCells = (size: number, unit: number): number => Math.max(size - (size % unit), unit);
  // The last dots of a row are less than a cell, and belong to whatever reaches the edge.
  const width = box.x + box.width === whole.width ? box.width : inCells(box.width, cell.width);
  return { ...box, width, height: inCells(box.height, cell.height), by: "cell", isFixed: true };
}
