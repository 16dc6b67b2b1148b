import { chips } from "../../config/models";
import type { Glass } from "../../glass";
import { Encoder } from "../text/encoder";
import { endOf } from "./alerts";
import { blinks, cursorLook, nextBlinkAt } from "./cursor";
import { type Frame, noEffects, type Rendering } from "./frame";
import { start } from "./marquee";
import { cellsOf, Rasteriser } from "./rasterise";
import { renderCells } from "./render-cells";
import { renderDots } from "./render-dots";
import { nextChangeOf } from "./run";
import type { Scene } from "./scene";
import { testCard } from "./test-card";

/** What a frame shows, for people: the sidebar and snapshots. */
export interface View {
  glass: Glass;
  /** Text on a character module, and text art on a graphic one. */
  lines: string[];
}

export interface Composed {
  frame: Frame;
  view(): View;
  /** Starts the alerts and marquees that this frame is the first for. Returns when the scene will change by itself. */
  reachedGlass(now: number): number;
}

/** Makes frames of the scene. */
export class Composer {
  private readonly encoder: Encoder;
  private readonly rasteriser = new Rasteriser();
  private readonly chipBlinks: boolean;

  constructor(private readonly scene: Scene) {
    const chip = chips[scene.model.chip];
    this.encoder = new Encoder(scene.romPages, chip.romPages === "per-cell");
    this.chipBlinks = chip.blinksCursor;
  }

  compose(now: number): Composed {
    const { scene } = this;
    const { geometry, glyphs } = scene;
    const testing = now < scene.testCardUntil;
    const { page, until } = testing ? { page: testCard(geometry), until: Infinity } : scene.pages.showing(now);
    const pageChange = page.catchUp(now);
    const power = testing ? "on" : scene.power;
    const effects = testing ? noEffects : scene.effects;
    const cursor = cursorLook(page.cursor, geometry, this.chipBlinks, now);
    const { content, look } = geometry.graphic
      ? renderDots(geometry, this.rasteriser.dotsOf(page, glyphs, now), cursor, effects)
      : renderCells(geometry, cellsOf(page, now), cursor, effects.shift, this.encoder, glyphs);
    const backlight = power === "sleep" ? 0 : scene.backlightAt(now);
    const frame = { ...content, power, backlight, contrast: scene.contrast };

    const changes = [scene.testCardUntil, scene.backlight.until];
    if (power === "on" && !testing) changes.push(until, pageChange);
    if (power === "on" && blinks(page.cursor) && !this.chipBlinks) changes.push(nextBlinkAt(now));

    const alerts = testing ? [] : scene.pages.alerts.list.filter(({ since }) => since === undefined);
    const marquees = page.runs.filter(({ marquee }) => marquee && marquee.since === undefined);
    const reachedGlass = (time: number): number => {
      for (const alert of alerts) alert.since ??= time;
      for (const { marquee } of marquees)
        if (marquee)
          start(
            marquee,
            page.runs.flatMap((run) => run.marquee ?? []),
            time,
          );
      const begun = power === "on" ? [...alerts.map(endOf), nextChangeOf(marquees, time)] : [];
      return Math.min(...changes.filter((change) => change > now), ...begun);
    };
    return { frame, view: () => viewOf(frame, look), reachedGlass };
  }
}

function viewOf({ power, backlight, contrast }: Frame, look: Rendering["look"]): View {
  const { lines, cursor, ...shape } = look();
  const glass = { ...shape, backlight, contrast, on: power === "on" };
  if (glass.on) return { glass: cursor ? { ...glass, cursor } : glass, lines };
  const blankLine = glass.grid ? " ".repeat(glass.grid.cols) : ".".repeat(glass.width);
  return { glass: { ...glass, dots: glass.dots.fill(0) }, lines: lines.fill(blankLine) };
}
