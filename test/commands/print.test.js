const assert = require("node:assert/strict");
const vm = require("node:vm");
const { loadFont } = require("../../dist/lib/drawing/text/font");
const { assertRefused, closeAll, fiveModels, graphicModels, open } = require("../support/displays");
const { artOf, assertArt, assertShows } = require("../support/glass");
const { useFakeTime } = require("../support/time");

describe("print", () => {
  afterEach(closeAll);

  describe("payloads", () => {
    for (const [name, value, lines] of [
      ["0", 0, ["0"]],
      ["a fraction", 21.5, ["21.5"]],
      ["NaN", NaN, ["NaN"]],
      ["false", false, ["false"]],
      ["a BigInt", 12n, ["12"]],
      ["an empty string", "", []],
      ["a time", "2:30", ["2:30"]],
      ["shell syntax", '$(x) "a"', ['$(x) "a"']],
      ["an unknown glyph name", "a :nope: b", ["a :nope: b"]],
      ["every line break", "a\nb\r\nc\rd\n", ["a", "b", "c", "d"]],
      ["a Date", new Date(2026, 11, 20, 7, 5, 9), ["2026-12-20 07:05:09"]],
      ["a Date from a Function node", vm.runInNewContext("new Date(2026, 0, 2)"), ["2026-01-02 00:00:00"]],
      ["an Error", new Error("No water"), ["No water"]],
      ["a Buffer", Buffer.from("Котёл"), ["Котёл"]],
      ["an array", ["a", 2, true, [1, 2], "past the last row"], ["a", "2", "true", "[1,2]"]],
      ["an array with gaps", [null, "b", undefined, ""], ["old", "b", "old"]],
      [
        "an array of objects",
        [
          { text: "a", align: "right" },
          { text: "b", col: 3 },
        ],
        ["a".padStart(20), "olb", "old", "old"],
      ],
      ["text with options", { text: "a", row: 2, col: 2 }, ["old", "oad", "old", "old"]],
      ["rows with options", { text: ["a", "b"], row: 3 }, ["old", "old", "a", "b"]],
      ["codes", { codes: [72, "105"] }, ["Hi"]],
      [
        "an object",
        { t: 21.5, on: true, deep: { a: 1 }, none: null },
        ["t: 21.5", "on: true", 'deep: {"a":1}', "none: null"],
      ],
    ]) {
      it(`shows ${name}`, async () => {
        const lcd = await open("MT-20S4S");
        await lcd.print("old\nold\nold\nold");
        await lcd.print(value);
        assertShows(lcd.emulator, lines);
      });
    }

    const cyclic = { a: {} };
    cyclic.a.back = cyclic;
    const crowded = Object.defineProperty({ ...Array(70_000).fill(1) }, 0, { get: () => assert.fail("It was read.") });
    const endless = Array.from({ length: 40 }).reduce((part) => [part, part], 1);
    for (const [name, value, options, code, wording] of [
      ["null", null, {}, "LCD_BAD_VALUE", /value is null, but must be text/],
      ["undefined", undefined, {}, "LCD_BAD_VALUE", /value is undefined/],
      ["a cyclic object", cyclic, {}, "LCD_BAD_VALUE", /contains itself/],
      ["an object that is endless as text", { endless }, {}, "LCD_LIMIT", /65,536/],
      ["an invalid Date", new Date(NaN), {}, "LCD_BAD_VALUE", /Invalid Date/],
      ["too many properties, none of which is read", crowded, {}, "LCD_LIMIT", /65,536/],
      ["too much text", "x".repeat(65_537), {}, "LCD_LIMIT", /65,536 characters/],
      ["too much text in rows", ["x".repeat(40_000), "x".repeat(40_000)], {}, "LCD_LIMIT", /65,536/],
      ["a bad item after a good one", ["good", { text: "a", align: "up" }], {}, "LCD_BAD_OPTION", /align is "up"/],
      ["a bad code", { codes: [65, 512] }, {}, "LCD_BAD_VALUE", /codes\[1\] is 512.*0 to 511/],
      ["codes of both pages", { codes: [200, 456] }, {}, "LCD_BAD_VALUE", /one ROM page at a time/],
      ["row 0", "a", { row: 0 }, "LCD_OFF_SCREEN", /row is 0, but must be a whole number from 1 to 2/],
      ["col 21", "a", { col: "21" }, "LCD_OFF_SCREEN", /col is "21".*1 to 20/],
      ["half a row", "a", { row: 1.5 }, "LCD_BAD_OPTION", /row is 1.5/],
      ["dots", "a", { left: 3 }, "LCD_UNSUPPORTED", /graphic module.*row and col/],
      ["a font", "a", { font: "huge" }, "LCD_UNSUPPORTED", /font needs a graphic module/],
      ["an unknown mode", "a", { mode: "append" }, "LCD_BAD_OPTION", /one of replace, cursor, log/],
    ]) {
      it(`refuses ${name}`, async () => {
        const lcd = await open("MT-20S2A");
        await lcd.print("old");
        await assertRefused(lcd, () => lcd.print(value, options), code, wording);
      });
    }

    it("takes text of just the limit, counted in characters", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print(`ab${" ".repeat(65_533)}😀`, { row: 1 });
      assertShows(lcd.emulator, ["ab"]);
    });
  });

  for (const model of fiveModels) {
    describe(`on the ${model}`, () => {
      let lcd;
      beforeEach(async () => {
        lcd = await open(model);
      });

      it("replaces a row, and one more for each further line", async () => {
        await lcd.print("first row\nsecond row");
        await lcd.print("a", { row: 2 });
        assertShows(lcd.emulator, ["first row", "a"]);
        await lcd.print("b\nc", { row: 1 });
        assertShows(lcd.emulator, ["b", "c"]);
      });

      it("leaves nothing of a longer text from the same spot, and spares its neighbours", async () => {
        await lcd.print("T=      end", { row: 1 });
        await lcd.print("10000", { col: 3 });
        await lcd.print("!", { col: 7 });
        await lcd.print(7, { row: 1, col: 3 });
        assertShows(lcd.emulator, ["T=7   ! end"]);
      });

      for (const [name, long, options] of [
        ["a field's", "aaa\nbbb", { col: 1, width: 5 }],
        ["a wrapped field's", "one two", { col: 1, width: 5, overflow: "wrap" }],
        ["a wrapped row's", "too many words for the widest row", { row: 1, overflow: "wrap" }],
      ]) {
        it(`takes away ${name} further lines with the next text`, async () => {
          await lcd.print(long, options);
          await lcd.print("!", { row: 2, col: 20 });
          await lcd.print("ok", options);
          assertShows(lcd.emulator, ["ok", "!".padStart(20)]);
        });
      }

      it("aligns and cuts within a field", async () => {
        await lcd.print("##########\n##########");
        await lcd.print("ab", { row: 1, col: 2, width: 6, align: "right" });
        await lcd.print("abcdefgh", { row: 2, col: 2, width: 3, align: "center" });
        assertShows(lcd.emulator, ["#    ab###", "#abc######"]);
      });

      it("aligns a row by whole cells", async () => {
        const { cols } = lcd.model;
        await lcd.print("Котёл 23.5°C", { row: 2, align: " RIGHT " });
        await lcd.print("mid", { row: 1, align: "center" });
        assertShows(lcd.emulator, [`${" ".repeat(Math.floor((cols - 3) / 2))}mid`, "Котёл 23.5°C".padStart(cols)]);
      });

      it("wraps the whole screen at words, and a long word anywhere", async () => {
        await lcd.print("The greenhouse temperature is fine");
        assertShows(lcd.emulator, ["The greenhouse", "temperature is fine"]);
        await lcd.print("w".repeat(lcd.model.cols + 2));
        assertShows(lcd.emulator, ["w".repeat(lcd.model.cols), "ww"]);
      });

      it("types as a terminal does", async () => {
        const { cols, rows } = lcd.model;
        await lcd.print("ab", { mode: "cursor", row: rows, col: cols - 2 });
        await lcd.print("c", { mode: "cursor" });
        const above = Array(rows - 2).fill("");
        assertShows(lcd.emulator, [...above, "", "abc".padStart(cols)]);
        await lcd.print("de", { mode: "cursor" });
        assertShows(lcd.emulator, [...above, "abc".padStart(cols), "de"]);
        await lcd.print("f\n".repeat(rows), { mode: "cursor" });
        assertShows(lcd.emulator, Array(rows - 1).fill("f"));
      });

      it("logs at the bottom, under a title that stays", async () => {
        const { rows } = lcd.model;
        await lcd.print("Title", { row: 1 });
        const entries = Array.from({ length: 9 }, (_, index) => `entry ${index}`);
        for (const entry of entries) await lcd.print(`${entry}\n`, { mode: "log", row: 2 });
        assertShows(lcd.emulator, ["Title", ...entries.slice(1 - rows)]);
        await lcd.print(["x", "y"], { mode: "log" });
        assertShows(lcd.emulator, [...(rows > 2 ? entries.slice(2 - rows) : []), "x", "y"]);
      });
    });
  }

  describe("marquees", () => {
    const pass = useFakeTime();
    const restMs = 1000;
    const window = { col: 1, width: 5, overflow: "scroll" };

    for (const model of ["MT-20S2A", "MT-12864K"]) {
      it(`run side by side with still text on the ${model}, and come round again`, async () => {
        const lcd = await open(model);
        await lcd.print("abcdefg", { ...window, speed: 1 });
        await lcd.print("123456x", { ...window, row: 2, speed: 2 });
        await lcd.print("still", { ...window, col: 7 });
        assertShows(lcd.emulator, ["abcde still", "12345"]);
        await pass(restMs + 2000);
        assertShows(lcd.emulator, ["cdefg still", "56x"]);
        await pass(2000);
        assertShows(lcd.emulator, ["efg   still", "  123"]);
      });
    }

    it("reach the end of a text far longer than the screen, as wrapping does past any number of spaces", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print(`one${" ".repeat(5000)}two ${"x".repeat(5000)}`);
      assertShows(lcd.emulator, ["one", "two"]);
      await lcd.print(`${"x".repeat(600)}end`, { row: 1, overflow: "scroll", speed: 50 });
      await pass(restMs + 12_000);
      assertShows(lcd.emulator, ["end   xxxxxxxxxxxxxx", "two"]);
    });

    it("go on when sent the same text, and restart for another", async () => {
      const lcd = await open("MT-20S2A");
      const text = "abcdefghijklmnopqrstuvwxyz";
      await lcd.print(text, { overflow: "scroll" });
      await pass(restMs + 500);
      await lcd.print(text, { overflow: "scroll" });
      await pass(250);
      assertShows(lcd.emulator, [text.slice(3, 23)]);
      await lcd.print(text.toUpperCase(), { overflow: "scroll" });
      assertShows(lcd.emulator, [text.toUpperCase().slice(0, 20)]);
    });

    for (const [name, stop, left] of [
      ["a clear", (lcd) => lcd.clear({ area: "region", col: 2, width: 1 }), "a cde"],
      [
        "two prints that cover them",
        (lcd) => Promise.all([lcd.print("xy", { col: 1, width: 2 }), lcd.print("zzz", { col: 3 })]),
        "xyzzz",
      ],
    ]) {
      it(`stop for ${name}, and leave no timer`, async () => {
        const lcd = await open({ repairSeconds: 0 });
        await lcd.print("abcdefg", window);
        await stop(lcd);
        await pass(1000);
        assertShows(lcd.emulator, [left]);
        assert.equal(pass.timers(), 0);
      });
    }
  });

  for (const model of graphicModels) {
    describe(`in dots on the ${model}`, () => {
      const letterT = ["#####", "..#..", "..#..", "..#..", "..#..", "..#..", "..#.."];

      it("puts text across the seam and between pages", async () => {
        const lcd = await open(model);
        await lcd.print("TT long", { left: 59, top: 5 });
        await lcd.print("T", { left: 59, top: 5 });
        assertArt(lcd.emulator, letterT, { left: 59, top: 5 });
      });

      it("replaces the whole row in a font that is lower than the row", async () => {
        const lcd = await open(model);
        await lcd.print("EEEE\nEEEE\nEEEE\nstays");
        await lcd.print("", { row: 1, font: "tiny" });
        await lcd.print([""], { row: 2, font: "tiny" });
        await lcd.print([{ text: "", row: 3, font: "tiny" }]);
        assertShows(lcd.emulator, ["", "", "", "stays"]);
      });

      it("scales and inverts", async () => {
        const lcd = await open(model);
        await lcd.print("T", { left: 1, scale: 2 });
        assertArt(
          lcd.emulator,
          letterT.flatMap((line) => Array(2).fill(line.replace(/./g, "$&$&"))),
          { left: 1 },
        );
        await lcd.print("T", { left: 1, invert: "true" });
        const negative = [...letterT, "....."].map(
          (line) => `${line.replace(/./g, (dot) => (dot === "#" ? "." : "#"))}#`,
        );
        assertArt(lcd.emulator, negative, { left: 1 });
      });

      for (const name of ["tiny", "medium", "large", "huge"]) {
        it(`has the ${name} font`, async () => {
          const lcd = await open(model);
          const font = loadFont(name);
          await lcd.print("Ң", { font: name, align: "right" });
          const art = font
            .glyph("Ң")
            .map((line) => line.toString(2).padStart(font.width, "0").replaceAll("1", "#").replaceAll("0", "."));
          assertArt(lcd.emulator, art, { left: lcd.model.dots.width - font.width });
        });
      }

      it("replaces pictures with the whole screen, but not with rows", async () => {
        const lcd = await open(model);
        await lcd.bitmap(["##"], { top: 20 });
        await lcd.print([""]);
        assert.equal(artOf(lcd.emulator)[20].slice(0, 3), "##.");
        await lcd.print("a");
        assertShows(lcd.emulator, ["a"]);
      });

      it("refuses a position off the glass, or in both cells and dots", async () => {
        const lcd = await open(model);
        await assertRefused(lcd, () => lcd.print("a", { top: lcd.model.dots.height }), "LCD_OFF_SCREEN", /^top is/);
        await assertRefused(lcd, () => lcd.print("a", { row: 1, left: 1 }), "LCD_BAD_OPTION", /cells or in dots/);
      });
    });
  }
});
