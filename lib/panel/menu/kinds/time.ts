import { modulo } from "../../../drawing/scene/frame";
import type { MenuKind, Setting } from "./kind";

const twoDigits = (number: number): string => String(number).padStart(2, "0");
const partsOf = (time: Setting): number[] => String(time).split(":").map(Number);

function read(given: unknown): string | undefined {
  const [, hours, minutes] =
    (typeof given === "string" && /^([01]?\d|2[0-3]):([0-5]\d)(?::00)?$/.exec(given.trim())) || [];
  return hours && minutes && `${twoDigits(Number(hours))}:${minutes}`;
}

export const time: MenuKind = {
  fields: ["label", "topic", "value", "step"],
  starter: { value: "07:00", step: 5 },
  read(options, { label }) {
    const step = options.integer("step", 1, 60) ?? 1;
    const holds = {
      initial: "00:00",
      allowed: { en: "a time of day, such as 22:30", ru: "время суток, например 22:30" },
      read,
    };

    function nextMinute(minute: number, direction: number): number {
      const [, origin = 0] = partsOf(holds.initial);
      let next = modulo(minute + direction, 60);
      while ((next - origin) % step !== 0) next = modulo(next + direction, 60);
      return next;
    }

    return {
      holds,
      pieces: 2,
      enter: (draft) => ({ draft }),
      step(draft, run, piece) {
        const [hour = 0, minute = 0] = partsOf(draft);
        const direction = Math.sign(run);
        const next = piece === 0 ? [modulo(hour + direction, 24), minute] : [hour, nextMinute(minute, direction)];
        return next.map(twoDigits).join(":");
      },
      editor: (draft, piece) => ({ parts: String(draft).split(/(:)/), active: 2 * piece }),
      row: (value) => ({ kind: "time", label, text: String(value), unit: "" }),
    };
  },
};
