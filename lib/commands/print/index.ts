import { printModes } from "../../config/options";
import type { Page } from "../../drawing/scene/page";
import { cellsIn, readingLine } from "../../drawing/scene/reading-line";
import { appendToLog, type Format, replaceArea, replaceField, roomIn, typeAtCursor } from "../../drawing/scene/typeset";
import type { UserGlyphs } from "../../drawing/text/cell";
import { clipped, type Line, wrapWords } from "../../drawing/text/layout";
import { endOfRoom, numbersIn, widthOf } from "../../readings/cut";
import { type Command, type Drawing, onPage, type Target } from "../command";
import type { Options } from "../options";
import { boxOf, type Place, readPlace } from "../place";
import { type Block, type Mode, readBlocks } from "./blocks";
import { type Content, isWorded } from "./content";

/** In cells. The tiny font fits 250. */
const moreThanAnyScreen = 500;

export const print: Command = (value, options, target) => {
  const mode = options.word("mode", printModes) ?? "replace";
  return onPage(options.page(), printed(value, options, target, readPlace(options, target.geometry), mode));
};

export function printed(value: unknown, options: Options, target: Target, place: Place, mode: Mode): Drawing {
  const blocks = readBlocks(value, options, target, place, mode);
  if (mode !== "replace" && blocks.some(({ stale }) => stale)) {
    const allowed = {
      en: `blank in mode ${mode}, whose lines are history`,
      ru: `пустое поле: в режиме ${mode} строки не устаревают`,
    };
    throw options.refuse("staleSeconds", allowed);
  }

  return (page, glyphs, now) => {
    if (mode === "cursor" && place.by !== "nothing") Object.assign(page.cursor, { x: place.x, y: place.y });
    const { author } = page.owner;
    for (const block of blocks) {
      const { stale } = block;
      const at = now + (stale?.afterMs ?? 0);
      page.owner = { author };
      if (stale) page.goesStale(at, (sheet) => draw(sheet, { ...block, ...stale }, mode, glyphs, at));
      draw(page, block, mode, glyphs, now);
    }
  };
}

function draw(page: Page, block: Block, mode: Mode, glyphs: UserGlyphs, now: number): void {
  const { place, format } = block;
  const area = boxOf(place, page.geometry);
  if (mode === "cursor") {
    typeAtCursor(page, linesAtCursor(page, block, glyphs), format);
    return;
  }
  const most = mode === "replace" && format.overflow !== "scroll" ? moreThanAnyScreen : Infinity;
  const lines = block.lines.map((content) => lineOf(content, area.width, block, glyphs, most));
  if (mode === "log") appendToLog(page, area, lines, format, now);
  else if (place.by === "nothing" || (place.by === "row" && !place.width)) {
    replaceArea(page, area, lines, format, now, place.by === "nothing" || place.height !== undefined);
  } else replaceField(page, area, lines, format, now, place);
}

function lineOf(content: Content, width: number, { format, place }: Block, glyphs: UserGlyphs, most = Infinity): Line {
  if (typeof content === "string")
    return place.isFixed ? cellsIn(content, glyphs) : Object.assign(cellsIn(content, glyphs, most), { isPlain: true });
  if (!isWorded(content)) return content;
  const [room, { ruler }] = [roomIn(width, format), format];
  const fits = (line: Line): boolean => widthOf(line, ruler) <= room;
  const { written, joined, flows } = content;
  const asWritten = written === undefined ? undefined : cellsIn(written, glyphs);
  if (asWritten && fits(asWritten)) return asWritten;
  const reading = content.reading();
  const full = readingLine(reading, glyphs, true);
  const mayFlow = flows && (reading.kind !== "number" || fits(cellsIn(reading.text + reading.unit, glyphs)));
  return mayFlow && !fits(full) ? full : readingLine(reading, glyphs, joined, room, 0, ruler);
}

/** A number does not break at the edge: it starts a new line, or with `clip` makes do with what is left. */
function linesAtCursor({ cursor, geometry: { whole } }: Page, block: Block, glyphs: UserGlyphs): Line[] {
  const { lines, format } = block;
  return lines.flatMap((content, index) => {
    const left = whole.width - (index === 0 ? cursor.x : 0);
    const line = lineOf(content, format.overflow === "clip" ? left : whole.width, block, glyphs);
    const breaks =
      isWorded(content) && format.overflow !== "clip" && left < whole.width && widthOf(line, format.ruler) > left;
    const rows = isWorded(content) ? withNumbersWhole(line, left, whole.width, format) : [line];
    return breaks ? [[], ...rows] : rows;
  });
}

/** Text at the cursor breaks at the edge. A reading wraps at its words instead if the edge would fall inside a number. */
function withNumbersWhole(line: Line, left: number, width: number, { overflow, ruler }: Format): Line[] {
  if (overflow === "clip") return [clipped(line, left, ruler)];
  const edges = new Set<number>();
  for (let at = 0; at < line.length; edges.add(at)) at = Math.max(endOfRoom(line, width, ruler, at), at + 1);
  const isSplit = numbersIn(line).some(({ start, end }) =>
    line.slice(start + 1, end).some((_, at) => edges.has(start + 1 + at)),
  );
  return isSplit ? wrapWords(line, width, ruler) : [line];
}
