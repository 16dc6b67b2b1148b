import { tileHeight, tileWidth } from "../text/cell";
import { type Geometry, intersect } from "./box";
import type { CursorLook } from "./cursor";
import { type Effects, modulo, type Rendering } from "./frame";
import type { Plane } from "./plane";

/** `dots` is a graphic module's page. It is drawn on. */
export function renderDots(
  geometry: Geometry,
  dots: Plane,
  cursor: CursorLook | undefined,
  effects: Effects,
): Rendering {
  const { width, height } = geometry.whole;
  const { startLine } = effects;
  if (cursor) drawCursor(dots, cursor);

  const shift = modulo(effects.shift * geometry.cell.width, width);
  if (effects.inverted) dots.paint(geometry.whole, "invert");
  const { bytes } = dots;
  const memory = shift === 0 ? bytes : bytes.map((_, at) => bytes[at - (at % width) + modulo(at - shift, width)] ?? 0);

  const look: Rendering["look"] = () => {
    const seen = new Uint8Array(width * height).map((_, at) => {
      const y = (Math.floor(at / width) + startLine) % height;
      return ((memory[(y >> 3) * width + (at % width)] ?? 0) >> (y & 7)) & 1;
    });
    const lines = Array.from({ length: height }, (_, y) =>
      Array.from(seen.subarray(y * width, (y + 1) * width), (dot) => (dot ? "#" : ".")).join(""),
    );
    return { width, height, dots: seen, lines };
  };
  return { content: { memory, romPage: 0, glyphs: [], startLine }, look };
}

/** As a character module's looks. */
function drawCursor(dots: Plane, { x, y, underline, block }: CursorLook): void {
  const height = block ? tileHeight : underline ? 1 : 0;
  const part = intersect({ x, y: y + tileHeight - height, width: tileWidth, height }, dots.whole);
  if (part) dots.paint(part, "set");
}
