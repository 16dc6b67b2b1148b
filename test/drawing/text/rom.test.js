const assert = require("node:assert/strict");
const { cellGlyph } = require("../../../dist/lib/drawing/text/font");
const { looksLike } = require("../../support/looks-like");
const { romPages } = require("../../../dist/lib/drawing/text/rom");

const [kb0, kb1] = romPages("KB1013VG6");
const [st0, st1] = romPages("ST7070");
const [a00] = romPages("HD44780", "A00");
const [a02] = romPages("HD44780", "A02");
const pages = { kb0, kb1, st0, st1, a00, a02 };

const russian = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя";
const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
const entries = (page) =>
  Array.from({ length: 256 }, (_, code) => [code, page.charAt(code)]).filter(([, char]) => char);
const codes = (page, text) => Array.from(text, (char) => page.codeOf(char));
const lacking = (text, ...roms) =>
  [...text].filter((char) => roms.every((page) => page.codeOf(char) === undefined)).join("");

describe("character ROMs", () => {
  for (const [name, page] of Object.entries(pages)) {
    it(`${name}: each entry is one character, is found again and can be drawn`, () => {
      assert.ok(entries(page).length > 130);
      for (const [, char] of entries(page)) {
        assert.equal([...char].length, 1, char);
        assert.equal(page.charAt(page.codeOf(char)), char);
        assert.ok(cellGlyph(char), `no drawing of ${char}`);
      }
    });

    it(`${name}: a code is only ever given for the character or its look-alike`, () => {
      for (let point = 0; point < 0x3000; point++) {
        const char = String.fromCodePoint(point);
        const code = page.codeOf(char);
        if (code !== undefined) assert.ok(looksLike(char, page.charAt(code)), char);
      }
    });
  }

  it("keeps clear of the glyph slots", () => {
    const first = (page) => entries(page)[0][0];
    assert.deepEqual([kb0, kb1, st0, a00, a02].map(first), [0x08, 0x10, 0x11, 0x20, 0x10]);
  });

  it("has Russian on either page of the KB1013VG6, and across the ST7070's two", () => {
    assert.deepEqual([lacking(russian, kb0), lacking(russian, kb1), lacking(russian, st0, st1)], ["", "", ""]);
    assert.deepEqual(codes(kb0, "Привет"), [0xa8, 0x70, 0xb8, 0xb3, 0x65, 0xbf]);
    assert.deepEqual(codes(kb1, "Привет"), [0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2]);
  });

  it("has Kazakh on the KB1013VG6's page 1 only, and № and → on page 0 only", () => {
    assert.equal(lacking("ӘәҒғҚқҢңӨөҰұҮүһІі№→", kb1), "№→");
    assert.equal(lacking("ӘғҚң№→", kb0), "ӘғҚң");
  });

  it("does not take ASCII for granted", () => {
    assert.equal(kb0.codeOf("\\"), 0x15);
    assert.deepEqual(
      [kb1, a02, a00].map((page) => lacking(ascii, page)),
      ["", "", "\\~"],
    );
    assert.equal(lacking(ascii, st1), ascii.replace("K", ""), "only К has a Latin twin there");
  });

  it("sends the ST7070's П as 0xC6", () => {
    assert.equal(st1.codeOf("П"), 0xc6);
  });

  it("has a degree sign on every chip", () => {
    const degrees = [kb0, kb1, st0, a00, a02].map((page) => page.codeOf("°"));
    assert.deepEqual(degrees, [0x99, 0xb0, 0xdf, 0xdf, 0xb0]);
  });
});
