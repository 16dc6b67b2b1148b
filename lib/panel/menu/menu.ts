import { type Edit, Options } from "../../commands";
import { type Key, keys, oneOf, type Settings, toWord } from "../../config";
import { readPin } from "../../config/menu";
import { throughMenuNode } from "../../drawing/scene/route";
import { blankRun } from "../../drawing/scene/run";
import type { Scene } from "../../drawing/scene/scene";
import { drawMenu, menuRows } from "../../drawing/widgets/menu-view";
import { asLcdError, badValue, describe, languageFor, LcdError } from "../../errors";
import { matches, type Message, missingReading, type Reading, readingRules, topicOf } from "../../readings";
import { Store, type Taken } from "../../readings/store";
import { isObject, shortText } from "../../readings/values";
import { type Problem, problemOf } from "../problems";
import { everyItem, readMenuItems, requireSetting } from "./items";
import { type MenuItem, type Setting, vocabularies, type Vocabulary } from "./kinds/kind";
import { openAt, placeOf, press } from "./machine";
import { drawRows } from "./rows";
import { Session } from "./session";
import { type Contents, viewOf } from "./view";

export type Output = Readonly<Record<"topic", string> & Record<"payload", Setting>>;

/** What became of a message that is no key. `set` gives an item its new value. */
export interface Arrived {
  taken: Taken;
  refused?: LcdError;
  set?: () => unknown;
}

/** What became of a key. `changed` if a value has to be stored. */
export interface Effect {
  output?: Output;
  changed?: boolean;
  unused?: boolean;
}

const usualTimeoutSeconds = 30;

/** A menu node: its items and their values, and how they show on a screen. */
export class Menu {
  readonly items: MenuItem[];
  readonly problems: Problem[];
  /** By topic. An item that is not here has its initial value. */
  readonly values = new Map<string, Setting>();
  /** While a store has yet to answer, an item with no value here shows as missing. */
  awaitsStore = false;
  private stored: Settings = {};
  private readonly all: MenuItem[];
  private readonly timeoutMs: number;
  private readonly words: Vocabulary;
  private readonly pin: string | undefined;
  private readonly wrap: boolean;

  /** Throws only if the node's own settings are wrong. */
  constructor(
    settings: Settings,
    readonly store = new Store(),
  ) {
    const options = new Options(settings);
    const locale = readingRules.locale.read(options);
    const timeZone = readingRules.timeZone.read(options);
    this.timeoutMs = (options.seconds("timeout") ?? usualTimeoutSeconds) * 1000 || Infinity;
    this.pin = readPin(options);
    this.wrap = options.boolean("wrap") ?? false;
    ({ items: this.items, problems: this.problems } = readMenuItems(options.raw("items"), { locale, timeZone }));
    this.all = everyItem(this.items);
    store.follow(this.all.flatMap(({ watch }) => watch ?? []));
    const labels = this.all.map(({ label }) => label);
    this.words = vocabularies[languageFor(locale, labels)];
  }

  readonly valueOf = ({ topic, holds }: MenuItem): Setting => (holds ? (this.values.get(topic) ?? holds.initial) : "");

  outputs(): Output[] {
    return this.all.filter(({ holds }) => holds).map((item) => ({ topic: item.topic, payload: this.valueOf(item) }));
  }

  /** The value of an item that is wrong for a while is kept for when it is mended. */
  toStore(): Settings {
    return { ...this.stored, ...Object.fromEntries(this.values) };
  }

  /** Takes stored values for the items that have none yet. Returns a warning for each that no longer fits its item. */
  restore(stored: unknown): LcdError[] {
    if (isObject(stored)) this.stored = { ...stored, ...this.stored };
    return this.all.flatMap((item) => {
      const { holds } = item;
      if (!holds || this.values.has(item.topic) || !isObject(stored) || !Object.hasOwn(stored, item.topic)) return [];
      const found = holds.read(stored[item.topic]);
      const value = found === undefined ? holds.initial : (holds.nearest?.(found) ?? found);
      this.values.set(item.topic, value);
      if (value === found) return [];
      const [was, now] = [describe(stored[item.topic]), describe(value)];
      const en = `The stored value ${was} does not fit it any more, and is now ${now}.`;
      const ru = `Сохранённое значение ${was} больше не подходит и заменено на ${now}.`;
      return problemOf(item.at, item, new LcdError("LCD_BAD_VALUE", { en, ru })).named;
    });
  }

  /**
   * Takes up where the same node left off before a deploy. `operated` gets the keys that come with no wire, and decides
   * whether to let them take effect.
   */
  install(rank: string, operated: (takeEffect: () => Effect) => void): Edit {
    return (scene) => {
      const { author } = scene.pages;
      scene.menus.set(author, { rank, press: (key, now) => operated(() => this.pressKey(key, scene, author, now)) });
      if (this.all.some(({ watch }) => watch?.isTimed)) scene.liveAuthors.add(author);
      this.sessionIn(scene, author);
    };
  }

