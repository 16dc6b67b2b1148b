/** Finds the numbers that something hides a part of. What is left of one shows as `#`, or it would be read as another. */
import { masked, numbersIn, widthOf } from "../../readings/cut";
import { digitRows, loadFont } from "../text/font";
import { inPlaceOf, type Line } from "../text/layout";
import { columnsOf } from "../text/letters";
import { type Box, covers, type Geometry, intersect } from "./box";
import type { Page } from "./page";
import type { Plane } from "./plane";
import { type Figure, rulerOf, type Run } from "./run";

/** Whether something hides any of a box of the run with that index. */
type IsHidden = (box: Box, index: number) => boolean;

/** A number in a run's cells, and the box around its dots. */
interface Placed {
  start: number;
  end: number;
  box: Box;
}

/** What has been worked out for a run. A stand-in is kept, as the rasteriser draws only runs that it has not seen. */
interface Notes {
  cells: Line;
  numbers: Placed[];
  standIn?: { key: string; run: Run };
}

const notes = new WeakMap<Run, Notes>();

/** The page's runs as they are to show. */
export function shownRuns({ runs, overlay, geometry }: Page): Run[] {
  let solid: Plane | undefined;
  const isHidden: IsHidden = (box, index) => {
    for (let later = index + 1; later < runs.length; later++) if (intersect(runs[later]?.box ?? box, box)) return true;
    return overlay.reaches(box) && (solid ??= overlay.solidDots()).hasAny(box);
  };
  return runs.map((run, index) => {
    const { figure, marquee, cells } = run;
    if (figure) return isWhole(figure, runs, isHidden) ? run : standIn(run, geometry, "", () => figure.masked(cells));
    if (marquee || cells.isPlain || cells.length === 0) return run;
    if (isInsideItsBox(run, geometry) && !isHidden(run.box, index)) return run;
    const broken = notesOn(run, geometry).numbers.filter(({ box }) => !covers(run.box, box) || isHidden(box, index));
    if (broken.length === 0) return run;
    return standIn(run, geometry, broken.map(({ start }) => start).join(), () => {
      const ruler = rulerOf(run.style, geometry);
      const isBroken = (at: number): boolean => broken.some(({ start, end }) => start <= at && at < end);
      return inPlaceOf(
        cells,
        cells.map((cell, at) => (isBroken(at) ? masked(cell, ruler) : cell)),
      );
    });
  });
}

/** Most runs are, and then need not be searched for numbers unless something lies over them. */
function isInsideItsBox({ box, x, y, cells, style }: Run, geometry: Geometry): boolean {
  const height = style ? style.font.height * style.scale : geometry.cell.height;
  return covers(box, { x, y, width: widthOf(cells, rulerOf(style, geometry)), height });
}

/** Each row of big digits is a run, of which any may have been covered, cut or dropped. */
function isWhole(figure: Figure, runs: readonly Run[], isHidden: IsHidden): boolean {
  let area = 0;
  runs.forEach((run, index) => {
    const part = run.figure === figure ? intersect(run.box, figure.box) : undefined;
    if (part && !isHidden(part, index)) area += part.width * part.height;
  });
  return area === figure.box.width * figure.box.height;
}

function standIn(run: Run, geometry: Geometry, key: string, cells: () => Line): Run {
  const noted = notesOn(run, geometry);
  if (noted.standIn?.key !== key) noted.standIn = { key, run: { ...run, cells: cells() } };
  noted.standIn.run.blinkFrom = run.blinkFrom;
  return noted.standIn.run;
}

function notesOn(run: Run, geometry: Geometry): Notes {
  const known = notes.get(run);
  if (known?.cells === run.cells) return known;
  const numbers = numbersIn(run.cells).map(({ start, end }) => ({ start, end, box: boxOf(run, start, end, geometry) }));
  const fresh = { cells: run.cells, numbers };
  notes.set(run, fresh);
  return fresh;
}

/** On a graphic module it leaves out the blank dots around the digits, which a neighbour may well cover. */
function boxOf({ x, y, cells, style }: Run, start: number, end: number, geometry: Geometry): Box {
  if (!geometry.graphic) return { x: x + start, y, width: end - start, height: 1 };
  const { font, scale } = style ?? { font: loadFont("normal"), scale: 1 };
  const ruler = rulerOf(style, geometry);
  const [first = [], last = []] = [start, end - 1].map((at) => columnsOf(cells[at] ?? " ", font, new Map()));
  const before = first.findIndex(Boolean) * scale;
  const after = (last.length - 1 - last.findLastIndex(Boolean)) * scale;
  const { top, height } = digitRows(font);
  return {
    x: x + widthOf(cells.slice(0, start), ruler) + before,
    y: y + top * scale,
    width: widthOf(cells.slice(start, end), ruler) - before - after,
    height: height * scale,
  };
}
