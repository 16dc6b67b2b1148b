const assert = require("node:assert/strict");
const { assertRefused, closeAll, fiveModels, graphicModels, open } = require("../support/displays");
const { assertArt, assertShows } = require("../support/glass");
const { useFakeTime } = require("../support/time");

describe("clear", () => {
  afterEach(closeAll);

  for (const model of fiveModels) {
    it(`blanks a region, a row and the screen of the ${model}`, async () => {
      const lcd = await open(model);
      await lcd.print("abcdef\nghijkl", { mode: "cursor" });
      await lcd.clear({ area: "region", row: 1, col: 2, width: 2, height: 2 });
      assertShows(lcd.emulator, ["a  def", "g  jkl"]);
      await lcd.clear({ area: "region", row: 1, col: 5 });
      assertShows(lcd.emulator, ["a  d", "g  jkl"]);
      await lcd.clear({ area: "row", row: 2, col: 5 });
      assertShows(lcd.emulator, ["a  d"]);
      await lcd.clear({ row: 99 });
      await lcd.print("home", { mode: "cursor" });
      assertShows(lcd.emulator, ["home"]);
    });
  }

  it("blanks a region in dots", async () => {
    const lcd = await open("MT-12232A");
    await lcd.bitmap(["####", "####", "####"], { left: 59, top: 7 });
    await lcd.clear({ area: "region", left: 60, top: 8, width: 2, height: 1 });
    assertArt(lcd.emulator, ["####", "#..#", "####"], { left: 59, top: 7 });
  });

  it("refuses a row that is missing or off the screen", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.print("old");
    await assertRefused(lcd, () => lcd.clear({ area: "row" }), "LCD_BAD_OPTION", /^row is not set/);
    await assertRefused(lcd, () => lcd.clear({ area: "row", row: 3 }), "LCD_OFF_SCREEN", /^row is 3/);
  });
});

describe("cursor", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  it("moves the chip's own cursor, which stays put while text is written elsewhere", async () => {
    const lcd = await open("MT-20S2A");
    for (const [value, row, col, underline, blink] of [
      [{ row: 2, col: 5, shape: "underline" }, 1, 4, true, false],
      ["Right", 1, 5, true, false],
      ["down", 1, 5, true, false],
      ["up", 0, 5, true, false],
      ["blink", 0, 5, false, true],
      [["2", 20], 1, 19, false, true],
      ["left", 1, 18, false, true],
      ["underline-blink", 1, 18, true, true],
      ["home", 0, 0, true, true],
    ]) {
      await lcd.cursor(value);
      await lcd.print(`${col} ą`, { row: 1 });
      assert.deepEqual(lcd.emulator.glass().cursor, { row, col, underline, blink });
    }
    await lcd.cursor("hidden");
    assert.equal(lcd.emulator.glass().cursor, undefined);
  });

  it("blinks in software on the ST7070, where the blink bit picks the ROM page", async () => {
    const lcd = await open("MT-20S4S");
    await lcd.print("abc");
    await lcd.cursor({ col: 2, shape: "blink" });
    for (const seen of ["a█c", "abc", "a█c"]) {
      assertShows(lcd.emulator, [seen]);
      await pass(500);
    }
  });

  for (const model of graphicModels) {
    it(`is drawn on the ${model}`, async () => {
      const lcd = await open(model);
      await lcd.cursor({ row: 2, col: 11, shape: "underline-blink" });
      assertArt(lcd.emulator, Array(8).fill("#####"), { left: 60, top: 8 });
      await pass(500);
      assertArt(lcd.emulator, ["#####"], { left: 60, top: 15 });
    });
  }

  it("takes two rows of text for the next node's, if the options give the place", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.cursor(["x", "y"], { row: 2, shape: "underline" });
    assert.deepEqual(lcd.emulator.glass().cursor, { row: 1, col: 0, underline: true, blink: false });
  });

  it("refuses what is neither a place, a move nor a shape", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.cursor("underline");
    await assertRefused(lcd, () => lcd.cursor("sideways"), "LCD_BAD_VALUE", /"sideways".*home, left/);
    await assertRefused(lcd, () => lcd.cursor({ row: 3, shape: "blink" }), "LCD_OFF_SCREEN", /^row is 3/);
    await assertRefused(lcd, () => lcd.cursor({ row: 2, shape: "box" }), "LCD_BAD_OPTION", /^shape is "box"/);
  });
});
