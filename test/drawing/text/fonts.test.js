const assert = require("node:assert/strict");
const { fonts: fontNames } = require("../../../dist/lib/config/fonts");
const { cellGlyph, loadFont } = require("../../../dist/lib/drawing/text/font");
const { looksLike } = require("../../support/looks-like");

const bothCases = (letters) => letters + letters.toUpperCase();
const latin = "abcdefghijklmnopqrstuvwxyz";
const russian = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя";
const alphabets = {
  Russian: bothCases(russian),
  Ukrainian: bothCases(russian + "ґєії"),
  Belarusian: bothCases(russian + "іў"),
  Kazakh: bothCases(russian + "әғқңөұүһі"),
  Serbian: bothCases(russian + "ђјљњћџ"),
  German: bothCases(latin + "äöü") + "ß",
  French: bothCases(latin + "àâæçéèêëîïôœùûüÿ"),
  Polish: bothCases(latin + "ąćęłńóśźż"),
  Czech: bothCases(latin + "áčďéěíňóřšťúůýž"),
  Hungarian: bothCases(latin + "áéíóöőúüű"),
  Nordic: bothCases(latin + "åäöæøðþ"),
  Iberian: bothCases(latin + "áàâãçéêíñóôõúü"),
  Romanian: bothCases(latin + "ăâîșț"),
  Baltic: bothCases(latin + "āąčēėęģīįķļņõšūųž"),
  Turkish: bothCases(latin + "çğöşü") + "ıİ",
  Greek: bothCases("αβγδεζηθικλμνξοπρστυφχψωάέήίόύώ") + "ς",
};
const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index));
const signs = "°±×÷≤≥≠≈µ²³½€£¥₽₴₸№§©«»„“”…–—←↑→↓▲▼▶◀■□✓█▄▀─│┌┐└┘";

const art = (rows, width) =>
  rows.map((row) => row.toString(2).padStart(width, "0").replaceAll("0", ".").replaceAll("1", "#"));

function lookalikesIn(font, letters) {
  const chars = [...new Set(letters)];
  const same = (a, b) => font.glyph(a).join() === font.glyph(b).join() && !looksLike(a, b);
  return chars.flatMap((a, index) => chars.slice(index + 1).flatMap((b) => (same(a, b) ? a + b : [])));
}

describe("fonts", () => {
  it("come in seven sizes", () => {
    const sizes = fontNames.map((name) => `${name} ${loadFont(name).width}x${loadFont(name).height}`);
    assert.deepEqual(sizes, [
      "tiny 5x6",
      "normal 6x8",
      "proportional 6x8",
      "bold 7x13",
      "medium 8x16",
      "large 12x24",
      "huge 20x32",
    ]);
  });

  for (const name of fontNames) {
    describe(name, () => {
      const font = loadFont(name);

      it("draws every letter and the usual signs, within the cell", () => {
        const fits = (char, rows = font.glyph(char)) =>
          rows?.length === font.height && rows.some(Boolean) && rows.every((row) => row < 2 ** font.widthOf(char));
        const all = [...new Set(Object.values(alphabets).join("") + ascii + signs)];
        assert.equal(all.filter((char) => !fits(char)).join(""), "");
      });

      it("draws no two letters of an alphabet alike", () => {
        const clashes = Object.values(alphabets).flatMap((letters) => lookalikesIn(font, letters + "0123456789"));
        assert.deepEqual([...new Set(clashes)], []);
      });

      it("has a blank space and a solid block", () => {
        assert.deepEqual(font.glyph(" "), Array(font.height).fill(0));
        assert.deepEqual(font.glyph("█"), Array(font.height).fill(2 ** font.width - 1));
      });

      it("has nothing for what is not one known character", () => {
        for (const char of ["", "ab", ":bell:", "\u0000", "漢", "\ud83d", "\u{10ffff}"]) {
          assert.equal(font.glyph(char), undefined);
        }
      });
    });
  }

  it("fills the character cell's whole width, as a ROM does", () => {
    const word = ["Ж", "é", "Ң"].map((char) => art(cellGlyph(char), 5));
    assert.deepEqual(
      word[0].map((_, y) => word.map((rows) => rows[y]).join(" ")),
      [
        "#.#.# ...#. #..#.",
        "#.#.# ..#.. #..#.",
        "#.#.# .###. #..#.",
        ".###. #...# ####.",
        "#.#.# ##### #..#.",
        "#.#.# #.... #..#.",
        "#.#.# .###. #..##",
        "..... ..... ....#",
      ],
    );
  });

  it("leaves a gap after each letter of the normal font", () => {
    assert.deepEqual(
      art(loadFont("normal").glyph("Ш"), 6),
      art(cellGlyph("Ш"), 5).map((row) => `${row}.`),
    );
  });

  it("gives huge digits most of the cell's height", () => {
    for (const digit of "0123456789") assert.equal(loadFont("huge").glyph(digit).filter(Boolean).length, 24);
  });
});
