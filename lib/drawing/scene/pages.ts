import { LcdError, quote } from "../../errors";
import { type Alert, Alerts, endOf } from "./alerts";
import type { Geometry } from "./box";
import { Page } from "./page";

export const mainPage = "main";
const mostPages = 64;

/** An open menu. It lies over the pages and below the alerts. */
export interface Cover {
  page: Page;
  /** It is gone from then on. */
  until: number;
  /** Set when something has hidden it, until it is back on the glass. */
  isHidden: boolean;
  undoEdit(): void;
}

/** What shows of the alerts, menus and pages. A visit is an ordinary page that was stepped to for a while. */
export interface Layer {
  kind: "alert" | "menu" | "visit" | "page";
  /** The page's name, or the menu's author. */
  name: string;
  page: Page;
  /** When it ends at the latest. */
  until: number;
  isHeld?: boolean;
}

/** The pages, and which of them shows. */
export class Pages {
  /** Who is editing. What is drawn or started is theirs. */
  author = "";
  readonly alerts = new Alerts();
  /** By their authors. The last is on top. */
  readonly covers = new Map<string, Cover>();
  private readonly byName = new Map<string, Page>();
  /** A page that a deploy has taken back stays selected, and shows again when it is drawn again. */
  private selected = mainPage;
  /** Pages that were last shown by name as an alert. Stepping passes them by, or an old alarm would come round again. */
  private readonly alertOnly = new Set<string>();
  /** The page that each page node is set to show as an alert. A screen node draws that at deploy, before any alarm. */
  private readonly reserved = new Map<string, string>();
  private rotation: { author: string; everyMs: number; nextAt: number } | undefined;
  /** The display's own pace, which holds while no page node sets another. */
  private usualTurnMs = 0;

  constructor(private readonly geometry: Geometry) {
    this.byName.set(mainPage, new Page(geometry));
  }

  /** The page for the author to draw on. It is made if it is new. */
  page(name: string, now = performance.now()): Page {
    const page = this.ensure(name);
    const { author } = this;
    // What painters have put off came first.
    if (page.painters.size > 0) page.paint(now);
    this.author = author;
    page.owner = { author };
    return page;
  }

  /** Makes the page if it is new. */
  ensure(name: string): Page {
    let page = this.byName.get(name);
    if (page) return page;
    if (this.byName.size >= mostPages) {
      const en = `The page ${quote(name)} is past the limit of ${mostPages} pages. Remove one with {remove: name}.`;
      const ru = `Страница ${quote(name)} лишняя: их может быть ${mostPages}. Удалите одну командой {remove: имя}.`;
      throw new LcdError("LCD_LIMIT", { en, ru }, "page");
    }
    this.byName.set(name, (page = new Page(this.geometry)));
    return page;
  }

  find(name: string): Page | undefined {
    return this.byName.get(name);
  }

  /** Whether any page has a reading that will go stale. */
  get hasTimedReadings(): boolean {
    for (const { runs } of this.byName.values()) if (runs.some(({ owner }) => owner?.stale)) return true;
    return false;
  }

  showing(now: number): Layer {
    this.catchUp(now);
    const menu = [...this.covers].at(-1);
    const alert = this.alerts.top(({ name, steppedTo }) => this.byName.has(name) && !(menu && steppedTo));
    if (alert) {
      const { name, steppedTo, lastsMs } = alert;
      const kind = steppedTo ? "visit" : "alert";
      return { kind, name, page: this.ensure(name), until: endOf(alert), isHeld: lastsMs === Infinity };
    }
    if (menu) return { kind: "menu", name: menu[0], page: menu[1].page, until: menu[1].until };
    const name = this.byName.has(this.selected) ? this.selected : mainPage;
    return { kind: "page", name, page: this.ensure(name), until: this.rotation?.nextAt ?? Infinity };
  }

  select(name: string, now: number): void {
    this.requireKnown(name);
    this.selected = name;
    this.alertOnly.delete(name);
    this.alerts.end(({ steppedTo }) => steppedTo);
    this.renewTurn(now);
  }

  /** Gives the selected page a full turn of the rotation. */
  renewTurn(now: number): void {
    if (this.rotation) this.rotation.nextAt = now + this.rotation.everyMs;
  }

  /** The page before or after the selected one, or the one last stepped to, in the order in which they were made. */
  neighbour(step: 1 | -1, now: number): string {
    this.catchUp(now);
    const visited = this.alerts.list.findLast(({ steppedTo }) => steppedTo);
    return this.stepFrom(visited?.name ?? this.selected, step);
  }

