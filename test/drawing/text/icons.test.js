const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { cellGlyph } = require("../../../dist/lib/drawing/text/font");
const { readSheet } = require("../../../dist/lib/drawing/text/fonts/sheet");
const { icon, iconNames } = require("../../../dist/lib/drawing/text/icons");

describe("icons", () => {
  it("are at least 30, each one cell with a one-character fallback", () => {
    assert.ok(iconNames().length >= 30);
    for (const name of iconNames()) {
      const { pattern, fallback } = icon(name);
      assert.match(name, /^[a-z][a-z\d-]+$/);
      assert.match(fallback, /^[!-~]$/);
      assert.ok(pattern.length === 8 && pattern.some(Boolean) && pattern.every((row) => row < 32), name);
    }
  });

  it("are all different, but for the plain battery", () => {
    const patterns = iconNames().flatMap((name) => (name === "battery" ? [] : icon(name).pattern.join()));
    assert.equal(new Set(patterns).size, patterns.length);
  });

  it("stand for the common emoji", () => {
    const emoji = { bell: "🔔", thermometer: "🌡", drop: "💧", warning: "⚠", tick: "✅", heart: "❤", cross: "❌" };
    for (const [name, char] of Object.entries(emoji)) assert.deepEqual(cellGlyph(char), icon(name).pattern, name);
  });

  it("do not answer to other names", () => {
    for (const name of ["", "nope", "__proto__", "constructor"]) assert.equal(icon(name), undefined);
  });

  it("are all in the manual", () => {
    const manual = readFileSync(path.join(__dirname, "../../../docs/fonts.md"), "utf8");
    const missing = iconNames().filter((name) => !manual.includes(`\`${name}\``));
    assert.deepEqual(missing, []);
  });
});

describe("a sheet of drawings", () => {
  it("reads the same after a checkout with Windows line ends", () => {
    const text = "// note\na  b\n#. .#\n## ..\n\nc\n.#\n";
    const drawings = new Map(Object.entries({ a: [2, 3], b: [1, 0], c: [1] }));
    assert.deepEqual(readSheet(text), drawings);
    assert.deepEqual(readSheet(text.replaceAll("\n", "\r\n")), drawings);
  });

  it("refuses a ragged or repeated drawing", () => {
    assert.throws(() => readSheet("a\n##\n#\n"), /drawing of a/);
    assert.throws(() => readSheet("a a\n# #\n"), /drawing of a/);
  });
});
