import { joinsNeighbours } from "../../lib/drawing/text/font";
import { type Glyphs, mapGlyphs, type Rows } from "./repertoire";
import { type Point, type Stroke, strokesOf } from "./skeleton";

export interface Enlargement {
  width: number;
  height: number;
  /** The thickness of a line. */
  pen: number;
  /** For each column and row of the small font, where the first dot of a line along it goes. */
  columns: readonly number[];
  rows: readonly number[];
}

/** Draws each glyph again with a round pen, which keeps curves smooth and every stem equally thick. */
export function enlarge(glyphs: Glyphs, to: Enlargement): Glyphs {
  const place = ({ x, y }: Point): Point => ({
    x: between(to.columns, x) + (to.pen - 1) / 2,
    y: between(to.rows, y) + (to.pen - 1) / 2,
  });
  // A little over half, or slanting lines would come out thinner than stems.
  const reach = to.pen / 2 + 0.15;
  return mapGlyphs(glyphs, (rows, char) => {
    if (joinsNeighbours(char)) return stretched(rows, to);
    const strokes = strokesOf(rows, to.columns.length).map(([from, until]): Stroke => [place(from), place(until)]);
    return draw(to, (dot) => strokes.some((stroke) => distance(dot, stroke) <= reach));
  });
}

function between(stops: readonly number[], at: number): number {
  const [before = 0, after = before] = stops.slice(Math.floor(at));
  return before + (after - before) * (at % 1);
}

function distance({ x, y }: Point, [from, until]: Stroke): number {
  const [dx, dy] = [until.x - from.x, until.y - from.y];
  const along = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((x - from.x - along * dx) ** 2 + (y - from.y - along * dy) ** 2);
}

function stretched(rows: Rows, to: Enlargement): Rows {
  const source = (at: number, length: number, from: number): number => Math.floor(((at + 0.5) * from) / length);
  const width = to.columns.length;
  return draw(to, ({ x, y }) => {
    const row = rows[source(y, to.height, rows.length)] ?? 0;
    return (row >> (width - 1 - source(x, to.width, width))) % 2 === 1;
  });
}

function draw({ width, height }: Enlargement, isOn: (dot: Point) => boolean): Rows {
  return Array.from({ length: height }, (_, y) => {
    let row = 0;
    for (let x = 0; x < width; x++) row = row * 2 + Number(isOn({ x, y }));
    return row;
  });
}
