const assert = require("node:assert/strict");
const fc = require("fast-check");
const { chart } = require("../../../dist/lib/drawing/widgets/chart");
const { figuresOf, roundEnds } = require("../../../dist/lib/drawing/widgets/chart-axes");
const { closeAll } = require("../../support/displays");
const { artOf, assertArt, cellsOf, findText, hasText } = require("../../support/glass");
const { assertPicture, graphicSizes, openForDrawing } = require("./drawn");

const day = 86_400_000;
const series = (levelAt) => (columns) => Array.from({ length: columns }, (_, at) => levelAt(at, at / columns));
const supply = series((_, part) => (part > 0.3 && part < 0.35 ? null : 55 + 12 * Math.sin(part * 9)));
const noise = series((at) => (at % 2 ? 1.61 : 1.6));

async function charted(model, options, box) {
  const lcd = await openForDrawing(model);
  lcd.chart = (more) =>
    lcd.draw((page, glyphs) =>
      chart({ ...page.geometry.whole, ...box }, page.geometry, { ...options, ...more })(page, glyphs),
    );
  await lcd.chart();
  return lcd;
}
const inkedRows = ({ emulator }) => artOf(emulator).filter((row) => row.includes("#")).length;

describe("a chart", () => {
  afterEach(closeAll);

  it("is a bare line without axes, with the newest level on the right and a gap for a missing one", async () => {
    const { emulator } = await charted("MT-12864K", { levels: () => [0, 1, 3, null, 2] }, { width: 7, height: 4 });
    assertArt(emulator, ["....#..", "....#.#", "...#...", "..#...."]);
  });

  for (const [size, model] of Object.entries(graphicSizes)) {
    it(`has round figures, a grid, marks and its span on ${size}`, async () => {
      const lcd = await charted(model, { levels: supply, axes: true, spanMs: day });
      assert.ok(["70", "40", "24h"].every((text) => hasText(lcd.emulator, text, { font: "tiny" })));
      assertPicture(lcd.emulator, `chart-${size}`);
      lcd.programs.length = 0;
      await lcd.chart();
      assert.deepEqual(lcd.programs, []);
    });
  }

  it("says its span in the locale's words", async () => {
    const lcd = await charted("MT-12864K", { levels: supply, axes: true });
    for (const [spanMs, locale, text] of [
      [day, "ru", "24ч"],
      [7 * day, "ru-RU", "7д"],
      [5_400_000, "en", "90min"],
      [45_000, "de", "45s"],
      [100_000_000, undefined, "28h"],
    ]) {
      await lcd.chart({ spanMs, locale });
      assert.ok(hasText(lcd.emulator, text), text);
    }
  });

  it("gives up the row for the time, then the span, then the axes as its box shrinks", async () => {
    const seen = [];
    for (const box of [{ height: 32 }, { height: 24 }, { height: 16 }, { height: 8 }, { width: 30 }]) {
      const { emulator } = await charted("MT-12864K", { levels: supply, axes: true, spanMs: day }, box);
      seen.push([hasText(emulator, "70", { font: "tiny" }), findText(emulator, "24h", { font: "tiny" })?.top]);
      const outside = artOf(emulator, { left: box.width ?? 0, top: box.height ?? 0 });
      assert.doesNotMatch(outside.join(""), /#/);
    }
    assert.deepEqual(seen, [
      [true, 26],
      [true, 9],
      [true, undefined],
      [false, undefined],
      [false, undefined],
    ]);
  });

  it("narrows its plot for long figures, and asks for that many columns", async () => {
    let asked;
    const levels = (columns) => series((at) => 101_300 + (at % 50))((asked = columns));
    const { emulator } = await charted("MT-12864K", { levels, axes: true });
    assert.ok(hasText(emulator, "101300") && hasText(emulator, "101360"));
    assert.equal(asked, artOf(emulator).at(-1).match(/#+$/)[0].length - 1);
  });

  it("shows dashes and no figures while it has no level", async () => {
    for (const axes of [false, true]) {
      const { emulator } = await charted("MT-12864K", { levels: () => [null], axes });
      assert.ok(hasText(emulator, "--", { font: "normal", scale: 1, inverted: false }) && !hasText(emulator, "0"));
    }
  });

  it("keeps noise flat with minRange, on any module", async () => {
    assert.equal(inkedRows(await charted("MT-12232A", { levels: noise })), 32);
    assert.equal(inkedRows(await charted("MT-12232A", { levels: noise, minRange: 1 })), 1);
    const looks = async (more) => {
      const { emulator } = await charted("MT-20S2A", { levels: noise, axes: true, ...more }, { height: 1 });
      return new Set(cellsOf(emulator)[0].map(({ pattern }) => pattern.join())).size;
    };
    assert.deepEqual([await looks(), await looks({ minRange: 1 })], [2, 1]);
  });

  it("widens its scale away from a fixed end, and not below zero", async () => {
    const lcd = await charted("MT-12864K", { levels: noise, axes: true, minRange: 20 });
    for (const [more, top, bottom] of [
      [{}, "20", "0"],
      [{ max: 5 }, "5", "-15"],
      [{ min: -5 }, "15", "-5"],
      [{ min: 1.5, max: 1.75, locale: "ru" }, "1,75", "1,50"],
    ]) {
      await lcd.chart(more);
      const end = (y) => ({
        glass: () => ({
          ...lcd.emulator.glass(),
          height: 6,
          dots: lcd.emulator.glass().dots.slice(y * 128, (y + 6) * 128),
        }),
      });
      assert.ok(hasText(end(0), top, { font: "tiny" }), top);
      assert.ok(hasText(lcd.emulator, bottom, { font: "tiny" }), bottom);
    }
  });

  it("has short round figures that enclose any levels", () => {
    const level = fc.integer({ min: -99_999, max: 99_999 });
    const property = fc.property(level, level, fc.integer({ min: 0, max: 4 }), (a, b, places) => {
      const [min, max] = [Math.min(a, b), Math.max(a, b)].map((each) => each / 10 ** places);
      const ends = roundEnds({ min, max }, {});
      assert.ok(ends.min <= min && max <= ends.max && ends.min < ends.max);
      assert.ok(min === max || ends.max - ends.min <= 2.5 * (max - min));
      assert.deepEqual(
        figuresOf(ends).map((figure) => Number(figure.join(""))),
        [ends.max, ends.min],
      );
      assert.ok(figuresOf(ends).every(({ length }) => length <= 8));
    });
    fc.assert(property, {
      seed: 25,
      numRuns: 2000,
      examples: [
        [0, 0, 0],
        [5, 5, 1],
        [160, 161, 2],
      ],
    });
  });

  it("survives the largest and the smallest numbers", async () => {
    for (const levels of [
      [-1.7e308, 1.7e308],
      [5e-324, 0],
      [1e21, 1e21],
      [1e-9, 2e-9],
    ])
      assert.ok(inkedRows(await charted("MT-12864K", { levels: () => levels, axes: true })) > 0);
  });
});
