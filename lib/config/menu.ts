import type { Fields } from "./fields";

/** Beside `display`. */
export const menuFields = [
  "items",
  "timeout",
  "store",
  "announce",
  "locale",
  "timeZone",
  "remember",
  "wrap",
  "pin",
] as const;

export function readPin(fields: Fields): string | undefined {
  const pin = fields.text("pin");
  if (pin === undefined || /^\d{4,8}$/.test(pin)) return pin;
  throw fields.refuse("pin", { en: "4 to 8 digits", ru: "от 4 до 8 цифр" });
}
