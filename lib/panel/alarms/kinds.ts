import type { KindFacts } from "../../config";
import { isMissing, keyOf, optionsAbout, type Reading } from "../../readings";
import { shortText } from "../../readings/values";
import type { Verdict } from "./machine";

/** What a kind has to judge by. */
interface Case {
  /** `null` while it is missing. */
  value: unknown;
  reading: () => Reading;
  limit: string | number | undefined;
  deadband: number;
}

export interface AlarmKind extends KindFacts {
  /** What its limit is. Without this it has none. */
  compares?: "numbers" | "words";
  judge(given: Case): Verdict;
}

const common = ["label", "topic", "path", "delaySeconds", ...optionsAbout("figure", "age", "moment")];
const limits = ["limit", "limitTopic"];

/** `direction` is that in which the reading passes its limit. */
const passing = (direction: 1 | -1): AlarmKind => ({
  fields: [...common, ...limits, "deadband"],
  compares: "numbers",
  judge({ reading, limit, deadband }) {
    const { number } = reading();
    if (number === undefined || typeof limit !== "number") return "neither";
    if (direction * (number - limit) > 0) return "bad";
    return direction * (number - Number((limit - direction * deadband).toPrecision(15))) <= 0 ? "good" : "neither";
  },
});

export const alarmKinds = {
  below: passing(-1),
  above: passing(1),
  equals: {
    fields: [...common, ...limits],
    compares: "words",
    judge({ value, reading, limit }) {
      const { kind, number } = reading();
      if (kind === "missing" || isMissing(shortText(value)) || limit === undefined) return "neither";
      return keyOf(String(number ?? shortText(value))) === keyOf(String(limit)) ? "bad" : "good";
    },
  },
  missing: {
    fields: common,
    judge: ({ value, reading }) => (isMissing(shortText(value)) || reading().kind === "missing" ? "bad" : "good"),
  },
} satisfies Record<string, AlarmKind>;
