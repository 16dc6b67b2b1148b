import type { Edit } from "../../commands/command";
import { Options } from "../../commands/options";
import { TextReader } from "../../commands/print/payload";
import { badValue, type Bag, isBag, shortText } from "../../readings/values";
import { oneOf, toWord } from "../../config/fields";
import { type Key, keys, ranges } from "../../config/options";
import { describe, LcdError } from "../../errors";
import { MessageReader } from "../../readings/message";
import { type Problem, problemOf } from "../problems";
import { type Reading, readingOf } from "../../readings";
import { readingRules } from "../../readings/options";
import { matches, type Message, topicOf } from "../../readings/source";
import { Page } from "../../drawing/scene/page";
import { writeRows } from "../../drawing/scene/reading-line";
import type { Screen } from "../../drawing/scene/scene";
import {
  type Entry,
  everyEntry,
  isSettable,
  readEntries,
  requireSetting,
  type Setting,
  type Settable,
  settingOf,
} from "./items";
import { listAt, press, type State } from "./machine";
import { rowsOf, vocabularies } from "./rows";

export type Output = Readonly<Record<"topic", string> & Record<"payload", Setting>>;

/** What became of a message. `changed` if a value has to be stored. */
export interface Effect {
  output?: Output;
  changed?: boolean;
  unused?: boolean;
}

/** What an unchanged menu keeps on the screen from one deploy to the next. */
class Session {
  state: State;
  /** The first row that shows of each open list. */
  firstRows: number[] = [];
  /** By the entry's place in the menu. */
  readonly readings = new Map<string, { reading: Reading; at: number }>();
}

const usualTimeoutSeconds = 30;

/** A menu node: its entries and their values, and how they show on a screen. */
export class Menu {
  readonly entries: Entry[];
  readonly problems: Problem[];
  /** By topic. An entry that is not here has its initial value. */
  readonly values = new Map<string, Setting>();
  session = new Session();
  private stored: Bag = {};
  private readonly all: Entry[];
  private readonly timeoutMs: number;
  private readonly words: (typeof vocabularies)["en"];

  /** Throws only if the node's own settings are wrong. */
  constructor(settings: Bag) {
    const options = new Options(settings, []);
    const locale = readingRules.locale(options);
    this.timeoutMs = (options.number("timeout", ...ranges.seconds) ?? usualTimeoutSeconds) * 1000 || Infinity;
    ({ entries: this.entries, problems: this.problems } = readEntries(options.raw("items"), locale));
    this.all = everyEntry(this.entries);
    const isRussian =
      locale === undefined ? this.all.some(({ label }) => /[а-яё]/i.test(label)) : /^ru\b/i.test(locale);
    this.words = vocabularies[isRussian ? "ru" : "en"];
  }

  readonly valueOf = (entry: Settable): Setting => this.values.get(entry.topic) ?? entry.initial;

  outputs(): Output[] {
    return this.all.filter(isSettable).map((entry) => ({ topic: entry.topic, payload: this.valueOf(entry) }));
  }

  /** The value of an item that is wrong for a while is kept for when it is mended. */
  toStore(): Bag {
    return { ...this.stored, ...Object.fromEntries(this.values) };
  }

  /** Takes the values that were stored. Returns a warning for each that no longer fits its entry. */
  restore(stored: unknown): LcdError[] {
    if (isBag(stored)) this.stored = stored;
    return this.all.filter(isSettable).flatMap((entry) => {
      if (!isBag(stored) || !Object.hasOwn(stored, entry.topic)) return [];
      const found = settingOf(entry, stored[entry.topic]);
      const value =
        found === undefined
          ? entry.initial
          : entry.kind === "number"
            ? Math.min(Math.max(Number(found), entry.min), entry.max)
            : found;
      this.values.set(entry.topic, value);
      if (value === found) return [];
      const [was, now] = [describe(stored[entry.topic]), describe(value)];
      const en = `The stored value ${was} does not fit it any more, and is now ${now}.`;
      const ru = `Сохранённое значение ${was} больше не подходит и заменено на ${now}.`;
      return problemOf(entry.at, entry, new LcdError("LCD_BAD_VALUE", { en, ru })).named;
    });
  }