  /** Shows a page over the selected one. One that lasts no time ends the page's alert, if it has one. */
  alert(alert: Pick<Alert, "name" | "priority" | "lastsMs" | "steppedTo">, now: number): void {
    const { name, steppedTo, lastsMs } = alert;
    const page = this.requireKnown(name);
    if (lastsMs === 0) {
      this.dismiss(name, now);
      return;
    }
    if (!steppedTo && name !== this.selected && name !== mainPage) this.alertOnly.add(name);
    if (this.showing(now).page !== page) for (const { marquee } of page.runs) if (marquee) marquee.since = undefined;
    this.alerts.raise({ ...alert, author: this.author, raisedAt: now });
  }

  reserveForAlerts(name: string): void {
    if (name !== mainPage) this.reserved.set(this.author, name);
  }

  /** Without a name, the alert that shows. */
  dismiss(name: string | undefined, now: number): void {
    this.catchUp(now);
    const meant = name ?? this.alerts.top((alert) => this.byName.has(alert.name))?.name;
    this.alerts.end((alert) => alert.name === meant);
  }

  /** 0 stops it. Asking again for the same pace changes nothing, so a repeating Inject does no harm. */
  rotate(turnMs: number, now: number, author = this.author): void {
    const everyMs = turnMs || Infinity;
    const nextAt = everyMs === this.rotation?.everyMs ? this.rotation.nextAt : now + everyMs;
    this.rotation = { author, everyMs, nextAt };
  }

  rotateUsually(turnMs: number, now: number): void {
    if (turnMs !== this.usualTurnMs && !this.rotation?.author) this.rotate(turnMs, now, "");
    this.usualTurnMs = turnMs;
  }

  /** The main page is only emptied. */
  remove(name: string): void {
    this.requireKnown(name);
    this.alerts.end((alert) => alert.name === name);
    if (name === mainPage) {
      this.byName.set(name, new Page(this.geometry));
      return;
    }
    this.drop(name);
    if (this.selected === name) this.selected = this.inTurn()[0] ?? mainPage;
  }

  /** Takes back what these authors drew or started, and the pages that held nothing else. */
  forget(isGone: (author: string) => boolean): void {
    for (const [name, page] of this.byName) {
      const wasEmptied = page.forget(isGone);
      if (wasEmptied && name !== mainPage) this.drop(name);
    }
    for (const owned of [this.covers, this.reserved])
      for (const author of owned.keys()) if (isGone(author)) owned.delete(author);
    this.alerts.end(({ author }) => isGone(author));
    if (this.rotation && isGone(this.rotation.author)) this.rotate(this.usualTurnMs, performance.now(), "");
  }

  /** Ends what is timed. An alert that is held has not been seen, so it stays. */
  leave(now: number): void {
    this.alerts.end(({ lastsMs }) => lastsMs < Infinity);
    this.covers.clear();
    const { page } = this.showing(now);
    this.rotation = undefined;
    page.leave(now);
  }

  private drop(name: string): void {
    this.byName.delete(name);
    this.alertOnly.delete(name);
  }

  private catchUp(now: number): void {
    this.alerts.end((alert) => endOf(alert) <= now);
    for (const [author, { until }] of this.covers) if (until <= now) this.covers.delete(author);
    const { rotation } = this;
    if (!rotation || rotation.everyMs === Infinity) return;
    // Rotation should not begin with a blank main page.
    if (this.selected === mainPage && !this.ensure(mainPage).used) this.selected = this.stepFrom(mainPage, 1);
    if (now < rotation.nextAt) return;
    this.selected = this.stepFrom(this.selected, 1);
    const late = now - rotation.nextAt;
    rotation.nextAt = (late < rotation.everyMs ? rotation.nextAt : now) + rotation.everyMs;
  }

  private inTurn(): string[] {
    const reserved = new Set(this.reserved.values());
    const isForAlerts = (name: string, { painters }: Page): boolean =>
      this.alertOnly.has(name) || (painters.size > 0 && reserved.has(name));
    return [...this.byName].filter(([name, page]) => page.used && !isForAlerts(name, page)).map(([name]) => name);
  }

  private stepFrom(name: string, step: 1 | -1): string {
    const names = this.inTurn();
    const from = this.byName.has(name) ? name : mainPage;
    const index = names.indexOf(from);
    return names.at(index < 0 ? Math.min(step, 0) : (index + step) % names.length) ?? from;
  }

  private requireKnown(name: string): Page {
    const page = this.byName.get(name);
    if (page) return page;
    const known = [...this.byName.keys()].slice(0, 12).map(quote).join(", ");
    const en = `There is no page ${quote(name)}, only ${known}. Draw on it first.`;
    const ru = `Страницы ${quote(name)} нет, есть только ${known}. Сначала выведите на неё что-нибудь.`;
    throw new LcdError("LCD_UNKNOWN_PAGE", { en, ru }, "page");
  }
}
