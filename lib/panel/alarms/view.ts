import type { Key } from "../../config/wire/keys";
import type { AlarmLayer } from "../../drawing/scene/layers";
import { Page, type Painter } from "../../drawing/scene/page";
import type { Scene } from "../../drawing/scene/scene";
import { type AlarmCard, drawAlarm } from "../../drawing/widgets/alarm-card";
import { formatTime, missingReading, type Reading, startOfDay } from "../../readings";
import { quarterMs } from "../../readings/history";
import type { Alarms, Listed } from "./alarms";
import { timeOf } from "./ledger";
import type { Moment } from "./machine";
import { readingFor } from "./rules";
import { alarmWords } from "./words";

/** A key that comes sooner after an alarm was meant for something else. */
const leastSeenMs = 500;
const turn = { everyMs: 10_000, lastsMs: 2000 };

/** The painters of pages that list the standing alarms. Over those, an alarm needs no turn of its own. */
export const listingPainters = new WeakSet<Painter>();

/** How the alarms of one node show on a display, and what keys do to them. */
export class AlarmView implements AlarmLayer {
  private readonly page: Page;
  /** The label that `up` and `down` have led to. It holds until a new alarm comes. */
  private chosen: { label: string; among: readonly string[] } | undefined;
  /** The acknowledged alarms' turns count from here. */
  private turnsSince = performance.now();
  private turnsBefore = 0;
  private shown: { listed: Listed; index: number; count: number } | undefined;
  private hasLeft = false;

  /** A deploy gives it the node's new `alarms` and `acknowledge`, so that the glass stands still. */
  constructor(
    { geometry, glyphs }: Scene,
    public alarms: Alarms,
    public acknowledge: (label: string) => void,
  ) {
    const page = (this.page = new Page(geometry));
    let drawn = "";
    const paint = (now: number): number => {
      const card = this.card(now);
      if (card && drawn !== JSON.stringify(card)) drawAlarm(page, glyphs, card, now);
      drawn = JSON.stringify(card);
      // After midnight the time that it began gets its date.
      return now + quarterMs - (Date.now() % quarterMs);
    };
    page.painters.set("", { paint, leave: () => undefined });
  }

  showing(now: number, under: { page: Page; isMenu: boolean }): { page?: Page; id?: string; until: number } {
    const { page } = this;
    const all = this.alarms.listed;
    const waiting = all.filter(({ alarm }) => !alarm.isAcknowledged);
    if (waiting.some(({ label }) => !this.chosen?.among.includes(label))) this.chosen = undefined;
    const index = Math.max(
      waiting.findIndex(({ label }) => label === this.chosen?.label),
      0,
    );
    const urgent = waiting[index];
    if (urgent || all.length === 0) this.turnsSince = now;
    this.shown = urgent && { listed: urgent, index, count: waiting.length };
    if (urgent) return { page, id: urgent.label, until: Infinity };

    const isListed = under.isMenu || [...under.page.painters.values()].some((painter) => listingPainters.has(painter));
    const turns = Math.floor((now - this.turnsSince) / turn.everyMs);
    const end = this.turnsSince + (turns + 1) * turn.everyMs;
    const next = (this.turnsBefore + turns) % all.length;
    const listed = all[next];
    if (!listed || isListed || this.hasLeft) return { until: Infinity };
    if (now < end - turn.lastsMs) return { until: end - turn.lastsMs };
    this.shown = { listed, index: next, count: all.length };
    return { page, until: end };
  }

  press(key: Key, seenMs: number, now: number): void {
    if (!this.shown) return;
    const { listed, index } = this.shown;
    const among = this.alarms.listed.flatMap(({ label, alarm }) => (alarm.isAcknowledged ? [] : label));
    if (listed.alarm.isAcknowledged) Object.assign(this, { turnsSince: now, turnsBefore: index + 1 });
    else if (key === "enter" && seenMs >= leastSeenMs) this.acknowledge(listed.label);
    else if (key !== "enter" && key !== "back")
      this.chosen = {
        label: among.at((index + (key === "down" || key === "next" ? 1 : -1)) % among.length) ?? "",
        among,
      };
  }

  /** The turns begin again, so that an alarm does not come back just as it is acknowledged. */
  restartTurns(now: number): void {
    this.turnsSince = now;
  }

  standing(): Reading[] {
    const now = performance.now();
    return this.alarms.listed.flatMap((each) =>
      each.alarm.stands ? { ...this.readingOf(each, now), label: each.label } : [],
    );
  }

  /** Newest first. */
  history(): Reading[] {
    const { changes } = alarmWords[this.alarms.language];
    return this.alarms.ledger.events
      .toReversed()
      .map(({ label, change, time }) => ({
        kind: "text",
        label: `${this.when(time)} ${label}`,
        text: changes[change],
        unit: "",
      }));
  }

  leave(): void {
    this.hasLeft = true;
  }

  private card(now: number): AlarmCard | undefined {
    if (!this.shown) return undefined;
    const { listed, index, count } = this.shown;
    const { stands, isAcknowledged, began } = listed.alarm;
    const words = alarmWords[this.alarms.language];
    return {
      ...{
        label: listed.label,
        reading: this.readingOf(listed, now),
        began: this.when(began),
        index: index + 1,
        count,
        isAcknowledged,
      },
      mark: !stands ? words.past : isAcknowledged ? words.seen : undefined,
      hint: isAcknowledged || this.hasLeft ? undefined : words.hint,
    };
  }

  /** One that is past shows the value that raised it, as today's good one would contradict its label. */
  private readingOf({ rule, alarm }: Listed, now: number): Reading {
    if (!alarm.stands) return { kind: "time", label: "", ...alarm.figure };
    return rule && !this.hasLeft ? readingFor(rule, now) : missingReading({ unit: alarm.figure.unit.trim() });
  }

  private when(moment: Moment): string {
    const { timeZone } = this.alarms;
    const [time, midnight] = [timeOf(moment), startOfDay(Date.now(), timeZone)];
    const isToday = time >= midnight && time < midnight + 25 * 3_600_000;
    return formatTime(new Date(time), { pattern: isToday ? "HH:mm" : "DD.MM HH:mm", timeZone, locale: "en" }) ?? "";
  }
}

/** Puts a node's alarms over the display's pages, in the view that it had before the deploy if there is one. */
export function showAlarms(scene: Scene, alarms: Alarms, acknowledge: (label: string) => void): AlarmView {
  const kept = scene.alarms.get(scene.pages.author);
  const view =
    kept instanceof AlarmView
      ? Object.assign(kept, { alarms, acknowledge })
      : new AlarmView(scene, alarms, acknowledge);
  scene.alarms.set(scene.pages.author, view);
  return view;
}
