import { decodeText, markedEncoding } from "./decode";
import { trimmed } from "./sensor";
import type { Message } from "./source";
import { isBytes } from "./values";

const longestJson = 1024 * 1024;

/** Looks into one message. A text or a Buffer that holds JSON is parsed once, however many items ask. */
export class MessageReader {
  private parsed: Map<unknown, object | undefined> | undefined;

  constructor(
    readonly message: Message,
    private readonly encoding?: string,
  ) {}

  /** `undefined` if the message lacks the path. */
  valueAt(path: readonly string[]): unknown {
    let value: unknown = this.message;
    for (const name of path) {
      const holder = this.opened(value);
      if (!holder || !Object.hasOwn(holder, name)) return undefined;
      value = (holder as Message)[name];
    }
    return value;
  }

  /** The object or array that a value is, or holds as JSON. */
  opened(value: unknown): object | undefined {
    if (typeof value !== "string" && !isBytes(value))
      return typeof value === "object" && value !== null ? value : undefined;
    if (value.length > longestJson || (typeof value === "string" && !startsAsJson.test(value))) return undefined;
    this.parsed ??= new Map();
    if (!this.parsed.has(value)) this.parsed.set(value, parse(typeof value === "string" ? value : this.textOf(value)));
    return this.parsed.get(value);
  }

  /** A stray byte in a name must not cost the numbers beside it. */
  private textOf(bytes: Uint8Array): string {
    return this.encoding ? decodeText(bytes, this.encoding) : new TextDecoder(markedEncoding(bytes)).decode(bytes);
  }
}

const startsAsJson = /^\s*[[{]/;
/** Python and many firmwares write a failed reading so. Refusing the whole text would leave the old numbers on the glass. */
const bareNan = /("(?:[^"\\]|\\.)*"?)|-?\b(?:nan|inf|infinity)\b/gi;

function parse(text: string): object | undefined {
  if (!startsAsJson.test(text)) return undefined;
  try {
    return JSON.parse(
      /nan|inf/i.test(text) ? trimmed(text).replace(bareNan, (_, quoted?: string) => quoted ?? "null") : trimmed(text),
    ) as object;
  } catch {
    return undefined;
  }
}
