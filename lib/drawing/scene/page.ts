import type { History } from "../../readings/history";
import { inPlaceOf } from "../text/layout";
import { type Box, covers, type Geometry, intersect } from "./box";
import type { Cursor } from "./cursor";
import { Overlay } from "./overlay";
import { type Ink, Plane } from "./plane";
import { blankRun, cellsAt, changesByItself, nextChangeOf, type Owner, type Run, type Spot } from "./run";

const runsBeforeSweep = 64;

/** Paints a rectangle. */
export type Brush = (x: number, y: number, width: number, height: number, ink?: Ink) => void;

/** Draws on a page only when that is looked at, so that a burst of messages is drawn once. */
export interface Painter {
  /** Brings the page up to date, and returns when it has to be asked again. */
  paint(now: number): number;
  /** Takes away what would turn false on a glass that nobody drives. */
  leave(now: number): void;
}

/** One screenful: runs, oldest first, and on a graphic module the pictures and shapes that are drawn over them. */
export class Page {
  runs: Run[] = [];
  readonly overlay: Overlay;
  readonly cursor: Cursor = { x: 0, y: 0, shape: "hidden" };
  /** By their authors. */
  readonly painters = new Map<string, Painter>();
  /** What is drawn from now on belongs to this owner. */
  owner: Owner = { author: "" };
  /** Counts the clears, and the times that a node's drawings went with it. After each, a painter has to begin again. */
  clears = 0;
  /** Those who have drawn something here. */
  private readonly authors = new Set<string>();
  private sweepAt = runsBeforeSweep;
  private swept = true;
  private painting = false;
  private nextPainting = Infinity;

  constructor(
    readonly geometry: Geometry,
    /** By the chart's place. Clearing the page leaves them. */
    readonly histories = new Map<string, { author: string; history: History }>(),
  ) {
    this.overlay = new Overlay(geometry.whole);
  }

  get used(): boolean {
    return this.authors.size > 0 || this.painters.size > 0;
  }

  /** What is drawn next gives way, at that time, to what `draw` makes. */
  goesStale(at: number, draw: (sheet: Page) => void): void {
    const { author } = this.owner;
    const runs = (): Run[] => {
      const sheet = Object.assign(new Page(this.geometry, this.histories), { owner: { author } });
      draw(sheet);
      return sheet.runs;
    };
    this.owner.stale = { at, runs };
  }

  write(run: Run, spot?: Spot): void {
    if (run.cells.length > 0 || run.dots) this.authors.add(this.owner.author);
    if (!this.painting && covers(run.box, this.geometry.whole)) this.clears++;
    run.owner = this.owner;
    run.spot = spot;
    this.overlay.lift(run.box);
    this.runs = this.runs.filter(({ box }) => !covers(run.box, box));
    this.runs.push(run);
    this.swept = false;
    if (this.runs.length > this.sweepAt) this.sweep();
  }

  /** Blanks a box, and stops the marquees that reach into it. */
  clear(box: Box, now: number): void {
    for (const run of this.runs) {
      if (!run.marquee || !intersect(run.box, box)) continue;
      // Any other goes back to its start, as it might stop in the middle of a number.
      if (run.cells.isPlain) run.cells = inPlaceOf(run.cells, [...cellsAt(run, this.geometry.whole.width, now)]);
      run.marquee = undefined;
    }
    this.write(blankRun(box));
    this.clears++;
  }

  /** Blanks what still shows of these runs. What they hid stays hidden, as it may be long out of date. */
  takeBack(isMeant: (run: Run) => boolean): void {
    this.runs.forEach((run, index) => {
      if (isMeant(run)) this.runs[index] = blankRun(run.box);
    });
  }

  /** Takes back all that is theirs. Returns whether that was all that the page had. */
  forget(isGone: (author: string) => boolean): boolean {
    const before = this.authors.size + this.painters.size;
    this.takeBack(({ owner }) => owner !== undefined && isGone(owner.author));
    for (const author of [...this.authors, ...this.painters.keys()].filter(isGone)) {
      this.overlay.takeBack(author);
      this.painters.delete(author);
      if (this.authors.delete(author)) this.clears++;
    }
    for (const [place, { author }] of this.histories) if (isGone(author)) this.histories.delete(place);
    if (isGone(this.cursor.shapedBy ?? "")) Object.assign(this.cursor, { shape: "hidden", shapedBy: undefined });
    return before > 0 && !this.used;
  }

