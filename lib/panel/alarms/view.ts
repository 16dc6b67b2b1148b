import type { Key } from "../../config/wire/keys";
import type { AlarmLayer } from "../../drawing/scene/layers";
import { Page, type Painter } from "../../drawing/scene/page";
import type { Scene } from "../../drawing/scene/scene";
import { type AlarmCard, drawAlarm } from "../../drawing/widgets/alarm-card";
import { formatTime, missingReading, type Reading, startOfDay } from "../../readings";
import { quarterMs } from "../../readings/history";
import type { Alarms, Listed } from "./alarms";
import { type Candidate, type Choice, Chooser } from "./chooser";
import { timeOf } from "./ledger";
import type { Moment } from "./machine";
import { readingFor } from "./rules";
import { alarmWords } from "./words";

/** A key that comes sooner after an alarm was meant for something else. */
const leastSeenMs = 500;
const hourMs = 3_600_000;

/** The painters of pages that list the standing alarms. Over those, an alarm needs no turn of its own. */
export const listingPainters = new WeakSet<Painter>();

const choosers = new WeakMap<Scene, Chooser>();

type Entry = Listed & Candidate & { view: AlarmView };

/** How the alarms of one node show on a display, and what keys do to them. */
export class AlarmView implements AlarmLayer {
  private readonly chooser: Chooser;
  /** Missing unless the alarm that shows is one of this node's. */
  private shown: Choice<Entry>["shown"];
  /** Each alarm and each turn gets a new page, so that a label that scrolls sets out from its first letter. */
  private drawn: { name: string; page: Page } | undefined;
  /** Whether the display has closed, so that no value is live and no key works. */
  private hasLeft = false;

  constructor(
    private readonly scene: Scene,
    public alarms: Alarms,
    private acknowledge: (label: string) => void,
  ) {
    this.chooser = choosers.get(scene) ?? new Chooser();
    choosers.set(scene, this.chooser);
  }

  /** For the node that a deploy has made anew. The glass stands still. */
  handTo(alarms: Alarms, acknowledge: (label: string) => void): void {
    this.alarms = alarms;
    this.acknowledge = acknowledge;
    if (this.hasLeft) this.drawn = undefined;
    this.hasLeft = false;
  }

  showing(now: number, under: { page: Page; isMenu: boolean }): { page?: Page; id?: string; until: number } {
    const isListed = [...under.page.painters.values()].some((painter) => listingPainters.has(painter));
    const needsTurns = !under.isMenu && !isListed && !this.hasLeft;
    const { shown, until } = this.chooser.choose(entriesIn(this.scene), needsTurns, now);
    this.shown = shown?.candidate.view === this ? shown : undefined;
    if (!this.shown) {
      this.drawn = undefined;
      return { until };
    }
    const { candidate, turnAt } = this.shown;
    const name = `${candidate.label} ${turnAt}`;
    if (this.drawn?.name !== name) this.drawn = { name, page: this.newPage(now) };
    return { page: this.drawn.page, id: candidate.isAcknowledged ? undefined : candidate.label, until };
  }

  press(key: Key, seenMs: number, now: number): void {
    if (!this.shown) return;
    const { isAcknowledged, label } = this.shown.candidate;
    if (isAcknowledged) this.chooser.endTurn(key, now);
    else if (key !== "enter") this.chooser.step(key);
    else if (seenMs >= leastSeenMs) this.acknowledge(label);
  }

  standing(): Reading[] {
    const now = performance.now();
    const standing = this.alarms.listed.filter(({ alarm }) => alarm.stands);
    return standing.map((each) => ({ ...this.readingOf(each, now), label: each.label }));
  }

  /** Newest first. */
  history(): Reading[] {
    const { language, ledger } = this.alarms;
    const when = this.timeWriter();
    return ledger.events.toReversed().map(({ label, change, time }) => {
      return { kind: "text", label: `${when(time)} ${label}`, text: alarmWords[language].changes[change], unit: "" };
    });
  }

  leave(): void {
    this.hasLeft = true;
    this.drawn = undefined;
  }

  private newPage(madeAt: number): Page {
    const page = new Page(this.scene.geometry);
    let painted: string | undefined;
    const paint = (now: number): number => {
      const card = this.card(now);
      const text = JSON.stringify(card);
      if (card && text !== painted) drawAlarm(page, this.scene.glyphs, card, now);
      painted = text;
      // At midnight the time that it began gets its date. Every zone's midnight is on a quarter of an hour.
      return now + quarterMs - (Date.now() % quarterMs);
    };
    page.painters.set("", { paint, leave: () => undefined });
    // A marquee that nobody moves any more must not stop inside a number.
    if (this.hasLeft) page.leave(madeAt);
    return page;
  }

  private card(now: number): AlarmCard | undefined {
    if (!this.shown) return undefined;
    const { candidate, index, count } = this.shown;
    const { stands, isAcknowledged, began } = candidate.alarm;
    const words = alarmWords[this.alarms.language];
    return {
      label: candidate.label,
      reading: this.readingOf(candidate, now),
      began: this.timeWriter()(began),
      index: index + 1,
      count,
      isAcknowledged,
      mark: !stands ? words.past : isAcknowledged ? words.seen : undefined,
      hint: isAcknowledged || this.hasLeft ? undefined : words.hint,
    };
  }

  /** One that is past shows the value that raised it, as today's good one would contradict its label. */
  private readingOf({ rule, alarm }: Listed, now: number): Reading {
    // Only its words are left, and a reading of the kind "time" is shown whole or not at all.
    if (!alarm.stands) return { kind: "time", label: "", ...alarm.figure };
    const isLive = rule?.kind.compares !== undefined && !this.hasLeft;
    return isLive ? readingFor(rule, now) : missingReading({ unit: alarm.figure.unit.trim() });
  }

  /** It writes a time of today without its date. */
  private timeWriter(): (moment: Moment) => string {
    const { timeZone } = this.alarms;
    const today = startOfDay(Date.now(), timeZone);
    // A day has 23 to 25 hours.
    const tomorrow = startOfDay(today + 36 * hourMs, timeZone);
    return (moment) => {
      const time = timeOf(moment);
      const pattern = time >= today && time < tomorrow ? "HH:mm" : "DD.MM HH:mm";
      return formatTime(new Date(time), { pattern, timeZone, locale: "en" }) ?? "";
    };
  }
}

/** The alarms of all the nodes on a display. */
function entriesIn({ alarms: layers }: Scene): Entry[] {
  return [...layers].flatMap(([author, view]) =>
    view instanceof AlarmView
      ? view.alarms.listed.map((listed) => {
          return { ...listed, view, id: `${author} ${listed.label}`, isAcknowledged: listed.alarm.isAcknowledged };
        })
      : [],
  );
}

/** Puts a node's alarms over the display's pages, in the view that it had before the deploy if there is one. */
export function showAlarms(scene: Scene, alarms: Alarms, acknowledge: (label: string) => void): void {
  const kept = scene.alarms.get(scene.pages.author);
  if (kept instanceof AlarmView) kept.handTo(alarms, acknowledge);
  else scene.alarms.set(scene.pages.author, new AlarmView(scene, alarms, acknowledge));
}
