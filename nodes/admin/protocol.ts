import type { Glass } from "../../lib/glass";

/** `dots` is base64, eight dots a byte from the low bit. */
export type PackedGlass = Omit<Glass, "dots"> & { dots: string };

export interface Failure {
  code: string;
  message: string;
}

export interface DisplayView {
  /** Differs whenever the rest may. */
  stamp: string;
  name: string;
  model: string;
  /** As on the nodes; `text` is a key of the message catalogue. */
  status: { fill: string; text: string };
  error?: Failure;
  /** A display whose settings are wrong has none. */
  glass?: PackedGlass;
}

export interface ListedDisplay {
  id: string;
  /** The node in the editor. It differs from `id` inside a subflow. */
  configId: string;
  /** Left out if the editor has seen it already. */
  view?: DisplayView;
}

type Settings = Record<string, unknown>;

/** The routes below `melt-lcd/`. The first is a GET, and the others are POST. */
export interface Routes {
  displays: { request: { seen: string }; reply: ListedDisplay[] };
  "i2c-devices": { request: { bus: unknown }; reply: { address: number; busy: boolean }[] };
  /** Without `settings`, the display as it is deployed. */
  "test-card": { request: { id?: string; settings?: Settings }; reply: PackedGlass };
  preview: { request: { display: Settings; image: string; options: Settings }; reply: PackedGlass };
}
