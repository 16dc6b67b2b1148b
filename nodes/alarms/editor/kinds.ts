import { isBlank, type Settings, toNumber } from "../../../lib/config/fields";
import { sensorNumber } from "../../../lib/readings/sensor";
import { isFilter, matches } from "../../../lib/readings/source";
import { factsOf, type Kinds, kindTables } from "../../editor/items/kinds";
import { sourceOf } from "../../editor/items/offers";
import { phrase } from "../../editor/labels";
import { t, tOr } from "../../editor/messages";
import type { OptionName } from "../../editor/option-rules";
import { options } from "../../editor/options";
import { fold, readingRows } from "../../editor/reading-parts";
import { isEnv, known, type Problems, textOf } from "../../editor/settings";

/** A time that was typed with its unit stays as it is. */
function lengthOf(time: unknown): string {
  if (isBlank(time) || toNumber(time) === 0) return "";
  return phrase(textOf(time), toNumber(time) === undefined ? "" : t("alarms.seconds"));
}

/** Such as "Low pressure: boiler/pressure below 1 bar for 10 s". */
function sentence(kind: string, item: Settings): string {
  const unit = toNumber(item.limit) === undefined ? "" : textOf(item.unit);
  const limit = factsOf(kinds, item).compares ? textOf(item.limitTopic) || phrase(textOf(item.limit) || "…", unit) : "";
  // A reading that is missing has to grow stale first.
  const times = [factsOf(kinds, item).compares ? "" : item.staleSeconds, item.delaySeconds]
    .map(lengthOf)
    .filter(Boolean);
  const source = sourceOf(item) || t("alarms.anyValue");
  const rule = phrase(
    source,
    tOr(`alarms.is.${kind}`, "…"),
    limit,
    times.length > 0 ? t("alarms.for") : "",
    times.join(" + "),
  );
  return isBlank(item.label) ? rule : `${textOf(item.label)}: ${rule}`;
}

const nameOf = ({ label, topic }: Settings): string => textOf(label).trim() || textOf(topic).trim();

function check(item: Settings): Problems {
  const { limit, limitTopic, unit, topic = "", path = "payload" } = known(item);
  const compares = factsOf(kinds, item).compares;
  const isOwnTopic =
    path === "payload" && !isEnv(item.topic) && !isEnv(item.path) && matches(textOf(topic), textOf(limitTopic));
  const isNoNumber = limit !== undefined && !isEnv(item.unit) && !sensorNumber(limit, textOf(unit));
  return {
    ...(nameOf(item) === "" && { label: t("alarms.needsName") }),
    ...(compares && isBlank(item.limit) && isBlank(item.limitTopic) && { limit: t(`alarms.needs.${compares}`) }),
    ...(compares === "numbers" && isNoNumber && { limit: t("alarms.needs.numbers") }),
    ...(compares &&
      limitTopic !== undefined &&
      (isFilter(textOf(limitTopic)) || isOwnTopic) && { limitTopic: t("alarms.needsOtherTopic") }),
  };
}

const mainRows: OptionName[][] = [
  ["label"],
  ["topic"],
  ["path"],
  ["limit"],
  ["deadband"],
  ["delaySeconds"],
  ["staleSeconds"],
  ["decimals", "unit"],
];

export const kinds: Kinds = {
  type: "alarm-item",
  table: kindTables.alarm,
  usual: () => "",
  summary: (kind, item) => [sentence(kind, item), ""],
  nameOf,
  check,
  parts: (has) => [
    ...mainRows.map((names) => options(names, has(names[0] ?? "label"))),
    fold("rare", [["limitTopic"], ...readingRows("staleSeconds")], has),
  ],
};
