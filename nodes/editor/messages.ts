import type { LcdError, Wording } from "../../lib/errors";

const namespace = "node-red-contrib-melt-lcd/melt-lcd";

/** The language changes only with a reload, and a form asks for hundreds of texts at each key. */
const known = new Map<string, string>();

/** A text from `locales`, in the editor's language. It is plain text, never markup. */
export const t = (key: string, values?: Record<string, unknown>): string =>
  values ? RED._(`${namespace}:${key}`, values) : tOr(key, "") || RED._(`${namespace}:${key}`);

export function tOr(key: string, fallback: string): string {
  const text = known.get(key) ?? t(key, { defaultValue: "" });
  // Before the catalogue has loaded, every text is missing.
  if (text !== "" || known.size > 0) known.set(key, text);
  return text || fallback;
}

export const inOurLanguage = (wording: Wording): string => wording[t("language") === "ru" ? "ru" : "en"];

/** What a form of this type calls a field, or "" if no form has it. */
export const labelOf = (type: string, field: string): string =>
  tOr(`fieldOf.${type}.${field}`, tOr(`field.${field}`, ""));

/** Quoted text, which is the user's own, or else a field's name in the places where the runtime's errors have one. */
const quotedOrField =
  /"(?:[^"\\]|\\.)*"|(?<![\w.])[a-z]+[A-Z]\w*|^[a-z]+(?= is | needs |:)|(?<=(?:least|below|above) )(?:low|min|max)(?=,)/g;

/** The runtime names a field as a flow does, such as `spanSeconds`. A dialog has to name its label. */
export const withLabels = (text: string, type = ""): string =>
  text.replace(quotedOrField, (found) => {
    const label = found.startsWith('"') ? "" : labelOf(type, found);
    return label ? t("form.quoted").replace("…", label) : found;
  });

/** The runtime's complaint about a field, cut down to what the field needs. */
export function explain({ field = "", allowed, wording }: LcdError): string {
  const general = allowed ? t("problem.needs", { allowed: inOurLanguage(allowed) }) : inOurLanguage(wording);
  return tOr(`problem.${field}`, withLabels(general));
}
