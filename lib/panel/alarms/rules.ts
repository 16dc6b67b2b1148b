import { Options } from "../../commands";
import { isBlank, itemSettings, listOfItems, mostItems, oneOf, type Settings, tooManyItems } from "../../config";
import { type ErrorCode, refusal } from "../../errors";
import { isFilter, isMissing, levelOf, matches, type Reading, sensorNumber } from "../../readings";
import { requireLevel } from "../../readings/series";
import { shortText } from "../../readings/values";
import { Watch } from "../../readings/watch";
import { type Problem, problemOf } from "../problems";
import { type AlarmKind, alarmKinds } from "./kinds";

/** One item of an alarms node. */
export interface Rule {
  index: number;
  label: string;
  kind: AlarmKind;
  watch: Watch;
  /** For a limit that messages bring. Until one has, `limit` holds. */
  limitWatch: Watch | undefined;
  limit: string | number | undefined;
  deadband: number;
  delayMs: number;
  /** The same for as long as it watches for the same thing, whatever its label. */
  identity: string;
}

const kindNames = Object.keys(alarmKinds) as (keyof typeof alarmKinds)[];

/** Throws unless the value can be a limit of that kind. */
export function limitIn(
  given: unknown,
  { compares }: AlarmKind,
  unit?: string,
  code: ErrorCode = "LCD_BAD_VALUE",
): string | number {
  const value = shortText(given);
  const sent = sensorNumber(value, unit);
  if (sent) return Number(sent.text);
  const isWord = typeof value === "boolean" || (typeof value === "string" && value.length <= 200 && !isMissing(value));
  if (compares === "words" && isWord) return String(value);
  throw refusal(
    code,
    "limit",
    given,
    compares === "words" ? { en: "a value, such as on", ru: "значение, например on" } : { en: "a number", ru: "число" },
  );
}

function readRule(item: Settings, index: number, node: Settings): Rule {
  const given = new Options(item);
  const name = given.word("kind", kindNames);
  if (!name) throw given.refuse("kind", oneOf(kindNames));
  const kind: AlarmKind = alarmKinds[name];
  const options = new Options(Object.fromEntries(kind.fields.map((field) => [field, item[field]])), [
    { locale: node.locale, timeZone: node.timeZone },
  ]);
  const watch = new Watch(options);
  const { unit, label = watch.source.topic } = watch.options;
  if (label === "") throw options.refuse("label", { en: "a name for the alarm", ru: "название тревоги" });
  if (kind.compares === "numbers")
    watch.check = (value) => Number.isFinite(value) || requireLevel(value, watch.options);

  const limitTopic = options.text("limitTopic", 500);
  if (
    limitTopic !== undefined &&
    (isFilter(limitTopic) || (matches(watch.source.topic, limitTopic) && watch.source.path.length === 1))
  )
    throw options.refuse("limitTopic", {
      en: "one topic that the item's own does not match",
      ru: "одна тема, под которую не подходит тема самого правила",
    });
  const limitWatch = limitTopic === undefined ? undefined : new Watch(new Options({ topic: limitTopic }));
  if (limitWatch) limitWatch.check = (value) => isMissing(shortText(value)) || limitIn(value, kind, unit);
  const needsLimit = kind.compares && (!limitWatch || options.raw("limit") !== undefined);
  const limit = needsLimit ? limitIn(options.raw("limit"), kind, unit, "LCD_BAD_OPTION") : undefined;
  const [deadband = 0, delaySeconds = 0] = [options.number("deadband", 0, 1e15), options.seconds("delaySeconds")];
  const identity = JSON.stringify([name, watch.source.key, limitTopic]);
  return { index, label, kind, watch, limitWatch, limit, deadband, delayMs: 1000 * delaySeconds, identity };
}

/** The items that are sound, and what is wrong with the others. Throws only if the node's own settings are wrong. */
export function readRules(node: Settings): { rules: Rule[]; problems: Problem[]; leftOut: string[] } {
  const list = listOfItems(new Options(node).raw("items"));
  const result = { rules: [] as Rule[], problems: [] as Problem[], leftOut: [] as string[] };
  list.slice(0, mostItems + 1).forEach((item, index) => {
    try {
      if (index === mostItems) throw tooManyItems();
      const rule = readRule(itemSettings(item), index, node);
      if (result.rules.some(({ label }) => label === rule.label))
        throw refusal("LCD_BAD_OPTION", "label", rule.label, {
          en: "a label that no other alarm has",
          ru: "название, которого нет у других тревог",
        });
      result.rules.push(rule);
    } catch (thrown) {
      result.problems.push(problemOf([index], item, thrown));
      const { label, topic } = Object(item) as Settings;
      result.leftOut.push(String(isBlank(label) ? topic : label).trim());
    }
  });
  return result;
}

/** On and off are 1 and 0 to a rule that compares numbers. */
export function readingFor({ watch, kind }: Rule, now: number): Reading {
  const reading = watch.readingAt(now);
  const level =
    kind.compares === "numbers" && reading.number === undefined
      ? levelOf(shortText(watch.valueAt(now)), watch.options)
      : null;
  return { ...reading, label: "", ...(level !== null && { number: level }) };
}
