import { encodePng } from "../../lib/drawing/image";
import type { Font } from "../../lib/drawing/text/font";
import type { Rows } from "./repertoire";

export interface Placed {
  rows: Rows;
  width: number;
  left: number;
  top: number;
  zoom: number;
}

export function textAt(font: Font, text: string, left: number, top: number, zoom: number): Placed[] {
  let next = left;
  return Array.from(text, (char) => {
    const placed = { rows: font.glyph(char) ?? [], width: font.widthOf(char), left: next, top, zoom };
    next += placed.width * zoom;
    return placed;
  });
}

export function pngOf(glyphs: readonly Placed[]): Buffer {
  const margin = 8;
  const width = 2 * margin + Math.max(...glyphs.map((each) => each.left + each.width * each.zoom));
  const height = 2 * margin + Math.max(...glyphs.map((each) => each.top + each.rows.length * each.zoom));
  const dots = new Uint8Array(width * height);
  for (const { rows, width: across, left, top, zoom } of glyphs) {
    for (let y = 0; y < rows.length * zoom; y++) {
      const row = rows[Math.floor(y / zoom)] ?? 0;
      const start = (margin + top + y) * width + margin + left;
      for (let x = 0; x < across * zoom; x++) dots[start + x] = (row >> (across - 1 - Math.floor(x / zoom))) & 1;
    }
  }
  return encodePng({ width, height, dots });
}
