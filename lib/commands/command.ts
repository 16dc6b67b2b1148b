import type { DisplayConfig } from "../config";
import type { Geometry } from "../drawing/scene/box";
import type { Page } from "../drawing/scene/page";
import type { Scene } from "../drawing/scene/scene";
import type { UserGlyphs } from "../drawing/text/cell";
import type { Options } from "./options";

/** What a command may know of its display while it checks a message. */
export interface Target {
  config: DisplayConfig;
  geometry: Geometry;
  /** Aborted when nobody waits for the message any more. */
  cancel?: AbortSignal;
}

export interface Outcome {
  /** Where the cursor went, counted from 1. */
  at?: { row: number; col: number };
  /** What is left for the display to do. */
  task?: "repair" | "reset" | "snapshot" | "verify";
  /** What the message takes along as its payload. */
  payload?: unknown;
  /** Something is probably about to be drawn there, so the next frame should not hurry. */
  blanked?: boolean;
}

/** Changes the scene, or throws and changes nothing. One that has an image to decode first promises another. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- most edits have nothing to report
export type Edit = (scene: Scene, now: number) => Outcome | void | Promise<Edit>;

/** Checks a message as it arrives. The edit runs when the message's turn comes. */
export type Command = (value: unknown, options: Options, target: Target) => Edit;

/** Draws on a page. Whatever could be refused has been by then. */
export type Drawing = (page: Page, glyphs: UserGlyphs, now: number) => void;

export const onPage =
  (name: string, draw: Drawing): Edit =>
  ({ pages, glyphs }, now) =>
    draw(pages.page(name, now), glyphs, now);
