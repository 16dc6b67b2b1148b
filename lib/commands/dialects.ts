import { oneOf, type Settings, toBoolean, toWord } from "../config/fields";
import { dialects } from "../config/options";
import { badValue, refusal } from "../errors";
import { isList, isObject } from "../readings/values";
import { clear } from "./clear";
import type { Command, Edit, Outcome, Target } from "./command";
import { control } from "./control";
import { cursor } from "./cursor";
import { Options } from "./options";
import { print } from "./print";
import { TextReader } from "./print/payload";

type Step = [command: Command, value?: unknown, options?: Settings];
type Message = Readonly<{ topic?: unknown; action?: unknown }>;
type Dialect = (value: unknown, message: Message, target: Target) => Step[];

const textOf = (value: unknown): string => new TextReader().read(value, new Options({}, []));
const inRow = (text: unknown, row: number, more?: Settings): Step => [print, [textOf(text)], { row, ...more }];

/** Those nodes' "off" puts the light out too. */
const switches: Record<"on" | "off", Step> = { on: [control, "wake"], off: [control, "sleep"] };

function rowsIn(list: unknown, name: string, { geometry }: Target): Settings[] {
  const rows = isList(list) ? Array.from(list.slice(0, geometry.rows), (row) => row ?? {}) : undefined;
  if (rows?.every(isObject)) return rows;
  throw badValue(list, { en: "an array with an object for each row", ru: "массив с объектом для каждой строки" }, name);
}

function stepsFor(name: string, given: unknown, known: Record<string, Step[]>): Step[] {
  const steps = known[toWord(given, Object.keys(known)) ?? ""];
  if (steps) return steps;
  throw refusal("LCD_BAD_OPTION", name, given, oneOf(Object.keys(known)));
}

const translations: Record<(typeof dialects)[number], Dialect> = {
  "lcd20x4-i2c"(value, _, target) {
    const rows = rowsIn(isObject(value) ? value.msgs : undefined, "msg.payload.msgs", target);
    return Array.from({ length: target.geometry.rows }, (_, index) => {
      const { msg = "", pos, center } = rows[index] ?? {};
      if (toBoolean(center)) return inRow(msg, index + 1, { align: "center", overflow: "scroll" });
      const col = new Options({ pos }, []).integer("pos", 1, target.geometry.cols) ?? 1;
      return inRow(" ".repeat(col - 1) + textOf(msg), index + 1, { overflow: "scroll" });
    });
  },

  // That node reads its input a line at a time.
  pilcd: (value) =>
    textOf(value)
      .replace(/\r?\n$/, "")
      .split(/\r?\n/)
      .slice(-100)
      .map((line) => {
        const [, row = "1", text] = /^(?:([1-4]):)?(.*)$/s.exec(line) ?? [];
        return line === "clr:" ? [clear] : inRow(text, Number(row));
      }),

  "i2clcd-alt"(value, { topic }) {
    const line = toWord(topic, ["line1", "line2", "line3", "line4"]);
    if (line) return [inRow(value, Number(line.at(-1)))];
    return stepsFor("msg.topic", topic, {
      ...{ line1: [], line2: [], line3: [], line4: [], clear: [[clear]], init: [[clear], [control, "reset"]] },
      ...{ on: [switches.on], off: [switches.off], blink_on: [[cursor, "underline"]], blink_off: [[cursor, "hidden"]] },
    });
  },

  "pcf8574-lcd"(value, { action }, target) {
    const actions = { clearscreen: [[clear] as Step], on: [switches.on], off: [switches.off] };
    const first = action === undefined ? [] : stepsFor("msg.action", action, actions);
    if (action !== undefined && !isList(value)) return first;
    const rows = rowsIn(value, "msg.payload", target).flatMap(
      ({ text = "", alignment, clear: clears }, index): Step[] => {
        const [row, line] = [index + 1, textOf(text)];
        const align = toWord(alignment, ["center", "right"]);
        if (toBoolean(clears)) return [inRow(line, row, { align })];
        // Without `clear`, what is beside the text stays.
        const width = Array.from(line).length;
        const spare = Math.max(target.geometry.cols - width, 0);
        const col = 1 + (align === "right" ? spare : align ? spare >> 1 : 0);
        return width === 0 ? [] : [inRow(line, row, { col, width })];
      },
    );
    return [...first, ...rows];
  },
};

/** Takes a message that was meant for another LCD node. Of the print node's options, only the page and the speed count. */
export function inDialect(value: unknown, message: Message, settings: Settings, target: Target): Edit {
  const dialect = new Options(settings, []).word("dialect", dialects);
  const steps = dialect ? translations[dialect](value, message, target) : [];
  const { page, speed } = settings;
  const edits = steps.map(([command, given, options]) =>
    command(given, new Options({ page, speed, ...options }, []), target),
  );
  // None of these commands has anything to wait for.
  return (scene, now) => edits.map((edit) => edit(scene, now) as Outcome | undefined).at(-1);
}
