import { types } from "node:util";
import { printModes } from "../../config/options";
import type { Screen } from "../../screen/screen";
import { appendToLog, type Format, replaceArea, replaceField, typeAtCursor } from "../../screen/typeset";
import { cleanLines, toCells } from "../../text/clean";
import { icon } from "../../text/icons";
import type { Line } from "../../text/layout";
import type { Command, Target } from "../command";
import { Options } from "../options";
import { boxOf, type Place, positionNames, readPlace, readPosition } from "../place";
import { carriesOptions, isBag, isList } from "../values";
import { readCodes } from "./codes";
import { readFormat } from "./format";
import { TextReader } from "./payload";

/** Lines that go to one place. They stay strings until their turn, as a glyph's name may be defined by then. */
interface Block {
  lines: (string | Line)[];
  place: Place;
  format: Format;
}

type Mode = (typeof printModes)[number];

/** In cells. The tiny font fits 250. */
const moreThanAnyScreen = 500;

export const print: Command = (value, options, target) => {
  const { geometry } = target;
  const mode = options.word("mode", printModes) ?? "replace";
  const pageName = options.page();
  const place = readPlace(options, geometry);
  const content = carriesOptions(value) && !hasCodes(value) ? value.text : value;
  const blocks = isList(content)
    ? readRows(content, options, target, place, mode)
    : [readWhole(content, options, target, place, mode)];

  return (screen, now) => {
    const page = screen.deck.page(pageName);
    if (mode === "cursor" && place.by !== "nothing") Object.assign(page.cursor, { x: place.x, y: place.y });
    for (const { lines, place, format } of blocks) {
      const most = mode === "replace" && format.overflow !== "scroll" ? moreThanAnyScreen : Infinity;
      const cells = lines.map((line) =>
        typeof line === "string" ? toCells(line, (token) => isGlyph(token, screen), most) : line,
      );
      const area = boxOf(place, geometry);
      if (mode === "cursor") typeAtCursor(page, cells, format);
      else if (mode === "log") appendToLog(page, area, cells, format, now);
      else if (place.by === "nothing" || (place.by === "row" && !place.width)) {
        replaceArea(page, area, cells, format, now, place.by === "nothing" || place.height !== undefined);
      } else replaceField(page, area, cells, format, now, place);
    }
    return undefined;
  };
};

const isGlyph = (token: string, { glyphs }: Screen): boolean =>
  glyphs.has(token) || icon(token.slice(1, -1)) !== undefined;

const hasCodes = (value: unknown): value is { codes: unknown } =>
  isBag(value) && value.codes !== undefined && value.text === undefined;

const oneLine = (text: string): string => cleanLines(text).join(" ").replace(/ $/, "");

function readWhole(content: unknown, options: Options, target: Target, place: Place, mode: Mode): Block {
  const reader = new TextReader();
  const block = (lines: Block["lines"], wraps: boolean): Block => {
    const overflow = mode === "cursor" || (wraps && mode === "replace" && place.by === "nothing") ? "wrap" : "clip";
    return { lines, place, format: readFormat(options, target.geometry, place, overflow) };
  };
  if (hasCodes(content)) return block([readCodes(content.codes, target.config, reader)], true);
  if (isBag(content) && !types.isNativeError(content))
    return block(reader.readProperties(content, options).map(oneLine), false);

  const lines = cleanLines(reader.read(content, options));
  if (mode !== "cursor" && lines.length > 1 && lines.at(-1) === "") lines.pop();
  return block(lines, true);
}

/** One item a row. Rows past the last are checked and dropped, so that a flow for a large module works on a small one. */
function readRows(items: readonly unknown[], options: Options, target: Target, start: Place, mode: Mode): Block[] {
  const { geometry } = target;
  const reader = new TextReader();
  const usualOverflow = mode === "cursor" ? "wrap" : "clip";
  const usual = readFormat(options, geometry, start, usualOverflow);
  const bottom = start.y + boxOf(start, geometry).height;
  const blocks: Block[] = [];
  let { y } = start;
  reader.spend(Math.max(items.length - 1, 0));
  for (const item of items) {
    const own = carriesOptions(item) ? options.with(item) : options;
    const placesItself = mode === "replace" && carriesOptions(item) && !options.nodeSets(positionNames);
    const source = placesItself ? new Options(item, []).group(positionNames) : undefined;
    const given = source ? readPosition(source, geometry) : start;
    const format = own === options ? usual : readFormat(own, geometry, given, usualOverflow);
    const row = y;
    y += format.lineHeight;
    if (item === null || item === undefined) continue;

    const text = carriesOptions(item) ? item.text : item;
    const line = hasCodes(item) ? readCodes(item.codes, target.config, reader) : oneLine(reader.read(text, own));
    if (mode !== "replace") {
      blocks.push({ lines: mode === "cursor" && blocks.length > 0 ? ["", line] : [line], place: start, format });
      continue;
    }
    const hasRow = source !== undefined && (source.raw("row") ?? source.raw("top")) !== undefined;
    if (!hasRow && row >= bottom) continue;
    const place = readPlace(own, geometry, {
      by: given.by === "nothing" ? "row" : given.by,
      x: given.x,
      y: hasRow ? given.y : row,
    });
    blocks.push({
      lines: [line],
      place: { ...place, height: Math.min(format.lineHeight, geometry.whole.height - place.y) },
      format,
    });
  }
  return blocks;
}