  contentsIn(scene: Scene): Contents {
    const { items, pin, wrap, words, valueOf } = this;
    const itemsIn = (item: MenuItem): readonly MenuItem[] => item.liveItems?.(scene, words) ?? item.items ?? [];
    const readingFor = (item: MenuItem, now: number): Reading | undefined => {
      if (item.holds && this.awaitsStore && !this.values.has(item.topic)) return missingReading({ label: item.label });
      return item.watch && { ...item.watch.readingAt(now), label: item.label };
    };
    return { items, pin, wrap, words, valueOf, itemsIn, readingFor };
  }

  /** The key that a message is, unless an item names its topic. A topic of nothing but wildcards names none. */
  keyIn(message: Message): Key | undefined {
    const key = toWord(shortText(message.payload), keys);
    const topic = topicOf(message);
    const isNamed = (item: MenuItem): boolean =>
      item.watch ? /[^+#/]/.test(item.topic) && matches(item.topic, topic) : !item.items && item.topic === topic;
    return key && !this.all.some(isNamed) ? key : undefined;
  }

  /** Takes any other message as it arrives. Its readings are noted at once, whatever else in it is refused. */
  take(message: Message, now: number): Arrived {
    const topic = topicOf(message);
    const taken = this.store.note(message, now);
    const named = (item: MenuItem | undefined, thrown: unknown): LcdError =>
      item ? problemOf(item.at, item, thrown).named : asLcdError(thrown, "LCD_BAD_VALUE");
    const { refusal } = taken;
    const refused =
      refusal &&
      named(
        this.all.find(({ watch }) => watch === refusal.watch),
        refusal.thrown,
      );
    const setting = this.all.find((item) => item.holds && item.topic === topic);
    if (setting?.holds) {
      try {
        const value = requireSetting(setting.holds, message.payload, "LCD_BAD_VALUE");
        return { taken, refused, set: () => this.values.set(topic, value) };
      } catch (thrown) {
        return { taken, refused: named(setting, thrown) };
      }
    }
    // With readings, the menu may be wired to a wide subscription, which brings last wills and much else.
    const isExpected = (item: MenuItem): boolean =>
      item.watch ? topic !== "" || matches(item.topic, topic) : !item.items && item.topic === topic;
    if (this.all.some(isExpected)) return { taken, refused };
    const { en, ru } = oneOf(keys);
    const allowed = { en: `${en}, unless the topic is an item's`, ru: `${ru}, если тема не принадлежит пункту меню` };
    return { taken, refused: badValue(message.payload, allowed) };
  }

  /** Opens it at a row, as the dialog's preview does. */
  openAt(trail: readonly number[], scene: Scene): Session {
    const session = this.sessionIn(scene, scene.pages.author);
    session.state = { locks: {}, open: openAt(trail, 0) };
    scene.pages.covers.set(scene.pages.author, session);
    return session;
  }

  takeWiredKey(key: Key, scene: Scene, now: number): Effect {
    const { author, covers } = scene.pages;
    const verdict = throughMenuNode(scene, author, now);
    if (verdict === "act") return this.pressKey(key, scene, author, now);
    if (verdict === "raise") {
      const session = this.sessionIn(scene, author);
      session.until = now + this.timeoutMs;
      covers.delete(author);
      covers.set(author, session);
    }
    return { unused: verdict === "pass on" };
  }

  private pressKey(key: Key, scene: Scene, author: string, now: number): Effect {
    const { covers } = scene.pages;
    const session = this.sessionIn(scene, author);
    // The scene takes a menu away when its time is up.
    const before = covers.has(author) ? session.state : { locks: session.state.locks };
    const { open, locks, commit, unused } = press(this.contentsIn(scene), before, key, now);
    Object.assign(session, { state: { open, locks }, until: now + this.timeoutMs, isHidden: false });
    session.firstRows = session.firstRows.slice(0, open?.trail.length ?? 0);
    if (open) covers.set(author, session);
    else covers.delete(author);
    // A row that is newly chosen scrolls from its start.
    if (open?.trail !== before.open?.trail) session.page.write(blankRun(scene.geometry.whole));

    const changed = commit?.item.holds && true;
    if (changed) this.values.set(commit.item.topic, commit.value);
    return { unused, changed, output: commit && { topic: commit.item.topic, payload: commit.value } };
  }

  /** From now on this menu paints it, and no longer the one from before a deploy. */
  private sessionIn(scene: Scene, author: string): Session {
    const kept = scene.memories.get(author);
    const session = kept instanceof Session ? kept : new Session(scene.geometry);
    scene.memories.set(author, session);
    session.page.painters.set(author, { paint: (now) => this.paint(scene, session, now), leave: () => undefined });
    return session;
  }

  private paint(scene: Scene, { state: { open, locks }, page, firstRows }: Session, now: number): number {
    if (!open) return Infinity;
    const { geometry, glyphs } = scene;
    const contents = this.contentsIn(scene);
    const depth = Math.max(open.trail.length - 1, 0);
    const rows = geometry.graphic ? menuRows(geometry) : geometry.rows;
    const view = viewOf(contents, open, locks, { firstBefore: firstRows[depth] ?? 0, rows }, now);
    firstRows[depth] = view.first;
    (geometry.graphic ? drawMenu : drawRows)(page, glyphs, view, now);
    const changes = placeOf(contents, open.trail).list.map(({ watch }) => watch?.nextChange(now) ?? Infinity);
    return Math.min(view.until, ...changes);
  }
}
