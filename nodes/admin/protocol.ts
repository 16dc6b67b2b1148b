import type { Offer } from "../../lib";
import type { Settings } from "../../lib/config/fields";
import type { Key } from "../../lib/config/options";
import type { Box } from "../../lib/drawing/scene/box";
import type { Wording } from "../../lib/errors";
import type { Glass } from "../../lib/glass";

/** `dots` is base64, eight dots a byte from the low bit. */
export type PackedGlass = Omit<Glass, "dots"> & { dots: string };

export interface Failure {
  code: string;
  message: string;
  wording: Wording;
}

export interface DisplayView {
  /** Differs whenever the rest may. */
  stamp: string;
  name: string;
  model: string;
  /** As on the nodes; `text` is a key of the message catalogue. */
  status: { fill: string; text: string };
  /** `time` is in Unix ms. `node` has refused a message with it. */
  error?: Failure & { time?: number; node?: { id: string; name: string } };
  /** A display whose settings are wrong has none. */
  glass?: PackedGlass;
}

/** A keys node, and the keys that the sidebar offers for it. */
export interface ListedKeys {
  id: string;
  name: string;
  keys: readonly Key[];
}

export interface ListedDisplay {
  id: string;
  /** The node in the editor. It differs from `id` inside a subflow. */
  configId: string;
  /** Left out if the editor has seen it already. */
  view?: DisplayView;
  keypads: ListedKeys[];
}

/** `at` is the item's index, and in a menu those of the lists above it first. */
export type ItemProblem = Failure & { at: readonly number[]; field?: string };

export type OfferedValue = Offer;

/** `display` has the display's settings and its `id`, by which the deployed one lends its glyphs. */
interface Previewed {
  display: Settings;
  settings: Settings;
}

export const readRoutes = ["displays", "icons", "recent", "stores"] as const;

/** The routes below `melt-lcd/`. The `readRoutes` are GET, and the others are POST. */
export interface Routes {
  displays: { request: { seen: string }; reply: ListedDisplay[] };
  /** Each pattern is 8 rows of 5 dots. */
  icons: { request: object; reply: { name: string; pattern: readonly number[] }[] };
  /** What the deployed node of this id has had, and the board's own values. */
  recent: { request: { id: string; locale?: string }; reply: OfferedValue[] };
  /** The context stores. The first is the default. */
  stores: { request: object; reply: { name: string; survivesRestart: boolean }[] };
  /** Has the keys node of this id send the key. */
  press: { request: { id: string; key: Key }; reply: object };
  "i2c-devices": { request: { bus: unknown }; reply: { address: number; busy: boolean }[] };
  /** Without `settings`, the display as it is deployed. */
  "test-card": { request: { id?: string; settings?: Settings }; reply: PackedGlass };
  preview: { request: { display: Settings; image: string; options: Settings }; reply: PackedGlass };
  /** Without `value`, a likely one. */
  sample: { request: Previewed & { node: "print" | "widget"; value?: unknown }; reply: PackedGlass };
  /** `sampled` are the items that show a sample. */
  "screen-preview": {
    request: Previewed & { id: string };
    reply: {
      glass: PackedGlass;
      areas: (Box & { index: number; cut?: "label" | "value" })[];
      sampled: number[];
      problems: ItemProblem[];
    };
  };
  /** The card of the item `chosen`. */
  "alarms-preview": {
    request: Previewed & { id: string; chosen: number };
    reply: { glass: PackedGlass; problems: ItemProblem[] };
  };
  "menu-preview": {
    request: Previewed & { from: readonly number[]; keys: readonly string[] };
    reply: {
      glass: PackedGlass;
      problems: ItemProblem[];
      isOpen: boolean;
      at?: readonly number[];
      sent?: { topic: string; payload: unknown };
    };
  };
}
