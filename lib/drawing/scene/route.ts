/** The one route for keys, from the top of what is visible downwards. Nobody acts on what they cannot see. */
import type { Key } from "../../config";
import { type Top, topOf } from "./layers";
import type { Scene } from "./scene";

/** A menu node, as the keys see it. */
export interface KeyTaker {
  /** Of several menus, `enter` opens the one that sorts first by this. */
  rank: string;
  press(key: Key, now: number): void;
}

const ends = (key: Key): boolean => key === "enter" || key === "back";

/** Somebody is there. Returns what was on top as they pressed. */
function attend(scene: Scene, now: number): Top {
  const top = topOf(scene, now);
  scene.light.renew(now);
  scene.pages.renewTurn(now);
  return top;
}

/** Returns whether the key is used up. One that ends an acknowledged alarm's turn goes on, but not to a hidden alert. */
function toAlarms(scene: Scene, top: Top, key: Key, now: number): boolean {
  if (!top.alarms) return false;
  top.alarms.press(key, top.kind === "alarm" ? (scene.seenMs(top, now) ?? 0) : 0, now);
  return top.kind === "alarm" || top.under.kind === "alert";
}

function endAlert(scene: Scene, top: Top, now: number): void {
  if (top.kind === "alert" && scene.seenMs(top, now) !== undefined) scene.pages.dismiss(top.under.name, now);
}

/** A key that works the display with no wires. */
export function operate(scene: Scene, key: Key, now: number): void {
  const { pages, menus } = scene;
  const top = attend(scene, now);
  scene.power = "on";
  if (top.power !== "on" || top.isDark || toAlarms(scene, top, key, now)) return;
  if (scene.isOffline || top.kind === "test card") return;
  const { kind, name } = top.under;
  if (kind === "alert") {
    if (ends(key)) endAlert(scene, top, now);
  } else if (kind === "menu") {
    if (!pages.covers.get(name)?.isHidden) menus.get(name)?.press(key, now);
  } else if (key === "enter") {
    const [first] = [...menus.values()].sort((one, other) => (one.rank < other.rank ? -1 : 1));
    first?.press(key, now);
  } else pages.select(pages.neighbour(key === "down" || key === "next" ? 1 : -1, now), now);
}

/** A key that is wired to a page node. Returns whether it is left to step through the pages. */
export function throughPageNode(scene: Scene, key: Key, now: number): boolean {
  // An Inject node sends these two as well, and must neither light the glass nor be lost on a dark one.
  const mayBeTimer = key === "next" || key === "previous";
  const top = mayBeTimer ? topOf(scene, now) : attend(scene, now);
  const isSeen = top.power === "on" && !top.isDark;
  if ((top.isDark && !mayBeTimer) || (isSeen && toAlarms(scene, top, key, now))) return false;
  if (!ends(key)) return true;
  if (top.under.kind === "visit") scene.pages.dismiss(top.under.name, now);
  else endAlert(scene, top, now);
  return false;
}

/** What the menu of this author may do with a key that is wired to it. */
export function throughMenuNode(scene: Scene, author: string, now: number): "act" | "pass on" | "raise" | "drop" {
  const top = attend(scene, now);
  if (top.isDark) return "drop";
  if (top.power !== "on" || top.kind === "alarm" || top.kind === "test card" || top.under.kind === "alert")
    return "pass on";
  const cover = scene.pages.covers.get(author);
  if (cover && cover.page !== top.page) return "raise";
  // Keys by wire may come from a dashboard, so they go on working while the module is offline.
  return cover?.isHidden && !scene.isOffline ? "drop" : "act";
}
