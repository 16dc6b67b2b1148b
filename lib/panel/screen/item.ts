import { bitmap } from "../../commands/bitmap";
import type { Edit, Target } from "../../commands/command";
import { Options } from "../../commands/options";
import type { Place } from "../../commands/place";
import { print } from "../../commands/print";
import { KeptChart, widget } from "../../commands/widget";
import type { Settings } from "../../config/fields";
import type { ScreenKind } from "../../config/items";
import { ranges } from "../../config/options";
import type { Box } from "../../drawing/scene/box";
import { blankRun } from "../../drawing/scene/run";
import { Scene } from "../../drawing/scene/scene";
import { badValue } from "../../errors";
import { History } from "../../readings/history";
import { readingRules } from "../../readings/options";
import { readSource, type Source } from "../../readings/source";
import { showsSeconds } from "../../readings/time";
import { isList } from "../../readings/values";
import { isVertical, placeOptions } from "./layout";

const takesNumbers = new Set<ScreenKind>(["reading", "bar", "big", "chart"]);

/** One item of a screen in its area. It draws by the commands of the print, widget and bitmap nodes. */
export class Item {
  /** An item with fixed content has none. */
  readonly source: Source | undefined;
  readonly staleMs: number;
  readonly spanMs: number | undefined;
  history = new History();
  private readonly options: Options;
  /** What it shows while it has no value. */
  private fallback: Edit;
  private current: { edit: Edit; at: number } | undefined;
  /** As of the last `lookAt`. */
  private moment = { now: 0, isStale: false };
  private hasLeft = false;

  /** Throws if this display cannot show it. */
  constructor(
    readonly index: number,
    readonly kind: ScreenKind,
    readonly settings: Settings,
    readonly place: Place,
    readonly box: Box,
    private readonly target: Target,
  ) {
    const given = new Options(settings, []);
    const isFixed = {
      text: true,
      clock: true,
      line: true,
      box: true,
      qr: "text" in settings,
      picture: "value" in settings,
    }[kind as string];
    this.source = isFixed && !("topic" in settings) ? undefined : readSource(given);
    this.staleMs = (this.source && (readingRules.staleSeconds(given) ?? 0) * 1000) || Infinity;
    const span = given.number("spanSeconds", ...ranges.spanSeconds);
    this.spanMs = span && span * 1000;
    this.options = new Options(this.commandOptions(), []);
    this.fallback = kind === "picture" ? this.blank : this.drawing(given.raw("text") ?? (kind === "text" ? "" : null));
  }

  /** Resolves when a stored picture is decoded. */
  async load(): Promise<void> {
    if (this.kind === "picture" && "value" in this.settings)
      this.fallback = await this.prepare(this.options.raw("value"));
  }

  /** Checks a value, and makes the edit that draws it. */
  prepare(value: unknown): Edit | Promise<Edit> {
    // Such a number cannot be refused, and in a burst only the last is ever worded.
    const canWait = Number.isFinite(value) && takesNumbers.has(this.kind) && !("time" in this.settings);
    if (canWait) return (scene, now) => this.drawing(value)(scene, now);
    if (this.kind !== "picture") return this.drawing(value);
    if (value === null) return this.blank;
    // A trial on a scene of its own starts the decoding, and finds what would not fit.
    const trial = (edit: Edit): Edit | Promise<Edit> => {
      const next = edit(new Scene(this.target.config.model, this.target.config.rom), 0);
      if (next instanceof Promise) return next.then(trial);
      return (scene, now) => {
        void this.blank(scene, now);
        return edit(scene, now);
      };
    };
    const prepared = trial(bitmap(value, this.options, this.target));
    // Its message may yet be refused for another reason, and a rejection that nobody handles ends Node-RED.
    if (prepared instanceof Promise) prepared.catch(() => undefined);
    return prepared;
  }

  show(edit: Edit, at: number): void {
    this.current = { edit, at };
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

  /** The drawing for this moment, which is the same while `edit` and `tick` are, and the time of its next change. */
  lookAt(now: number): { edit: Edit; tick: number; until: number } {
    if (this.kind === "clock") {
      const periodMs = showsSeconds(this.options.text("time") ?? "") ? 1000 : 60_000;
      const time = Date.now();
      const edit = this.hasLeft ? this.fallback : this.tellTime;
      return { edit, tick: Math.floor(time / periodMs), until: now + periodMs - (time % periodMs) };
    }
    const isStale = this.isStaleAt(now);
    this.moment = { now, isStale };
    const fresh = isStale ? undefined : this.current;
    const stepMs = this.spanMs === undefined ? Infinity : Math.max(this.spanMs / this.columns, 100);
    const tick = Math.floor(now / stepMs);
    return {
      edit: fresh?.edit ?? this.fallback,
      tick,
      until: Math.min((tick + 1) * stepMs, (fresh?.at ?? Infinity) + this.staleMs),
    };
  }

  /** Of a chart, as last drawn. */
  private columns = 1;

  private readonly tellTime: Edit = (scene, now) => this.drawing(new Date())(scene, now);

  private readonly blank: Edit = ({ pages }, now) => pages.page(this.options.page(), now).write(blankRun(this.box));

  private drawing(value: unknown): Edit {
    const { kind, options, target, box } = this;
    if (kind === "chart" && !isList(value)) return widget(new KeptChart(value, this.levels), options, target);
    if (kind === "box")
      return widget({ type: "rect", x: 0, y: 0, width: box.width, height: box.height }, options, target);
    if (kind === "line") {
      const [x, y] = [(box.width - 1) >> 1, (box.height - 1) >> 1];
      const ends = isVertical(options)
        ? { x1: x, y1: 0, x2: x, y2: box.height }
        : { x1: 0, y1: y, x2: box.width, y2: y };
      return widget({ type: "line", ...ends }, options, target);
    }
    if (options.raw("kind") !== undefined) return widget(value, options, target);
    if (!isList(value)) return print(value, options, target);
    throw badValue(value, {
      en: "one value. Choose it with a path such as payload[0]",
      ru: "одно значение. Выберите его путём вида payload[0]",
    });
  }

  private readonly levels = (count: number): ReturnType<History["latest"]> => {
    const { now, isStale } = this.moment;
    this.columns = count;
    return this.spanMs
      ? this.history.overTime(count, this.spanMs, now, this.staleMs)
      : this.history.latest(count, isStale);
  };

  private commandOptions(): Settings {
    const { kind, place, box, settings } = this;
    const { geometry } = this.target;
    const blanks = { row: "", col: "", left: "", top: "", staleSeconds: "" };
    const placed = { ...settings, ...blanks, ...placeOptions(place, box, geometry) };
    if (kind === "picture") return placed;
    if (kind === "line" || kind === "box") return { ...placed, kind: "shapes" };
    const isTall = (place.height ?? 0) >= 2 * geometry.cell.height;
    if (kind === "text") return { ...(isTall && { overflow: "wrap" }), ...placed };
    // Any one of the reading options makes a missing value show as dashes.
    const worded = { locale: "en", ...(kind === "clock" && { time: "HH:mm" }), ...placed };
    if (kind === "clock" && isTall && !("font" in settings || "scale" in settings)) return { ...worded, kind: "big" };
    if (kind !== "clock" && kind !== "reading") return { ...worded, kind };
    const isJoined = (place.by === "cell" || place.by === "dots") && place.width === undefined;
    return { ...(isJoined && { align: "left" }), ...worded };
  }
}
