const assert = require("node:assert/strict");
const { assertRefused, closeAll, connect, holdUp, open } = require("../../support/displays");
const { assertShows } = require("../../support/glass");
const { settle, useFakeTime } = require("../../support/time");

for (const model of ["MT-20S2A", "MT-12864K"]) {
  describe(`alerts on the ${model}`, () => {
    const pass = useFakeTime();
    let lcd;
    const shows = (...lines) => assertShows(lcd.emulator, lines);
    const drawPages = () => Promise.all(["main", "b", "fire", "flood"].map((page) => lcd.print(page, { page })));
    const after = async (value, options, seen) => {
      await lcd.page(value, options);
      shows(seen);
    };
    beforeEach(async () => {
      lcd = await open({ model, repairSeconds: 0 });
      await drawPages();
    });
    afterEach(closeAll);

    for (const word of ["dismiss", "enter", " Back "]) {
      it(`one that is held waits, with no timer, for "${word}"`, async () => {
        await after("fire", { hold: true, seconds: 1 }, "fire");
        assert.equal(pass.timers(), 0);
        await pass(7 * 24 * 3600_000);
        await after("b", {}, "fire");
        await after(word, {}, "b");
        await after(word, {}, "b");
      });
    }

    it("are dismissed from the top, or by name", async () => {
      await after("fire", { hold: true, priority: 2 }, "fire");
      await after("flood", { hold: true }, "fire");
      await after("dismiss", {}, "flood");
      await after("fire", { hold: true }, "fire");
      await after({ dismiss: "Flood" }, {}, "fire");
      await after({ dismiss: "no such page" }, {}, "fire");
      await after("dismiss", {}, "main");
      await assertRefused(lcd, () => lcd.page({ dismiss: [] }), "LCD_BAD_VALUE", /^dismiss is/);
    });

    it("one that is held is not shortened by a timed one, but ends with 0 seconds or with its page", async () => {
      await after("fire", { hold: true }, "fire");
      await after("fire", { seconds: 1 }, "fire");
      await pass(5000);
      shows("fire");
      await after("fire", { hold: true, seconds: 0 }, "main");
      await after("fire", { hold: true }, "fire");
      await after({ remove: "fire" }, {}, "main");
      await lcd.print("new", { page: "fire" });
      shows("main");
    });

    it("one that is held does not keep away a timed one for another page", async () => {
      await after("fire", { hold: true }, "fire");
      await after("flood", { seconds: 1 }, "flood");
      await pass(1000);
      shows("fire");
    });

    it("the chosen page is still stepped to after it has been an alert", async () => {
      await after("b", {}, "b");
      await after("b", { seconds: 1 }, "b");
      await pass(1000);
      await after("previous", {}, "main");
      await after("next", {}, "b");
    });

    it("down and up step, and a page of such a name wins", async () => {
      await after("down", { hold: true }, "b");
      await after("up", {}, "main");
      await after("up", {}, "flood");
      for (const page of ["up", "dismiss", "enter"]) {
        await lcd.print(`my ${page}`, { page });
        await after(page, {}, `my ${page}`);
      }
    });

    it("0 seconds for a page with no alert changes nothing", async () => {
      await after("b", { seconds: 0 }, "main");
      await after("next", {}, "b");
    });

    it("a page that was an alert is stepped to again once it has been chosen", async () => {
      await after("b", { seconds: 1 }, "b");
      await pass(1000);
      await after("b", {}, "b");
      await after("main", {}, "main");
      await after("next", {}, "b");
    });

    it("choosing a page ends a look at another, and gives it a whole turn of the rotation", async () => {
      await after({ rotate: 2 }, {}, "main");
      await after("next", { seconds: 9 }, "b");
      await pass(1500);
      await after("fire", {}, "fire");
      await pass(1999);
      shows("fire");
      await pass(1);
      shows("flood");
    });

    it("removing main while it shows leaves it showing, empty", async () => {
      await after({ remove: "main" }, {}, "");
      await lcd.print("back");
      shows("back");
    });

    it("one shows, and ends, while a slow picture holds up the queue", async () => {
      const raised = lcd.page("fire", { seconds: 1 });
      const release = holdUp(lcd, { page: "b" });
      await pass(250);
      await raised;
      shows("fire");
      await pass(1000);
      shows("main");
      await release("late");
    });

    it("a marquee moves on meanwhile", async () => {
      const sent = lcd.print("abcdefgh", { col: 1, width: 3, row: 2, overflow: "scroll", speed: 1 });
      const release = holdUp(lcd, { page: "b" });
      await pass(3250);
      shows("main", "cde");
      await Promise.all([sent, release("late")]);
    });

    it("its time and its marquees start when it reaches the glass", async () => {
      lcd = connect({ model, repairSeconds: 0 });
      lcd.beforeRun = () => new Promise((resolve) => setTimeout(resolve, 3000));
      await settle();
      lcd.beforeRun = undefined;
      const marquee = { page: "fire", row: 2, width: 3, overflow: "scroll", speed: 1 };
      const sent = Promise.all([drawPages(), lcd.print("abcdefgh", marquee), lcd.page("fire", { seconds: 2.5 })]);
      await pass(3000);
      await sent;
      shows("fire", "abc");
      await pass(2499);
      shows("fire", "bcd");
      await pass(1);
      shows("main");
    });

    it("one that is raised while the module is away shows for its whole time afterwards", async () => {
      lcd.emulator.faults.failAtStep(1);
      await assert.rejects(lcd.page("fire", { seconds: 0.1 }), { code: "LCD_BUS_ERROR" });
      await pass(250);
      shows("fire");
      await pass(100);
      shows("main");
    });
  });
}
