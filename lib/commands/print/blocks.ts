import { types } from "node:util";
import { overflows, type printModes } from "../../config/options";
import type { Format } from "../../drawing/scene/typeset";
import { badValue } from "../../errors";
import { type ReadingOptions, readReadingOptions } from "../../readings";
import { carriesOptions, isList, isObject } from "../../readings/values";
import type { Target } from "../command";
import { Options } from "../options";
import { boxOf, type Place, positionNames, readPlace, readPosition } from "../place";
import { readCodes } from "./codes";
import { type Content, ContentReader } from "./content";
import { readFormat } from "./format";
import { TextReader } from "./payload";
export type Mode = (typeof printModes)[number];

/** Lines that go to one place. */
export interface Block {
  lines: Content[];
  place: Place;
  format: Format;
  /** The lines that take their place when no new value has come. */
  stale?: { afterMs: number; lines: Content[] };
}

const hasCodes = (value: unknown): value is { codes: unknown } =>
  isObject(value) && value.codes !== undefined && value.text === undefined;

export function readBlocks(value: unknown, options: Options, target: Target, place: Place, mode: Mode): Block[] {
  const content = carriesOptions(value) && !hasCodes(value) ? value.text : value;
  return isList(content)
    ? readRows(content, options, target, place, mode)
    : [readWhole(content, options, target, place, mode)];
}

function contentReader(
  reader: TextReader,
  options: Options,
  readingOptions: ReadingOptions | undefined,
  place: Place,
  mode: Mode,
): ContentReader {
  const isOpenField = (place.by === "cell" || place.by === "dots") && place.width === undefined;
  const joined = mode === "cursor" || isOpenField || options.raw("align") !== undefined;
  return new ContentReader(
    reader,
    options,
    readingOptions,
    joined,
    (options.word("overflow", overflows) ?? "clip") !== "clip",
  );
}

const staleOf = (readingOptions: ReadingOptions | undefined, lines: () => Content[]): Block["stale"] =>
  readingOptions?.staleSeconds ? { afterMs: readingOptions.staleSeconds * 1000, lines: lines() } : undefined;

function readWhole(content: unknown, options: Options, target: Target, place: Place, mode: Mode): Block {
  const reader = new TextReader();
  const readingOptions = readReadingOptions(options);
  const values = contentReader(reader, options, readingOptions, place, mode);
  const block = (lines: Content[], wraps: boolean, staleLines = () => [values.missing()]): Block => {
    const overflow = mode === "cursor" || (wraps && mode === "replace" && place.by === "nothing") ? "wrap" : "clip";
    return {
      lines,
      place,
      format: readFormat(options, target.geometry, place, overflow),
      stale: staleOf(readingOptions, staleLines),
    };
  };
  if (hasCodes(content)) return block([readCodes(content.codes, target.config, reader)], true);
  if (!isObject(content) || types.isNativeError(content))
    return block(values.lines(content, false, mode === "cursor"), true);
  if (readingOptions?.label === undefined)
    return block(values.properties(content), false, () => values.properties(content, true));
  throw badValue(content, {
    en: "one value, as label is set. Choose a property of the object, such as msg.payload.temperature",
    ru: "одно значение, раз задана подпись. Выберите свойство объекта, например msg.payload.temperature",
  });
}

/** One item a row. Rows past the last are checked and dropped, so that a flow for a large module works on a small one. */
function readRows(items: readonly unknown[], options: Options, target: Target, start: Place, mode: Mode): Block[] {
  const { geometry } = target;
  const reader = new TextReader();
  const usualOverflow = mode === "cursor" ? "wrap" : "clip";
  const usual = {
    format: readFormat(options, geometry, start, usualOverflow),
    readingOptions: readReadingOptions(options),
  };
  const bottom = start.y + boxOf(start, geometry).height;
  const blocks: Block[] = [];
  let { y } = start;
  reader.spend(Math.max(items.length - 1, 0));
  for (const item of items) {
    const own = carriesOptions(item) ? options.with(item) : options;
    const mayMove = mode === "replace" && !start.isFixed;
    const placesItself = mayMove && carriesOptions(item) && !options.nodeSets(positionNames);
    const source = placesItself ? new Options(item, []).group(positionNames) : undefined;
    const given = source ? readPosition(source, geometry) : start;
    const { format, readingOptions } =
      own === options
        ? usual
        : { format: readFormat(own, geometry, given, usualOverflow), readingOptions: readReadingOptions(own) };
    const row = y;
    y += format.lineHeight;
    if (item === null || item === undefined) continue;

    const hasRow = source !== undefined && (source.raw("row") ?? source.raw("top")) !== undefined;
    const position = { by: given.by === "nothing" ? "row" : given.by, x: given.x, y: hasRow ? given.y : row };
    const place = mayMove ? readPlace(own, geometry, position) : start.isFixed ? { ...start, y: row } : start;
    const values = contentReader(reader, own, readingOptions, place, mode);
    const lines = hasCodes(item)
      ? [readCodes(item.codes, target.config, reader)]
      : values.lines(carriesOptions(item) ? item.text : item, true);
    const stale = staleOf(readingOptions, () => [values.missing()]);
    if (mode !== "replace")
      blocks.push({ lines: mode === "cursor" && blocks.length > 0 ? ["", ...lines] : lines, place, format, stale });
    else if (hasRow || row < bottom) {
      const height = Math.min(format.lineHeight, geometry.whole.height - place.y);
      blocks.push({ lines, place: { ...place, height }, format, stale });
    }
  }
  return blocks;
}
