// Reads an emulator's glass as a person would.
const assert = require("node:assert/strict");
const { fonts } = require("../../dist/lib/config/fonts");
const { cellGlyph, digitRows, loadFont, tightFont } = require("../../dist/lib/drawing/text/font");
const { looksLike } = require("./looks-like");

const readable = Array.from({ length: 0x460 }, (_, code) => String.fromCharCode(code))
  .slice(0x20)
  .concat("█");

/** The dots as rows of "#" and ".", all of them or those in a box. */
function artOf(emulator, box = {}) {
  const { width, height, dots } = emulator.glass();
  const { left = 0, top = 0, width: across = width - left, height: down = height - top } = box;
  return Array.from({ length: down }, (_, y) =>
    Array.from({ length: across }, (_, x) => (dots[(top + y) * width + left + x] ? "#" : ".")).join(""),
  );
}

/** Rows of cells, each with the 8 rows of its dots. A graphic module's cell has a sixth column, which must be blank. */
function cellsOf(emulator) {
  const { grid, width, height } = emulator.glass();
  if (grid) return emulator.cells();
  const art = artOf(emulator);
  return Array.from({ length: height / 8 }, (_, row) =>
    Array.from({ length: Math.floor(width / 6) }, (_, col) => ({
      custom: true,
      pattern: art.slice(row * 8, row * 8 + 8).map((line) => bitsOf(line.slice(col * 6, col * 6 + 6)) / 2),
    })),
  );
}

const bitsOf = (art) => parseInt(art.replaceAll("#", "1").replaceAll(".", "0"), 2);

/** `glyphs` gives the pattern for each character that stands for an icon or a glyph of the test's own. */
function shows(cell, char, glyphs = {}) {
  if (glyphs[char]) return glyphs[char].join() === cell.pattern.join();
  if (!cell.custom) return cell.char !== undefined && looksLike(char, cell.char);
  return cellGlyph(char)?.join() === cell.pattern.join();
}

/** Where a cell can be read in two ways, as А or A, `expected` decides. */
function textOf(emulator, expected = [], glyphs = {}) {
  return cellsOf(emulator).map((cells, row) => {
    const wanted = Array.from(expected[row] ?? "");
    const read = (cell, col) =>
      [wanted[col] ?? " ", ...Object.keys(glyphs), ...(cell.custom ? readable : [cell.char ?? "�"])].find((char) =>
        shows(cell, char, glyphs),
      );
    return cells.map((cell, col) => read(cell, col) ?? "�").join("");
  });
}

/** A text in a font as rows of "#" and ".", without the blank dots around it. Nothing if the font lacks a letter. */
function artOfText(text, font, scale) {
  const chars = Array.from(text);
  if (!chars.every((char) => font.glyph(char))) return undefined;
  // A low box may cut the tail of a large comma.
  const digits = digitRows(font);
  const rows = Array.from({ length: digits.top + digits.height + 1 }, (_, y) =>
    chars.map((char) => font.glyph(char)[y].toString(2).padStart(font.widthOf(char), "0")).join(""),
  ).flatMap((row) => Array(scale).fill(row.replace(/./g, (bit) => ".#"[bit].repeat(scale))));
  const inked = rows.filter((row) => row.includes("#"));
  const left = Math.min(...inked.map((row) => row.indexOf("#")));
  const right = Math.max(...inked.map((row) => row.lastIndexOf("#")));
  return rows
    .slice(rows.indexOf(inked[0]), rows.lastIndexOf(inked.at(-1)) + 1)
    .map((row) => row.slice(left, right + 1));
}

/**
 * Where a graphic glass shows a text, in any font: `{ left, top, width, height, font, scale, inverted }`, or nothing.
 * It finds a part of a longer text too. `wanted` narrows the search by `font`, `scale` or `inverted`.
 */
function findText(emulator, text, wanted = {}) {
  const glass = artOf(emulator);
  const negative = glass.map((row) => row.replace(/./g, (dot) => (dot === "#" ? "." : "#")));
  const faces = fonts.flatMap((font) =>
    (loadFont(font).isProportional ? [loadFont] : [loadFont, tightFont]).flatMap((load) =>
      [1, 2, 3, 4].flatMap((scale) => [false, true].map((inverted) => ({ load, font, scale, inverted }))),
    ),
  );
  for (const { load, ...face } of faces) {
    if (Object.entries(wanted).some(([name, value]) => face[name] !== value)) continue;
    const art = artOfText(text, load(face.font), face.scale);
    const rows = face.inverted ? negative : glass;
    for (let top = 0; art?.length && top + art.length <= rows.length; top++) {
      for (let left = rows[top].indexOf(art[0]); left >= 0; left = rows[top].indexOf(art[0], left + 1)) {
        if (art.every((row, y) => rows[top + y].startsWith(row, left)))
          return { left, top, width: art[0].length, height: art.length, ...face };
      }
    }
  }
  return undefined;
}

/** Whether any module shows this text within one line. `hasText(emulator, "Mode", { inverted: true })` is a menu's choice. */
function hasText(emulator, text, wanted) {
  if (!emulator.glass().grid) return findText(emulator, text, wanted) !== undefined;
  const chars = Array.from(text);
  return cellsOf(emulator).some((cells) =>
    cells.some((_, start) => chars.every((char, at) => cells[start + at] && shows(cells[start + at], char))),
  );
}

function assertSilent(emulator) {
  assert.deepEqual(emulator.complaints, []);
}

/** What `lines` leaves out, to the right and below, must be blank. */
function assertShows(emulator, lines, glyphs) {
  assertSilent(emulator);
  assert.ok(emulator.glass().on, "The display is off.");
  const seen = textOf(emulator, lines, glyphs).map((line) => line.trimEnd());
  const rows = Math.max(seen.length, lines.length);
  assert.deepEqual(
    seen,
    Array.from({ length: rows }, (_, row) => (lines[row] ?? "").trimEnd()),
  );
}

/** `art` is the picture at `left` and `top`. With `alone`, every other dot must be off. */
function assertArt(emulator, art, { left = 0, top = 0, alone = true } = {}) {
  assertSilent(emulator);
  assert.deepEqual(artOf(emulator, { left, top, width: art[0].length, height: art.length }), art);
  const count = (lines) => lines.join("").replaceAll(".", "").length;
  if (alone) assert.equal(count(artOf(emulator)), count(art), "There are dots outside the picture.");
}

/** A row with one text at its left and another at its right. */
const spread = (left, right, cols) => left + right.padStart(cols - Array.from(left).length);

module.exports = {
  spread,
  artOf,
  assertArt,
  assertShows,
  assertSilent,
  bitsOf,
  cellsOf,
  findText,
  hasText,
  shows,
  textOf,
};
