import { nodeOnlyOptions, optionsOf } from "../../lib/commands/names";
import { Fields, type Settings, toNumber } from "../../lib/config/fields";
import { readPin } from "../../lib/config/menu";
import type { Model } from "../../lib/config/models";
import * as words from "../../lib/config/options";
import { asLcdError } from "../../lib/errors";
import { type ReadingName, readingNames, type ReadingRule, readingRules } from "../../lib/readings/options";
import { readPath, readTopic } from "../../lib/readings/source";
import { type Control, flag, glassLines, glassText, select, suggesting, textInput } from "./form/controls";
import type { Form } from "./form/form";
import { explain, t, tOr } from "./messages";
import { displayOf, known, modelOf, pagesInUse, pick, type Problems } from "./settings";

interface Rule {
  /** `blank` says what the option is when it is left so. */
  control: (blank: string) => Control;
  /** Throws if the option is wrong. Without a model, only what is wrong on every display is refused. */
  read: (fields: Fields, name: string, model?: Model) => unknown;
}

const { ranges } = words;

const typed = (read: Rule["read"], control: Rule["control"] = textInput): Rule => ({ control, read });
const anyText: Rule["read"] = (fields, name) => fields.text(name);
const text = typed(anyText);
const number = (min?: number, max?: number): Rule => typed((fields, name) => fields.number(name, min, max));
const seconds = (min?: number): Rule => typed((fields, name) => fields.seconds(name, min));
const whole = (min: number, max: number): Rule => typed((fields, name) => fields.integer(name, min, max));
const onScreen = (first: number, last: (model?: Model) => number | undefined): Rule =>
  typed((fields, name, model) => fields.integer(name, first, last(model) ?? ranges.size[1]));
const oneOf = (list: readonly string[]): Rule => ({
  control: (blank) => select({ words: () => list, blank }),
  read: (fields, name) => fields.word(name, list),
});
const yesOrNo: Rule = { control: flag, read: (fields, name) => fields.boolean(name) };
const offering = (read: Rule["read"], offers: (form: Form) => readonly string[]): Rule =>
  typed(read, (blank) => suggesting(blank, offers));

function readingRule(name: ReadingName): Rule {
  const { read, goesOnGlass }: ReadingRule = readingRules[name];
  const offers = (): string[] =>
    name === "timeZone" ? Intl.supportedValuesOf(name) : tOr(`offers.${name}`, "").split("|").filter(Boolean);
  return typed(read, (blank) =>
    goesOnGlass ? glassText(blank) : offers().length > 0 ? suggesting(blank, offers) : textInput(blank),
  );
}

/** The preview says what is wrong with these. */
const unchecked = (): undefined => undefined;

const rules = {
  row: onScreen(1, (model) => model?.rows),
  col: onScreen(1, (model) => model?.cols),
  left: onScreen(0, (model) => model?.dots && model.dots.width - 1),
  top: onScreen(0, (model) => model?.dots && model.dots.height - 1),
  width: whole(...ranges.size),
  height: whole(...ranges.size),
  page: offering(anyText, (form) => pagesInUse(form.values)),
  mode: oneOf(words.printModes),
  align: oneOf(words.alignments),
  overflow: oneOf(words.overflows),
  speed: number(...ranges.speed),
  font: oneOf(words.fonts),
  scale: whole(...ranges.scale),
  invert: yesOrNo,
  encoding: text,
  dialect: oneOf(words.dialects),
  area: oneOf(words.clearAreas),
  shape: oneOf(words.cursorShapes),
  glyph: text,
  slot: whole(...ranges.slot),
  fit: oneOf(words.fits),
  dither: oneOf(words.dithers),
  threshold: number(...ranges.threshold),
  blend: oneOf(words.blends),
  bitOrder: oneOf(words.bitOrders),
  imageWidth: whole(...ranges.size),
  timeout: seconds(),
  kind: oneOf(words.widgetKinds),
  min: number(),
  max: number(),
  direction: oneOf(words.directions),
  seconds: seconds(),
  priority: number(),
  hold: yesOrNo,
  rotate: typed((fields, name) => toNumber(fields.raw(name)) === 0 || fields.number(name, ...ranges.rotate)),

  ...(Object.fromEntries(readingNames.map((name) => [name, readingRule(name)])) as Record<ReadingName, Rule>),

  topic: typed(readTopic),
  path: typed(readPath),
  text: typed(unchecked, () => glassLines),
  spanSeconds: typed(seconds(1).read, (blank) =>
    textInput((form) => (form.has("summary") ? t("fallback.today") : blank)),
  ),
  value: typed(unchecked),
  step: number(),
  choices: typed(unchecked, glassText),
  confirm: typed(unchecked, (blank) => suggesting(blank, () => ["true"])),
  announce: yesOrNo,
  remember: yesOrNo,
  wrap: yesOrNo,
  pin: typed(readPin),
  axes: yesOrNo,
  minRange: number(0, 1e15),
  summary: oneOf(words.summaries),
  limit: text,
  limitTopic: text,
  deadband: number(0, 1e15),
  delaySeconds: seconds(),
} satisfies Record<string, Rule>;

export type OptionName = keyof typeof rules;

export const isOption = (name: string): name is OptionName => name in rules;

function whenBlank({ node }: Form, name: string): string {
  const fallback = tOr(`fallbackOf.${node.type}.${name}`, tOr(`fallback.${name}`, ""));
  const takesMessages = node.type.replace("melt-lcd-", "") in optionsOf && !nodeOnlyOptions.includes(name);
  if (!takesMessages) return fallback;
  const source = name === "row" || name === "col" ? `msg.${name}` : `msg.lcd.${name}`;
  return fallback ? t("form.messageOr", { source, fallback }) : source;
}

export const controlFor =
  (name: OptionName): Control =>
  (form, field) =>
    rules[name].control(whenBlank(form, name))(form, field);

/** Whether an option, as it was read, is one that only a graphic module can follow. */
function needsDots(name: OptionName, value: unknown, names: readonly OptionName[]): boolean {
  if (name === "kind") return value === "qr" || value === "shapes";
  // A picture can be inverted on any module, and text cannot.
  if (name === "invert") return value === true && names.includes("font");
  return (
    name === "left" || name === "top" || (name === "font" && value !== "normal") || (name === "scale" && value !== 1)
  );
}

export function checkOptions(settings: Settings, names: readonly OptionName[]): Problems {
  const given = known(pick(settings, names));
  const fields = new Fields((name) => given[name], "LCD_BAD_OPTION");
  const model = modelOf(displayOf(settings));
  const problems: Problems = {};
  const inDots = ["left", "top"].find((name) => name in given);
  if (inDots && ("row" in given || "col" in given)) problems[inDots] = t("problem.twoPositions");
  if ("glyph" in given && "slot" in given) problems.slot = t("problem.glyphAndSlot");
  if (Number(toNumber(given.min)) >= Number(toNumber(given.max))) problems.max = t("problem.maxBelowMin");
  for (const name of names.filter((each) => each in given)) {
    try {
      const value = rules[name].read(fields, name, model);
      if (model && !model.dots && needsDots(name, value, names)) problems[name] = t("problem.graphicOnly");
    } catch (thrown) {
      problems[name] = explain(asLcdError(thrown));
    }
  }
  return problems;
}

/** Whether big digits, with these settings, have too few rows left on their display. */
export function isTooLowForBig(settings: Settings): boolean {
  const model = modelOf(displayOf(settings));
  const [row = 1, height = 2] = [settings.row, settings.height].map(toNumber);
  return model !== undefined && !model.dots && Math.min(height, model.rows - row + 1) < 2;
}
