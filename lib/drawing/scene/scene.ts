import { chips, type Model } from "../../config/models";
import type { Pattern } from "../text/font";
import { type Rom, romPages } from "../text/rom";
import { type Geometry, geometryOf } from "./box";
import { type Effects, noEffects, type Power } from "./frame";
import { Pages } from "./pages";

/** What should show: all that messages can change. It outlives connections. Times are those of `performance.now()`. */
export class Scene {
  readonly geometry: Geometry;
  readonly glyphs = new Map<string, Pattern>();
  /** What an author keeps here from one deploy to the next, such as a screen node's readings. */
  readonly memories = new Map<string, object>();
  pages: Pages;
  effects: Effects = { ...noEffects };
  power: Power = "on";
  /** Percent. `lit` is the last level above 0, for `toggle` to go back to. It goes off `timeoutMs` after it was set. */
  backlight = { level: 100, lit: 100, timeoutMs: Infinity, until: Infinity };
  contrast = 50;
  testCardUntil = 0;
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

  backlightAt(now: number): number {
    return now < this.backlight.until ? this.backlight.level : 0;
  }

  /** Notes that `what` is now the author's, and is to be undone when that is gone. */
  own(what: string, undo: () => void): void {
    this.undoings.set(what, { author: this.pages.author, undo });
  }

  /** Takes back what any other author drew or started. The light, the contrast and sleep belong to nobody. */
  keepOnly(authors: ReadonlySet<string>): void {
    const isGone = (author: string): boolean => author !== "" && !authors.has(author);
    this.pages.forget(isGone);
    for (const author of this.memories.keys()) if (isGone(author)) this.memories.delete(author);
    for (const [what, { author, undo }] of this.undoings) {
      if (!isGone(author)) continue;
      undo();
      this.undoings.delete(what);
    }
  }

  /** Sets what stays on the glass when the display is closed. What is timed ends now, as nobody could end it later. */
  leave(action: "keep" | "clear" | "off", now: number): void {
    this.testCardUntil = 0;
    if (this.backlight.until < Infinity) this.backlight.until = now;
    this.pages.leave(now);
    if (action === "off") this.power = "sleep";
    if (action !== "clear") return;
    this.pages = new Pages(this.geometry);
    this.effects = { ...noEffects };
  }
}
