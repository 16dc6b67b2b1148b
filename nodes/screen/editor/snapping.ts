import { liesOver } from "../../../lib/config/items";
import { type Edge, type Grid, isGraphic, type Placed } from "./placing";

/** In dots: how near a drag has to come to another item's edge, or to a row or a column of cells, to land on it. */
const reach = { edge: 2, cell: 1 };

/** How far a drag of `by` dots takes an item, or one of its edges, along one axis. */
export function snapped(
  axis: "x" | "y",
  by: number,
  { moving, edge }: { moving: Placed; edge: Edge | undefined },
  placed: readonly Placed[],
  grid: Grid,
): number {
  if (!isGraphic(grid)) return by;
  const [size, near, far] = axis === "x" ? (["width", "w", "e"] as const) : (["height", "n", "s"] as const);
  const sidesOf = ({ area }: Placed): [number, number] => [area[axis], area[axis] + area[size]];
  const [start, end] = sidesOf(moving);
  if (edge && !edge.includes(near) && !edge.includes(far)) return 0;
  // A hand that drags along one axis shakes a little along the other.
  if (Math.abs(by) <= reach.cell) return 0;

  const sides = edge ? [edge.includes(far) ? end : start] : [start, end];
  const edges = placed.filter(({ index }) => index !== moving.index).flatMap(sidesOf);
  const [nearest = Infinity] = sides
    .flatMap((side) => edges.map((other) => other - side))
    .sort((a, b) => Math.abs(a - by) - Math.abs(b - by));
  if (Math.abs(nearest - by) <= reach.edge) return nearest;

  const [side = 0] = sides;
  const toCell = Math.round((side + by) / grid.cell[size]) * grid.cell[size] - side;
  return Math.abs(toCell - by) <= reach.cell && !liesOver(moving.kind) ? toCell : by;
}
