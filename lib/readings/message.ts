import { createHash } from "node:crypto";
import type { Settings } from "../config/fields";
import { LcdError } from "../errors";
import { decodeText, markedEncoding } from "./decode";
import { isMissing, sensorNumber, trimmed } from "./sensor";
import { type Message, type Step, topicOf } from "./source";
import { isBytes, isList, isObject, shortText } from "./values";

const longestJson = 1024 * 1024;
const longestPairs = 4096;
const mostRecords = 10_000;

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
  private mark: string | undefined;

  constructor(
    readonly message: Message,
    private readonly encoding?: string,
  ) {}

  /** Whether the payload as a whole says that there is no value. */
  get isEmpty(): boolean {
    const { payload, status } = this.message;
    return (
      isMissing(shortText(payload)) ||
      status === "ERR_TIMEOUT" ||
      (isTimestamp(payload) && topicOf(this.message) !== "")
    );
  }

  /** The same for the same payload. Only a broker repeats messages, so those of other senders have none. */
  get fingerprint(): string | undefined {
    const { payload, retain } = this.message;
    if (retain === undefined || typeof payload === "number") return undefined;
    try {
      const content = typeof payload === "string" || isBytes(payload) ? payload : JSON.stringify(payload);
      if (typeof content === "string" && content.length <= 100) return content;
      return (this.mark ??= createHash("sha1").update(content.slice(0, 65_536)).digest("base64"));
    } catch {
      return undefined;
    }
  }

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
      this.parsed.set(value, isSenml(holder) ? resolved(holder) : holder);
    }
    return this.parsed.get(value);
  }

  private parse(value: string | Uint8Array): object | undefined {
    const startsAsJson = /^\s*[[{]/.test(
      typeof value === "string" ? value.slice(0, 256) : this.textOf(value.subarray(0, 256)),
    );
    if (startsAsJson && value.length > longestJson) throw jsonTooLong();
    if (!startsAsJson && value.length > longestPairs) return undefined;
    const text = trimmed(typeof value === "string" ? value : this.textOf(value));
    return startsAsJson ? parseJson(text) : parsePairs(text);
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

/**
 * Python and many firmwares write a failed reading as a bare NaN, and refusing the whole text would leave the old numbers
 * on the glass. A whole number of 16 digits or more would lose its last ones, so it is read as text.
 */
const awkward = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?\b(?:nan|inf|infinity)\b)|(?<![\w.+-])(-?\d{16,})(?![\w.])/gi;

function parseJson(text: string): object | undefined {
  const mend = (whole: string, nan?: string, long?: string): string => (nan ? "null" : long ? `"${long}"` : whole);
  try {
    return JSON.parse(/nan|inf|\d{16}/i.test(text) ? text.replace(awkward, mend) : text) as object;
  } catch {
    return undefined;
  }
}

/** With colons, as an Arduino's plotter has them, every value must be a number: "Error: no probe" is one text. */
function parsePairs(text: string): object | undefined {
  const sign = text.includes("=")
    ? /(?:^|[;,&|\s]) *([\p{L}_][\p{L}\d_.-]{0,63}) ?= */u
    : /(?:^|[;,&|\s]) *([\p{L}_][\p{L}\d_]{0,63}): */u;
  const [before, ...parts] = text.split(sign);
  const pairs = parts.flatMap((name, at) =>
    at % 2 ? [] : [[name, (parts[at + 1] ?? "").replace(/[;,&|\s]{1,9}$/, "")] as const],
  );
  const isSound = text.includes("=") || pairs.every(([, value]) => sensorNumber(value) ?? /^nan$/i.test(value));
  return before === "" && pairs.length > 0 && isSound ? Object.fromEntries(pairs) : undefined;
}

export const isSenml = (value: unknown): value is Settings[] =>
  isList(value) &&
  value.length <= mostRecords &&
  isObject(value[0]) &&
  typeof (value[0].bn ?? value[0].n) === "string" &&
  value.some((record) => isObject(record) && (record.v ?? record.vb ?? record.vs) !== undefined);

/** In SenML the base name, unit and value carry on to later records. Each gets its whole `name`, to be found by. */
function resolved(records: readonly unknown[]): Settings[] {
  let base: Settings = {};
  return records.map((given) => {
    const record = isObject(given) ? given : {};
    const { bn = base.bn, bu = base.bu, bv = base.bv, n, u = bu, v } = record;
    base = { bn, bu, bv };
    const name = [bn, n].filter((part) => typeof part === "string").join("");
    return { ...record, name, u, ...(typeof v === "number" && typeof bv === "number" && { v: v + bv }) };
  });
}

function jsonTooLong(): LcdError {
  const en = "The JSON text is past the limit of 1 MB. Put a JSON node first, or send only the part to show.";
  const ru = "Текст JSON длиннее предела в 1 МБ. Поставьте впереди узел JSON или присылайте только нужную часть.";
  return new LcdError("LCD_LIMIT", { en, ru }, "value");
}
