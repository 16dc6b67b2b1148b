import { type Cell, isSlot, nameIn, ranks, solid, type UserGlyphs } from "./cell";
import { cellGlyph, type Pattern } from "./font";
import { icon } from "./icons";
import { plainLetters } from "./plain";

export interface Drawing {
  pattern: Pattern;
  rank: number;
}

/** The dots of a cell whose look is fixed, whatever the ROM or the font holds. */
export function ownDrawing(cell: Cell, glyphs: UserGlyphs): Drawing | undefined {
  if (typeof cell !== "string") return "pattern" in cell ? cell : undefined;
  const defined = glyphs.get(cell);
  if (defined) return { pattern: defined, rank: ranks.user };
  const name = nameIn(cell);
  const pattern = name === undefined ? undefined : icon(name)?.pattern;
  return pattern && { pattern, rank: ranks.icon };
}

export function letterDrawing(cell: Cell): Drawing | undefined {
  const pattern = typeof cell === "string" && !isSlot(cell) ? cellGlyph(cell) : undefined;
  // Bars and big digits are built of the solid cell, and one ROM lacks it.
  return pattern && { pattern, rank: cell === solid ? ranks.picture : ranks.letter };
}

/** What to show in place of a cell that cannot be shown, best first. "?" comes after these. */
export function standIns(cell: Cell, glyphs: UserGlyphs): readonly Cell[] {
  if (typeof cell !== "string") return "fallbacks" in cell ? cell.fallbacks : [];
  if (isSlot(cell)) return glyphs.has(cell) ? [] : [" "];
  const name = nameIn(cell);
  if (name !== undefined) return [icon(name)?.fallback ?? "?"];
  // The cell itself comes first: a letter that the user has redrawn may still be in the ROM.
  return cell === solid ? [solid, "#"] : [cell, ...plainLetters(cell)];
}
