import type { Settings } from "../../config/fields";
import { withoutNoise } from "../decimal";
import { keyOf, type ReadingOptions } from "../options";
import { missingReading, type Reading, readingOf, type Value } from "../reading";
import { sensorNumber } from "../sensor";
import { formatTime } from "../time";
import { inLanguage } from "./descriptions";
import type { HeardValue, Surroundings } from "./heard-value";

/** A value with all that is known about it. */
export interface Named {
  heard: HeardValue;
  /** From the most general to its own. */
  names: string[];
  /** What its sender has stated. */
  options: ReadingOptions;
  /** An identifier or a diagnostic. */
  isMinor: boolean;
}

export function nameOf(heard: HeardValue, around: Surroundings, locale?: string): Named {
  const { descriptions } = around;
  const levels = heard.topic.split("/");
  const stated = { ...heard.descriptionIn(descriptions), ...definedIn(heard.stated) };
  // A device or a group may have a name of its own.
  const givenName = (at: number): string | undefined =>
    at < levels.length ? inLanguage(descriptions.of(levels.slice(0, at + 1).join("/"))?.names, locale) : undefined;
  const above = heard.names.slice(0, -1).flatMap((name, at) => (name === "" ? [] : (givenName(at) ?? name)));
  const own = heard.names.at(-1) ?? "";
  // An index says nothing by itself.
  const name =
    inLanguage(stated.names, locale) ?? (/^\d+$/.test(own) && above.length > 0 ? `${above.pop() ?? ""} ${own}` : own);
  const words = inLanguage(stated.words, locale);
  const options = {
    unit: stated.unit ?? stated.impliedUnit ?? heard.unitInName,
    decimals: stated.decimals,
    words: words && new Map(Object.entries(words).map(([each, word]) => [keyOf(each), word])),
    staleSeconds: stated.staleSeconds,
    time: /^sun(rise|set)$/.test(own) ? "HH:mm" : undefined,
  };
  return { heard, names: [...above, name], options: definedIn(options), isMinor: heard.isMinor(around) };
}

const definedIn = <Facts extends object>(facts: Facts | undefined): Partial<Facts> =>
  Object.fromEntries(Object.entries(facts ?? {}).filter(([, fact]) => fact !== undefined)) as Partial<Facts>;

/** A value in words, as the list and the offers show it. One that does not suit what its sender has stated is missing. */
export function wordingOf({ options }: Named, value: Value, own: ReadingOptions): Reading {
  // A whole timestamp would leave no room for its label.
  const isTime =
    (typeof value === "object" || /^\d{4}-\d\d-\d\d[T ]/.test(String(value))) &&
    formatTime(value, { pattern: "H", timeZone: "UTC", locale: "en" });
  const all = { ...options, ...(isTime && { time: "DD.MM HH:mm" }), ...own };
  try {
    const reading = readingOf(typeof value === "object" && !isTime ? null : value, all);
    if (reading.kind === "text" && options.unit !== undefined && !options.words) return missingReading(all);
    return { ...reading, unit: reading.unit.replace(/^ ['*]/, "°") };
  } catch {
    return missingReading(all);
  }
}

/** What a click in a dialog copies into an item. */
export function itemFor(named: Named): Settings {
  const { heard, names, options } = named;
  const name = (names.at(-1) ?? "").replaceAll("_", " ");
  const sent = sensorNumber(heard.value);
  const unit = options.unit ?? (/^['*]/.test(sent?.unit ?? "") ? `°${sent?.unit.slice(1) ?? ""}` : undefined);
  const isTooFine = /^-?[1-9]\d*\.\d{3,}$/.test(sent ? String(withoutNoise(Number(sent.text))) : "");
  const pairs = [...(options.words ?? [])];
  return definedIn({
    topic: heard.topic || undefined,
    path: heard.key === "payload" ? undefined : heard.key,
    label: name.charAt(0).toUpperCase() + name.slice(1) || undefined,
    ...options,
    unit,
    decimals: options.decimals ?? (isTooFine ? 1 : undefined),
    words: pairs.map(([value, word]) => `${value}=${word.replace(/[,=]/g, " ")}`).join(", ") || undefined,
  });
}
