import { type Edit, Options, type Target } from "../../commands";
import { listOfItems, type Settings } from "../../config";
import type { Page, Painter } from "../../drawing/scene/page";
import type { Scene } from "../../drawing/scene/scene";
import { asLcdError, type LcdError } from "../../errors";
import { type ReadingOptions, readReadingOptions } from "../../readings";
import type { Store, Taken } from "../../readings/store";
import type { Watch } from "../../readings/watch";
import { type Problem, problemOf } from "../problems";
import type { Item } from "./item";
import { readItems } from "./items";
import { Listing } from "./listing";
import { itemPainter } from "./painter";

/** What a screen node keeps in the scene from one deploy to the next. */
class Drawn {
  readonly listing = new Listing();
  pageName: string | undefined;
  settings = "";
}

/** What became of a message. It is passed on unless all that wanted it have refused it. */
export interface Verdict {
  isUsed: boolean;
  refused?: LcdError;
}

/** A screen node: one page of items, which show what is in the node's store. */
export class Screen {
  readonly items: Item[];
  readonly problems: Problem[];
  private readonly pageName: string;
  /** With no items, the options of the list. */
  private readonly listed: ReadingOptions | undefined;
  private readonly slowItems: Item[];
  private painterFor: { author: string; make: (page: Page) => Painter } | undefined;

  /** Throws only if the node's own settings are wrong. */
  constructor(
    private readonly settings: Settings,
    target: Target,
    private readonly store: Store,
  ) {
    const options = new Options(settings);
    const list = listOfItems(options.raw("items"));
    const shared = readReadingOptions(options) ?? {};
    this.pageName = options.page();
    this.listed = list.length === 0 ? shared : undefined;
    ({ items: this.items, problems: this.problems } = readItems(list, settings, target));
    this.slowItems = this.items.filter(({ kind }) => kind.isSlow);
    store.follow(
      this.items.flatMap(({ watch }) => watch ?? []),
      list.length === 0,
    );
  }

  /** Puts it on its page. What was there stays until its pictures are ready. */
  readonly install: Edit = (scene, now) => {
    const { author } = scene.pages;
    const loading = this.slowItems.flatMap((item) => [
      item.load().catch((thrown: unknown) => this.problems.push(problemOf([item.index], item.settings, thrown))),
      // The item may have changed, so that its old value does not suit it any more.
      item.prepare().catch(() => undefined),
    ]);
    const finish: Edit = () => this.takeOver(scene, author);
    return loading.length > 0 ? Promise.all(loading).then(() => finish) : finish(scene, now);
  };

  /** Its page may be removed at any time, and comes back with the next message. */
  readonly attach: Edit = ({ pages }) => {
    if (!this.painterFor) return;
    const { author, make } = this.painterFor;
    const page = pages.ensure(this.pageName);
    if (!page.painters.has(author)) page.painters.set(author, make(page));
  };

  /** For a message that the store has taken. It is a promise, which never rejects, if a picture has to be decoded. */
  judge({ changed, refusal, isUsed }: Taken, topic: string): Verdict | Promise<Verdict> {
    const named = (watch: Watch | undefined, thrown: unknown): LcdError => {
      const item = watch && this.items.find((each) => each.watch === watch);
      return item ? problemOf([item.index], item.settings, thrown, topic).named : asLcdError(thrown, "LCD_BAD_VALUE");
    };
    const refused = refusal && named(refusal.watch, refusal.thrown);
    const slow =
      this.slowItems.length > 0 ? this.slowItems.filter(({ watch }) => watch && changed.includes(watch)) : [];
    if (slow.length === 0) return { isUsed: isUsed || !refused, refused };
    const others = changed.filter(({ isRefused }) => !isRefused).length - slow.length;
    const outcomes = slow.map((item) =>
      item.prepare().then(
        () => undefined,
        (thrown: unknown) => named(item.watch, thrown),
      ),
    );
    return Promise.all(outcomes).then((errors) => ({
      isUsed: others > 0 || errors.includes(undefined),
      refused: refused ?? errors.find(Boolean),
    }));
  }

  private takeOver(scene: Scene, author: string): undefined {
    const { pageName, listed, items, store } = this;
    const kept = scene.memories.get(author);
    const drawn = kept instanceof Drawn ? kept : new Drawn();
    const settings = JSON.stringify(this.settings);
    const isOurs = (each: string): boolean => each === author;
    if (drawn.pageName !== pageName) scene.pages.forget(isOurs);
    else if (drawn.settings !== settings) scene.pages.find(pageName)?.forget(isOurs);
    scene.memories.set(author, Object.assign(drawn, { pageName, settings }));
    scene.liveAuthors[listed?.staleSeconds || items.some(({ isLive }) => isLive) ? "add" : "delete"](author);
    scene.pages.find(pageName)?.painters.delete(author);
    const make = (page: Page): Painter =>
      listed
        ? drawn.listing.painter(store.heard, listed, scene, page, author)
        : itemPainter(items, scene, page, author);
    this.painterFor = { author, make };
    void this.attach(scene, 0);
  }
}
