import { tileHeight, tileWidth } from "../text/cell";
import type { Geometry } from "./box";
import type { CursorLook } from "./cursor";
import { type Effects, modulo, type Rendering } from "./frame";

/** `dots` is a graphic module's page, row by row. It is drawn on. */
export function renderDots(
  geometry: Geometry,
  dots: Uint8Array,
  cursor: CursorLook | undefined,
  effects: Effects,
): Rendering {
  const { width, height } = geometry.whole;
  const { startLine } = effects;
  if (cursor) drawCursor(dots, width, cursor);

  const memory = new Uint8Array((width * height) / 8);
  const shift = modulo(effects.shift * geometry.cell.width, width);
  for (let page = 0; page < height / 8; page++) {
    for (let x = 0; x < width; x++) {
      let byte = 0;
      for (let line = 0; line < 8; line++) byte |= (dots[(page * 8 + line) * width + x] ?? 0) << line;
      memory[page * width + ((x + shift) % width)] = effects.inverted ? ~byte : byte;
    }
  }

  const look: Rendering["look"] = () => {
    const seen = dots.map((_, at) => {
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
function drawCursor(dots: Uint8Array, stride: number, { x, y, underline, block }: CursorLook): void {
  for (let line = 0; line < tileHeight; line++) {
    const start = (y + line) * stride + x;
    if (block || (underline && line === tileHeight - 1)) dots.fill(1, start, start + tileWidth);
  }
}
