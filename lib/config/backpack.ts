import { type Fields, toWord } from "./fields";
import type { Signal } from "./wire/program";
import type { BackpackMap } from "./wire/wiring";

export interface Backpack {
  map: BackpackMap;
  lightActiveLow: boolean;
}

export const backpackKinds = ["common", "mjkdz", "custom"] as const;

export const knownBackpacks: Record<"common" | "mjkdz", Backpack> = {
  common: { map: ["A0", "RW", "E", "Backlight", "D4", "D5", "D6", "D7"], lightActiveLow: false },
  mjkdz: { map: ["D4", "D5", "D6", "D7", "E", "RW", "A0", "Backlight"], lightActiveLow: true },
};

const needed: readonly Signal[] = ["A0", "E", "D4", "D5", "D6", "D7"];
const spellings: Record<string, Signal | null> = {
  ...Object.fromEntries(needed.map((signal) => [signal, signal])),
  ...{ RS: "A0", EN: "E", RW: "RW", "R/W": "RW", light: "Backlight", backlight: "Backlight", BL: "Backlight" },
  "-": null,
};

/** A custom map is the field `backpackMap`: the signals on P0 to P7, such as "A0 RW E light D4 D5 D6 D7". */
export function readBackpack(fields: Fields): Backpack {
  const kind = fields.word("backpack", backpackKinds) ?? "common";
  if (kind !== "custom") return knownBackpacks[kind];

  const names = (fields.text("backpackMap") ?? "").split(/[\s,;]+/).filter(Boolean);
  const map = names.map((name) => spellings[toWord(name, Object.keys(spellings)) ?? ""]);
  const used = map.filter((signal) => signal !== null);
  const sound = map.length === 8 && new Set(used).size === used.length && needed.every((each) => used.includes(each));
  if (!sound || !map.every((signal) => signal !== undefined)) {
    throw fields.refuse("backpackMap", {
      en: 'the signals on P0 to P7, each once, such as "A0 RW E light D4 D5 D6 D7" ("-" in place of RW or light if not wired)',
      ru: 'сигналы на P0…P7, каждый по разу, например "A0 RW E light D4 D5 D6 D7" (вместо неразведённого RW или light — "-")',
    });
  }
  return { map, lightActiveLow: fields.boolean("backlightActiveLow") ?? false };
}
