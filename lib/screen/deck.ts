import { describe, LcdError } from "../errors";
import type { Geometry } from "./box";
import { Page } from "./page";

export const mainPage = "main";
const mostPages = 64;

interface Alert {
  name: string;
  priority: number;
  until: number;
  /** By `next` or `previous`: a look at an ordinary page, which the next choice of a page ends. */
  steppedTo: boolean;
}

/** The pages, and which of them shows. */
export class Deck {
  private readonly pages = new Map<string, Page>();
  private selected = mainPage;
  /** Oldest first. */
  private alerts: Alert[] = [];
  /** Pages that were last shown by name as an alert. Stepping passes them by, or an old alarm would come round again. */
  private readonly alarms = new Set<string>();
  private rotation: { everyMs: number; nextAt: number } | undefined;

  constructor(private readonly geometry: Geometry) {
    this.page(mainPage);
  }

  /** Makes the page if it is new. */
  page(name: string): Page {
    let page = this.pages.get(name);
    if (page) return page;
    if (this.pages.size >= mostPages) {
      const remedy = "Remove one with {remove: name}.";
      throw new LcdError(
        "LCD_LIMIT",
        `The page ${describe(name)} is past the limit of ${mostPages} pages. ${remedy}`,
        "page",
      );
    }
    this.pages.set(name, (page = new Page(this.geometry)));
    return page;
  }

  find(name: string): Page | undefined {
    return this.pages.get(name);
  }

  showing(now: number): Page {
    this.catchUp(now);
    return this.page(this.topAlert()?.name ?? this.selected);
  }

  select(name: string, now: number): void {
    this.requireKnown(name);
    this.selected = name;
    this.alarms.delete(name);
    this.alerts = this.alerts.filter(({ steppedTo }) => !steppedTo);
    if (this.rotation) this.rotation.nextAt = now + this.rotation.everyMs;
  }

  /** The page before or after the selected one, or the one last stepped to, in the order in which they were made. */
  neighbour(step: 1 | -1, now: number): string {
    this.catchUp(now);
    const visited = this.alerts.findLast(({ steppedTo }) => steppedTo);
    return this.stepFrom(visited?.name ?? this.selected, step);
  }

  /** Shows a page over the selected one until a time; a time that has come takes it away. */
  alert(alert: Alert): void {
    const { name, steppedTo } = alert;
    this.requireKnown(name);
    if (!steppedTo && name !== this.selected && name !== mainPage) this.alarms.add(name);
    this.alerts = [...this.alerts.filter((other) => other.name !== name), alert];
  }

  /** 0 stops it. Asking again for the same pace changes nothing, so a repeating Inject does no harm. */
  rotate(everyMs: number, now: number): void {
    if (everyMs !== this.rotation?.everyMs)
      this.rotation = everyMs > 0 ? { everyMs, nextAt: now + everyMs } : undefined;
  }

  /** The main page is only emptied. */
  remove(name: string): void {
    this.requireKnown(name);
    if (name === mainPage) this.pages.set(name, new Page(this.geometry));
    else this.pages.delete(name);
    this.alerts = this.alerts.filter((alert) => alert.name !== name);
    this.alarms.delete(name);
    if (this.selected === name) this.selected = this.inTurn()[0] ?? mainPage;
  }

  nextChange(now: number): number {
    const own = this.showing(now).nextChange(now);
    return Math.min(own, this.topAlert()?.until ?? this.rotation?.nextAt ?? Infinity);
  }

  private catchUp(now: number): void {
    if (this.alerts.length > 0) this.alerts = this.alerts.filter(({ until }) => until > now);
    const { rotation } = this;
    if (!rotation) return;
    // Rotation should not begin with a blank main page.
    if (this.selected === mainPage && !this.page(mainPage).used) this.selected = this.stepFrom(mainPage, 1);
    if (now < rotation.nextAt) return;
    this.selected = this.stepFrom(this.selected, 1);
    const late = now - rotation.nextAt;
    rotation.nextAt = (late < rotation.everyMs ? rotation.nextAt : now) + rotation.everyMs;
  }

  /** Of two with the same priority, the newer. */
  private topAlert(): Alert | undefined {
    return this.alerts.reduce<Alert | undefined>(
      (top, alert) => (top && top.priority > alert.priority ? top : alert),
      undefined,
    );
  }

  private inTurn(): string[] {
    return [...this.pages].filter(([name, page]) => page.used && !this.alarms.has(name)).map(([name]) => name);
  }

  private stepFrom(name: string, step: 1 | -1): string {
    const names = this.inTurn();
    const index = names.indexOf(name);
    return names.at(index < 0 ? Math.min(step, 0) : (index + step) % names.length) ?? name;
  }

  private requireKnown(name: string): void {
    if (this.pages.has(name)) return;
    const known = [...this.pages.keys()].slice(0, 12).map(describe).join(", ");
    throw new LcdError(
      "LCD_UNKNOWN_PAGE",
      `There is no page ${describe(name)}, only ${known}. Draw on it first.`,
      "page",
    );
  }
}
