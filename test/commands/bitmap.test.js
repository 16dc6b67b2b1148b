const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { PNG } = require("pngjs");
const { assertRefused, closeAll, graphicModels, open } = require("../support/displays");
const { artOf, assertArt, assertShows } = require("../support/glass");

const folder = path.join(__dirname, "../drawing/image/fixtures");
const file = (name) => readFileSync(path.join(folder, name));
const lopsided = file("lopsided.txt").toString().trim().split("\n");

describe("bitmap", () => {
  afterEach(closeAll);

  for (const model of graphicModels) {
    it(`the lopsided picture in every lossless format is the same across the ${model}'s seam`, async () => {
      const lcd = await open(model);
      const names = readdirSync(folder).filter((name) => name.startsWith("lopsided"));
      assert.deepEqual(new Set(names.map(path.extname)), new Set([".png", ".gif", ".bmp", ".pbm", ".xbm", ".txt"]));
      for (const name of names) {
        await Promise.all([lcd.clear(), lcd.bitmap(file(name), { left: 11, top: 1 })]);
        assertArt(lcd.emulator, lopsided, { left: 11, top: 1 });
      }
    });

    it(`blends with what the ${model} shows, and leaves transparent dots`, async () => {
      const lcd = await open(model);
      const at = { left: 60, top: 7 };
      const clearThenBlack = {
        width: 4,
        height: 1,
        data: Buffer.from([0, 0, 0, 0, 255, 255, 255, 255, 0, 0, 0, 0, 0, 0, 0, 255]),
      };
      for (const [value, options, seen] of [
        [["#.#."], {}, "#.#."],
        [["#.#."], { blend: "or" }, "###."],
        [["#.#."], { blend: "xor" }, ".##."],
        [["#.#."], { invert: true }, ".#.#"],
        [clearThenBlack, {}, "#..#"],
      ]) {
        await lcd.bitmap(["##.."], at);
        await lcd.bitmap(value, { ...at, ...options });
        assertArt(lcd.emulator, [seen], at);
      }
    });

    it(`takes one frame of the ${model} in page order, and scales to a box`, async () => {
      const lcd = await open(model);
      const { width, height } = lcd.model.dots;
      const frame = Buffer.alloc((width * height) / 8);
      frame[width + 3] = 0b101;
      await lcd.bitmap(frame);
      assertArt(lcd.emulator, ["#", ".", "#"], { left: 3, top: 8 });
      await Promise.all([lcd.clear(), lcd.bitmap(["#."], { width: 4, height: 2 })]);
      assertArt(lcd.emulator, ["##..", "##.."]);
    });
  }

  describe("with partial transparency", () => {
    const pngOf = (width, height, pixelAt) => {
      const pixels = Array.from({ length: width * height }, (_, at) => pixelAt(at % width));
      return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(pixels.flat()) }));
    };

    for (const [name, scale, ink, options] of [
      ["a shadow", 1, 0, {}],
      ["a shadow that is scaled down", 3, 0, {}],
      ["a shadow that is cut at a threshold", 1, 0, { threshold: 200 }],
      ["an inverted glow", 1, 255, { invert: true }],
    ]) {
      it(`${name} has the tones that it has over a blank screen`, async () => {
        const lcd = await open("MT-12864K");
        const alphaAt = (x) => 1 + 2 * Math.floor(x / scale);
        const flatAt = (x) => (ink === 0 ? 255 - alphaAt(x) : alphaAt(x));
        await lcd.bitmap(
          pngOf(128 * scale, 64 * scale, (x) => [flatAt(x), flatAt(x), flatAt(x), 255]),
          options,
        );
        const flat = artOf(lcd.emulator);
        await lcd.bitmap(Buffer.alloc(1024, 255));
        await lcd.bitmap(
          pngOf(128 * scale, 64 * scale, (x) => [ink, ink, ink, alphaAt(x)]),
          options,
        );
        assertArt(lcd.emulator, flat);
      });
    }

    it("only a pixel that is fully transparent leaves its dot alone", async () => {
      const lcd = await open("MT-12864K");
      await lcd.bitmap(["#.#."]);
      await lcd.bitmap(pngOf(4, 1, (x) => [0, 0, 0, [0, 0, 1, 254][x]]));
      assertArt(lcd.emulator, ["#..#"]);
    });
  });

  it("text goes over a picture, and a picture over text", async () => {
    const lcd = await open("MT-12864K");
    await lcd.print("abc");
    await lcd.bitmap(Array(8).fill("######"), { row: 1, col: 2 });
    assert.equal(artOf(lcd.emulator)[7].slice(0, 18), "......######......");
    await lcd.print("x", { col: 2 });
    assertShows(lcd.emulator, ["axc"]);
  });

  describe("on a character module", () => {
    const stripes = (cells) =>
      Array.from({ length: 8 }, (_, y) =>
        Array.from({ length: cells }, (_, cell) => (y === cell % 8 ? `##${cell < 8 ? "." : "#"}.#` : "#....")).join(""),
      );

    it("goes through the glyph slots, at a cell", async () => {
      const lcd = await open("MT-20S2A");
      const picture = stripes(8).map((line) => `${line}#####.....${line}`);
      await lcd.bitmap(picture, { row: 2, col: 2 });
      assertArt(lcd.emulator, picture, { left: 5, top: 8 });
    });

    it("blends with a letter", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print("-");
      await lcd.bitmap(["#...#"], { blend: "or" });
      assertArt(lcd.emulator, ["#...#", ".....", ".....", "#####"]);
    });

    it("is refused with the count if it needs more than 8", async () => {
      const lcd = await open("MT-20S4S");
      await lcd.print("old");
      await assertRefused(
        lcd,
        () => lcd.bitmap(stripes(10)),
        "LCD_DOES_NOT_FIT",
        /needs 10 different cells.*8 glyph slots/,
      );
    });
  });

  it("refuses a bad image, and the messages behind it go on", async () => {
    const lcd = await open("MT-12864K");
    await lcd.print("old");
    const png = file("lopsided-rgb.png");
    await assertRefused(lcd, () => lcd.bitmap(png.subarray(0, png.length / 2)), "LCD_BAD_IMAGE", /PNG/);
    await assertRefused(lcd, () => lcd.bitmap(Buffer.from("RIFF....WEBPVP8 ")), "LCD_BAD_IMAGE", /PNG, JPEG/);
    await assertRefused(lcd, () => lcd.bitmap(png.toString()), "LCD_BAD_IMAGE", /binary buffer/);
    await assertRefused(lcd, () => lcd.bitmap("P4 60000 60000\n"), "LCD_LIMIT", /25 megapixels/);
    await assertRefused(lcd, () => lcd.bitmap(png, { fit: "zoom" }), "LCD_BAD_OPTION", /^fit is "zoom"/);
    const [bad, good] = await Promise.allSettled([lcd.bitmap(png.subarray(0, 99)), lcd.print("next")]);
    assert.deepEqual([bad.status, good.status], ["rejected", "fulfilled"]);
    assertShows(lcd.emulator, ["next"]);
  });
});
