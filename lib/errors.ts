/** Flows match on these, so none is ever renamed or removed. `docs/troubleshooting.md` explains each. */
export const errorCodes = [
  // The display's settings
  "LCD_BAD_CONFIG",
  "LCD_IN_USE",
  "LCD_NO_DISPLAY",
  // A message
  "LCD_BAD_VALUE",
  "LCD_BAD_OPTION",
  "LCD_OFF_SCREEN",
  "LCD_BAD_ENCODING",
  "LCD_BAD_IMAGE",
  "LCD_DOES_NOT_FIT",
  "LCD_UNKNOWN_PAGE",
  "LCD_UNSUPPORTED",
  "LCD_NOT_WIRED",
  "LCD_LIMIT",
  "LCD_CLOSED",
  // The bus
  "LCD_NO_ANSWER",
  "LCD_NO_DEVICE",
  "LCD_NO_PERMISSION",
  "LCD_NOT_ALLOWED",
  "LCD_DEVICE_BUSY",
  "LCD_NO_GPIO_CHIP",
  "LCD_NO_DRIVER",
  "LCD_BUS_ERROR",
  "LCD_PROCESS_FAILED",
  // A fault of ours
  "LCD_INTERNAL",
] as const;

export type ErrorCode = (typeof errorCodes)[number];

/** One text in each of our languages. They stand side by side, so that the compiler refuses an error that lacks one. */
export interface Wording {
  en: string;
  ru: string;
}

export type Language = keyof Wording;

/** The language for our own words on the glass. With no locale, it is Russian if the user's labels are. */
export const languageFor = (locale: string | undefined, labels: readonly string[] = []): Language =>
  (locale === undefined ? /[а-яё]/i.test(labels.join()) : /^ru(?![a-z])/i.test(locale)) ? "ru" : "en";

/** Makes a wording out of others: `inEach((language) => `${problem[language]} ${remedy[language]}`)`. */
export const inEach = (word: (language: Language) => string): Wording => ({ en: word("en"), ru: word("ru") });

/** For what reads the same in every language, such as a name or another program's message. */
export const verbatim = (text: string): Wording => ({ en: text, ru: text });

export const sentences = (...parts: readonly Wording[]): Wording =>
  inEach((language) => parts.map((part) => part[language]).join(" "));

/** Its `message` is the English. */
export class LcdError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly wording: Wording,
    /** The setting or option at fault, where there is one. */
    readonly field?: string,
    /** What that field takes, for a dialog to show below it. */
    readonly allowed?: Wording,
  ) {
    super(wording.en);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : describe(thrown);
}

export function asLcdError(thrown: unknown, code: ErrorCode = "LCD_INTERNAL"): LcdError {
  if (thrown instanceof LcdError) return thrown;
  // It is another program's, or a fault of ours, so only the words around it can be translated.
  const message = messageOf(thrown);
  return new LcdError(code, { en: message, ru: `Непредвиденная ошибка: ${message}` });
}

/** Quotes a user's text: short, on one line, with nothing that a terminal would act on. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
    (found) => `\\u{${found.codePointAt(0)?.toString(16) ?? ""}}`,
  );
}

/** Names whatever a user sent. */
export function described(value: unknown): Wording {
  if (typeof value === "string") return verbatim(quote(value));
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined) {
    return verbatim(String(value));
  }
  if (Array.isArray(value)) return { en: `an array of ${value.length}`, ru: `массив длиной ${value.length}` };
  if (value instanceof Uint8Array) {
    return { en: `a Buffer of ${value.length} bytes`, ru: `буфер длиной ${value.length} байт` };
  }
  if (typeof value === "object") return { en: "an object", ru: "объект" };
  return { en: `a ${typeof value}`, ru: `значение типа ${typeof value}` };
}

export const describe = (value: unknown): string => described(value).en;

/** The usual complaint: names the property, what came and what is allowed. The Russian `allowed` is in the nominative. */
export function refusal(code: ErrorCode, field: string, value: unknown, allowed: Wording): LcdError {
  const given = described(value);
  const wording = {
    en: `${field} is ${given.en}, but must be ${allowed.en}.`,
    ru: `${field}: получено ${given.ru}, а нужно: ${allowed.ru}.`,
  };
  return new LcdError(code, wording, field, allowed);
}

export const badValue = (value: unknown, allowed: Wording, name = "value"): LcdError =>
  refusal("LCD_BAD_VALUE", name, value, allowed);

export function graphicOnly(what: Wording, field: string, remedy: Wording): LcdError {
  const en = `${what.en} needs a graphic module, such as the MT-12864K. ${remedy.en}`;
  const ru = `${what.ru}: нужен графический модуль, например MT-12864K. ${remedy.ru}`;
  return new LcdError("LCD_UNSUPPORTED", { en, ru }, field);
}

export function pastLimit(count: number, en: string, ru: string): LcdError {
  const wording = {
    en: `There are ${count} ${en}, past the limit of 10,000 in one message. Send fewer.`,
    ru: `Число ${ru} в сообщении — ${count}, а предел — 10 000. Пришлите меньше.`,
  };
  return new LcdError("LCD_LIMIT", wording, "value");
}
