import { isBlank, type Settings } from "../config/fields";
import { refusal, verbatim } from "../errors";
import { carriesOptions, isObject } from "../readings/values";
import { bitmap } from "./bitmap";
import { clear } from "./clear";
import type { Command, Edit, Target } from "./command";
import { control } from "./control";
import { cursor } from "./cursor";
import { defchar } from "./defchar";
import { inDialect } from "./dialects";
import { backlight, contrast } from "./lights";
import type { CommandName } from "./names";
import { Options, optionsIn } from "./options";
import { page } from "./page";
import { print } from "./print";
import { widget } from "./widget";
// What the panel's items are made of.
export { readPicture } from "./bitmap";
export * from "./command";
export * from "./options";
export * from "./place";
export { printed } from "./print";
export { readFormat } from "./print/format";
export * from "./widget";

const commands: Record<CommandName, Command> = {
  print,
  clear,
  cursor,
  defchar,
  bitmap,
  backlight,
  contrast,
  control,
  widget,
  page,
};

/** The only properties of a message that are read, beside its value. */
export interface MessageOptions {
  lcd?: unknown;
  row?: unknown;
  col?: unknown;
  /** These two only in the dialect of another LCD node. */
  topic?: unknown;
  action?: unknown;
}

export interface Request {
  command: CommandName;
  /** The node's own options. */
  settings: Settings;
  message: MessageOptions;
  /** The node that what it draws or starts belongs to. */
  author?: string;
}

/** Checks a message, and throws an `LcdError` if it is bad. */
export function prepare({ command, settings, message }: Request, value: unknown, target: Target): Edit {
  if (command === "print" && !isBlank(settings.dialect)) return inDialect(value, message, settings, target);
  const { lcd, row, col } = message;
  const sources: Settings[] = carriesOptions(value) ? [optionsIn(value)] : [];
  if (isObject(lcd)) {
    if (command === "print" && !isBlank(lcd.at)) {
      if (!isObject(lcd.at)) throw refusal("LCD_BAD_OPTION", "msg.lcd.at", lcd.at, verbatim("{row, col}"));
      sources.push({ row: lcd.at.row, col: lcd.at.col });
    }
    sources.push(lcd);
  } else if (!isBlank(lcd))
    throw refusal("LCD_BAD_OPTION", "msg.lcd", lcd, {
      en: "an object of options, such as {row: 2}",
      ru: "объект с параметрами, например {row: 2}",
    });
  if (row !== undefined || col !== undefined) sources.push({ row, col });

  const unwrapped = command !== "print" && command !== "cursor" && carriesOptions(value) ? value.text : value;
  return commands[command](unwrapped, new Options(settings, sources), target);
}
