import { LcdError } from "../../errors";
import { type Picture, transparentDot } from "../image/picture";
import { type Cell, glyphSlots, ranks, solid, tile, tileHeight, tileWidth } from "../text/cell";
import { letterDrawing, ownDrawing } from "../text/looks";
import type { Box } from "./box";
import type { Page } from "./page";
import type { Ink } from "./plane";
import type { Scene } from "./scene";

type Blend = "replace" | "or" | "xor";

/** For a dot that is off, and one that is on. */
const inks: Record<Blend, readonly (Ink | undefined)[]> = {
  replace: ["clear", "set"],
  or: [undefined, "set"],
  xor: [undefined, "invert"],
};

export function paintDots(page: Page, box: Box, { width, height, dots }: Picture, blend: Blend): void {
  const brush = page.brush(box);
  const inkOf = inks[blend];
  for (let y = 0; y < height; y++) {
    for (let x = 0, start = 0; x < width; x++) {
      const dot = dots[y * width + x] ?? transparentDot;
      if (x + 1 < width && dots[y * width + x + 1] === dot) continue;
      const ink = inkOf[dot];
      if (ink) brush(start, y, x + 1 - start, 1, ink);
      start = x + 1;
    }
  }
}

/** Cuts a picture into the cells of a character module, over the cells `under` it. Throws if they need too many glyphs. */
export function tilesOf(
  scene: Pick<Scene, "geometry" | "glyphs" | "romPages">,
  under: readonly Cell[],
  box: Box,
  picture: Picture,
  blend: Blend,
): (page: Page) => void {
  const changed: { x: number; y: number; cell: Cell }[] = [];
  for (let row = 0; row * tileHeight < picture.height; row++) {
    for (let col = 0; col * tileWidth < picture.width; col++) {
      const [x, y] = [box.x + col, box.y + row];
      const cell = under[y * scene.geometry.cols + x] ?? " ";
      const below = (ownDrawing(cell, scene.glyphs) ?? letterDrawing(cell))?.pattern ?? [];
      const pattern = blendTile(picture, col * tileWidth, row * tileHeight, below, blend);
      if (pattern) changed.push({ x, y, cell: tile(pattern, ranks.picture, [" "]) });
    }
  }

  const solidInRom = scene.romPages.some((rom) => rom.codeOf(solid) !== undefined);
  const drawn = changed.filter(({ cell }) => cell !== " " && !(cell === solid && solidInRom));
  const count = new Set(drawn.map(({ cell }) => JSON.stringify(cell))).size;
  if (count > glyphSlots) {
    const en = `The picture needs ${count} different cells, but a character module has ${glyphSlots} glyph slots. Make it smaller: width 4 and height 2 always fit.`;
    const ru = `Картинке нужно разных знакомест: ${count}, а у символьного модуля только ${glyphSlots} ячеек для рисунков. Уменьшите её: ширина 4 и высота 2 помещаются всегда.`;
    throw new LcdError("LCD_DOES_NOT_FIT", { en, ru }, "value");
  }
  return (page) => {
    for (const { x, y, cell } of changed) page.write({ box: { x, y, width: 1, height: 1 }, x, y, cells: [cell] });
  };
}

function blendTile(
  picture: Picture,
  left: number,
  top: number,
  below: readonly number[],
  blend: Blend,
): number[] | undefined {
  let touched = false as boolean;
  const pattern = Array.from({ length: tileHeight }, (_, y) => {
    let line = below[y] ?? 0;
    for (let x = 0; x < tileWidth; x++) {
      const inside = left + x < picture.width && top + y < picture.height;
      const ink = inks[blend][inside ? (picture.dots[(top + y) * picture.width + left + x] ?? 0) : 0];
      const mask = 1 << (tileWidth - 1 - x);
      if (ink) line = ink === "set" ? line | mask : ink === "clear" ? line & ~mask : line ^ mask;
      touched ||= inside && ink !== undefined;
    }
    return line;
  });
  return touched ? pattern : undefined;
}