  /** Takes up where the same node left off before a deploy. */
  readonly install: Edit = (screen) => {
    const kept = screen.memories.get(screen.deck.author);
    this.session = kept instanceof Session ? kept : new Session();
    screen.memories.set(screen.deck.author, this.session);
    this.show(screen);
  };

  /** Checks a message as it arrives. What it returns makes that take effect. */
  take(message: Message): (screen: Screen, now: number) => Effect {
    const topic = topicOf(message);
    const takers = this.all.filter((entry) =>
      entry.kind === "reading" ? matches(entry.topic, topic) : entry.kind !== "menu" && entry.topic === topic,
    );
    if (takers.length === 0) {
      const key = toWord(shortText(message.payload), keys);
      if (key) return (screen, now) => this.pressKey(key, screen, now);
      const { en, ru } = oneOf(keys);
      throw badValue(message.payload, {
        en: `${en}, unless the topic is an item's`,
        ru: `${ru}, если тема не принадлежит пункту меню`,
      });
    }
    const reader = new MessageReader(message);
    const changes = takers.map((entry) => this.changeFor(entry, reader));
    return (_, now) => {
      for (const change of changes) change(now);
      return { changed: takers.some(isSettable) };
    };
  }

  /** Opens it at a row, as the dialog's preview does. */
  openAt(trail: readonly number[], screen: Screen): void {
    this.session.state = { trail, lastKeyAt: 0, run: 0 };
    this.show(screen);
  }

  private changeFor(entry: Entry, reader: MessageReader): (now: number) => unknown {
    try {
      if (isSettable(entry)) {
        const value = requireSetting(entry, reader.message.payload, "LCD_BAD_VALUE");
        return () => this.values.set(entry.topic, value);
      }
      const value = entry.kind === "reading" ? reader.valueAt(entry.source.path) : undefined;
      if (value === undefined) return () => undefined;
      const reading = readingOf(new TextReader().readValue(value, new Options({}, [])), entry.wording);
      return (at) => this.session.readings.set(entry.at.join(), { reading, at });
    } catch (thrown) {
      throw problemOf(entry.at, entry, thrown).named;
    }
  }

  private pressKey(key: Key, screen: Screen, now: number): Effect {
    const { backlight, deck } = screen;
    const wasDark = now >= backlight.until;
    backlight.until = now + backlight.timeoutMs;
    if (wasDark) return {};
    // Nobody may commit what they cannot see.
    if (deck.isAlerting(now) || screen.power !== "on" || now < screen.testCardUntil) return { unused: true };

    const { session } = this;
    const isOver = session.state && now >= session.state.lastKeyAt + this.timeoutMs;
    const { state, commit, unused } = press(this.entries, isOver ? undefined : session.state, this.valueOf, key, now);
    session.state = state;
    const changed = commit && isSettable(commit.entry);
    if (changed) this.values.set(commit.entry.topic, commit.value);
    this.show(screen);
    return { unused, changed, output: commit && { topic: commit.entry.topic, payload: commit.value } };
  }

  private show(screen: Screen): void {
    const { deck, geometry, glyphs } = screen;
    const { session, entries, words, valueOf } = this;
    const { state } = session;
    deck.covers.delete(deck.author);
    if (!state) return;
    const [depth, row = 0] = [state.trail.length - 1, state.trail.at(-1)];
    const first = Math.max(Math.min(session.firstRows[depth] ?? 0, row), row - geometry.rows + 1);
    session.firstRows = [...session.firstRows.slice(0, depth), first];

    const page = new Page(geometry);
    const staleAt = (entry: Entry): number =>
      (session.readings.get(entry.at.join())?.at ?? -Infinity) + ((entry.wording.staleSeconds ?? 0) * 1000 || Infinity);
    const paint = (now: number): number => {
      const readingFor = (entry: Entry): Reading | undefined =>
        now < staleAt(entry) ? session.readings.get(entry.at.join())?.reading : undefined;
      writeRows(page, rowsOf({ entries, words, valueOf, readingFor }, state, first, geometry, glyphs));
      return Math.min(
        ...listAt(entries, state.trail)
          .map(staleAt)
          .filter((time) => time > now),
      );
    };
    page.painters.set(deck.author, { paint, leave: () => undefined });
    deck.covers.set(deck.author, { page, until: state.lastKeyAt + this.timeoutMs });
  }
}
