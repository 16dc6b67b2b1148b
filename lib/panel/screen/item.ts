import { type Drawing, Options, type Place, type Target } from "../../commands";
import type { Settings } from "../../config";
import type { Box } from "../../drawing/scene/box";
import type { Scene } from "../../drawing/scene/scene";
import { levelOf, readReadingOptions } from "../../readings";
import { pointsIn } from "../../readings/series";
import { isList } from "../../readings/values";
import { Watch } from "../../readings/watch";
import type { ScreenKind, View } from "./kinds/kind";
import { placeIn } from "./layout";
import { Newest } from "./newest";

/** The look is the same while `drawing` and `tick` are. It next changes by itself at `until`. */
export interface Look {
  drawing: Drawing;
  tick: number;
  until: number;
}

/** One item of a screen in its area. It keeps no value: it reads the store through its `watch`. */
export class Item {
  /** An item with fixed content has none. */
  readonly watch: Watch | undefined;
  private readonly view: View;
  /** What it shows while it has no value. */
  private fallback: Drawing;
  /** The last drawing that was made, and of what. */
  private made: { value: unknown; drawing: Drawing } | undefined;
  private readonly slowWork = new Newest();
  private sample: unknown;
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
    const watch = (this.watch = isFixed ? undefined : new Watch(options, kind.keepsHistory));
    const readingOptions = { locale: "en", ...readReadingOptions(options) };
    const place = placeIn(box, asked, geometry);
    this.view = kind.view({ settings, options, readingOptions, asked, box, place, target, geometry, watch });
    this.fallback = this.view.draw(settings.text ?? null) as Drawing;
    // A plain number cannot be refused, and in a burst only the last is ever worded.
    const takesAnyNumber = kind.takesNumbers && !("time" in settings);
    if (watch)
      watch.check = (value) =>
        kind.isSlow === true || (takesAnyNumber && Number.isFinite(value)) || this.drawingOf(value);
  }

  get fixed(): unknown {
    return this.settings[this.kind.fixedBy ?? ""];
  }

  /** Whether it would turn false on a glass that nobody drives. */
  get isLive(): boolean {
    return this.view.live !== undefined || this.watch?.isTimed === true;
  }

  /** For a slow kind: resolves when what it has stored is ready. */
  async load(): Promise<void> {
    if (this.fixed !== undefined) this.fallback = await this.view.draw(this.fixed);
  }

  /** For a slow kind: resolves when its newest value can show, or another has overtaken that. Rejects if it cannot. */
  prepare(): Promise<void> {
    return this.slowWork.run(async () => {
      const value = this.sample ?? this.watch?.noted.value ?? null;
      try {
        this.made = value === null ? undefined : { value, drawing: await this.view.draw(value) };
      } catch (thrown) {
        this.made = undefined;
        throw thrown;
      }
    });
  }

  /** For the designer, which shows a value however old it is, or one that is made up. Throws if that does not suit. */
  async pretend(value: unknown): Promise<void> {
    const { watch } = this;
    if (!this.kind.isSlow) this.drawingOf(value);
    this.sample = value;
    if (this.kind.isSlow) await this.prepare();
    if (isList(value)) watch?.history?.replace(pointsIn(value), (each) => levelOf(each, {}), performance.now());
  }

  /** From now on it shows nothing that time would make false. */
  leave(): void {
    this.hasLeft = true;
  }

  lookAt(now: number, scene: Scene): Look {
    const { watch, view, hasLeft } = this;
    const value = this.sample ?? (watch && !(hasLeft && watch.isTimed) ? watch.valueAt(now) : null);
    const { tick = 0, until = Infinity } = view.paceAt?.(now, scene) ?? {};
    const own = value === null ? undefined : this.kind.isSlow ? this.made?.drawing : this.drawingIfAny(value);
    return {
      drawing: own ?? (hasLeft ? undefined : view.live) ?? this.fallback,
      tick: tick + (watch?.history?.revision ?? 0),
      until: Math.min(until, watch?.nextChange(now) ?? Infinity),
    };
  }

  /** A summary is worked out after its readings were checked, so it may not suit. That must not cost the whole frame. */
  private drawingIfAny(value: unknown): Drawing | undefined {
    try {
      return this.drawingOf(value);
    } catch {
      return undefined;
    }
  }

  private drawingOf(value: unknown): Drawing {
    if (!this.made || !Object.is(this.made.value, value))
      this.made = { value, drawing: this.view.draw(value) as Drawing };
    return this.made.drawing;
  }
}
