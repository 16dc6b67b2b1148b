import { Fields, isBlank, type Settings } from "../../lib/config/fields";
import { LcdError } from "../../lib/errors";

export const webType = "melt-lcd-web";

/** As a password, the secret does not reach those who may only read the flows. */
export const credentials = { secret: { type: "password" } } as const;

const allowed = {
  en: "16 to 128 Latin letters, digits, - or _",
  ru: "от 16 до 128 латинских букв, цифр, знаков - или _",
};

export const isSecret = (value: unknown): value is string => typeof value === "string" && /^[\w-]{16,128}$/.test(value);

/** Unlike other errors, this one never quotes the value, as it goes into the log. */
export function readSecret({ secret }: Settings): string | undefined {
  if (isBlank(secret)) return undefined;
  if (isSecret(secret)) return secret;
  const wording =
    typeof secret === "string" && secret.startsWith("${")
      ? {
          en: "secret names an environment variable that is not set.",
          ru: "secret: такая переменная среды не задана.",
        }
      : {
          en: `secret must be ${allowed.en}. Open the node and make a new link.`,
          ru: `secret: нужно ${allowed.ru}. Откройте узел и создайте новую ссылку.`,
        };
  throw new LcdError("LCD_BAD_CONFIG", wording, "secret", allowed);
}

export const readKeys = (settings: Settings): boolean =>
  new Fields((name) => settings[name], "LCD_BAD_CONFIG").boolean("keys") ?? false;
