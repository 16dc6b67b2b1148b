import type { Geometry } from "./box";
import { Page } from "./page";
import { writeRows } from "./reading-line";

/** What takes the place of live values when nobody drives the glass. It is ASCII, which needs no glyph slot in any ROM. */
export function noticePage(geometry: Geometry, ...reason: string[]): Page {
  const page = new Page(geometry);
  const lines = ["NO DATA", ...reason].filter((line) => line.length <= geometry.cols);
  writeRows(
    page,
    lines.slice(0, geometry.rows).map((line) => Array.from(line)),
  );
  return page;
}
