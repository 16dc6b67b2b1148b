import { chips } from "../../config/models";
import type { Glass } from "../../glass";
import { Encoder } from "../text/encoder";
import { endOf } from "./alerts";
import { blinks, cursorLook, nextBlinkAt } from "./cursor";
import { type Frame, noEffects, type Rendering } from "./frame";
import { topOf } from "./layers";
import { start } from "./marquee";
import { noticePage } from "./notice";
import { cellsOf, Rasteriser } from "./rasterise";
import { renderCells } from "./render-cells";
import { renderDots } from "./render-dots";
import { nextChangeOf } from "./run";
import type { Scene } from "./scene";

/** What a frame shows, for people: the sidebar and snapshots. */
export interface View {
  glass: Glass;
  /** Text on a character module, and text art on a graphic one. */
  lines: string[];
}

export interface Composed {
  frame: Frame;
  /** What the glass should say if Node-RED is killed. Missing while nothing on it would turn false. */
  notice: Frame | undefined;
  view(): View;
  /** Starts the alerts and marquees that this frame is the first for. Returns when the scene will change by itself. */
  reachedGlass(now: number): number;
  missedGlass(): void;
}

/** Makes frames of the scene. */
export class Composer {
  private readonly encoder: Encoder;
  private readonly rasteriser = new Rasteriser();
  private readonly chipBlinks: boolean;
  private notice: Frame | undefined;

  constructor(private readonly scene: Scene) {
    this.encoder = encoderFor(scene);
    this.chipBlinks = chips[scene.model.chip].blinksCursor;
  }

  compose(now: number): Composed {
    const { scene } = this;
    const { geometry, glyphs } = scene;
    const top = topOf(scene, now);
    const { page, power, backlight } = top;
    const testing = top.kind === "test card";
    const pageChange = page.catchUp(now);
    // A picture that is shifted aside must not take an alarm with it.
    const effects = testing || top.alarms ? noEffects : scene.effects;
    const cursor = cursorLook(page.cursor, geometry, this.chipBlinks, now);
    const { content, look } = geometry.graphic
      ? renderDots(geometry, this.rasteriser.dotsOf(page, glyphs, now), cursor, effects)
      : renderCells(geometry, cellsOf(page, now), cursor, effects.shift, this.encoder, glyphs);
    const frame = { ...content, power, backlight, contrast: scene.contrast };

    const changes = [scene.testCardUntil, ...scene.light.changes];
    // An alarm may come due while the display sleeps.
    if (power === "on" || scene.alarms.size > 0) changes.push(top.until);
    if (power === "on") changes.push(pageChange);
    if (power === "on" && blinks(page.cursor) && !this.chipBlinks) changes.push(nextBlinkAt(now));

    const alerts = testing ? [] : scene.pages.alerts.list.filter(({ since }) => since === undefined);
    const marquees = page.runs.filter(({ marquee }) => marquee && marquee.since === undefined);
    const reachedGlass = (time: number): number => {
      scene.reachedGlass(top, time);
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
    const notice = scene.showsLiveValues ? (this.notice ??= noticeFor(scene, "Node-RED stopped")) : undefined;
    return { frame, notice, view: () => viewOf(frame, look), reachedGlass, missedGlass: () => scene.lostGlass(true) };
  }

  /** The notice without its reason, lit as that frame was. */
  noDataAfter({ power, backlight, contrast }: Frame): Frame {
    return { ...noticeFor(this.scene), power, backlight, contrast };
  }
}

const encoderFor = ({ romPages, model }: Scene): Encoder =>
  new Encoder(romPages, chips[model.chip].romPages === "per-cell");

function noticeFor(scene: Scene, ...reason: string[]): Frame {
  const { geometry, glyphs, contrast } = scene;
  const page = noticePage(geometry, ...reason);
  const { content } = geometry.graphic
    ? renderDots(geometry, new Rasteriser().dotsOf(page, glyphs, 0), undefined, noEffects)
    : renderCells(geometry, cellsOf(page, 0), undefined, 0, encoderFor(scene), glyphs);
  return { ...content, power: "on", backlight: 100, contrast };
}

function viewOf({ power, backlight, contrast }: Frame, look: Rendering["look"]): View {
  const { lines, cursor, ...shape } = look();
  const glass = { ...shape, backlight, contrast, on: power === "on" };
  if (glass.on) return { glass: cursor ? { ...glass, cursor } : glass, lines };
  const blankLine = glass.grid ? " ".repeat(glass.grid.cols) : ".".repeat(glass.width);
  return { glass: { ...glass, dots: glass.dots.fill(0) }, lines: lines.fill(blankLine) };
}
