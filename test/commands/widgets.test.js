const assert = require("node:assert/strict");
const jsQR = require("jsqr");
const { assertRefused, closeAll, graphicModels, open } = require("../support/displays");
const { artOf, assertArt, assertShows, textOf } = require("../support/glass");

/** Text art with a space between a character module's cells, for the eye. */
const cells = (art) =>
  art
    .trim()
    .split(/\n\s*/)
    .map((line) => line.replaceAll(" ", ""));

describe("widgets", () => {
  afterEach(closeAll);

  describe("bar", () => {
    for (const settings of [{ model: "MT-20S2A" }, { model: "MT-20S4S" }, { model: "HD44780", rom: "A02", cols: 20 }]) {
      it(`has one dot of resolution on ${Object.values(settings).join(" ")}`, async () => {
        const lcd = await open(settings);
        for (let value = 0; value <= 100; value++) {
          await lcd.widget(value, { kind: "bar", row: 2 });
          assertArt(lcd.emulator, Array(8).fill("#".repeat(value).padEnd(100, ".")), { top: 8 });
        }
      });
    }

    it("rises through the cells of a character module", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.widget("7,5", { direction: "vertical", col: 2, min: -20, max: 20 });
      assertArt(lcd.emulator, Array(11).fill("#####"), { left: 5, top: 5 });
    });

    it("has a frame on a graphic module, and is clamped", async () => {
      const lcd = await open("MT-12232A");
      const place = { left: 55, top: 3, width: 14, height: 6 };
      for (const [value, fill] of [
        [30, "###......."],
        [1e300, "##########"],
        [-5, ".........."],
      ]) {
        await lcd.widget(value, place);
        const inside = ["#............#", `#.${fill}.#`];
        assertArt(lcd.emulator, ["##############", ...inside, ...inside.toReversed(), "##############"], place);
      }
      await lcd.clear();
      await lcd.widget(50, { left: 0, width: 5, height: 8, direction: "vertical" });
      assertArt(lcd.emulator, ["#####", "#...#", "#...#", "#...#", "#.#.#", "#.#.#", "#...#", "#####"]);
    });

    it("gets coarser when text has the glyph slots, and finer again after", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.widget(13, { row: 2 });
      await lcd.print("ąćęłńśźż", { row: 1 });
      assertShows(lcd.emulator, ["ąćęłńśźż", "███"]);
      await lcd.print("", { row: 1 });
      assertArt(lcd.emulator, Array(8).fill("#".repeat(13)), { top: 8 });
    });
  });

  describe("big", () => {
    it("is two rows high on a character module", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.widget("-4,5", { kind: "big" });
      assertArt(
        lcd.emulator,
        cells(`
          ..... ..... ..... ##### ..... ##### ..... ##### ##### #####
          ..... ..... ..... ##### ..... ##### ..... ##### ##### #####
          ..... ..... ..... ##### ..... ##### ..... ##### ##### #####
          ..... ..... ..... ##### ..... ##### ..... ##### ..... .....
          ..... ..... ..... ##### ..... ##### ..... ##### ..... .....
          ##### ##### ..... ##### ##### ##### ..... ##### ##### #####
          ##### ##### ..... ##### ##### ##### ..... ##### ##### #####
          ##### ##### ..... ##### ##### ##### ..... ##### ##### #####
          ..... ..... ..... ..... ..... ##### ..... ..... ..... #####
          ..... ..... ..... ..... ..... ##### ..... ..... ..... #####
          ..... ..... ..... ..... ..... ##### ..... ..... ..... #####
          ..... ..... ..... ..... ..... ##### ..... ..... ..... #####
          ..... ..... ..... ..... ..... ##### ..... ..... ..... #####
          ..... ..... ..... ..... ..... ##### .###. ##### ##### #####
          ..... ..... ..... ..... ..... ##### .###. ##### ##### #####
          ..... ..... ..... ..... ..... ##### .###. ##### ##### #####`),
      );
    });

    for (const [settings, height] of [
      ["MT-20S4S", 2],
      ["MT-20S4S", 3],
      ["MT-20S4S", 4],
      [{ model: "HD44780", rom: "A02", cols: 20, rows: 4 }, 3],
    ]) {
      it(`has slots enough for any clock or temperature ${height} rows high`, async () => {
        const lcd = await open(settings);
        const drawn = new Set();
        for (const figure of ["01:23", "45:67", "-8.9°", "25:46", "-25.4°C"]) {
          await lcd.widget(figure, { kind: "big", height });
          assert.doesNotMatch(textOf(lcd.emulator).join(), /[-_.?#]/);
          drawn.add(artOf(lcd.emulator).join());
        }
        assert.equal(drawn.size, 5);
      });
    }

    it("is set in a font on a graphic module, with narrow signs", async () => {
      const lcd = await open("MT-12864K");
      await lcd.widget("1:7", { kind: "big", left: 50, top: 2, width: 30, height: 7, align: "right" });
      assertArt(
        lcd.emulator,
        cells(`
          ..#... ... #####.
          .##... ##. ....#.
          ..#... ##. ...#..
          ..#... ... ..#...
          ..#... ##. .#....
          ..#... ##. .#....
          .###.. ... .#....`),
        { left: 65, top: 2 },
      );
    });

    it("grows with its area", async () => {
      const lcd = await open("MT-12864K");
      for (const rows of [2, 4, 8]) {
        await lcd.widget(8, { kind: "big", height: rows });
        const inked = artOf(lcd.emulator).filter((line) => line.includes("#")).length;
        assert.ok(inked > rows * 4 && inked <= rows * 8, `${inked} dots in ${rows} rows`);
      }
    });

    for (const [value, options, same] of [
      [21.5678, { width: 11 }, "21.6"],
      [-0.04, { width: 3 }, "0"],
      [0.1 + 0.2, {}, "0.3"],
      [150, {}, "150"],
      ["150°", { max: 99 }, "99°"],
      [new Date(2026, 0, 1, 9, 5), {}, "09:05"],
    ]) {
      it(`shows ${JSON.stringify([value instanceof Date ? "a Date" : value, options])} as ${same}`, async () => {
        const [lcd, twin] = [await open("MT-20S2A"), await open("MT-20S2A")];
        await lcd.widget(value, { kind: "big", ...options });
        await twin.widget(same, { kind: "big" });
        assertArt(lcd.emulator, artOf(twin.emulator));
      });
    }
  });

  describe("chart", () => {
    const place = { kind: "chart", left: 58, top: 6, width: 6, height: 5 };

    it("keeps a history, and its range follows the values that show", async () => {
      const lcd = await open("MT-12232A");
      for (const value of [1000, 10, 11, 14, "13", 10, 12]) await lcd.widget(value, place);
      assertArt(lcd.emulator, ["..#...", "..##..", "..#.##", ".#..##", "#...#."], place);
    });

    it("keeps its history through a clear, and starts again for an empty array", async () => {
      const lcd = await open("MT-12864K");
      const fixed = { ...place, min: 0, max: 4 };
      await Promise.all([lcd.widget(-9, fixed), lcd.clear(), lcd.widget(1, fixed)]);
      assertArt(lcd.emulator, ["......", "......", "......", ".....#", "....#."], place);
      await Promise.all([lcd.widget([], fixed), lcd.widget(9, fixed)]);
      assertArt(lcd.emulator, [".....#"], place);
    });

    it("stretches a short array and averages a long one", async () => {
      const lcd = await open("MT-12864K");
      for (const values of [
        [0, 4],
        [-1, 1, 1, 1, 2, 2, 3, 3, 4, 4],
      ]) {
        await lcd.widget(values, { ...place, width: 5 });
        assertArt(lcd.emulator, ["....#", "...#.", "..#..", ".#...", "#...."], place);
      }
    });

    it("is a sparkline on a character module", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.widget([0, 7, 3], { kind: "chart", row: 2, col: 2, width: 5 });
      await lcd.widget(5, { kind: "chart", row: 2, col: 2, width: 5 });
      assertArt(
        lcd.emulator,
        cells(`
          ..... ..... ##### ..... .....
          ..... ..... ##### ..... .....
          ..... ..... ##### ..... #####
          ..... ..... ##### ..... #####
          ..... ..... ##### ##### #####
          ..... ..... ##### ##### #####
          ..... ..... ##### ##### #####
          ..... ##### ##### ##### #####`),
        { left: 5, top: 8 },
      );
    });
  });

  describe("qr", () => {
    /** Photographs the glass, with nothing around it, for an independent decoder. */
    function scan(emulator) {
      const { width, height, dots } = emulator.glass();
      const zoom = 4;
      const pixels = new Uint8ClampedArray(width * height * zoom * zoom * 4).map((_, at) => {
        const [x, y] = [(at >> 2) % (width * zoom), Math.floor((at >> 2) / (width * zoom))];
        return at % 4 < 3 && dots[Math.floor(y / zoom) * width + Math.floor(x / zoom)] ? 0 : 255;
      });
      return jsQR(pixels, width * zoom, height * zoom, { inversionAttempts: "dontInvert" })?.data;
    }

    for (const [model, text, side] of [
      ["MT-12232A", "https://nodered.org", 25],
      ["MT-12864K", "Котёл 1", 42],
      ["MT-12864K", "WIFI:T:WPA;S:boiler;P:secret;;", 50],
      ["MT-12864K", "x".repeat(271), 57],
    ]) {
      it(`${text.length} characters on the ${model} take ${side} dots, and scan`, async () => {
        const lcd = await open(model);
        await lcd.bitmap(Array(32).fill("#".repeat(122)));
        await lcd.widget(text, { kind: "qr", left: 40 });
        assert.equal(scan(lcd.emulator), text);
        const size = lcd.model.dots.height;
        assert.equal(artOf(lcd.emulator, { left: 40, width: size }).filter((line) => line.includes("#")).length, side);
      });
    }

    it("has its finder in a quiet zone", async () => {
      const lcd = await open("MT-12232A");
      await lcd.widget("a", { kind: "qr", left: 0, width: 25, height: 25 });
      const finder = [
        "..........",
        "..........",
        "..#######.",
        "..#.....#.",
        "..#.###.#.",
        "..#.###.#.",
        "..#.###.#.",
        "..#.....#.",
        "..#######.",
        "..........",
      ];
      assertArt(lcd.emulator, finder, { alone: false });
    });
  });

  for (const model of graphicModels) {
    it(`shapes are drawn, combined and clipped on the ${model}`, async () => {
      const lcd = await open(model);
      const place = { kind: "shapes", left: 50, top: 4, width: 26, height: 7 };
      await lcd.widget(
        [
          { type: "circle", x: 3, y: 3, radius: 3 },
          { type: "dot", x: 3, y: 3 },
          { type: "rect", x: 8, y: 0, width: 5, height: 4 },
          { type: "rect", x: 10, y: 2, width: 4, height: 99, fill: true, ink: "invert" },
          { type: "circle", x: 25, y: 3, radius: 3, fill: true },
          { type: "dot", x: 24, y: "3", ink: "clear" },
          { type: "line", x1: 15 - 3e5, y1: -3e5, x2: 15 + 3e5, y2: 3e5 },
          { type: "circle", x: 0, y: 0, radius: 1e6 },
        ],
        place,
      );
      assertArt(
        lcd.emulator,
        cells(`
          ..###.. . #####. . #...... ..##
          .#...#. . #...#. . .#..... .###
          #.....# . #.##.# . ..#.... ####
          #..#..# . ##...# . ...#... ##.#
          #.....# . ..#### . ....#.. ####
          .#...#. . ..#### . .....#. .###
          ..###.. . ..#### . ......# ..##`),
        place,
      );
    });
  }

  for (const model of ["MT-20S4S", "MT-12232A"]) {
    for (const kind of ["bar", "big", "chart"]) {
      it(`${kind} redraws only its own area of the ${model}`, async () => {
        const lcd = await open(model);
        const full = "x".repeat(20);
        await lcd.print(Array(4).fill(full));
        for (const value of [88, 1]) await lcd.widget(value, { kind, row: 2, col: 3, width: 8, height: 2 });
        const seen = textOf(lcd.emulator, Array(4).fill(full));
        assert.deepEqual(
          seen.map((line) => line.replace(/[^x]/gu, "-")),
          [full, "xx--------xxxxxxxxxx", "xx--------xxxxxxxxxx", full],
        );
      });
    }
  }

  for (const [model, value, options, code, wording] of [
    ["MT-20S2A", "warm", { kind: "bar" }, "LCD_BAD_VALUE", /"warm", but must be a number/],
    ["MT-20S2A", "full", { kind: "bar" }, "LCD_BAD_VALUE", /must be a number/],
    ["MT-20S2A", Infinity, { kind: "big" }, "LCD_BAD_VALUE", /Infinity, but must be a number/],
    ["MT-20S2A", "warm", { kind: "big" }, "LCD_BAD_VALUE", /"12:30"/],
    ["MT-20S2A", 1, { kind: "big", row: 2 }, "LCD_DOES_NOT_FIT", /height of 2/],
    ["MT-20S2A", [1, "hot"], { kind: "chart" }, "LCD_BAD_VALUE", /^value\[1\] is "hot"/],
    ["MT-20S2A", 1, { min: 100 }, "LCD_BAD_OPTION", /^min is 100.*below max/],
    ["MT-20S2A", 1, { kind: "dial" }, "LCD_BAD_OPTION", /one of bar, big/],
    ["MT-20S2A", "a", { kind: "qr" }, "LCD_UNSUPPORTED", /graphic module/],
    ["MT-20S2A", [], { kind: "shapes" }, "LCD_UNSUPPORTED", /graphic module/],
    ["MT-12232A", "x".repeat(33), { kind: "qr" }, "LCD_DOES_NOT_FIT", /at most 32 bytes.*has 33/],
    ["MT-12232A", "x", { kind: "qr", row: 2 }, "LCD_DOES_NOT_FIT", /needs 25 dots/],
    [
      "MT-12232A",
      [
        { type: "dot", x: 1, y: 1 },
        { type: "line", x1: 1 },
      ],
      { kind: "shapes" },
      "LCD_BAD_VALUE",
      /^value\[1\].y1 is undefined/,
    ],
    ["MT-12232A", Array(10_001).fill({ type: "dot", x: 1, y: 1 }), { kind: "shapes" }, "LCD_LIMIT", /10,000/],
  ]) {
    it(`refuses with ${wording.source}`, async () => {
      const lcd = await open(model);
      await lcd.print("old");
      await assertRefused(lcd, () => lcd.widget(value, options), code, wording);
    });
  }
});
