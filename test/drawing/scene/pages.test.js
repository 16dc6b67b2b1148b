const assert = require("node:assert/strict");
const { assertRefused, closeAll, open } = require("../../support/displays");
const { assertShows } = require("../../support/glass");
const { useFakeTime } = require("../../support/time");

for (const model of ["MT-20S2A", "MT-12864K"]) {
  describe(`pages on the ${model}`, () => {
    const pass = useFakeTime();
    let lcd;
    const shows = (text) => assertShows(lcd.emulator, [text]);
    beforeEach(async () => {
      lcd = await open({ model, repairSeconds: 0 });
      await Promise.all(["main", "b", "c"].map((page) => lcd.print(page, { page })));
    });
    afterEach(closeAll);

    it("show by name, and step both ways around", async () => {
      shows("main");
      for (const [value, seen] of [
        [" C ", "c"],
        ["next", "main"],
        ["next", "b"],
        ["previous", "main"],
        ["previous", "c"],
      ]) {
        await lcd.page(value);
        shows(seen);
      }
    });

    it("rotate until told to stop", async () => {
      await lcd.page({ rotate: "2" });
      for (const seen of ["b", "c", "main"]) {
        await pass(1000);
        await lcd.page({ rotate: 2 });
        await pass(1000);
        shows(seen);
      }
      await lcd.page({ rotate: 0 });
      await pass(3000);
      shows("main");
    });

    it("keep their pace when a turn is late, and wake nothing while the glass is off", async () => {
      await lcd.page({ rotate: 1 });
      await Promise.all([lcd.cursor("blink"), lcd.control("off")]);
      assert.equal(pass.timers(), 0);
      await pass(1600);
      await lcd.control("on");
      shows("b");
      await pass(400);
      shows("c");
    });

    it("an alert covers a lower one, and what is underneath comes back up to date", async () => {
      await lcd.page("c", { seconds: 1, priority: 2 });
      await lcd.page("b", { seconds: 3 });
      await lcd.print("newer");
      shows("c");
      await pass(1000);
      shows("b");
      await pass(2000);
      shows("newer");
    });

    it("an alert ends early with 0 seconds, and is not stepped to", async () => {
      await lcd.page("b", { priority: 1 });
      shows("b");
      await lcd.page("b", { seconds: 0 });
      shows("main");
      await lcd.page("next");
      shows("c");
    });

    it("a button with seconds steps through every page, and then goes back", async () => {
      for (const seen of ["b", "c", "main", "b"]) {
        await lcd.page("next", { seconds: 2 });
        shows(seen);
      }
      await pass(2000);
      shows("main");
      await lcd.page("next");
      shows("b");
    });

    it("the main page is stepped to even after it was shown for a while", async () => {
      await lcd.page("c");
      await lcd.page("main", { seconds: 1 });
      await pass(1000);
      await lcd.page("next");
      shows("main");
    });

    it("rotation passes by pages with nothing drawn, from its start", async () => {
      await lcd.page({ remove: "main" });
      await lcd.clear({ page: "typo" });
      await lcd.page({ rotate: 1 });
      for (const seen of ["b", "c", "b"]) {
        shows(seen);
        await pass(1000);
      }
    });

    it("a hidden page costs no traffic, no timer and no glyph slot", async () => {
      await lcd.print("ąćęłńśźż");
      lcd.programs.length = 0;
      await lcd.print("ěřšťůžčď and a marquee too", { page: "b", row: 1, overflow: "scroll" });
      await lcd.widget(33, { page: "b", row: 2 });
      await lcd.cursor("blink", { page: "b" });
      await lcd.bitmap(["#.#"], { page: "c" });
      await lcd.clear({ page: "c" });
      await pass(1000);
      assert.deepEqual([lcd.programs, pass.timers()], [[], 0]);
      shows("ąćęłńśźż");
    });

    it("removing the page that shows goes back to the first", async () => {
      await lcd.page("c");
      await lcd.page({ remove: "c" });
      shows("main");
      await assertRefused(lcd, () => lcd.page("c"), "LCD_UNKNOWN_PAGE", /no page "c", only "main", "b"/);
    });

    it("a bad message makes no page, and there can be 64", async () => {
      await assertRefused(lcd, () => lcd.print(null, { page: "new" }), "LCD_BAD_VALUE", /null/);
      await assertRefused(lcd, () => lcd.page("new"), "LCD_UNKNOWN_PAGE", /"new"/);
      await assertRefused(lcd, () => lcd.page({ rotate: -1 }), "LCD_BAD_VALUE", /^rotate is -1/);
      await assertRefused(lcd, () => lcd.page('{"rotate":5}'), "LCD_BAD_VALUE", /JSON node/);
      await assertRefused(lcd, () => lcd.print("a", { page: "next" }), "LCD_BAD_OPTION", /^page is "next"/);
      await Promise.all(Array.from({ length: 61 }, (_, page) => lcd.print(page, { page })));
      await assertRefused(lcd, () => lcd.print("a", { page: "more" }), "LCD_LIMIT", /64 pages/);
      await lcd.page(60);
      shows("60");
    });
  });
}
