import { icon, iconNames } from "../../lib/drawing/text/icons";
import { cellFont } from "./cell";
import type { Glyphs, Rows, SizedGlyphs } from "./repertoire";

/** Adds the icons, `width` dots wide and level with the digits, and the emoji that the character cell draws as them. */
export function withIcons(font: SizedGlyphs, drawings: Glyphs, width: number): SizedGlyphs {
  const zero = font.get("0")?.rows ?? [];
  const middle = (zero.findIndex(Boolean) + zero.findLastIndex(Boolean) + 1) / 2;
  const small = [...cellFont()];
  const all = new Map(font);
  for (const name of iconNames()) {
    const [drawing, known] = [drawings.get(name), icon(name)];
    if (!drawing || !known) throw new Error(`The icon ${name} has no drawing that is ${width} dots wide.`);
    const top = Math.max(Math.round(middle - drawing.length / 2), 0);
    const glyph = { width: width + 1, rows: zero.map((_, y) => (drawing[y - top] ?? 0) << 1) };
    all.set(known.char, glyph);
    for (const [char, rows] of small) if (!font.has(char) && rows.join() === known.pattern.join()) all.set(char, glyph);
  }
  return all;
}

/** Each new dot is a blend of the four old ones around it, so that slopes come out even. */
export function smoothlyEnlarged(rows: Rows, from: number, to: number): Rows {
  const factor = to / from;
  const dot = (x: number, y: number): number => (x < 0 || x >= from ? 0 : ((rows[y] ?? 0) >> (from - 1 - x)) & 1);
  const blend = (x: number, y: number): number => {
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const across = (row: number): number => dot(left, row) * (1 - x + left) + dot(left + 1, row) * (x - left);
    return across(top) * (1 - y + top) + across(top + 1) * (y - top);
  };
  const height = Math.round(rows.length * factor);
  return Array.from({ length: height }, (_, y) => {
    let row = 0;
    // A little under half, or a thin slanting line would break up.
    for (let x = 0; x < to; x++)
      row = row * 2 + Number(blend((x + 0.5) / factor - 0.5, ((y + 0.5) * rows.length) / height - 0.5) > 0.46);
    return row;
  });
}
