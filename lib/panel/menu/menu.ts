import { type Edit, Options } from "../../commands";
import { TextReader } from "../../commands/print/payload";
import { type Key, keys, oneOf, type Settings, toWord } from "../../config";
import { readPin } from "../../config/menu";
import { throughMenuNode } from "../../drawing/scene/route";
import { blankRun } from "../../drawing/scene/run";
import type { Scene } from "../../drawing/scene/scene";
import { drawMenu, menuRows } from "../../drawing/widgets/menu-view";
import { badValue, describe, LcdError } from "../../errors";
import { matches, type Message, missingReading, type Reading, readingOf, readingRules, topicOf } from "../../readings";
import { MessageReader } from "../../readings/message";
import { isObject, shortText } from "../../readings/values";
import { type Problem, problemOf } from "../problems";
import { everyItem, readMenuItems, requireSetting } from "./items";
import { type MenuItem, type Setting, vocabularies, type Vocabulary } from "./kinds/kind";
import { openAt, placeOf, press } from "./machine";
import { drawRows } from "./rows";
import { Session } from "./session";
import { type Contents, viewOf } from "./view";

export type Output = Readonly<Record<"topic", string> & Record<"payload", Setting>>;

/** What became of a message. `changed` if a value has to be stored. */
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
  private readonly readings = new Map<string, { reading: Reading; at: number }>();
  private stored: Settings = {};
  private readonly all: MenuItem[];
  private readonly timeoutMs: number;
  private readonly words: Vocabulary;
  private readonly pin: string | undefined;
  private readonly wrap: boolean;

  /** Throws only if the node's own settings are wrong. */
  constructor(settings: Settings) {
    const options = new Options(settings);
    const locale = readingRules.locale.read(options);
    this.timeoutMs = (options.seconds("timeout") ?? usualTimeoutSeconds) * 1000 || Infinity;
    this.pin = readPin(options);
    this.wrap = options.boolean("wrap") ?? false;
    ({ items: this.items, problems: this.problems } = readMenuItems(options.raw("items"), locale));
    this.all = everyItem(this.items);
    const isRussian =
      locale === undefined ? this.all.some(({ label }) => /[а-яё]/i.test(label)) : /^ru\b/i.test(locale);
    this.words = vocabularies[isRussian ? "ru" : "en"];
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
      this.sessionIn(scene, author);
    };
  }

  contentsIn(scene: Scene): Contents {
    const { items, pin, wrap, words, valueOf } = this;
    const itemsIn = (item: MenuItem): readonly MenuItem[] => item.liveItems?.(scene, words) ?? item.items ?? [];
    const readingFor = (item: MenuItem, now: number): Reading | undefined => {
      if (item.holds && this.awaitsStore && !this.values.has(item.topic)) return missingReading({ label: item.label });
      const found = item.source && now < this.staleAt(item) ? this.readings.get(item.at.join()) : undefined;
      return found && { ...found.reading, label: item.label };
    };
    return { items, pin, wrap, words, valueOf, itemsIn, readingFor };
  }

  /** Checks a message as it arrives. What it returns makes that take effect. */
  take(message: Message): (scene: Scene, now: number) => Effect {
    const topic = topicOf(message);
    const takers = this.all.filter((item) =>
      item.source ? matches(item.topic, topic) : !item.items && item.topic === topic,
    );
    if (takers.length === 0) {
      const key = toWord(shortText(message.payload), keys);
      if (key) return (scene, now) => this.takeWiredKey(key, scene, now);
      const { en, ru } = oneOf(keys);
      throw badValue(message.payload, {
        en: `${en}, unless the topic is an item's`,
        ru: `${ru}, если тема не принадлежит пункту меню`,
      });
    }
    const reader = new MessageReader(message);
    const changes = takers.map((item) => this.changeFor(item, reader));
    return (_, now) => {
      for (const change of changes) change(now);
      return { changed: takers.some(({ holds }) => holds) };
    };
  }

  /** Opens it at a row, as the dialog's preview does. */
  openAt(trail: readonly number[], scene: Scene): Session {
    const session = this.sessionIn(scene, scene.pages.author);
    session.state = { locks: {}, open: openAt(trail, 0) };
    scene.pages.covers.set(scene.pages.author, session);
    return session;
  }

  private changeFor(item: MenuItem, reader: MessageReader): (now: number) => unknown {
    try {
      if (item.holds) {
        const value = requireSetting(item.holds, reader.message.payload, "LCD_BAD_VALUE");
        return () => this.values.set(item.topic, value);
      }
      const value = item.source && reader.valueAt(item.source.path);
      if (value === undefined) return () => undefined;
      const reading = readingOf(new TextReader().readValue(value, new Options({})), item.readingOptions);
      return (at) => this.readings.set(item.at.join(), { reading, at });
    } catch (thrown) {
      throw problemOf(item.at, item, thrown).named;
    }
  }

  private staleAt(item: MenuItem): number {
    return (
      (this.readings.get(item.at.join())?.at ?? -Infinity) +
      ((item.readingOptions.staleSeconds ?? 0) * 1000 || Infinity)
    );
  }

  private takeWiredKey(key: Key, scene: Scene, now: number): Effect {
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
    const stale = placeOf(contents, open.trail).list.map((item) => this.staleAt(item));
    return Math.min(view.until, ...stale.filter((time) => time > now));
  }
}
