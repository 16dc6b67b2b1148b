import type { Pattern } from "./font";

/** A ROM code that the user asked for; 256 and up are on page 1. */
export interface RomCode {
  code: number;
}

/** A piece of a picture or a widget on a character module. */
export interface Tile {
  pattern: Pattern;
  /** One of `ranks`. */
  rank: number;
  /** Best first. */
  fallbacks: readonly Cell[];
}

/** What one place in the text grid holds. A string is one character, or a glyph's name between colons. */
export type Cell = string | RomCode | Tile;

/** The glyphs that the user has defined, by the cell that shows them: ":name:", a character, or "\u0000" to "\u0007". */
export type UserGlyphs = ReadonlyMap<string, Pattern>;

/** Who gets a glyph slot first. A gauge can do with something coarser, so it is last. */
export const ranks = { user: 0, picture: 1, letter: 2, icon: 3, gauge: 4 } as const;

export const glyphSlots = 8;
export const tileWidth = 5;
export const tileHeight = 8;
export const solid = "█";

export const isSlot = (cell: string): boolean => cell.charCodeAt(0) < glyphSlots;

export const nameIn = (cell: string): string | undefined => (cell.length > 2 ? cell.slice(1, -1) : undefined);

/** A blank or a solid pattern needs no glyph slot. */
export function tile(pattern: Pattern, rank: number, fallbacks: readonly Cell[]): Cell {
  if (pattern.every((line) => line === 0)) return " ";
  return pattern.every((line) => line === 0x1f) ? solid : { pattern, rank, fallbacks };
}
