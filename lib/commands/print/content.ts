import { types } from "node:util";
import type { Settings } from "../../config/fields";
import { oneLine } from "../../drawing/scene/reading-line";
import { cleanLines } from "../../drawing/text/clean";
import type { Line } from "../../drawing/text/layout";
import {
  isWhollyNumber,
  missingReading,
  type Reading,
  readingOf,
  type ReadingOptions,
  sensorNumber,
} from "../../readings";
import type { Options } from "../options";
import type { TextReader } from "./payload";

/** A value that is fitted to its room when it is drawn. */
interface Worded {
  reading: () => Reading;
  /** Shown as it is while it fits, which spares most numbers the arithmetic. */
  written?: string;
  joined: boolean;
  /** Whether a line that is too long may wrap or scroll instead of giving way. */
  flows: boolean;
}

/** One line. Text stays a string until its turn, as a glyph's name may be defined by then. */
export type Content = string | Line | Worded;

export const isWorded = (content: Content): content is Worded => typeof content === "object" && "reading" in content;

/** Turns the values of one place into lines. */
export class ContentReader {
  constructor(
    private readonly reader: TextReader,
    private readonly options: Options,
    private readonly readingOptions: ReadingOptions | undefined,
    private readonly joined: boolean,
    /** Whether the user has asked for wrapping or scrolling. */
    private readonly flows: boolean,
  ) {}

  /** `single` joins the lines of a text. */
  lines(value: unknown, single: boolean, keepsLastBreak = false): Content[] {
    const { readingOptions, joined } = this;
    if (!readingOptions) return this.textLines(this.reader.read(value, this.options), single, keepsLastBreak);
    const reading = readingOf(this.reader.readValue(value, this.options), readingOptions);
    const isBareText = reading.kind === "text" && reading.label === "" && !reading.isAlarming;
    if (isBareText) return this.textLines(reading.text + reading.unit, single, keepsLastBreak);
    return [{ reading: () => reading, joined, flows: this.flows && reading.kind !== "number" }];
  }

  missing(): Content {
    return { reading: () => missingReading(this.readingOptions ?? {}), joined: this.joined, flows: false };
  }

  /** A `key: value` line for each property. With `stale`, as they look when they have grown old. */
  properties(object: Settings, stale = false): Content[] {
    const { reader, options, readingOptions, flows } = this;
    const keys: unknown[] = types.isMap(object) ? [...object.keys()] : Object.keys(object);
    reader.expect(keys.length);
    return keys.map((key): Content => {
      const value: unknown = types.isMap(object) ? object.get(key) : object[key as string];
      const label = `${reader.read(key, options)}:`;
      if (stale) return { reading: () => missingReading({ ...readingOptions, label }), joined: true, flows };
      const given = readingOptions
        ? reader.readValue(value ?? null, options)
        : reader.read(value ?? String(value), options);
      const written = typeof given === "string" ? oneLine(given).replace(/ $/, "") : "";
      // The options are for the numbers among the properties. A text beside them is no error.
      const isText =
        typeof given === "boolean" ||
        (typeof given === "string" && !(readingOptions ? sensorNumber(given) : isWhollyNumber(written)));
      const own = isText ? { words: readingOptions?.words } : readingOptions;
      const reading: Reading =
        readingOptions || !isText
          ? readingOf(given, { ...own, label })
          : { kind: "text", label, text: written, unit: "" };
      return { reading: () => reading, joined: true, flows };
    });
  }

  private textLines(text: string, single: boolean, keepsLastBreak: boolean): Content[] {
    const lines = single ? [oneLine(text).replace(/ $/, "")] : cleanLines(text);
    if (!keepsLastBreak && lines.length > 1 && lines.at(-1) === "") lines.pop();
    return lines.map((written) =>
      isWhollyNumber(written)
        ? { written, reading: () => readingOf(written, {}), joined: true, flows: false }
        : written,
    );
  }
}
