const assert = require("node:assert/strict");
const { loadFont } = require("../../../dist/lib/drawing/text/font");
const { iconNames } = require("../../../dist/lib/drawing/text/icons");
const { columnsOf } = require("../../../dist/lib/drawing/text/letters");
const { closeAll, open } = require("../../support/displays");
const { artOf, assertArt, findText, hasText } = require("../../support/glass");
const { useFakeTime } = require("../../support/time");

for (const font of ["proportional", "bold"]) {
  describe(`text in the font ${font}`, () => {
    const pass = useFakeTime();
    const { width: digit, height } = loadFont(font);
    let lcd;
    const print = (value, options) => lcd.print(value, { font, ...options });
    const find = (text, wanted) => findText(lcd.emulator, text, { font, scale: 1, ...wanted });
    const rightOf = (text) => find(text).left + find(text).width;
    const inkedFrom = (left) => artOf(lcd.emulator, { left }).join("").includes("#");
    beforeEach(async () => (lcd = await open({ model: "MT-12864K", repairSeconds: 0 })));
    afterEach(closeAll);

    it("has letters of many widths, and digits of one", () => {
      const widths = (text) => new Set(Array.from(text, (char) => loadFont(font).widthOf(char)));
      assert.deepEqual([...widths("0123456789#")], [digit]);
      assert.ok(widths("inЩ").size === 3);
    });

    it("is aligned to the dot", async () => {
      await print("Котёл 5", { align: "right" });
      assert.equal(rightOf("Котёл 5"), 127);
      await print("Котёл 5", { align: "center" });
      assert.ok(Math.abs(find("Котёл 5").left - (127 - rightOf("Котёл 5"))) <= 1);
    });

    it("wraps and is clipped by its width, at whole letters", async () => {
      await print("ill lit ill lit ill lit ill lit MMMMMMMM");
      assert.equal(find("MMMMMMMM").top - find("ill lit ill lit ill lit ill lit").top, height);
      await lcd.clear();
      await print("MMMMMMMMMM", { left: 0, top: 0, width: 35 });
      const whole = "M".repeat(Math.floor(35 / loadFont(font).widthOf("M")));
      assert.ok(!inkedFrom(rightOf(whole)));
    });

    it("scrolls only if it is too wide", async () => {
      await print("i".repeat(40), { row: 1, overflow: "scroll" });
      assert.equal(pass.timers(), 0);
      await print("The supply is far too hot for the floor", { row: 1, overflow: "scroll" });
      assert.ok(!find("floor"));
      await pass(7000);
      assert.ok(find("floor"));
    });

    it("is scaled, and typed at the cursor", async () => {
      await print("Hi 5", { scale: 2 });
      assert.ok(find("Hi 5", { scale: 2 }));
      await lcd.clear();
      for (const piece of ["Fill", "ing"]) await print(piece, { mode: "cursor" });
      assert.ok(find("Filling"));
    });

    it("puts a reading's value at the very right, whatever its label, and shortens it to fit", async () => {
      for (const label of ["I", "Il", "Ill", "A label that is much too long for it"]) {
        await print(21.5, { row: 1, label });
        assert.equal(rightOf("21.5"), 127, label);
      }
      await lcd.clear();
      await print(21.468, { left: 0, top: 0, width: 4 * digit - 1 });
      assert.ok(find("21.5"));
      await print(21468, { left: 0, top: 0, width: 4 * digit - 1 });
      assert.ok(find("###") && !find("2"));
    });

    it("has a margin when it is inverted", async () => {
      await print("HH", { left: 10, top: 10, invert: true });
      const { left, top, width } = find("HH", { inverted: true });
      const art = artOf(lcd.emulator);
      assert.deepEqual([left, art[10]], [12, `${".".repeat(10)}${"#".repeat(width + 5)}`.padEnd(128, ".")]);
      assert.ok(top > 10);
    });

    it("has room for a glyph of the user's", async () => {
      await lcd.defchar(Array(8).fill("#####"), { glyph: "block" });
      await print("H:block:H");
      assert.ok(artOf(lcd.emulator).some((row) => /^#.*\.#####\.+#/.test(row)));
    });
  });
}

describe("an icon on a graphic module", () => {
  afterEach(closeAll);

  it("grows with its font, and its emoji with it", () => {
    const inkOf = (cell, font) => columnsOf(cell, loadFont(font), new Map()).filter(Boolean).length;
    for (const name of iconNames()) {
      const widths = ["normal", "medium", "large", "huge"].map((font) => inkOf(`:${name}:`, font));
      assert.ok(widths.slice(1).every((width, at) => width >= widths[at]) && widths[3] > 2 * widths[0], name);
    }
    const [emoji, named] = ["⚠", ":warning:"].map((cell) => columnsOf(cell, loadFont("large"), new Map()));
    assert.deepEqual(emoji, named);
  });

  it("keeps to its cell, so that the text after it stays where it was", async () => {
    const lcd = await open("MT-12864K");
    await lcd.print("AB", { font: "large" });
    const { left } = findText(lcd.emulator, "B");
    await lcd.print(":warning:B", { font: "large" });
    assert.equal(findText(lcd.emulator, "B").left, left);
    assert.ok(!hasText(lcd.emulator, "A", { font: "large" }));
    const triangle = [
      ".....#.....",
      "....###....",
      "....###....",
      "...#####...",
      "...##.##...",
      "..###.###..",
      "..###.###..",
      ".####.####.",
      ".#########.",
      "#####.#####",
      "###########",
      "###########",
    ];
    assertArt(lcd.emulator, triangle, { top: 6, alone: false });
  });
});
