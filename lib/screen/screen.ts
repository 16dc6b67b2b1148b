import type { Model } from "../models";
import type { Pattern } from "../text/font";
import { type Geometry, geometryOf } from "./box";
import { Deck } from "./deck";
import type { Power } from "./frame";

/** The wanted screen: all that messages can change. Times are those of `performance.now()`. */
export class Screen {
  readonly geometry: Geometry;
  readonly deck: Deck;
  readonly glyphs = new Map<string, Pattern>();
  power: Power = "on";
  /** Percent. `lit` is the last level above 0, for `toggle` to go back to. */
  backlight = { level: 100, lit: 100, until: Infinity };
  contrast = 50;
  /** Cells to the right. */
  shift = 0;
  inverted = false;
  startLine = 0;
  testCardUntil = 0;

  constructor(readonly model: Model) {
    this.geometry = geometryOf(model);
    this.deck = new Deck(this.geometry);
  }

  backlightAt(now: number): number {
    return now < this.backlight.until ? this.backlight.level : 0;
  }
}
