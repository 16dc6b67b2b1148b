import type { PackedGlass } from "../admin/protocol";
import { box, el } from "./dom";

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
  readonly element = box("glass", this.canvas);
  private glass?: PackedGlass;
  private drawn = "";

  constructor() {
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

  /** Does nothing unless the size has changed or the cursor has blinked. */
  redraw(): void {
    const { glass, canvas } = this;
    const context = canvas.getContext("2d");
    if (!glass || !context) return;
    const far = spot(glass, glass.width - 1, glass.height - 1);
    const size = { width: far.x + 1 + marginDots, height: far.y + 1 + marginDots };
    const room = (this.element.clientWidth * devicePixelRatio) / size.width;
    const pitch = Math.max(2, Math.floor(Math.min(room + 0.15, 5 * devicePixelRatio)));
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
  context.fillStyle = ink;
  for (let index = 0; index < glass.width * glass.height; index++) {
    const [x, y] = [index % glass.width, Math.floor(index / glass.width)];
    const isOn = (bytes.charCodeAt(index >> 3) >> (index & 7)) & 1 || isCursor(glass, x, y, blinkOn);
    const at = spot(glass, x, y);
    context.globalAlpha = isOn ? onAlpha : offAlpha;
    context.fillRect(at.x * pitch, at.y * pitch, side, side);
  }
}
