import { describe, LcdError } from "../errors";
import type { Geometry } from "./box";
import { Page } from "./page";

export const mainPage = "main";
const mostPages = 64;

interface Alert {
  name: string;
  priority: number;
  until: number;
}

/** The pages, and which of them shows. */
export class Deck {
  private readonly pages = new Map<string, Page>();
  private selected = mainPage;
  /** Oldest first. */
  private alerts: Alert[] = [];
  /** Pages that were last shown as an alert. Stepping passes them by, or an old alarm would come round again. */
  private readonly alertPages = new Set<string>();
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
    this.alertPages.delete(name);
    if (this.rotation) this.rotation.nextAt = now + this.rotation.everyMs;
  }

  /** The page before or after the selected one, in the order in which they were made. */
  neighbour(step: 1 | -1, now: number): string {
    this.catchUp(now);
    return this.stepFromSelected(step);
  }

  /** Shows a page over the selected one until a time; a time that has come takes it away. */
  alert(name: string, priority: number, until: number): void {
    this.requireKnown(name);
    if (name !== this.selected) this.alertPages.add(name);
    this.alerts = [...this.alerts.filter((alert) => alert.name !== name), { name, priority, until }];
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
    this.alertPages.delete(name);
    if (this.selected === name) this.selected = this.inTurn()[0] ?? mainPage;
  }

  nextChange(now: number): number {
    const own = this.showing(now).nextChange(now);
    return Math.min(own, this.topAlert()?.until ?? this.rotation?.nextAt ?? Infinity);
  }

  private catchUp(now: number): void {
    if (this.alerts.length > 0) this.alerts = this.alerts.filter(({ until }) => until > now);
    const { rotation } = this;
    if (!rotation || now < rotation.nextAt) return;
    this.selected = this.stepFromSelected(1);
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
    // The main page is always there, but a flow with pages of its own may never draw on it.
    const names = [...this.pages].filter(([name, page]) => page.used || name !== mainPage).map(([name]) => name);
    return names.filter((name) => !this.alertPages.has(name));
  }

  private stepFromSelected(step: 1 | -1): string {
    const names = this.inTurn();
    const index = names.indexOf(this.selected);
    return names.at(index < 0 ? Math.min(step, 0) : (index + step) % names.length) ?? this.selected;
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
