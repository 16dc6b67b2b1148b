const assert = require("node:assert/strict");
const api = require("../..");

describe("the entry point for programs", () => {
  it("exports one function, and nothing else of the package can be required", () => {
    assert.deepEqual(Object.keys(api), ["openDisplay"]);
    assert.throws(() => require("node-red-contrib-melt-lcd/dist/lib"), { code: "ERR_PACKAGE_PATH_NOT_EXPORTED" });
  });

  it("does what the nodes do", async () => {
    const lcd = api.openDisplay({ model: "MT-20S4S", simulate: true });
    try {
      await lcd.print("old\nold");
      await lcd.clear({ area: "row", row: 1 });
      await lcd.defchar([0, 10, 31, 31, 14, 4, 0], { glyph: "mine" });
      await lcd.cursor({ row: 1, col: 3 });
      await lcd.print("Котёл :mine:", { mode: "cursor" });
      await lcd.widget(50, { row: 3, width: 4 });
      await lcd.bitmap(["#"], { row: 4 });
      await Promise.all([lcd.backlight("half"), lcd.contrast("up"), lcd.control("shift-right"), lcd.page("main")]);
      const { lines } = await lcd.snapshot();
      assert.deepEqual(
        lines.map((line) => line.trimEnd()),
        ["   Котёл ▒", " old", " ██", " ▒"],
      );
      assert.deepEqual(await lcd.verify(), { ok: true, differences: [] });
      await assert.rejects(lcd.print("a", { row: 5 }), { code: "LCD_OFF_SCREEN" });
    } finally {
      await lcd.close();
    }
    await assert.rejects(lcd.print("late"), { code: "LCD_CLOSED" });
  });

  it("throws for a wrong setting", () => {
    assert.throws(() => api.openDisplay({ model: "MT-1" }), { code: "LCD_BAD_CONFIG" });
  });
});
