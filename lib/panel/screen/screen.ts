import { type Drawing, type Edit, Options, type Target } from "../../commands";
import { readLevel } from "../../commands/widget/values";
import { listOfItems, type Settings } from "../../config";
import type { Scene } from "../../drawing/scene/scene";
import type { LcdError } from "../../errors";
import { isFilter, matches, type Message, type ReadingOptions, readReadingOptions, topicOf } from "../../readings";
import type { History } from "../../readings/history";
import { leavesOf } from "../../readings/leaves";
import { MessageReader } from "../../readings/message";
import { Recent } from "../../readings/recent";
import { isBytes, isList } from "../../readings/values";
import { type Problem, problemOf } from "../problems";
import type { Item } from "./item";
import { readItems } from "./items";
import { Listing } from "./listing";
import { itemPainter, listPainter } from "./painters";
/** What a screen node keeps in the scene from one deploy to the next. */
export class Memory {
  /** By the source's key. */
  readonly values = new Map<string, { value: unknown; at: number }>();
  readonly histories = new Map<string, History>();
  readonly recent = new Recent();
  listing = new Listing();
  /** The page and the settings of what is drawn. */
  drawn: { pageName: string; settings: string } | undefined;
}

interface Taken {
  item: Item;
  value: unknown;
  edit: Drawing | Promise<Drawing>;
}

/** A screen node: one page of items, which messages bring up to date. */
export class Screen {
  readonly items: Item[];
  readonly problems: Problem[];
  memory = new Memory();
  private readonly pageName: string;
  /** With no items, the options of the list. */
  private readonly listed: ReadingOptions | undefined;
  private readonly byTopic = new Map<string, Item[]>();
  private readonly filtering: Item[] = [];
  private attach: ((scene: Scene) => void) | undefined;

  /** Throws only if the node's own settings are wrong. */
  constructor(
    private readonly settings: Settings,
    target: Target,
  ) {
    const options = new Options(settings);
    const list = listOfItems(options.raw("items"));
    const shared = readReadingOptions(options) ?? {};
    this.pageName = options.page();
    this.listed = list.length === 0 ? shared : undefined;
    ({ items: this.items, problems: this.problems } = readItems(list, settings, target));
    for (const item of this.items) {
      const topic = item.source?.topic;
      if (topic === undefined) continue;
      if (isFilter(topic)) this.filtering.push(item);
      else this.byTopic.set(topic, [...(this.byTopic.get(topic) ?? []), item]);
    }
  }

  /** Puts it on its page, with the values that the node had before a deploy. What was there stays until it is ready. */
  readonly install: Edit = (scene, now) => {
    const { author } = scene.pages;
    const kept = scene.memories.get(author);
    if (kept instanceof Memory) this.memory = kept;
    scene.memories.set(author, this.memory);
    const loading = this.items.flatMap((item) => this.restore(item));
    this.forgetUnused();
    const finish: Edit = () => this.takeOver(scene, author);
    return loading.length > 0 ? Promise.all(loading).then(() => finish) : finish(scene, now);
  };

  /** Checks a message as it arrives. It throws if every item that takes it refuses; if only some do, that is `refused`. */
  take(message: Message): { edit: Edit | Promise<Edit>; refused?: LcdError } {
    const [reader, topic] = [new MessageReader(message), topicOf(message)];
    const takers = [
      ...(this.byTopic.get(topic) ?? []),
      ...this.filtering.filter(({ source }) => matches(source?.topic ?? "", topic)),
    ];
    const taken: Taken[] = [];
    let refused: LcdError | undefined;
    for (const item of takers) {
      try {
        const { encoding } = item.settings;
        const value = (typeof encoding === "string" ? new MessageReader(message, encoding) : reader).valueAt(
          item.source?.path ?? [],
        );
        if (value !== undefined) taken.push({ item, edit: item.prepare(value), value: copyOf(value) });
      } catch (thrown) {
        refused ??= problemOf([item.index], item.settings, thrown, topic).named;
      }
    }
    const leaves = leavesOf(reader);
    // The designer offers it even if it is refused, as that is how the user finds the right path.
    this.memory.recent.note(topic, leaves);
    if (refused && taken.length === 0) throw refused;

    const applying =
      (edits: Drawing[]): Edit =>
      (scene, now) => {
        this.attach?.(scene);
        if (this.listed) this.memory.listing.note(topic, leaves, now);
        this.apply(taken, edits, now);
      };
    const edits = taken.map(({ edit }) => edit);
    const isReady = (all: typeof edits): all is Drawing[] => all.every((edit) => !(edit instanceof Promise));
    return {
      edit: isReady(edits) ? applying(edits) : Promise.all(edits.map((edit) => Promise.resolve(edit))).then(applying),
      refused,
    };
  }

