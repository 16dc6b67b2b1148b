import { type ErrorCode, type LcdError, refusal, type Wording } from "../errors";

/** Named values as a flow or a message holds them: any may be missing, or of any type. */
export type Settings = Record<string, unknown>;

/** Every field and option starts as "", which means that it is not set. */
export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === "" || (typeof value === "string" && value.trim() === "");
}

/** A finite number, from a number or from text as people write one: "21.5", "21,5", "−3". */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? value : undefined;
  if (typeof value !== "string" || value.length > 64) return undefined;
  const text = value.trim().replace(",", ".").replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? toNumber(Number(text)) : undefined;
}

const secondsIn: [RegExp, number][] = [
  [/^(s|secs?|seconds?|с|сек|секунд[аы]?)$/, 1],
  [/^(m|mins?|minutes?|м|мин|минут[аы]?)$/, 60],
  [/^(h|hrs?|hours?|ч|час(а|ов)?)$/, 3600],
  [/^(d|days?|д|дн|день|дня|дней|сут|сутки|суток)$/, 86_400],
  [/^(w|weeks?|нед|недел[яиь])$/, 604_800],
];

/** A number of seconds, or a length of time as people write one: "24h", "5 min", "1 ч 30 мин". */
export function toSeconds(value: unknown): number | undefined {
  if (typeof value !== "string" || value.length > 64 || toNumber(value) !== undefined) return toNumber(value);
  const part = /(\d+(?:[.,]\d+)?) *(\p{L}+)\.? */gu;
  const text = value.trim().toLowerCase();
  let seconds = 0;
  for (const [, count, unit = ""] of text.matchAll(part))
    seconds += Number(toNumber(count)) * Number(secondsIn.find(([names]) => names.test(unit))?.[1]);
  return text !== "" && text.replace(part, "") === "" ? toNumber(seconds) : undefined;
}

/** Words are case-insensitive and trimmed. */
export function toWord<Word extends string>(value: unknown, words: readonly Word[]): Word | undefined {
  if (typeof value !== "string") return undefined;
  if (words.includes(value as Word)) return value as Word;
  const wanted = value.trim().toLowerCase();
  return words.find((word) => word.toLowerCase() === wanted);
}

/** From a boolean, 1 or 0, or any of those as text. */
export function toBoolean(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  const word = toWord(typeof value === "number" ? String(value) : value, ["true", "false", "1", "0"]);
  return word && (word === "true" || word === "1");
}

export const oneOf = (words: readonly string[]): Wording => ({
  en: `one of ${words.join(", ")}`,
  ru: `одно из значений ${words.join(", ")}`,
});

/** Reads named settings as typed values. A blank one reads as `undefined`, and a wrong one throws. */
export class Fields {
  constructor(
    private readonly lookUp: (name: string) => unknown,
    private readonly code: ErrorCode,
  ) {}

  raw(name: string): unknown {
    const value = this.lookUp(name);
    if (isBlank(value)) return undefined;
    if (typeof value === "string" && /^\$\{[^}]+\}$/.test(value)) {
      throw refusal(this.code, name, value, {
        en: "a value: that environment variable is not set",
        ru: "значение (такая переменная среды не задана)",
      });
    }
    return value;
  }

  text(name: string, longest = 200): string | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const text = typeof value === "number" ? String(value) : value;
    if (typeof text !== "string" || text.length > longest)
      throw this.refuse(name, {
        en: `text of at most ${longest} characters`,
        ru: `текст не длиннее ${longest} символов`,
      });
    if (/\$\{.+\}/.test(text))
      throw this.refuse(name, {
        en: "plain text: Node-RED fills in a variable only if it is the whole field",
        ru: "обычный текст (Node-RED подставляет переменную, только если она занимает всё поле)",
      });
    return text.trim();
  }

  word<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const word = toWord(value, words);
    if (word === undefined) throw this.refuse(name, oneOf(words));
    return word;
  }

  number(name: string, min = -Infinity, max = Infinity): number | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const number = toNumber(value);
    if (number !== undefined && number >= min && number <= max) return number;
    throw this.refuse(
      name,
      max === Infinity
        ? { en: "a number", ru: "число" }
        : { en: `a number from ${min} to ${max}`, ru: `число от ${min} до ${max}` },
    );
  }

  seconds(name: string, min = 0, max = 365 * 86_400): number | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const seconds = toSeconds(value);
    if (seconds !== undefined && seconds >= min && seconds <= max) return seconds;
    throw this.refuse(name, {
      en: `a number from ${min} to ${max} for seconds, or a time such as 5 min or 24h`,
      ru: `число секунд от ${min} до ${max} либо время вида 5 мин или 24 ч`,
    });
  }

  /** `outOfRange` is the code for a whole number that is too small or too large. */
  integer(name: string, min: number, max: number, outOfRange = this.code): number | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const number = toNumber(value);
    const whole = number !== undefined && Number.isInteger(number);
    if (whole && number >= min && number <= max) return number;
    throw refusal(whole ? outOfRange : this.code, name, value, {
      en: `a whole number from ${min} to ${max}`,
      ru: `целое число от ${min} до ${max}`,
    });
  }

  boolean(name: string): boolean | undefined {
    const value = this.raw(name);
    if (value === undefined) return undefined;
    const flag = toBoolean(value);
    if (flag === undefined) throw this.refuse(name, { en: "true or false", ru: "true или false" });
    return flag;
  }

  refuse(name: string, allowed: Wording): LcdError {
    return refusal(this.code, name, this.lookUp(name), allowed);
  }
}
