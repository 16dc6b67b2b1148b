import type { Language } from "../../errors";
import type { Reading } from "../../readings";
import type { Change } from "./machine";

/** The few words that alarms bring themselves. */
export const alarmWords = {
  en: {
    past: "past",
    seen: "seen",
    hint: "OK: acknowledge",
    none: "No alarms",
    changes: { raised: "raised", acknowledged: "seen", cleared: "cleared" },
    sentences: { raised: "Alarm", acknowledged: "Alarm acknowledged", cleared: "Back to normal" },
  },
  ru: {
    past: "прошла",
    seen: "принята",
    hint: "OK: принять",
    none: "Тревог нет",
    changes: { raised: "начало", acknowledged: "принято", cleared: "конец" },
    sentences: { raised: "Тревога", acknowledged: "Тревога принята", cleared: "Снова норма" },
  },
};

const withoutIcons = (text: string): string => text.replace(/:\p{L}[\p{L}\d_-]+: ?/gu, "").trim();

/** For a messenger, which has no icons. */
export function sentenceFor(change: Change, label: string, { kind, text, unit }: Reading, language: Language): string {
  const figure = kind === "missing" || change === "acknowledged" ? "" : `${text}${unit}`;
  const parts = [label, figure].map(withoutIcons).filter((part) => part !== "");
  return `${alarmWords[language].sentences[change]}: ${parts.join(", ")}.`;
}
