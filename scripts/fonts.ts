// Writes lib/drawing/text/fonts/*.bin and their pictures in docs/images. Needs Debian's xfonts-base and pcf2bdf.
// The base is X11 misc-fixed, which is in the public domain. Markus Kuhn and others extended it to Unicode.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { joinsNeighbours } from "../lib/drawing/text/font";
import { pack } from "../lib/drawing/text/fonts/packed";
import { root } from "./build/output";
import { miscFixed } from "./fonts/bdf";
import { cellFont } from "./fonts/cell";
import { sheet, withTwins } from "./fonts/drawn";
import { enlarge, type Enlargement } from "./fonts/enlarge";
import { smoothlyEnlarged, withIcons } from "./fonts/icons";
import { fontsPicture, iconsPicture } from "./fonts/pictures";
import { boldFont, proportionalFont } from "./fonts/proportional";
import { type Glyphs, mapGlyphs, type Rows, type SizedGlyphs } from "./fonts/repertoire";
import { tinyFont } from "./fonts/tiny";

type Size = Pick<Enlargement, "width" | "height">;

// In 9x15, letters take columns 1 to 7, and capitals rows 2 to 11.
const large: Enlargement = {
  width: 12,
  height: 24,
  pen: 2,
  columns: [0, 0, 1, 3, 4, 5, 7, 8, 10],
  rows: [0, 1, 3, 5, 7, 8, 10, 12, 13, 15, 16, 18, 20, 21, 22],
};
const huge: Enlargement = {
  width: 20,
  height: 32,
  pen: 3,
  columns: [0, 1, 3, 6, 8, 10, 13, 15, 17],
  rows: [0, 1, 3, 5, 8, 10, 12, 15, 17, 19, 22, 24, 26, 28, 29],
};

function write(file: string, content: Buffer): void {
  mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  writeFileSync(path.join(root, file), content);
}

function save(name: string, { width, height }: Size, glyphs: SizedGlyphs): void {
  write(`lib/drawing/text/fonts/${name}.bin`, pack(width, height, glyphs));
}

const saveMonospaced = (name: string, size: Size, glyphs: Glyphs, icons?: Glyphs): void => {
  const sized = new Map(Array.from(glyphs, ([char, rows]) => [char, { rows, width: size.width }]));
  save(name, size, icons ? withIcons(sized, icons, size.width - 1) : sized);
};

/** From 9x15. Drops the first column, which letters leave empty, and adds a row. */
function to8x16(rows: Rows, char: string): Rows {
  const startsEarly = rows.some((row) => row >> 8) && !joinsNeighbours(char);
  const narrowed = rows.map((row) => (startsEarly ? (row >> 1) | (row & 1) : row & 0xff));
  return [joinsNeighbours(char) ? (narrowed[0] ?? 0) : 0, ...narrowed];
}

const base = withTwins(new Map([...miscFixed("9x15"), ...sheet("9x15")]));
saveMonospaced("cell", { width: 5, height: 8 }, cellFont());
saveMonospaced("tiny", { width: 5, height: 6 }, tinyFont());
save("proportional", { width: 6, height: 8 }, proportionalFont());
save("bold", { width: 7, height: 13 }, withIcons(boldFont(), sheet("icons-7"), 7));
saveMonospaced("medium", { width: 8, height: 16 }, mapGlyphs(base, to8x16), sheet("icons-7"));
saveMonospaced("large", large, enlarge(base, large), sheet("icons-11"));
saveMonospaced(
  "huge",
  huge,
  enlarge(base, huge),
  mapGlyphs(sheet("icons-11"), (rows) => smoothlyEnlarged(rows, 11, 19)),
);
write("docs/images/fonts.png", fontsPicture());
write("docs/images/icons.png", iconsPicture());