  private apply(taken: readonly Taken[], edits: readonly Drawing[], now: number): void {
    let noted: Set<History> | undefined;
    taken.forEach(({ item, value }, at) => {
      const { history, settings } = item;
      if (item.keepsHistory && !noted?.has(history)) {
        const levelOf = (each: unknown): number | null =>
          readLevel(each, { unit: String(settings.unit) }).number ?? null;
        if (isList(value)) history.replace(value.map(levelOf));
        else history.add(levelOf(value), now, item.isStaleAt(now));
        (noted ??= new Set()).add(history);
      }
      const edit = edits[at];
      if (edit) item.show(edit, now);
      this.memory.values.set(item.source?.key ?? "", { value, at: now });
    });
  }

  private forgetUnused(): void {
    const { values, histories } = this.memory;
    const keys = new Set(this.items.map(({ source }) => source?.key));
    for (const kept of [values, histories]) for (const key of kept.keys()) if (!keys.has(key)) kept.delete(key);
    if (!this.listed) this.memory.listing = new Listing();
  }

  /** Returns what it has to wait for. */
  private restore(item: Item): Promise<unknown>[] {
    const { values, histories, listing } = this.memory;
    const key = item.source?.key ?? "";
    if (item.keepsHistory) {
      histories.set(key, (item.history = histories.get(key) ?? item.history));
      item.history.keepSpans(this.items.flatMap(({ source, spanMs }) => (source?.key === key && spanMs ? spanMs : [])));
    }
    const waits =
      "value" in item.settings
        ? [item.load().catch((thrown: unknown) => this.problems.push(problemOf([item.index], item.settings, thrown)))]
        : [];
    // The list cuts long texts, which a QR code or a picture needs whole.
    const isListed = item.source && item.kind.takesNumbers;
    const last = values.get(key) ?? (isListed ? listing.lastFor(item.source) : undefined);
    if (last) values.set(key, last);
    try {
      const edit = last && item.prepare(last.value);
      if (edit instanceof Promise) return [...waits, edit.then((ready) => item.show(ready, last?.at ?? 0), ignore)];
      if (edit) item.show(edit, last.at);
    } catch {
      // The item has changed, and its old value does not suit it any more.
    }
    return waits;
  }

  private takeOver(scene: Scene, author: string): undefined {
    const { memory, pageName, listed, items } = this;
    const settings = JSON.stringify(this.settings);
    const isOurs = (each: string): boolean => each === author;
    if (memory.drawn?.pageName !== pageName) scene.pages.forget(isOurs);
    else if (memory.drawn.settings !== settings) scene.pages.find(pageName)?.forget(isOurs);
    memory.drawn = { pageName, settings };
    scene.pages.find(pageName)?.painters.delete(author);
    // Its page may be removed at any time, and comes back with the next message.
    this.attach = ({ pages }) => {
      const page = pages.ensure(pageName);
      if (page.painters.has(author)) return;
      page.painters.set(
        author,
        listed ? listPainter(memory.listing, listed, scene, page, author) : itemPainter(items, scene, page, author),
      );
    };
    this.attach(scene);
  }
}

const ignore = (): undefined => undefined;

/** The message goes on to other nodes, which may change it. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  return isBytes(value) ? Buffer.from(value) : structuredClone(value);
}
