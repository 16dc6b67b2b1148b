import { tileHeight } from "../text/cell";
import { type Box, clamp } from "../scene/box";
import type { Page } from "../scene/page";
import { blankRun } from "../scene/run";
import { columnCell } from "./gauge";
import { fillCells, type Widget } from "./widget";

/** An end that is left out follows the values. */
interface Range {
  min?: number;
  max?: number;
}

/** `null` is a reading that is missing, and leaves a gap. */
export type Level = number | null;

/** A flow that keeps moving its chart must not fill the memory. */
const mostHistories = 64;

/** Adds a value to those of the chart at `place`: one a column, the newest on the right. `box` is without its caption. */
export function chartWithValue(place: Box, box: Box, value: Level, range: Range): Widget {
  return (page) => {
    const values = remember(page, place, [...(page.histories.get(keyOf(place))?.values ?? []), value]);
    draw(page, box, values.slice(-box.width), range);
  };
}

/** Shows all of `values`, and starts the history again from them. */
export function chartOfSeries(place: Box, box: Box, values: readonly Level[], range: Range): Widget {
  return (page) => {
    remember(page, place, values);
    const stretches = page.geometry.graphic && values.length > 0;
    draw(page, box, stretches || values.length > box.width ? resampled(values, box.width) : values, range);
  };
}

/** Shows one value a column, and keeps no history. With none at all it shows dashes, as a blank would say nothing. */
export function chartOfColumns(box: Box, columns: () => readonly Level[], range: Range): Widget {
  return (page) => {
    const values = columns();
    if (values.some((value) => value !== null)) draw(page, box, values, range);
    else page.write({ ...blankRun(box), cells: ["-", "-"] });
  };
}

const keyOf = ({ x, y }: Box): string => `${x},${y}`;

function remember({ histories, owner }: Page, place: Box, values: readonly Level[]): Level[] {
  const kept = values.slice(-place.width);
  histories.delete(keyOf(place));
  histories.set(keyOf(place), { author: owner.author, values: kept });
  const [stalest] = histories.keys();
  if (histories.size > mostHistories && stalest) histories.delete(stalest);
  return kept;
}

/** Joins few values by straight lines, and averages many. */
function resampled(values: readonly Level[], count: number): Level[] {
  return Array.from({ length: count }, (_, column) => {
    if (values.length > count) {
      const part = values
        .slice((column * values.length) / count, ((column + 1) * values.length) / count)
        .filter((value) => value !== null);
      return part.length === 0 ? null : part.reduce((sum, value) => sum + value / part.length, 0);
    }
    const at = (column * (values.length - 1)) / Math.max(count - 1, 1);
    const [before = null, after = before] = values.slice(Math.floor(at), Math.floor(at) + 2);
    if (before === null || after === null) return values[Math.round(at)] ?? null;
    return before === after ? before : before * (1 - (at % 1)) + after * (at % 1);
  });
}

function draw(page: Page, box: Box, values: readonly Level[], range: Range): void {
  const { graphic } = page.geometry;
  const known = values.filter((value) => value !== null);
  const min = range.min ?? Math.min(...known, range.max ?? Infinity);
  const max = range.max ?? Math.max(...known, min);
  const top = box.height * (graphic ? 1 : tileHeight) - 1;
  const flat = range.min !== undefined ? 0 : range.max !== undefined ? 1 : 0.5;
  // Halves, as the difference of two huge numbers can be infinite.
  const shareOf = (value: number): number =>
    max / 2 > min / 2 ? clamp((value / 2 - min / 2) / (max / 2 - min / 2), 0, 1) : flat;
  const levels = values.map((value) => (value === null ? null : Math.round(shareOf(value) * top)));
  const first = box.width - levels.length;

  if (!graphic) {
    fillCells(page, box, (col, row) => columnCell((levels[col - first] ?? -1) + 1, row, box.height));
    return;
  }
  const brush = page.freshBrush(box);
  levels.forEach((level, index) => {
    if (level === null) return;
    // Each column reaches to just short of the one before it, so that the line has no breaks.
    const before = levels[index - 1] ?? level;
    const joint = before - Math.sign(before - level);
    brush(first + index, top - Math.max(level, joint), 1, Math.abs(level - joint) + 1);
  });
}
