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

export class LcdError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    /** The setting or option at fault, where there is one. */
    readonly field?: string,
  ) {
    super(message);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : describe(thrown);
}

export function asLcdError(thrown: unknown, code: ErrorCode = "LCD_INTERNAL"): LcdError {
  return thrown instanceof LcdError ? thrown : new LcdError(code, messageOf(thrown));
}

/** Quotes what a user sent: short, on one line, with nothing that a terminal would act on. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    const quoted = JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
    return quoted.replace(
      /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu,
      (found) => `\\u{${found.codePointAt(0)?.toString(16) ?? ""}}`,
    );
  }
  if (typeof value === "number" || typeof value === "boolean" || value === null || value === undefined) {
    return String(value);
  }
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value instanceof Uint8Array) return `a Buffer of ${value.length} bytes`;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** The usual complaint: names the property, what came and what is allowed. */
export function refusal(code: ErrorCode, field: string, value: unknown, allowed: string): LcdError {
  return new LcdError(code, `${field} is ${describe(value)}, but must be ${allowed}.`, field);
}
