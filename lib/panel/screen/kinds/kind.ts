import type { Drawing, Options, Place, Target } from "../../../commands";
import { type KindFacts, placeFields, type Settings, toNumber } from "../../../config";
import type { Box, Geometry } from "../../../drawing/scene/box";
import type { Scene } from "../../../drawing/scene/scene";
import { optionsAbout, type ReadingOptions } from "../../../readings";
import type { Watch } from "../../../readings/watch";

/** A kind of screen item. To add one, write a file like its neighbours and give it a row in `index.ts`. */
export interface ScreenKind extends KindFacts {
  /** Its size where the item gives none. A side that this leaves out reaches as far as it can. */
  usualSize?(options: Options, asked: Place, geometry: Geometry): Partial<Box>;
  /** With no height it reaches down to the next item, or with no size at all it is square. */
  stretch?: "down" | "square";
  /** It takes any finite number, so a burst of numbers need not be checked one by one. */
  takesNumbers?: boolean;
  keepsHistory?: boolean;
  listsAlarms?: boolean;
  /** Its values take long to draw, so that is done aside, and of a flood only the newest counts. */
  isSlow?: boolean;
  /** The designer's stand-in for a value that has not come. */
  sample?(options: Options): unknown;
  /** Throws if an option is wrong. */
  view(item: ItemSetup): View;
}

export interface ItemSetup {
  readonly settings: Settings;
  readonly options: Options;
  readonly readingOptions: ReadingOptions;
  /** The position and size as the user gave them. */
  readonly asked: Place;
  /** The area that the layout has given it, as a box and as the place for a command's drawing. */
  readonly box: Box;
  readonly place: Place;
  readonly target: Target;
  readonly geometry: Geometry;
  /** An item with fixed content has none. */
  readonly watch: Watch | undefined;
}

export interface View {
  /** Throws if the value does not suit the kind. `null` is a reading that is missing. */
  draw(value: unknown): Drawing | Promise<Drawing>;
  /** What it shows in place of a missing reading, for as long as the display is driven. */
  live?: Drawing;
  /** For a look that changes with time: the same while `tick` is, which is until `until`. */
  paceAt?(now: number, scene: Scene): { tick: number; until: number };
}

export const sourceFields = [...placeFields, "topic", "path", ...optionsAbout("age")];

/** The value that is so far along the item's range, from 0 to 1. */
export function valueAlong(options: Options, share: number): number {
  const [min = 0, max = min + 100, factor = 1] = ["min", "max", "factor"].map((name) => toNumber(options.raw(name)));
  return Number(((min + (max - min) * share) / (factor || 1)).toPrecision(6));
}
