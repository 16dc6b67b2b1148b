import { type Edit, Options } from "../../commands";
import { TextReader } from "../../commands/print/payload";
import { type Key, keys, oneOf, type Settings, toWord } from "../../config";
import { Page } from "../../drawing/scene/page";
import { writeRows } from "../../drawing/scene/reading-line";
import { throughMenuNode } from "../../drawing/scene/route";
import type { Scene } from "../../drawing/scene/scene";
import { badValue, describe, LcdError } from "../../errors";
import { matches, type Message, type Reading, readingOf, readingRules, topicOf } from "../../readings";
import { MessageReader } from "../../readings/message";
import { isObject, shortText } from "../../readings/values";
import { type Problem, problemOf } from "../problems";
import { everyItem, readMenuItems, requireSetting } from "./items";
import { type MenuItem, type Setting, vocabularies, type Vocabulary } from "./kinds/kind";
import { listAt, press, type State } from "./machine";
import { rowsOf } from "./rows";

export type Output = Readonly<Record<"topic", string> & Record<"payload", Setting>>;

/** What became of a message. `changed` if a value has to be stored. */
export interface Effect {
  output?: Output;
  changed?: boolean;
  unused?: boolean;
}

/** What an unchanged menu keeps in the scene from one deploy to the next. */
class Session {
  state: State;
  /** The first row that shows of each open list. */
  firstRows: number[] = [];
  /** By the item's place in the menu. */
  readonly readings = new Map<string, { reading: Reading; at: number }>();
}

const usualTimeoutSeconds = 30;

/** A menu node: its items and their values, and how they show on a screen. */
export class Menu {
  readonly items: MenuItem[];
  readonly problems: Problem[];
  /** By topic. An item that is not here has its initial value. */
  readonly values = new Map<string, Setting>();
  session = new Session();
  private stored: Settings = {};
  private readonly all: MenuItem[];
  private readonly timeoutMs: number;
  private readonly words: Vocabulary;

  /** Throws only if the node's own settings are wrong. */
  constructor(settings: Settings) {
    const options = new Options(settings);
    const locale = readingRules.locale.read(options);
    this.timeoutMs = (options.seconds("timeout") ?? usualTimeoutSeconds) * 1000 || Infinity;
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

  /** Takes the values that were stored. Returns a warning for each that no longer fits its item. */
  restore(stored: unknown): LcdError[] {
    if (isObject(stored)) this.stored = stored;
    return this.all.flatMap((item) => {
      const { holds } = item;
      if (!holds || !isObject(stored) || !Object.hasOwn(stored, item.topic)) return [];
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

  /** Takes up where the same node left off before a deploy. */
  readonly install: Edit = (scene) => {
    const kept = scene.memories.get(scene.pages.author);
    this.session = kept instanceof Session ? kept : new Session();
    scene.memories.set(scene.pages.author, this.session);
    this.show(scene);
  };

  /** Checks a message as it arrives. What it returns makes that take effect. */
  take(message: Message): (scene: Scene, now: number) => Effect {
    const topic = topicOf(message);
    const takers = this.all.filter((item) =>
      item.source ? matches(item.topic, topic) : !item.items && item.topic === topic,
    );
    if (takers.length === 0) {
      const key = toWord(shortText(message.payload), keys);
      if (key) return (scene, now) => this.pressKey(key, scene, now);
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
  openAt(trail: readonly number[], scene: Scene): void {
    this.session.state = { trail, lastKeyAt: 0, run: 0 };
    this.show(scene);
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
      return (at) => this.session.readings.set(item.at.join(), { reading, at });
    } catch (thrown) {
      throw problemOf(item.at, item, thrown).named;
    }
  }

  private pressKey(key: Key, scene: Scene, now: number): Effect {
    const verdict = throughMenuNode(scene, scene.pages.author, now);
    if (verdict === "raise") this.show(scene);
    if (verdict !== "act") return { unused: verdict === "pass on" };

    const { session } = this;
    const isOver = session.state && now >= session.state.lastKeyAt + this.timeoutMs;
    const { state, commit, unused } = press(this.items, isOver ? undefined : session.state, this.valueOf, key, now);
    session.state = state;
    const changed = commit?.item.holds && true;
    if (changed) this.values.set(commit.item.topic, commit.value);
    this.show(scene);
    return { unused, changed, output: commit && { topic: commit.item.topic, payload: commit.value } };
  }

  private show(scene: Scene): void {
    const { pages, geometry, glyphs } = scene;
    const { session, items, words, valueOf } = this;
    const { state } = session;
    pages.covers.delete(pages.author);
    if (!state) return;
    const [depth, row = 0] = [state.trail.length - 1, state.trail.at(-1)];
    const first = Math.max(Math.min(session.firstRows[depth] ?? 0, row), row - geometry.rows + 1);
    session.firstRows = [...session.firstRows.slice(0, depth), first];

    const page = new Page(geometry);
    const staleAt = (item: MenuItem): number =>
      (session.readings.get(item.at.join())?.at ?? -Infinity) +
      ((item.readingOptions.staleSeconds ?? 0) * 1000 || Infinity);
    const paint = (now: number): number => {
      const readingFor = (item: MenuItem): Reading | undefined =>
        now < staleAt(item) ? session.readings.get(item.at.join())?.reading : undefined;
      writeRows(page, rowsOf({ items, words, valueOf, readingFor }, state, first, geometry, glyphs));
      return Math.min(
        ...listAt(items, state.trail)
          .map(staleAt)
          .filter((time) => time > now),
      );
    };
    page.painters.set(pages.author, { paint, leave: () => undefined });
    const undoEdit = (): void => void (state.draft = undefined);
    pages.covers.set(pages.author, { page, until: state.lastKeyAt + this.timeoutMs, isHidden: false, undoEdit });
  }
}
