const assert = require("node:assert/strict");
const { drawAlarm } = require("../../../dist/lib/drawing/widgets/alarm-card");
const { readingOf } = require("../../../dist/lib/readings");
const { closeAll } = require("../../support/displays");
const { assertShows, hasText } = require("../../support/glass");
const { useFakeTime } = require("../../support/time");
const { assertPicture, graphicSizes, openForDrawing } = require("./drawn");

const low = {
  label: "Low pressure",
  reading: readingOf(0.8, { unit: "bar" }),
  began: "08:30",
  index: 1,
  count: 3,
  hint: "OK: acknowledge",
  isAcknowledged: false,
};
const russian = {
  ...low,
  label: "Низкое давление",
  reading: readingOf(0.8, { unit: "бар", locale: "ru" }),
  began: "23.12 08:30",
  mark: "прошла",
  hint: "OK: подтвердить",
};
const modules = {
  "8x1": { model: "HD44780", cols: 8, rows: 1 },
  "8x2": { model: "HD44780", cols: 8, rows: 2 },
  "16x1": "MT-16S1",
  "40x1": { model: "HD44780", cols: 40, rows: 1 },
  "16x2": "MT-16S2",
  "20x2": "MT-20S2A",
  "20x4": "MT-20S4S",
  ...graphicSizes,
};

describe("an alarm's card", () => {
  const pass = useFakeTime();
  afterEach(closeAll);
  async function shown(size, card) {
    const lcd = await openForDrawing(modules[size]);
    lcd.show = (each) => lcd.draw((page, glyphs, now) => drawAlarm(page, glyphs, each, now));
    await lcd.show(card);
    return lcd;
  }

  for (const [size, card, rows] of [
    ["16x2", low, ["Low pressure 1/3", "0.8 bar    08:30"]],
    ["16x2", { ...low, label: "Leak", count: 1, mark: "past" }, ["! Leak      past", "0.8 bar    08:30"]],
    ["20x2", { ...low, mark: "seen", isAcknowledged: true }, ["Low pressure     1/3", "0.8 bar   seen 08:30"]],
    ["20x4", low, ["! Low pressure   1/3", "0.8 bar", "08:30", "OK: acknowledge"]],
    ["20x4", russian, ["Низкое давление  1/3", "0,8 бар", "23.12 08:30   прошла", "OK: подтвердить"]],
  ]) {
    it(`stands still where all fits: "${rows[0]}"`, async () => {
      assertShows((await shown(size, card)).emulator, rows);
      assert.equal(pass.timers(), 0);
    });
  }

  for (const size of Object.keys(graphicSizes)) {
    it(`is framed on ${size}, and calmer once it is acknowledged`, async () => {
      const lcd = await shown(size, low);
      assert.ok(hasText(lcd.emulator, "Low pressure", { font: "bold", inverted: true }));
      assertPicture(lcd.emulator, `alarm-${size}`);
      await lcd.show({ ...russian, isAcknowledged: true, hint: undefined });
      assert.ok(hasText(lcd.emulator, "Низкое давление", { font: "bold", inverted: false }));
      assertPicture(lcd.emulator, `alarm-seen-ru-${size}`);
    });
  }

  for (const size of Object.keys(modules)) {
    it(`shows all of a long alarm in time on ${size}, though it is drawn again and again`, async () => {
      const card = {
        ...low,
        label: "Pressure in the second loop",
        began: "23.12 08:30",
        index: 12,
        count: 14,
        mark: "past",
      };
      const lcd = await shown(size, card);
      let unseen = ["Pressure", "second", "loop", "0.8", "bar", "23.12", "08:30", "12/14", "past"];
      for (let step = 0; step < 80 && unseen.length > 0; step++) {
        unseen = unseen.filter((text) => !hasText(lcd.emulator, text));
        await pass(250);
        await lcd.show(card);
      }
      assert.deepEqual(unseen, []);
    });
  }

  for (const size of ["20x2", "20x4", "122x32", "128x64", "40x1"]) {
    it(`blinks only the value on ${size}`, async () => {
      const { emulator } = await shown(size, { ...low, reading: readingOf(96.5, { high: 90 }) });
      const seen = new Set();
      for (let step = 0; step < 4; step++, await pass(400))
        seen.add(["Low pressure", "96.5", "08:30"].filter((text) => hasText(emulator, text)).join());
      assert.deepEqual([...seen].sort(), ["Low pressure,08:30", "Low pressure,96.5,08:30"]);
    });
  }
});
