import type { Settings } from "../config";
import { languageFor } from "../errors";
import { readingOf, type Value, withoutNoise } from "../readings";
import { boardValues, readBoard } from "../readings/board";
import { itemFor, wordingOf } from "../readings/senders/names";
import type { Store } from "../readings/store";

/** A value that a dialog offers to make an item of. */
export interface Offer {
  topic: string;
  path: string;
  /** Its sender's name for it, or else its own last name. */
  label: string;
  value: string;
  /** The value in words, with its unit. */
  shown: string;
  /** What a click copies into the item. */
  item: Settings;
  isMinor: boolean;
  isBoard?: boolean;
}

const textOf = (value: unknown): string => String(typeof value === "number" ? withoutNoise(value) : value);

/** What has come to a node, if it is deployed, and then the board's own values. */
export function offersOf(store: Store | undefined, locale?: string): Offer[] {
  const heard = (store?.heard.offers(locale) ?? []).map((named): Offer => {
    const { heard, names, isMinor } = named;
    const { text, unit } = wordingOf(named, heard.valueAt(0, Infinity) as Value, {});
    const [label = "", item] = [names.at(-1), itemFor(named)];
    return {
      topic: heard.topic,
      path: heard.key,
      label,
      value: textOf(heard.value),
      shown: text + unit,
      item,
      isMinor,
    };
  });
  const ofBoard = [...boardValues].map(([topic, { label: words, item: own }]): Offer => {
    const [value, label] = [readBoard(topic), words[languageFor(locale)]];
    const { text, unit } = readingOf(value, own ?? {});
    return {
      topic,
      path: "payload",
      label,
      value: textOf(value),
      shown: text + unit,
      item: { topic, label, ...own },
      isMinor: false,
      isBoard: true,
    };
  });
  return [...heard, ...ofBoard];
}
