import { Options } from "../../commands";
import { isBlank, itemSettings, mostItems, oneOf, type Settings, tooManyItems } from "../../config";
import { type ErrorCode, refusal } from "../../errors";
import { isFilter, isMissing, matches, type Reading, sensorNumber } from "../../readings";
import { requireLevel } from "../../readings/series";
import { shortText } from "../../readings/values";
import { Watch } from "../../readings/watch";
import { type Problem, problemOf } from "../problems";
import { type AlarmKind, alarmKinds, type Limit } from "./kinds";

/** One item of an alarms node. */
export interface Rule {
  index: number;
  label: string;
  kind: AlarmKind;
  watch: Watch;
  /** For a limit that messages bring. Until one has, `limit` holds. */
  limitWatch: Watch | undefined;
  limit: Limit | undefined;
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
): Limit {
  const value = shortText(given);
  const sent = sensorNumber(value, unit);
  if (sent) return Number(sent.text);
  if (compares !== "words") throw refusal(code, "limit", given, { en: "a number", ru: "число" });
  if (typeof value === "boolean" || (typeof value === "string" && value.length <= 200 && !isMissing(value)))
    return String(value);
  throw refusal(code, "limit", given, { en: "a value, such as on", ru: "значение, например on" });
}

function readLimitWatch(options: Options, kind: AlarmKind, { source, options: { unit } }: Watch): Watch | undefined {
  const topic = options.text("limitTopic", 500);
  if (topic === undefined) return undefined;
  const readsWholePayload = source.path.length === 1;
  if (isFilter(topic) || (readsWholePayload && matches(source.topic, topic)))
    throw options.refuse("limitTopic", {
      en: "one topic that the item's own does not match",
      ru: "одна тема, под которую не подходит тема самого правила",
    });
  const watch = new Watch(new Options({ topic }));
  watch.check = (value) => isMissing(shortText(value)) || limitIn(value, kind, unit);
  return watch;
}

function readRule(item: Settings, index: number, ofNode: Settings): Rule {
  const given = new Options(item);
  const name = given.word("kind", kindNames);
  if (!name) throw given.refuse("kind", oneOf(kindNames));
  const kind: AlarmKind = alarmKinds[name];
  const options = new Options(Object.fromEntries(kind.fields.map((field) => [field, item[field]])), [ofNode]);
  const watch = new Watch(options);
  const { unit, label = watch.source.topic } = watch.options;
  if (label === "") throw options.refuse("label", { en: "a name for the alarm", ru: "название тревоги" });
  const limitWatch = readLimitWatch(options, kind, watch);
  const needsLimit = kind.compares && (!limitWatch || options.raw("limit") !== undefined);
  return {
    index,
    label,
    kind,
    watch,
    limitWatch,
    limit: needsLimit ? limitIn(options.raw("limit"), kind, unit, "LCD_BAD_OPTION") : undefined,
    deadband: options.number("deadband", 0, 1e15) ?? 0,
    delayMs: 1000 * (options.seconds("delaySeconds") ?? 0),
    identity: JSON.stringify([name, watch.source.key, limitWatch?.source.topic]),
  };
}

/** A value such as "error" blinds a rule that needs a number. A `missing` rule on the same source has to tell of that. */
function requireNumbers(rules: readonly Rule[]): void {
  const comparing = rules.filter(({ kind }) => kind.compares === "numbers");
  const bySource = new Map(comparing.map(({ watch }) => [watch.source.key, watch]));
  for (const { kind, watch } of rules) {
    const { options } = (kind.compares === "numbers" ? watch : bySource.get(watch.source.key)) ?? {};
    if (options && kind.compares !== "words")
      watch.check = (value) => Number.isFinite(value) || requireLevel(value, options);
  }
}

/** The items that are sound, what is wrong with the others, and the labels of those. `ofNode` has the options that all share. */
export function readRules(
  items: readonly unknown[],
  ofNode: Settings,
): { rules: Rule[]; problems: Problem[]; leftOut: string[] } {
  const rules: Rule[] = [];
  const problems: Problem[] = [];
  const leftOut: string[] = [];
  items.slice(0, mostItems + 1).forEach((item, index) => {
    try {
      if (index === mostItems) throw tooManyItems();
      const rule = readRule(itemSettings(item), index, ofNode);
      if (rules.some(({ label }) => label === rule.label))
        throw refusal("LCD_BAD_OPTION", "label", rule.label, {
          en: "a label that no other alarm has",
          ru: "название, которого нет у других тревог",
        });
      rules.push(rule);
    } catch (thrown) {
      problems.push(problemOf([index], item, thrown));
      const { label, topic } = Object(item) as Settings;
      const name = isBlank(label) ? topic : label;
      if (typeof name === "string" || typeof name === "number") leftOut.push(String(name).trim());
    }
  });
  requireNumbers(rules);
  return { rules, problems, leftOut };
}

/** Without the label, which is the alarm's and not the value's. */
export const readingFor = ({ watch }: Rule, now: number): Reading => ({ ...watch.readingAt(now), label: "" });