  /** The run that is moving through this very box. */
  marqueeIn(box: Box): Run | undefined {
    return this.runs.find((run) => run.marquee && covers(run.box, box) && covers(box, run.box));
  }

  /** Moves what is in `box` up, and blanks the rows that come free. */
  scrollUp(box: Box, by: number): void {
    const kept = { ...box, height: box.height - by };
    const moved = this.runs.flatMap((run): Run[] => {
      const part = intersect({ ...run.box, y: run.box.y - by }, kept);
      // A line that has scrolled is history, which neither a later print nor its age takes back.
      const owner = run.owner && { author: run.owner.author };
      return part ? [{ ...run, box: part, y: run.y - by, dots: run.dots?.movedUp(by), owner, spot: undefined }] : [];
    });
    this.runs = [...this.runs.filter((run) => !covers(box, run.box)), blankRun(box), ...moved];
    this.overlay.moveUp(box, by);
    this.write(blankRun({ ...box, y: box.y + Math.max(kept.height, 0), height: Math.min(by, box.height) }));
  }

  /** Graphic modules only. The brush draws over what is there. It counts from the box's corner and stays inside it. */
  brush(box: Box): Brush {
    this.authors.add(this.owner.author);
    this.swept = false;
    return brushIn(box, this.overlay.pen(this.owner.author, box));
  }

  /** The same, in a box that is blanked first. */
  freshBrush(box: Box): Brush {
    const dots = new Plane(this.geometry.whole);
    this.write({ ...blankRun(box), dots });
    return brushIn(box, (part, ink) => dots.paint(part, ink));
  }

  /** Lets the painters draw what they have put off. */
  paint(now: number): void {
    if (this.painting) return;
    this.painting = true;
    try {
      this.nextPainting = Infinity;
      for (const painter of this.painters.values()) this.nextPainting = Math.min(this.nextPainting, painter.paint(now));
    } finally {
      this.painting = false;
    }
  }

  /** Makes the page as it is at this time, and returns when it will change by itself. */
  catchUp(now: number): number {
    this.paint(now);
    // What is hidden by now must not go on waking the writer.
    if (!this.swept && this.runs.some(changesByItself)) this.sweep();
    this.expire(now);
    return Math.min(nextChangeOf(this.runs, now), this.nextPainting);
  }

  /** Ends what is timed, for a glass that nobody will drive any more. */
  leave(now: number): void {
    for (const painter of this.painters.values()) painter.leave(now);
    this.paint(now);
    this.painters.clear();
    this.expire(Infinity);
    for (const run of this.runs) {
      run.blinkFrom = undefined;
      if (!run.cells.isPlain) run.marquee = undefined;
    }
  }

  /** The stale look takes the old one's place in the order, so what has been drawn over that stays. */
  private expire(now: number): void {
    for (const { owner } of [...this.runs]) {
      if (!owner?.stale || owner.stale.at > now) continue;
      const runs = owner.stale.runs();
      owner.stale = undefined;
      const last = this.runs.findLastIndex((run) => run.owner === owner);
      this.takeBack((run) => run.owner === owner);
      this.runs.splice(last + 1, 0, ...runs);
    }
  }

  /** Drops the runs that others hide between them, and blanks those that a picture hides. */
  private sweep(): void {
    const hidden = this.overlay.hiddenDots();
    const covered = new Plane(this.geometry.whole);
    const kept: Run[] = [];
    for (const run of this.runs.toReversed()) {
      if (covered.isFull(run.box)) continue;
      kept.push(hidden.isFull(run.box) ? blankRun(run.box) : run);
      for (const plane of [hidden, covered]) plane.paint(run.box, "set");
    }
    this.runs = kept.reverse();
    this.sweepAt = 2 * this.runs.length + runsBeforeSweep;
    this.swept = true;
  }
}

export function brushIn(box: Box, paint: (part: Box, ink: Ink) => void): Brush {
  return (x, y, width, height, ink = "set") => {
    const part = intersect({ x: box.x + x, y: box.y + y, width, height }, box);
    if (part) paint(part, ink);
  };
}
