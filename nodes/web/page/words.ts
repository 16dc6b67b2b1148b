import { languageFor } from "../../../lib/errors";

/** The page's share of the editor's texts, by language. The build fills it in. */
declare const PAGE_TEXTS: Record<"en" | "ru", Record<string, string>>;

export const language = languageFor(navigator.language);

// The glass and the keypad ask Node-RED's editor for their texts, and this stands in for it.
Object.assign(globalThis, { RED: { _: (key: string) => PAGE_TEXTS[language][key.replace(/^.*:/, "")] ?? "" } });
