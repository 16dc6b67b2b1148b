import { type LcdError, messageOf } from "../../lib/errors";

const namespace = "node-red-contrib-melt-lcd/melt-lcd";

/** A text from `locales`, in the editor's language. It is plain text, never markup. */
export const t = (key: string, values: Record<string, unknown> = {}): string => RED._(`${namespace}:${key}`, values);

export const tOr = (key: string, fallback: string): string => t(key, { defaultValue: "" }) || fallback;

/** The runtime's complaint about a field, cut down to what the field needs and translated. */
export function explain(error: LcdError): string {
  const range = /must be a (whole )?number(?: from (\S+) to (\S+))?\.$/.exec(error.message);
  if (range) {
    const [, whole, min, max] = range;
    return min === undefined ? t("problem.number") : t(whole ? "problem.whole" : "problem.range", { min, max });
  }
  if (error.message.includes("must be one of")) return t("problem.word");
  return tOr(`problem.${error.field ?? ""}`, messageOf(error));
}
