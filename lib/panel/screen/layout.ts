/** Gives each item of a screen its area. */
import type { Options } from "../../commands/options";
import { boxOf, type Place, readPlace } from "../../commands/place";
import { readFormat } from "../../commands/print/format";
import { usualSize } from "../../commands/widget";
import type { ScreenKind } from "../../config/items";
import { directions } from "../../config/options";
import type { Box, Geometry } from "../../drawing/scene/box";
import { LcdError } from "../../errors";

/** What an item asks for. `usual` is its size where it gives none; what that leaves out reaches as far as it can. */
export interface Placement {
  kind: ScreenKind;
  place: Place;
  usual: Partial<Box>;
}

/** They are drawn over the others, and hide nothing. */
export const isRule = (kind: ScreenKind): boolean => kind === "line" || kind === "box";

export const isVertical = (options: Options): boolean => options.word("direction", directions) === "vertical";

function usualSizeOf(kind: ScreenKind, options: Options, place: Place, geometry: Geometry): Partial<Box> {
  if (kind === "picture" || kind === "box") return {};
  if (kind === "line") {
    const { width, height } = place.by === "dots" ? { width: 1, height: 1 } : geometry.cell;
    return isVertical(options) ? { width } : { height };
  }
  if (kind !== "reading" && kind !== "text" && kind !== "clock") return usualSize(kind, isVertical(options), geometry);
  const lines = kind === "text" ? String(options.raw("text")).trimEnd().split("\n").length : 1;
  return { height: lines * readFormat(options, geometry, place, "clip").lineHeight };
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
    const y = kind === "box" ? 0 : freeRow(earlier, geometry) * geometry.cell.height;
    place = readPlace(options, geometry, { by: "row", x: 0, y });
  }
  return { kind, place, usual: usualSizeOf(kind, options, place, geometry) };
}

function freeRow(earlier: readonly Placement[], { rows, cell }: Geometry): number {
  const taken = new Set<number>();
  for (const { kind, place, usual } of earlier) {
    if (kind === "box" || (kind === "line" && place.by === "dots")) continue;
    const height = place.x === 0 && kind !== "line" ? (place.height ?? usual.height ?? 1) : 1;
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
  const starts = placements.filter(({ kind }) => !isRule(kind)).map(({ place }) => place);
  const nearest = (distances: number[], most: number): number =>
    Math.min(...distances.filter((each) => each > 0), most);
  const firstGuess = (placement: Placement): Box =>
    boxOf(placement.place, geometry, { height: cell.height, ...placement.usual });
  const guesses = placements.filter(({ kind }) => !isRule(kind)).map(firstGuess);

  return placements.map((placement) => {
    const { kind, place, usual } = placement;
    const box = boxOf(place, geometry, usual);
    if (isRule(kind)) return box;
    if ((place.width ?? usual.width) === undefined) {
      const { y, height } = firstGuess(placement);
      const beside = guesses.filter((other) => other.y < y + height && y < other.y + other.height);
      box.width = nearest(
        beside.map(({ x }) => x - box.x),
        box.width,
      );
    }
    // On a graphic module, big digits can make do with any height.
    if (place.height === undefined && (usual.height === undefined || (kind === "big" && geometry.graphic))) {
      const below = starts.filter(({ x, width = whole.width }) => x < box.x + box.width && box.x < x + width);
      box.height = nearest(
        below.map(({ y }) => y - box.y),
        box.height,
      );
    }
    if (kind === "qr" && (place.width ?? place.height) === undefined)
      box.width = box.height = Math.min(box.width, box.height);
    return box;
  });
}

/** The options that put a command's drawing in this very area. */
export function placeOptions({ by }: Place, box: Box, { cell, whole }: Geometry): Record<string, number> {
  if (by === "dots") return { left: box.x, top: box.y, width: box.width, height: box.height };
  // The last dots of a row are less than a cell, and belong to whatever reaches the edge.
  const round = box.x + box.width === whole.width ? Math.ceil : Math.floor;
  const [width, height] = [round(box.width / cell.width), Math.floor(box.height / cell.height)];
  return { row: box.y / cell.height + 1, col: box.x / cell.width + 1, width: width || 1, height: height || 1 };
}
