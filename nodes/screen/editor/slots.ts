/**
 * The places that a starting layout keeps for values. One has a topic such as "?1", which no sensor uses, so it shows
 * dashes until it is filled. Items that have the same one are filled together.
 */
import { isBlank, type Settings, toNumber } from "../../../lib/config/fields";
import type { KindFacts } from "../../../lib/config/items";
import { t } from "../../editor/messages";
import { textOf, without } from "../../editor/settings";

export const slotTopic = (number: number): string => `?${number}`;

export const slot = (number: number): Settings => ({
  topic: slotTopic(number),
  label: t("layouts.value", { number }),
});

export const isSlot = ({ topic }: Settings): boolean => /^\?\d+$/.test(textOf(topic));

/** Ten steps of the last decimal, so that its flicker stays flat. */
export const leastRangeFor = (decimals: unknown): number => Number(`1e${1 - Math.round(toNumber(decimals) ?? 1)}`);

/** What a slot does not take from a value: it has no room for that, or the layout shows it elsewhere. */
function unwantedBy(item: Settings): string[] {
  if (!isBlank(item.summary)) return ["unit"];
  return [
    ...(isBlank(item.label) ? ["label"] : []),
    ...(isBlank(item.spanSeconds) ? [] : ["decimals", "unit", "words"]),
  ];
}

/** The item with a value's source, name and unit. What the user has typed into it stays. */
export function filled(item: Settings, { fields }: KindFacts, offered: Settings): Settings {
  const hasStandIn = item.label === slot(Number(textOf(item.topic).slice(1))).label;
  const own = isSlot(item) ? without(item, hasStandIn ? ["topic", "label"] : ["topic"]) : item;
  const unwanted = isSlot(item) ? unwantedBy(item) : [];
  const given = Object.fromEntries(
    Object.entries(without(offered, unwanted)).filter(([name]) => fields.includes(name)),
  );
  const isUsualRange = "minRange" in own && own.minRange === leastRangeFor(own.decimals);
  return { ...given, ...own, ...(isUsualRange && { minRange: leastRangeFor(own.decimals ?? offered.decimals) }) };
}
