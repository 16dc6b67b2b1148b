// What a later message, or a deploy, takes back.
const assert = require("node:assert/strict");
const { closeAll, open } = require("../../support/displays");
const { artOf, assertShows } = require("../../support/glass");
const { settle, useFakeTime } = require("../../support/time");

for (const model of ["MT-20S4S", "MT-12864K"]) {
  describe(`what is drawn on the ${model}`, () => {
    const pass = useFakeTime();
    let lcd;
    const shows = (...lines) => assertShows(lcd.emulator, lines);
    const by = (author, command, value, settings = {}) =>
      new Promise((resolve, reject) => {
        const done = (error) => (error ? reject(error) : resolve());
        lcd.display.submit({ command, settings, message: {}, author }, value, { applied() {}, done });
      });
    const keepOnly = (...authors) => (lcd.display.keepOnly(new Set(authors)), settle());
    beforeEach(async () => (lcd = await open({ model, repairSeconds: 0 })));
    afterEach(closeAll);

    it("a short text takes back the rows that the one before it wrapped to, but not what was printed there since", async () => {
      await lcd.print("a first row of words, and a second row of them, and a third", { row: 2, overflow: "wrap" });
      await lcd.print("other", { row: 4 });
      await lcd.print("short", { row: 2, overflow: "wrap" });
      shows("", "short", "", "other");
    });

    if (model === "MT-12864K") {
      it("and the lower half of a text at scale 2", async () => {
        await lcd.print("Big", { row: 2, scale: 2 });
        await lcd.print("small", { row: 2 });
        shows("", "small");
      });

      it("shapes go with their node, and the text below them shows again", async () => {
        await by("a", "print", "text");
        await by("b", "widget", { type: "rect", x: 0, y: 0, width: 9, height: 9, fill: true }, { kind: "shapes" });
        await by("c", "widget", { type: "dot", x: 50, y: 50 }, { kind: "shapes" });
        await by("b", "control", "invert");
        await keepOnly("a", "c");
        assert.equal(artOf(lcd.emulator)[50].indexOf("#"), 50);
        await keepOnly("a");
        shows("text");
      });
    }

    it("a marquee moves on in the part of its row that a widget leaves", async () => {
      await lcd.print("abcdefghijklmnopqrstuvwxyz", { row: 1, overflow: "scroll", speed: 1 });
      await lcd.widget([], { kind: "chart", row: 1, col: 6, height: 1 });
      await pass(3000);
      shows("cdefg");
    });

    it("a marquee that is hidden altogether wakes nothing", async () => {
      await lcd.print("abcdefgh", { row: 1, col: 1, width: 4, overflow: "scroll" });
      await Promise.all([1, 3].map((col) => lcd.print("xx", { row: 1, col, width: 2 })));
      assert.equal(pass.timers(), 0);
    });

    it("what a node that is gone had covered does not come back", async () => {
      await by("old", "print", "21.5", { row: 1 });
      await by("new", "print", "X", { row: 1, col: 1, width: 2 });
      await keepOnly("old");
      shows("  ##");
    });

    it("its glyph, cursor, shift, log lines, history and alert go with it", async () => {
      await by("a", "print", "A", { row: 1 });
      await by("gone", "defchar", Array(8).fill(21), { glyph: "A" });
      await by("gone", "cursor", "underline");
      await by("gone", "control", "shift-right");
      for (const line of ["one", "two"]) await by("gone", "print", line, { mode: "log", row: 2, height: 2 });
      await by("gone", "widget", 5, { kind: "chart", row: 4, height: 1 });
      await by("a", "print", "Fire", { page: "alarm" });
      await by("gone", "page", "alarm", { hold: true });
      await keepOnly("a");
      shows("A");
      assert.equal(lcd.emulator.glass().cursor, undefined);
      await by("a", "widget", 0, { kind: "chart", row: 4, height: 1, min: 0, max: 9 });
      const lone = artOf(lcd.emulator);
      await by("a", "widget", [], { kind: "chart", row: 4, height: 1 });
      await by("a", "widget", 0, { kind: "chart", row: 4, height: 1, min: 0, max: 9 });
      assert.deepEqual(artOf(lcd.emulator), lone);
    });

    it("a page that held nothing else goes too, and shows again when it is drawn again", async () => {
      await Promise.all([by("a", "print", "main"), by("gone", "print", "b", { page: "b" }), by("a", "page", "b")]);
      await keepOnly("a");
      shows("main");
      await by("a", "print", "new b", { page: "b" });
      shows("new b");
    });
  });
}
