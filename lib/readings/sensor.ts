/** How sensors and brokers write their values. */

const missingWords = /^(|unavailable|unknown|[-+]?nan|none|[-–—−]+([.,: ]+[-–—−]+)*)$/i;

/** What may follow a number. It is a list, as "3 errors" or "1.5k" must not pass for 3 and 1.5. */
const units = new RegExp(
  `^(${[
    "[%‰℃℉]|%RH|[°º] ?[CFС]?|['*][CF]|[CFKС]|dBm?|pp[mb]|rpm|lx|lux|lm|pH|bar|mbar|psi|atm|mmHg|inHg|min|ms|s|h|d",
    "[kMmµμu]?(V|A|W|Wh|Ah|VA|var|Hz|Ω|g|J)|[hkM]?Pa|[kcm]?m|[kMGT]i?B|B|(m?[lL]|k?m|m[³3]|[mµμu]g|W)(/(s|min|h|m[²³23]))?",
    "[кМм]?(В|А|Вт|Вт·?ч|Гц|Ом|г)|[гкМ]?Па|[ксм]?м|бар|атм|лк|с|мин|ч|об/мин|мм рт\\.? ?ст\\.?|(м?л|к?м|м[³3])(/(с|мин|ч))?",
  ].join("|")})$`,
  "u",
);

const figure = /^([-+]?)([\d.,' ]*\d[.,]?)(e[-+]?\d{1,3})? ?(.*)$/iu;
const plain = /^(\d*)[.,]?(\d*)$/;
/** Groups of three, and then perhaps the other sign as the point. "1,234" is plain, and so a fraction. */
const grouped =
  /^(\d{1,3}(?:[ ']\d{3})+)(?:[.,](\d*))?$|^(\d{1,3}(?:,\d{3})+)(?:\.(\d*))?$|^(\d{1,3}(?:\.\d{3})+),(\d*)$/;

const longestNumber = 400;

export interface SensorNumber {
  /** As `decimalOf` takes it. */
  text: string;
  /** What followed it. */
  unit: string;
}

/** Text without the line end and the zero padding that a serial port leaves. */
export function trimmed(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text.charAt(end - 1).trim() === "")) end--;
  return text.slice(0, end).trimStart();
}

export function isMissing(value: unknown): boolean {
  if (typeof value === "string") return value.length <= longestNumber && missingWords.test(trimmed(value));
  return value === null || Number.isNaN(value);
}

/** `expectedUnit` may follow the number, beside the usual ones. */
export function sensorNumber(value: unknown, expectedUnit = ""): SensorNumber | undefined {
  if (typeof value === "bigint" || Number.isFinite(value)) return { text: String(value), unit: "" };
  if (typeof value !== "string" || value.length > longestNumber) return undefined;
  const text = trimmed(value).replace(/\s+/g, " ").replace(/^[−–]/, "-");
  const [, sign = "", digits = "", exponent = "", unit = ""] = figure.exec(text) ?? [];
  if (digits === "" || (unit !== "" && unit !== expectedUnit && !units.test(unit))) return undefined;
  const parts: (string | undefined)[] | null = plain.exec(digits) ?? grouped.exec(digits);
  if (!parts) return undefined;
  const [whole = "", fraction = ""] = parts.slice(1).filter((part) => part !== undefined);
  const number = `${sign === "-" ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${fraction && "."}${fraction}${exponent}`;
  return Number.isFinite(Number(number)) ? { text: number, unit } : undefined;
}

/** Whether a text is a number and nothing else. */
export const isWhollyNumber = (text: string): boolean =>
  text.length <= longestNumber &&
  /^ *[-+−]?[\d.,]/.test(text) &&
  !/\d[ ']\d/.test(text) &&
  sensorNumber(text)?.unit === "";
