// How the time grows with the text is measured in test/bench/pictures.js.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { readPattern } = require("../../../dist/lib/commands/defchar");
const { LcdError } = require("../../../dist/lib/errors");
const { show } = require("./pictures");

const run = { seed: 1252, numRuns: Number(process.env.MUTATIONS ?? 600) };

const samples = [
  "#define LOGO_WIDTH 8\n#define LOGO_HEIGHT 2\nstatic const unsigned char PROGMEM logo_bmp[] = {0xC0, 0xF0};",
  "// 'logo', 8x2px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {0xc0, 0xf0};",
  "b = bytearray(b'\\x04\\x0e\\x0e\\x0e\\x1f\\0\\4')\nFrameBuffer(b, 5, 7, MONO_HLSB)",
  "byte bell[8] = {B00100, 0b01110, 14, 0xe, 31, 0, 4}; // bell",
  "P2 2 2 15 0 15\n# dark\n7 3",
  "P3 1 1 65535 0 300 65535",
  "P5 2 2 127\nabcd",
  "P6 1 1 32767\nabcdef",
];
const piece = fc.oneof(
  fc.constantFrom(..."{}[]()=,;#'\"\\*+- \n\r0179", "/*", "*/", "//", "b'", '"""', "0x", "#define ", "#if", "99999999"),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { maxLength: 4 });
const edited = (text, [at, remove, insert]) =>
  text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + remove);
const texts = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...samples), edits).map(([text, all]) => all.reduce(edited, text)) },
  fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join("")),
);

function assertClear(error, codes) {
  assert.ok(error instanceof LcdError, error.stack);
  assert.match(error.code, codes);
  assert.match(error.message, /^\P{Cc}{20,400}$/u);
  // The first is what an exception in a parser would turn into.
  assert.doesNotMatch(error.message, /C\/Python file|out of range|Decoding took/);
  assert.match(error.wording.ru, /[а-я]{4}/);
}

describe("any text", () => {
  it("gives a picture or a clear error in both languages", async () => {
    const options = fc.record({
      bitOrder: fc.constantFrom(undefined, "msb", "lsb", "vertical"),
      imageWidth: fc.constantFrom(undefined, 1, 8, 10_000),
    });
    let shown = 0;
    const property = (text, hints) =>
      show(text, hints).then(
        (art) => {
          shown++;
          assert.match(art.join("\n"), /^[#.\n]+$/);
        },
        (error) => assertClear(error, /^LCD_(BAD_IMAGE|LIMIT)$/),
      );
    await fc.assert(fc.asyncProperty(texts, options, property), run);
    assert.ok(shown > run.numRuns / 10, `Only ${shown} got as far as a picture.`);
  });

  it("gives a glyph or a clear error in both languages", () => {
    let read = 0;
    const property = (text) => {
      let pattern;
      try {
        pattern = readPattern(text);
      } catch (error) {
        return assertClear(error, /^LCD_BAD_VALUE$/);
      }
      read++;
      assert.equal(pattern.filter((row) => row === (row & 31)).length, 8);
    };
    fc.assert(fc.property(texts, property), { ...run, numRuns: 5 * run.numRuns });
    assert.ok(read > run.numRuns / 10, `Only ${read} got as far as a glyph.`);
  });
});
