import type { Settings } from "../../config/fields";
import { withoutNoise } from "../decimal";
import type { Noted } from "../noted";
import { keyOf, type ReadingOptions } from "../options";
import { missingReading, type Reading, readingOf, type Value } from "../reading";
import { sensorNumber } from "../sensor";
import { formatTime } from "../time";
import { type Descriptions, inLanguage } from "./descriptions";
import type { Leaf } from "./leaves";
import { copies, emptyName, minorBranch, minorName, unitsOfEndings } from "./words";

/** A value that has come, whether or not an item takes it. */
export type HeardValue = Noted & Pick<Leaf, "path" | "key" | "names" | "isAside" | "isWhole" | "stated">;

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

const unitEnding = new RegExp(`^(.+?)_(${[...unitsOfEndings.keys()].join("|")})$`);

/** A name such as `temperature_C`, `tempc` or `tC` states its unit. */
function inName(name: string): { name: string; unit?: string } {
  const [, stem, ending = ""] = unitEnding.exec(name) ?? [];
  if (stem) return { name: stem, unit: unitsOfEndings.get(ending) };
  const [, temperature, scale = ""] = /^(t(?=[CF])|[tT]emp(?:erature)?(?:_?m(?:ax|in))?)_?([cfCF])$/.exec(name) ?? [];
  return temperature ? { name: temperature, unit: `°${scale.toUpperCase()}` } : { name };
}

/** `isHeard` tells whether a topic has had a value. */
export function nameOf(
  heard: HeardValue,
  descriptions: Descriptions,
  isHeard: (topic: string) => boolean,
  locale?: string,
): Named {
  const { topic, path, value } = heard;
  const levels = topic.split("/");
  const property = path
    .slice(1)
    .filter((step) => typeof step === "string")
    .join(".");
  const stated = { ...(path[0] === "payload" && descriptions.of(topic, property)), ...definedIn(heard.stated) };
  const parts = [
    ...levels.map((name, at) => ({ name, upTo: at + 1 })),
    ...heard.names.map((name) => ({ name, upTo: 0 })),
  ].filter(({ name }) => name !== "");
  while (parts.length > 1 && emptyName.test(parts.at(-1)?.name ?? "")) parts.pop();
  const own = inName(parts.pop()?.name ?? "");
  // A device or a group may have a name of its own.
  const above = parts.map(
    ({ name, upTo }) => (upTo && inLanguage(descriptions.of(levels.slice(0, upTo).join("/"))?.names, locale)) || name,
  );
  const statedName = inLanguage(stated.names, locale);
  // An index says nothing by itself.
  const name =
    statedName ?? (/^\d+$/.test(own.name) && above.length > 0 ? `${above.pop() ?? ""} ${own.name}` : own.name);

  const isMinor =
    stated.isMinor === true ||
    heard.isAside ||
    minorName.test(own.name.toLowerCase().replace(/[^a-z\d]/g, "")) ||
    levels.some((level) => minorBranch.test(level)) ||
    copies.some(([part, original]) => part.test(topic) && isHeard(topic.replace(part, original))) ||
    (!heard.isWhole && String(value).endsWith(" bytes)"));
  const words = inLanguage(stated.words, locale);
  const options = {
    unit: stated.unit ?? stated.impliedUnit ?? own.unit,
    decimals: stated.decimals,
    words: words && new Map(Object.entries(words).map(([each, word]) => [keyOf(each), word])),
    staleSeconds: stated.staleSeconds,
    time: /^sun(rise|set)$/.test(own.name) ? "HH:mm" : undefined,
  };
  return { heard, names: [...above, name], options: definedIn(options), isMinor };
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
