import { type Drawing, Options, type Place, type Target } from "../../commands";
import type { Settings } from "../../config";
import type { Box } from "../../drawing/scene/box";
import type { Level } from "../../drawing/widgets/chart";
import { readReadingOptions, readSource, type Source } from "../../readings";
import { History } from "../../readings/history";
import type { ScreenKind, View } from "./kinds/kind";
import { placeIn } from "./layout";

/** One item of a screen in its area: which messages it takes, and what it shows now. */
export class Item {
  /** An item with fixed content has none. */
  readonly source: Source | undefined;
  readonly staleMs: number;
  readonly spanMs: number | undefined;
  history = new History();
  private readonly view: View;
  /** What it shows while it has no value. */
  private fallback: Drawing;
  private current: { drawing: Drawing; at: number } | undefined;
  private hasLeft = false;

  /** Throws if this display cannot show it. */
  constructor(
    readonly index: number,
    readonly kind: ScreenKind,
    readonly settings: Settings,
    asked: Place,
    readonly box: Box,
    target: Target,
  ) {
    const { geometry } = target;
    const options = new Options(settings);
    const isFixed = !kind.fields.includes("topic") || (this.fixed !== undefined && !("topic" in settings));
    this.source = isFixed ? undefined : readSource(options);
    const readingOptions = { locale: "en", ...readReadingOptions(options) };
    this.staleMs = (this.source && (readingOptions.staleSeconds ?? 0) * 1000) || Infinity;
    const span = options.seconds("spanSeconds", 1);
    this.spanMs = span && span * 1000;
    const levels = (count: number, now: number): Level[] =>
      this.spanMs
        ? this.history.overTime(count, this.spanMs, now, this.staleMs)
        : this.history.latest(count, this.isStaleAt(now));
    const place = placeIn(box, asked, geometry);
    this.view = kind.view({ settings, options, readingOptions, asked, box, place, target, geometry, levels });
    this.fallback = this.view.draw(settings.text ?? null) as Drawing;
  }

  get fixed(): unknown {
    return this.settings[this.kind.fixedBy ?? ""];
  }

  get keepsHistory(): boolean {
    return this.kind.fields.includes("spanSeconds");
  }

  /** Resolves when a stored picture is decoded. */
  async load(): Promise<void> {
    this.fallback = await this.prepare(this.fixed);
  }

  /** Checks a value, and makes its drawing. */
  prepare(value: unknown): Drawing | Promise<Drawing> {
    // Such a number cannot be refused, and in a burst only the last is ever worded.
    if (Number.isFinite(value) && this.kind.takesNumbers && !("time" in this.settings))
      return (page, glyphs, now) => (this.view.draw(value) as Drawing)(page, glyphs, now);
    const drawing = this.view.draw(value);
    // Its message may yet be refused for another reason, and a rejection that nobody handles ends Node-RED.
    if (drawing instanceof Promise) drawing.catch(() => undefined);
    return drawing;
  }

  show(drawing: Drawing, at: number): void {
    this.current = { drawing, at };
  }

  isStaleAt(now: number): boolean {
    return (
      this.current !== undefined && (now >= this.current.at + this.staleMs || (this.hasLeft && this.staleMs < Infinity))
    );
  }

  /** From now on it shows nothing that time would make false. */
  leave(): void {
    this.hasLeft = true;
  }

  /** The look for this moment, which is the same while `drawing` and `tick` are, and the time of its next change. */
  lookAt(now: number): { drawing: Drawing; tick: number; until: number } {
    const fresh = this.isStaleAt(now) ? undefined : this.current;
    const { tick = 0, until = Infinity } = this.view.paceAt?.(now) ?? {};
    const drawing = fresh?.drawing ?? (this.hasLeft ? undefined : this.view.live) ?? this.fallback;
    return { drawing, tick, until: Math.min(until, (fresh?.at ?? Infinity) + this.staleMs) };
  }
}
