import { type Cell, nameIn, solid, tileHeight, tileWidth, type UserGlyphs } from "../text/cell";
import type { Encoded, Encoder } from "../text/encoder";
import { cellGlyph } from "../text/font";
import type { Geometry } from "./box";
import type { CursorLook } from "./cursor";
import { modulo, type Rendering } from "./frame";

/** Stands in a snapshot's text for an icon, or for a piece of a picture or widget. */
const drawnCell = "▒";

/** `cells` is a character module's page, row by row. It is drawn on. */
export function renderCells(
  geometry: Geometry,
  cells: Cell[],
  cursor: CursorLook | undefined,
  shift: number,
  encoder: Encoder,
  userGlyphs: UserGlyphs,
): Rendering {
  const { cols } = geometry;
  if (cursor?.block) cells[cursor.y * cols + cursor.x] = solid;
  // Done here, as the chip's own shift runs row 1 into row 3.
  const shifted = shift === 0 ? cells : cells.map((_, at) => cells[at - (at % cols) + modulo(at - shift, cols)] ?? " ");
  const encoded = encoder.encode(shifted, userGlyphs);
  const mark = cursor && {
    row: cursor.y,
    col: modulo(cursor.x + shift, cols),
    underline: cursor.underline,
    blink: cursor.blink,
  };
  return {
    content: {
      memory: encoded.codes,
      romPage: encoded.romPage,
      glyphs: encoded.glyphs,
      startLine: 0,
      cursor: mark && { ...mark, cell: mark.row * cols + mark.col },
    },
    look: () => ({ ...lookOf(geometry, encoded, encoder), cursor: mark }),
  };
}

function lookOf({ cols, rows }: Geometry, encoded: Encoded, encoder: Encoder): ReturnType<Rendering["look"]> {
  const width = cols * tileWidth;
  const dots = new Uint8Array(width * rows * tileHeight);
  const lines = new Array<string>(rows).fill("");
  encoded.codes.forEach((code, at) => {
    const inRom = encoder.pages[encoded.romPage + (code >> 8)]?.charAt(code & 0xff) ?? "?";
    const row = Math.floor(at / cols);
    (encoded.glyphs[code] ?? cellGlyph(inRom))?.forEach((line, y) => {
      const start = (row * tileHeight + y) * width + (at % cols) * tileWidth;
      for (let x = 0; x < tileWidth; x++) dots[start + x] = (line >> (tileWidth - 1 - x)) & 1;
    });
    lines[row] = `${lines[row] ?? ""}${asText(encoded.shown[at] ?? " ", inRom)}`;
  });
  return { width, height: rows * tileHeight, dots, grid: { cols, rows }, lines };
}

function asText(cell: Cell, inRom: string): string {
  if (typeof cell === "string") return nameIn(cell) === undefined ? cell : drawnCell;
  return "code" in cell ? inRom : drawnCell;
}
