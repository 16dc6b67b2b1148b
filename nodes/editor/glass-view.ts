import type { Box } from "../../lib/drawing/scene/box";
import type { PackedGlass } from "../admin/protocol";
import { box, el, setText } from "./dom";
import { t } from "./messages";

type Rgb = readonly [number, number, number];

const cellSize = { width: 5, height: 8 };
const marginDots = 3;
const blinkMs = 500;
const unlit: Rgb = [122, 134, 104];
const lit: Rgb = [186, 220, 72];
const ink = "#14210f";

/** Draws a module's glass, as large as whole pixels a dot allow. */
export class GlassView {
  private readonly canvas = el("canvas", { role: "img" });
  /** As large as the canvas, for what is laid over it. */
  readonly frame = box("frame", this.canvas);
  readonly element = box("glass", this.frame);
  readonly problem = Object.assign(box("problem"), { ariaLive: "polite" });
  private glass?: PackedGlass;
  private drawn = "";

  /** `largestPitch` is in pixels a dot. */
  constructor(private readonly largestPitch = 5) {
    // Drawing changes the height that is being observed, so it waits for the next frame.
    new ResizeObserver(() => requestAnimationFrame(() => this.redraw())).observe(this.element);
    this.show(undefined, "");
  }

  show(glass: PackedGlass | undefined, label: string): void {
    this.glass = glass;
    this.canvas.ariaLabel = label;
    this.element.hidden = !glass;
    this.drawn = "";
    this.redraw();
  }

  /** Shows a preview, or the reason why there is none. */
  readonly showOutcome = (outcome: PackedGlass | string | undefined): void => {
    this.show(typeof outcome === "string" ? undefined : outcome, t("image.preview"));
    setText(this.problem, typeof outcome === "string" ? outcome : "");
  };

  /** Where an area lies in the frame, in shares of its size. */
  shareOf({ x, y, width, height }: Box): Box {
    if (!this.glass) return { x: 0, y: 0, width: 0, height: 0 };
    const size = sizeOf(this.glass);
    const unit = this.glass.grid ? { width: cellSize.width + 1, height: cellSize.height + 1 } : { width: 1, height: 1 };
    const start = marginDots - (this.glass.grid ? 0.5 : 0);
    return {
      x: (start + x * unit.width) / size.width,
      y: (start + y * unit.height) / size.height,
      width: (width * unit.width) / size.width,
      height: (height * unit.height) / size.height,
    };
  }

  /** Does nothing unless the size has changed or the cursor has blinked. */
  redraw(): void {
    const { glass, canvas } = this;
    const context = canvas.getContext("2d");
    if (!glass || !context) return;
    const size = sizeOf(glass);
    const room = (this.element.clientWidth * devicePixelRatio) / size.width;
    const pitch = Math.max(2, Math.floor(Math.min(room + 0.15, this.largestPitch * devicePixelRatio)));
    const blinkOn = glass.cursor?.blink === true && Date.now() % (2 * blinkMs) < blinkMs;
    if (this.drawn === `${pitch} ${blinkOn}`) return;
    this.drawn = `${pitch} ${blinkOn}`;
    Object.assign(canvas, { width: size.width * pitch, height: size.height * pitch });
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;
    paint(context, glass, pitch, blinkOn);
  }
}

/** Where a dot lies, counting the margin and a character module's gaps between cells. */
function spot({ grid }: PackedGlass, x: number, y: number): { x: number; y: number } {
  const gaps = grid ? { x: Math.floor(x / cellSize.width), y: Math.floor(y / cellSize.height) } : { x: 0, y: 0 };
  return { x: marginDots + x + gaps.x, y: marginDots + y + gaps.y };
}

function sizeOf(glass: PackedGlass): { width: number; height: number } {
  const far = spot(glass, glass.width - 1, glass.height - 1);
  return { width: far.x + 1 + marginDots, height: far.y + 1 + marginDots };
}

function isCursor({ cursor, on }: PackedGlass, x: number, y: number, blinkOn: boolean): boolean {
  if (!on || cursor?.col !== Math.floor(x / cellSize.width) || cursor.row !== Math.floor(y / cellSize.height))
    return false;
  return blinkOn || (cursor.underline && y % cellSize.height === cellSize.height - 1);
}

function paint(context: CanvasRenderingContext2D, glass: PackedGlass, pitch: number, blinkOn: boolean): void {
  const light = Math.sqrt(glass.backlight / 100);
  const colour = unlit.map((part, index) => Math.round(part + ((lit[index] ?? 0) - part) * light));
  context.fillStyle = `rgb(${colour.join()})`;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);

  // Too little contrast fades the dots that are on, and too much darkens those that are off.
  const contrast = glass.contrast / 50;
  const onAlpha = 0.15 + 0.85 * Math.min(1, contrast);
  const offAlpha = glass.on ? 0.07 * Math.min(1, contrast) + 0.18 * Math.max(0, contrast - 1) : 0.02;
  const side = pitch < 7 ? pitch * 0.92 : pitch - 1;
  const bytes = atob(glass.dots);
  // All are drawn as off from a pattern, since a fill for each of 8,192 dots would make a drag lag.
  const cell = glass.grid ? cellSize : { width: 1, height: 1 };
  const gap = glass.grid ? 1 : 0;
  const tile = el("canvas", { width: (cell.width + gap) * pitch, height: (cell.height + gap) * pitch });
  const tileContext = tile.getContext("2d");
  if (!tileContext) return;
  Object.assign(tileContext, { fillStyle: ink, globalAlpha: offAlpha });
  for (let at = 0; at < cell.width * cell.height; at++)
    tileContext.fillRect((at % cell.width) * pitch, Math.floor(at / cell.width) * pitch, side, side);
  const { width, height } = sizeOf(glass);
  context.translate(marginDots * pitch, marginDots * pitch);
  context.fillStyle = context.createPattern(tile, "repeat") ?? ink;
  context.fillRect(0, 0, (width - 2 * marginDots) * pitch, (height - 2 * marginDots) * pitch);
  context.resetTransform();

  Object.assign(context, { fillStyle: ink, globalAlpha: onAlpha });
  for (let index = 0; index < glass.width * glass.height; index++) {
    const [x, y] = [index % glass.width, Math.floor(index / glass.width)];
    if (!((bytes.charCodeAt(index >> 3) >> (index & 7)) & 1) && !isCursor(glass, x, y, blinkOn)) continue;
    const at = spot(glass, x, y);
    context.fillRect(at.x * pitch, at.y * pitch, side, side);
  }
}
