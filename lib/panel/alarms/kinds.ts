import type { KindFacts } from "../../config";
import { isMissing, keyOf, levelOf, optionsAbout, sensorNumber, withoutNoise } from "../../readings";
import { shortText } from "../../readings/values";
import type { Watch } from "../../readings/watch";
import type { Verdict } from "./machine";

export type Limit = string | number;

/** What a kind has to judge by. */
interface Case {
  watch: Watch;
  now: number;
  /** Missing while a rule waits for a message to bring it. */
  limit: Limit | undefined;
  deadband: number;
}

export interface AlarmKind extends KindFacts {
  judge(given: Case): Verdict;
}

const common = ["label", "topic", "path", "delaySeconds", ...optionsAbout("figure", "age", "moment")];
const limits = ["limit", "limitTopic"];

/** After `signed` and the factor, with on and off as 1 and 0. It costs far less than the reading in words. */
function numberAt(watch: Watch, now: number): number | undefined {
  const level = levelOf(shortText(watch.valueAt(now)), watch.options);
  if (level === null) return undefined;
  const { factor } = watch.options;
  return factor === undefined ? withoutNoise(level) : withoutNoise(withoutNoise(level) * factor);
}

/** `words` may have a word for a value such as "unavailable", which is missing all the same. */
const isMissingAt = (watch: Watch, now: number): boolean =>
  isMissing(shortText(watch.valueAt(now))) || watch.readingAt(now).kind === "missing";

/** `direction` is that in which the reading passes its limit. */
const passing = (direction: 1 | -1): AlarmKind => ({
  fields: [...common, ...limits, "deadband"],
  compares: "numbers",
  judge({ watch, now, limit, deadband }) {
    const number = numberAt(watch, now);
    if (number === undefined || typeof limit !== "number") return "neither";
    if (direction * (number - limit) > 0) return "bad";
    // Rounded, as 0.1 + 0.2 is a little more than 0.3.
    const clearsAt = deadband === 0 ? limit : Number((limit - direction * deadband).toPrecision(15));
    return direction * (number - clearsAt) <= 0 ? "good" : "neither";
  },
});

export const alarmKinds = {
  below: passing(-1),
  above: passing(1),
  equals: {
    fields: [...common, ...limits],
    compares: "words",
    judge({ watch, now, limit }) {
      if (isMissingAt(watch, now) || limit === undefined) return "neither";
      const value = shortText(watch.valueAt(now));
      const word = typeof value === "string" || typeof value === "boolean" ? value : "";
      const compared = sensorNumber(value, watch.options.unit) ? numberAt(watch, now) : word;
      return keyOf(String(compared)) === keyOf(String(limit)) ? "bad" : "good";
    },
  },
  missing: {
    fields: common,
    starter: { staleSeconds: 300 },
    judge: ({ watch, now }) => (isMissingAt(watch, now) ? "bad" : "good"),
  },
} satisfies Record<string, AlarmKind>;
