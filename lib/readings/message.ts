import { LcdError } from "../errors";
import { decodeText, markedEncoding } from "./decode";
import { isSenml, mostRecords, parseJson, parsePairs, resolveSenml } from "./parse";
import { failureWords } from "./senders/words";
import { isMissing, trimmed } from "./sensor";
import { type Message, type Step, topicOf } from "./source";
import { isBytes, isList, isObject, shortText } from "./values";

const longestJson = 1024 * 1024;
const longestPairs = 4096;
/** A fingerprint covers so many parts of a payload, and so many characters at each end of a text. */
const fingerprinted = { parts: 300, ends: 512 };

/** What `valueAt` gives for a message that lacks the path, and says that its sender has nothing. */
export const lost = Symbol("lost");

/** Sensor nodes go on sending a number with one of these false beside it. */
export const healthFlags = ["isValid", "connected"];

export const isFlaggedBad = (holder: object): boolean =>
  (holder as Message).isValid === false || (holder as Message).connected === false;

/** Unix ms of these years. A sensor node that fails may pass on the Inject's timestamp in place of its readings. */
export const isTimestamp = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) > 1e12 && Number(value) < 5e12;

/** Looks into one message. A text or a Buffer is parsed once, however many items ask. */
export class MessageReader {
  private parsed: Map<unknown, object | undefined> | undefined;
  private manyKeys: Map<object, string[]> | undefined;
  private hash: number | undefined;
  /** How large what has been looked into is: characters, keys and elements. */
  work = 0;
  /** Set for a sign of life that says "offline", which speaks for the values of its own topic too. */
  saysOffline = false;

  constructor(
    readonly message: Message,
    private readonly encoding?: string,
  ) {}

  /** Whether the payload as a whole says that there is no value. */
  get isEmpty(): boolean {
    const { payload, status } = this.message;
    if (typeof payload === "number" && payload < 1e12 && status === undefined) return this.saysOffline;
    const word = shortText(payload);
    return (
      this.saysOffline ||
      isMissing(word) ||
      (typeof word === "string" && word.length < 32 && failureWords.test(trimmed(word))) ||
      status === "ERR_TIMEOUT" ||
      (isTimestamp(payload) && topicOf(this.message) !== "")
    );
  }

  /** Tells a repeat from a new payload that has the same value in it. Only a broker repeats, so other messages have none. */
  get fingerprint(): number | undefined {
    const { payload, retain } = this.message;
    if (retain === undefined || typeof payload === "number") return undefined;
    return (this.hash ??= this.hashOf(payload));
  }

  /** Listing a million keys takes a good part of a second, so it is done once. */
  readonly keysOf = (holder: object): string[] => {
    const keys = this.manyKeys?.get(holder) ?? Object.keys(holder);
    if (keys.length > 1000) (this.manyKeys ??= new Map()).set(holder, keys);
    this.work += keys.length;
    return keys;
  };

  /** `undefined` if the message merely lacks the path. Throws for JSON that is too long to read. */
  valueAt(path: readonly Step[]): unknown {
    let value: unknown = this.message;
    let isBad = false;
    for (const step of path) {
      const holder = this.opened(value);
      if (typeof step !== "string") value = recordIn(holder, step);
      else if (holder) {
        isBad = !healthFlags.includes(step) && (isBad || isFlaggedBad(holder));
        value = Object.hasOwn(holder, step) ? (holder as Message)[step] : undefined;
      } else value = undefined;
      if (value === undefined) return isBad || this.isEmpty ? lost : undefined;
    }
    return isBad ? null : value;
  }

  /** The object or array that a value is, or holds as JSON or as pairs such as `T=21.5;H=40`. */
  opened(value: unknown): object | undefined {
    const isText = typeof value === "string" || isBytes(value);
    if (!isText && !isSenml(value)) return typeof value === "object" && value !== null ? value : undefined;
    if (typeof value === "string" && value.length < 200 && !/[[{=:]/.test(value)) return undefined;
    this.parsed ??= new Map();
    if (!this.parsed.has(value)) {
      const holder = isText ? this.parse(value) : value;
      this.parsed.set(value, isSenml(holder) ? resolveSenml(holder) : holder);
    }
    return this.parsed.get(value);
  }

  private parse(value: string | Uint8Array): object | undefined {
    const head = typeof value === "string" ? value.slice(0, 256) : this.textOf(value.subarray(0, 256));
    // A log line such as "[W] low" starts with a bracket too, and then merely fails to parse.
    const startsAsJson = /^\s*[[{]/.test(head);
    if (startsAsJson && value.length > longestJson) throw jsonTooLong();
    if (!startsAsJson && value.length > longestPairs) return undefined;
    this.work += value.length;
    const text = trimmed(typeof value === "string" ? value : this.textOf(value));
    return startsAsJson ? parseJson(text) : parsePairs(text);
  }

  /** Costs little, however large the payload is. */
  private hashOf(payload: unknown): number {
    const parts = [payload];
    let hash = 0;
    for (const part of parts) {
      const room = fingerprinted.parts - parts.length;
      if (isList(part)) parts.push(...part.slice(0, room));
      else if (isObject(part)) for (const key of this.keysOf(part).slice(0, room)) parts.push(part[key]);
      else if (isBytes(part) || typeof part === "string") hash = withText(hash, part);
      else hash = withText(hash, typeof part === "number" || typeof part === "boolean" ? String(part) : "");
    }
    return hash;
  }

  /** A stray byte in a name must not cost the numbers beside it. */
  private textOf(bytes: Uint8Array): string {
    return this.encoding ? decodeText(bytes, this.encoding) : new TextDecoder(markedEncoding(bytes)).decode(bytes);
  }
}

function recordIn(holder: object | undefined, { field, is }: Exclude<Step, string>): unknown {
  const records: readonly unknown[] = isList(holder) ? holder.slice(0, mostRecords) : [holder];
  return records.find((record) => {
    const name = isObject(record) ? record[field] : undefined;
    return (typeof name === "string" || typeof name === "number") && String(name) === is;
  });
}

/** Adds a text's length and its two ends to a hash, as FNV does. */
function withText(before: number, text: string | Uint8Array): number {
  const { ends } = fingerprinted;
  const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 16_777_619);
  let hash = mix(before, text.length);
  for (let at = 0; at < text.length; at = at + 1 === ends ? Math.max(ends, text.length - ends) : at + 1)
    hash = mix(hash, typeof text === "string" ? text.charCodeAt(at) : (text[at] ?? 0));
  return hash;
}

function jsonTooLong(): LcdError {
  const en = "The JSON text is past the limit of 1 MB. Put a JSON node first, or send only the part to show.";
  const ru = "Текст JSON длиннее предела в 1 МБ. Поставьте впереди узел JSON или присылайте только нужную часть.";
  return new LcdError("LCD_LIMIT", { en, ru }, "value");
}
