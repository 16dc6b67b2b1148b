import type { Options } from "../../../commands";
import type { KindFacts } from "../../../config";
import type { Scene } from "../../../drawing/scene/scene";
import type { MenuEditor } from "../../../drawing/widgets/menu-view";
import type { Wording } from "../../../errors";
import type { Reading, ReadingOptions } from "../../../readings";
import type { Watch } from "../../../readings/watch";

export type Setting = number | string | boolean;

/** A kind of menu item. To add one, write a file like its neighbours and give it a row in `index.ts`. */
export interface MenuKind extends KindFacts {
  /** Throws if an option is wrong. `readItems` reads the list inside the item. */
  read(options: Options, item: Named, readItems: () => MenuItem[]): Behaviour;
}

export interface Named {
  label: string;
  topic: string;
  /** Its index in its list, and those of the lists above it first. */
  at: readonly number[];
  readingOptions: ReadingOptions;
}

export interface Behaviour {
  /** For a kind that holds a value. `read` gives nothing for what is no value of its kind; `nearest` keeps one in range. */
  holds?: {
    initial: Setting;
    allowed: Wording;
    read(given: unknown): Setting | undefined;
    nearest?(value: Setting): Setting;
  };
  /** For a kind that shows what messages bring. */
  watch?: Watch;
  /** For a kind that `enter` goes into. */
  items?: readonly MenuItem[];
  /** Takes the place of `items` where the list changes by itself. */
  liveItems?(scene: Scene, words: Vocabulary): MenuItem[];
  /** Asked for before `enter` goes in. */
  pin?: string;
  /** What else `enter` does: it begins an edit with a draft, or sends a value at once. */
  enter?(value: Setting): { draft?: Setting; commit?: Setting };
  /** The draft after a key. `run` counts the keys that have come quickly in one direction, and is negative for down. */
  step?(draft: Setting, run: number, piece: number): Setting;
  /** How many pieces of the draft `enter` goes through before it sends. One, unless a kind says otherwise. */
  pieces?: number;
  /** Where the edit looks other than its row says. */
  editor?(draft: Setting, piece: number): Partial<MenuEditor>;
  /** On a graphic module, a tick box that takes the value's place. */
  tick?(value: Setting): boolean | undefined;
  /** Whether `enter` sends this draft. Unless a kind says otherwise, it does. */
  sends?(draft: Setting): boolean;
  /** Its row, for its value or for the draft that is under edit. */
  row(value: Setting, words: Vocabulary, isEdited: boolean): Reading;
}

/** One row of a menu. */
export type MenuItem = Named & Behaviour;

/** The few words that a menu brings itself. */
export const vocabularies = {
  en: {
    back: "Back",
    on: "on",
    off: "off",
    yes: "yes",
    no: "no",
    menu: "Menu",
    alarms: "Alarms",
    noAlarms: "No alarms",
    pin: "PIN",
    wrongPin: "Wrong PIN",
    wait: "Wait",
    seconds: "s",
  },
  ru: {
    back: "Назад",
    on: "вкл",
    off: "выкл",
    yes: "да",
    no: "нет",
    menu: "Меню",
    alarms: "Тревоги",
    noAlarms: "Тревог нет",
    pin: "PIN",
    wrongPin: "Неверный PIN",
    wait: "Ждите",
    seconds: "с",
  },
};

export type Vocabulary = typeof vocabularies.en;

export const textRow = (label: string, text = ""): Reading => ({
  kind: "text",
  label: text === "" ? "" : label,
  text: text || label,
  unit: "",
});

export const isSetting = (value: unknown): value is Setting => ["string", "number", "boolean"].includes(typeof value);
