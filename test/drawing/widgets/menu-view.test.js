const assert = require("node:assert/strict");
const { drawMenu, menuRows } = require("../../../dist/lib/drawing/widgets/menu-view");
const { readingOf } = require("../../../dist/lib/readings");
const { closeAll } = require("../../support/displays");
const { artOf, findText, hasText } = require("../../support/glass");
const { useFakeTime } = require("../../support/time");
const { assertPicture, graphicSizes, openForDrawing, words } = require("./drawn");

const english = [
  { reading: readingOf(21.5, { label: "Set-point", unit: "°C" }) },
  { reading: words("Pump"), tick: true },
  { reading: words("Mode", "Heater 1500 W") },
  { reading: words("Schedule"), leads: "in" },
  { reading: words("Back"), leads: "back" },
];
const russian = [
  { reading: words("Расписание"), leads: "in" },
  { reading: readingOf(1.6, { label: "Давление во втором контуре", unit: "бар", locale: "ru" }) },
  { reading: words("Ночной свет"), tick: false },
  { reading: words("Назад"), leads: "back" },
];

for (const [size, model] of Object.entries(graphicSizes)) {
  describe(`a menu's drawing on ${size}`, () => {
    const pass = useFakeTime();
    let lcd;
    const has = (text, wanted) => hasText(lcd.emulator, text, wanted);
    const show = (list, chosen, more) =>
      lcd.draw((page, glyphs, now) => {
        const shown = menuRows(page.geometry);
        const first = Math.max(chosen - shown + 1, 0);
        const rows = list.slice(first, first + shown);
        drawMenu(page, glyphs, { title: "Boiler room", rows, first, count: list.length, chosen, ...more }, now);
      });
    const edit = (parts, more) =>
      show([], 0, { editor: { label: "Set-point", parts, active: 0, canGoUp: true, canGoDown: true, ...more } });
    const dotCount = () => artOf(lcd.emulator).join("").replaceAll(".", "").length;
    beforeEach(async () => (lcd = await openForDrawing(model)));
    afterEach(closeAll);

    it("is a title over a list, with the choice inverted", async () => {
      await show(english, 0);
      assert.ok(has("Boiler room") && has("21.5°C", { inverted: true }) && has("Pump", { inverted: false }));
      assertPicture(lcd.emulator, `menu-${size}`);
      await show(russian, 3, { title: "Котельная" });
      assertPicture(lcd.emulator, `menu-ru-${size}`);
    });

    it("has a large editor, with the range and the piece that is changed", async () => {
      await edit(["21.5"], { unit: "°C", share: 0.4 });
      assert.ok(findText(lcd.emulator, "21.5").height >= 17);
      assertPicture(lcd.emulator, `editor-${size}`);
      await edit(["22", ":", "30"], { label: "Начало ночи", active: 2 });
      assert.ok(has("22", { inverted: false }) && has("30", { inverted: true }));
      assertPicture(lcd.emulator, `editor-time-${size}`);
    });

    it("loses an arrow at a limit", async () => {
      await edit(["5"]);
      const both = dotCount();
      for (const limit of [{ canGoUp: false }, { canGoDown: false }]) {
        await edit(["5"], limit);
        assert.equal(both - dotCount(), 25);
      }
    });

    it("keeps the places of a PIN still as they are filled", async () => {
      await edit(["*", "7", "_", "_"], { active: 1 });
      const { left } = findText(lcd.emulator, "7");
      await edit(["_", "7", "*", "0"], { active: 1 });
      assert.equal(findText(lcd.emulator, "7").left, left);
    });

    it("edits any number whole, in a smaller font if it must", async () => {
      for (const number of ["7", "115200", "-1234567.25", "12345678901234"]) {
        await edit([number], { share: 1 });
        assert.ok(has(number), number);
      }
    });

    it("changes only two rows when the bar moves", async () => {
      await show(english, 0);
      const before = artOf(lcd.emulator);
      await show(english, 1);
      const changed = artOf(lcd.emulator).flatMap((row, y) => (row === before[y] ? [] : y));
      assert.deepEqual([changed.length, new Set(changed.map((y) => y >> 3)).size], [22, 3]);
      lcd.programs.length = 0;
      await show(english, 1);
      assert.deepEqual(lcd.programs, []);
    });

    it("scrolls a long label while it is chosen, through new values, and keeps the value still", async () => {
      const rows = (value) => [
        { reading: readingOf(value, { label: "Pressure in the second loop", unit: "hPa" }) },
        english[1],
      ];
      await show(rows(1013), 0);
      for (let step = 0; step < 5; step++) {
        await pass(1000);
        await show(rows(1010 + step), 0);
      }
      assert.ok(has("second loop") && has("1014 hPa") && !has("Pressure"));
      await show(rows(1013), 1);
      assert.ok(has("Pressure in") && has("1013 hPa"));
      assert.equal(pass.timers(), 0);
    });

    it("never cuts a number in a row that stands still", async () => {
      for (let length = 10; length < 30; length++) {
        const text = `${"n".repeat(length)} 2468 W`;
        await show([{ reading: words(text, "on") }, { reading: words("Mode", text) }], -1);
        assert.equal(has("2"), has("2468"), text);
      }
    });

    it("blinks a value that is out of its limits, and not its label", async () => {
      await show([{ reading: readingOf(96, { label: "Supply", high: 90 }) }], 0);
      const seen = new Set();
      for (let step = 0; step < 4; step++, await pass(400)) seen.add(`${has("Supply")} ${has("96")}`);
      assert.deepEqual([...seen].sort(), ["true false", "true true"]);
    });
  });
}
