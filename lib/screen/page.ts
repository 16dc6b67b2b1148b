import type { Cell } from "../text/cell";
import { type Box, covers, type Geometry, intersect } from "./box";
import type { Cursor } from "./cursor";
import { type Ink, Overlay } from "./overlay";
import { blankRun, cellsAt, type Marquee, nextStepAt, type Run } from "./run";

const runsBeforeSweep = 64;

/** One screenful: runs of text, oldest first, and on a graphic module the dots that are drawn over them. */
export class Page {
  runs: Run[] = [];
  overlay: Overlay | undefined;
  readonly cursor: Cursor = { x: 0, y: 0, shape: "hidden" };
  /** Each chart's values, by its place. Clearing the page leaves them. */
  readonly histories = new Map<string, number[]>();
  /** Whether anything was ever drawn here. */
  used = false;
  private sweepAt = runsBeforeSweep;

  constructor(readonly geometry: Geometry) {}

  write(run: Run): void {
    this.used ||= run.cells.length > 0;
    if (covers(run.box, this.geometry.whole)) this.overlay = undefined;
    this.overlay?.fill(run.box, "lift");
    this.runs = this.runs.filter(({ box }) => !covers(run.box, box));
    this.runs.push(run);
    if (this.runs.length > this.sweepAt) this.sweep();
  }

  /** Blanks a box, and stops the marquees that reach into it. */
  erase(box: Box, now: number): void {
    for (const run of this.runs) {
      if (!run.marquee || !intersect(run.box, box)) continue;
      run.cells = cellsAt(run, this.geometry.whole.width, now);
      run.marquee = undefined;
    }
    this.write(blankRun(box));
  }

  /** Blanks what still shows of the field that was last printed from this spot, but for its lines above `fromY`. */
  forgetField(spot: number, fromY = 0): void {
    this.runs.forEach((run, index) => {
      if (run.spot === spot && run.y >= fromY) this.runs[index] = blankRun(run.box);
    });
  }

  /** The marquee that is moving these very cells through this box. */
  marqueeOf(box: Box, cells: readonly Cell[]): Marquee | undefined {
    const same = (a: Cell, b: Cell | undefined): boolean =>
      a === b || (typeof a === "object" && typeof b === "object" && "code" in a && "code" in b && a.code === b.code);
    return this.runs.find(
      (run) =>
        run.marquee &&
        covers(run.box, box) &&
        covers(box, run.box) &&
        run.cells.length === cells.length &&
        run.cells.every((cell, index) => same(cell, cells[index])),
    )?.marquee;
  }

  /** Moves what is in `box` up, and blanks the rows that come free. */
  scrollUp(box: Box, by: number): void {
    const kept = { ...box, height: box.height - by };
    const moved = this.runs.flatMap((run) => {
      const part = intersect({ ...run.box, y: run.box.y - by }, kept);
      return part ? [{ ...run, box: part, y: run.y - by, spot: undefined }] : [];
    });
    this.runs = [...this.runs.filter((run) => !covers(box, run.box)), blankRun(box), ...moved];
    this.overlay?.moveUp(box, by);
    this.write(blankRun({ ...box, y: box.y + Math.max(kept.height, 0), height: Math.min(by, box.height) }));
  }

  /** Graphic modules only. Returns a brush that counts from the box's corner and stays inside it. */
  brush(box: Box): Brush {
    this.used = true;
    const overlay = (this.overlay ??= new Overlay(this.geometry.whole));
    return (x, y, width, height, ink = "set") => {
      const part = intersect({ x: box.x + x, y: box.y + y, width, height }, box);
      if (part) overlay.fill(part, ink);
    };
  }

  nextChange(now: number): number {
    let next = Infinity;
    for (const { marquee } of this.runs) if (marquee) next = Math.min(next, nextStepAt(marquee, now));
    return next;
  }

  /** Drops the runs that no longer show anywhere, such as one that two others hide between them. */
  sweep(): void {
    const { width, height } = this.geometry.whole;
    const hidden = new Uint8Array(width * height);
    const showsAnywhere = ({ box }: Run): boolean => {
      let shows = false;
      for (let y = box.y; y < box.y + box.height; y++) {
        for (let x = box.x; x < box.x + box.width; x++) {
          shows ||= !hidden[y * width + x] && !this.overlay?.hidesDot(x, y);
          hidden[y * width + x] = 1;
        }
      }
      return shows;
    };
    this.runs = this.runs.reverse().filter(showsAnywhere).reverse();
    this.sweepAt = 2 * this.runs.length + runsBeforeSweep;
  }
}

/** Paints a rectangle. */
export type Brush = (x: number, y: number, width: number, height: number, ink?: Ink) => void;
