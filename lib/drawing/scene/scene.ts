import { chips, type Model } from "../../config/models";
import type { Pattern } from "../text/font";
import { type Rom, romPages } from "../text/rom";
import { type Geometry, geometryOf } from "./box";
import { type Effects, noEffects, type Power } from "./frame";
import type { AlarmLayer, Top } from "./layers";
import { Light } from "./light";
import { Pages } from "./pages";
import type { KeyTaker } from "./route";

/** What should show: all that messages can change. It outlives connections. Times are those of `performance.now()`. */
export class Scene {
  readonly geometry: Geometry;
  readonly glyphs = new Map<string, Pattern>();
  /** What an author keeps here from one deploy to the next, such as a screen node's readings. */
  readonly memories = new Map<string, object>();
  /** By their authors. */
  readonly alarms = new Map<string, AlarmLayer>();
  readonly menus = new Map<string, KeyTaker>();
  /** Those who show something that turns false when nobody renews it, such as a clock. */
  readonly liveAuthors = new Set<string>();
  readonly light = new Light();
  pages: Pages;
  effects: Effects = { ...noEffects };
  power: Power = "on";
  contrast = 50;
  testCardUntil = -Infinity;
  /** Whether the last frame failed to reach the module. */
  isOffline = false;
  /** What is on a lit glass, and since when. */
  private seen: { id: string; since: number } | undefined;
  /** For each thing beside the pages that can be taken back: who set it last, and how. */
  private readonly undoings = new Map<string, { author: string; undo: () => void }>();

  constructor(
    readonly model: Model,
    public rom?: "A00" | "A02",
  ) {
    this.geometry = geometryOf(model);
    this.pages = new Pages(this.geometry);
  }

  get romPages(): readonly Rom[] {
    return romPages(chips[this.model.chip].rom, this.rom);
  }

  /** Whether what it holds can show on that module too. */
  suits({ name, cols, rows }: Model): boolean {
    return name === this.model.name && cols === this.model.cols && rows === this.model.rows;
  }

  get showsLiveValues(): boolean {
    return this.liveAuthors.size > 0 || this.alarms.size > 0 || this.pages.hasTimedReadings;
  }

  /** The writer's word that a frame with this on top has reached the module. */
  reachedGlass({ id, page, power, isDark }: Top, now: number): void {
    this.isOffline = false;
    if (power !== "on" || isDark) this.seen = undefined;
    else if (id !== this.seen?.id) this.seen = { id, since: now };
    for (const cover of this.pages.covers.values()) if (this.seen && cover.page === page) cover.isHidden = false;
  }

  /** Nothing is known of the glass any more. */
  lostGlass(isOffline: boolean): void {
    this.isOffline = isOffline;
    this.seen = undefined;
  }

  /** How long this has been on a lit glass without a break. Nothing if it is not there now. */
  seenMs({ id, power, isDark }: Top, now: number): number | undefined {
    return id === this.seen?.id && power === "on" && !isDark ? now - this.seen.since : undefined;
  }

  /** Notes that `what` is now the author's, and is to be undone when that is gone. */
  own(what: string, undo: () => void): void {
    this.undoings.set(what, { author: this.pages.author, undo });
  }

  /** Takes back what any other author drew or started. The levels of light and contrast, and sleep, stay. */
  keepOnly(authors: ReadonlySet<string>): void {
    const isGone = (author: string): boolean => author !== "" && !authors.has(author);
    this.pages.forget(isGone);
    for (const owned of [this.memories, this.alarms, this.menus, this.liveAuthors])
      for (const author of owned.keys()) if (isGone(author)) owned.delete(author);
    for (const [what, { author, undo }] of this.undoings) {
      if (!isGone(author)) continue;
      undo();
      this.undoings.delete(what);
    }
  }

  /** Sets what stays on the glass when the display is closed. What is timed ends now, as nobody could end it later. */
  leave(action: "keep" | "clear" | "off", now: number): void {
    this.testCardUntil = -Infinity;
    this.light.expire();
    for (const layer of this.alarms.values()) layer.leave(now);
    if (action !== "keep") this.alarms.clear();
    this.pages.leave(now);
    if (action === "off") this.power = "sleep";
    if (action !== "clear") return;
    this.pages = new Pages(this.geometry);
    this.effects = { ...noEffects };
  }
}
