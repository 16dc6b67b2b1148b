/** What lies over what: alarms, the test card, alerts, menus and pages. The frame and the keys both go by this. */
import type { Key } from "../../config";
import type { Reading } from "../../readings";
import type { Page } from "./page";
import type { Layer } from "./pages";
import type { Scene } from "./scene";
import { testCard } from "./test-card";

/** An alarms node, as the scene sees it. */
export interface AlarmLayer {
  /**
   * A page with an `id` is an alarm that is not acknowledged. A page without one is an acknowledged alarm's short turn.
   * `until` is when the answer may change by itself.
   */
  showing(now: number, under: { page: Page; isMenu: boolean }): { page?: Page; id?: string; until: number };
  /** `seenMs` is how long that `id` has been on a lit glass without a break. */
  press(key: Key, seenMs: number, now: number): void;
  standing(): Reading[];
  history(): Reading[];
  /** The display closes for good. */
  leave(now: number): void;
}

/** What is uppermost, and how the glass shows it. */
export interface Top {
  kind: Layer["kind"] | "alarm" | "alarm's turn" | "test card";
  /** Stays the same for as long as the same thing shows. */
  id: string;
  page: Page;
  /** When something else may come to the top. */
  until: number;
  /** The top one of the alerts, menus and pages, whether or not it shows. */
  under: Layer;
  alarms?: AlarmLayer;
  power: Scene["power"];
  backlight: number;
  /** Whether the light has gone out by itself. */
  isDark: boolean;
}

type Uppermost = Pick<Top, "kind" | "id" | "page" | "until" | "alarms">;

function uppermost(scene: Scene, under: Layer, now: number): Uppermost {
  const beneath = { page: under.page, isMenu: under.kind === "menu" };
  let { until } = under;
  let alarm: Uppermost | undefined;
  let turn: Uppermost | undefined;
  for (const [author, alarms] of scene.alarms) {
    const { page, id, until: next } = alarms.showing(now, beneath);
    until = Math.min(until, next);
    if (page && id !== undefined) alarm ??= { kind: "alarm", id: `alarm ${author} ${id}`, page, until, alarms };
    else if (page) turn ??= { kind: "alarm's turn", id: "turn", page, until, alarms };
  }
  if (alarm) return { ...alarm, until };
  if (now < scene.testCardUntil) return { kind: "test card", id: "test", page: testCard(scene.geometry), until };
  return turn ? { ...turn, until } : { kind: under.kind, id: `${under.kind} ${under.name}`, page: under.page, until };
}

/** Also tells each open menu that cannot be seen, so that it undoes its edit. */
export function topOf(scene: Scene, now: number): Top {
  const { light, pages } = scene;
  const under = pages.showing(now);
  const { kind, id, page, until, alarms } = uppermost(scene, under, now);
  const power = kind === "alarm" || kind === "test card" ? "on" : scene.power;
  const isHeld = under.kind === "alert" && under.isHeld && power === "on";
  const level = kind === "alarm" ? light.lastLit : isHeld ? light.level : light.at(now);
  for (const cover of pages.covers.values()) {
    if (power === "on" && cover.page === page) continue;
    cover.isHidden = true;
    cover.undoEdit();
  }
  const isDark = level === 0 && light.level > 0;
  return { kind, id, page, until, under, alarms, power, backlight: power === "sleep" ? 0 : level, isDark };
}
