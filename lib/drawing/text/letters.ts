/** The dots of a cell in a font of a graphic module. */
import { type Cell, nameIn, tileHeight, tileWidth, type UserGlyphs } from "./cell";
import type { Font, Pattern } from "./font";
import type { Glyph } from "./fonts/packed";
import { icon } from "./icons";
import { letterDrawing, ownDrawing, standIns } from "./looks";

const mostKeptLetters = 1000;
const keptLetters = new Map<Font, Map<Cell, number[]>>();

/** A glyph of the user's has the width of the letter that it replaces, or a digit's, so that redrawing it moves no text. */
export function advanceOf(cell: Cell, font: Font): number {
  return font.isProportional ? (nativeGlyph(cell, font)?.width ?? font.width) : font.width;
}

/** A cell's columns from the left, each with bit 0 on top. No font is higher than 32 dots. */
export function columnsOf(cell: Cell, font: Font, glyphs: UserGlyphs): number[] {
  // A glyph of the user's may be redrawn, and differs between displays.
  const isFixed = typeof cell === "string" && !glyphs.has(cell);
  const kept = keptLetters.get(font) ?? new Map<Cell, number[]>();
  const known = isFixed && kept.get(cell);
  if (known) return known;
  const { width, rows } = glyphOf(cell, font, glyphs);
  const columns = Array.from({ length: width }, (_, x) =>
    rows.reduce((column, row, y) => column | (((row >> (width - 1 - x)) & 1) << y), 0),
  );
  if (isFixed && kept.size < mostKeptLetters) keptLetters.set(font, kept.set(cell, columns));
  return columns;
}

function nativeGlyph(cell: Cell, font: Font): Glyph | undefined {
  if (typeof cell !== "string") return undefined;
  const char = icon(nameIn(cell) ?? "")?.char ?? cell;
  const rows = font.glyph(char);
  return rows && { rows, width: font.widthOf(char) };
}

function glyphOf(cell: Cell, font: Font, glyphs: UserGlyphs): Glyph {
  const defined = typeof cell === "string" ? glyphs.get(cell) : undefined;
  if (defined) return fitted(defined, advanceOf(cell, font), font.height);
  const native = nativeGlyph(cell, font);
  if (native) return native;
  const drawing = ownDrawing(cell, glyphs) ?? (font.height >= tileHeight ? letterDrawing(cell) : undefined);
  if (drawing) return fitted(drawing.pattern, font.width, font.height);
  for (const standIn of [...standIns(cell, glyphs), "?"]) {
    const glyph = nativeGlyph(standIn, font);
    if (glyph)
      return { rows: glyph.rows.map((row) => Math.floor(row * 2 ** (font.width - glyph.width))), width: font.width };
  }
  return { rows: [], width: font.width };
}

/** A 5x8 pattern in a cell of any size: enlarged by a whole factor where it can be, else squeezed. */
function fitted(pattern: Pattern, cellWidth: number, cellHeight: number): Glyph {
  const factor = Math.floor(Math.min(cellWidth / tileWidth, cellHeight / tileHeight));
  const width = factor > 0 ? tileWidth * factor : Math.min(cellWidth, tileWidth);
  const height = factor > 0 ? tileHeight * factor : Math.min(cellHeight, tileHeight);
  const left = Math.floor((cellWidth - width) / 2);
  const top = Math.floor((cellHeight - height) / 2);
  const rows = Array.from({ length: cellHeight }, (_, y) => {
    const source = pattern[Math.floor(((y - top) * tileHeight) / height)] ?? 0;
    let row = 0;
    for (let x = 0; x < width; x++) {
      row |= ((source >> (tileWidth - 1 - Math.floor((x * tileWidth) / width))) & 1) << (cellWidth - 1 - left - x);
    }
    return row;
  });
  return { rows, width: cellWidth };
}
