const assert = require("node:assert/strict");
const { closeAll, connect, distinctWirings, everyCell, nameOf, open, wirings } = require("../support/displays");
const { assertShows, textOf } = require("../support/glass");

describe("every model on every wiring", () => {
  afterEach(closeAll);

  for (const settings of wirings) {
    it(`${nameOf(settings)} shows a different character in every cell`, async () => {
      const lcd = await open(settings);
      assertShows(lcd.emulator, []);
      for (const offset of [0, 7]) {
        await lcd.print(everyCell(lcd.model, offset));
        assertShows(lcd.emulator, everyCell(lcd.model, offset));
      }
    });
  }

  for (const size of [
    { cols: 20, rows: 4 },
    { cols: 16, rows: 4 },
  ]) {
    it(`overflow never lands in row 3 of a ${size.cols}x4`, async () => {
      const lcd = await open({ model: "HD44780", ...size });
      await lcd.print("x".repeat(50), { row: 1 });
      await lcd.print("y".repeat(50), { row: 2, col: size.cols });
      assertShows(lcd.emulator, ["x".repeat(size.cols), "y".padStart(size.cols)]);
    });
  }

  for (const settings of distinctWirings) {
    it(`${nameOf(settings)} at half speed needs timingScale 2, and is right with it`, async () => {
      const run = async (timingScale) => {
        const lcd = connect({ ...settings, timingScale });
        lcd.emulator.faults.slowClock(2);
        await lcd.print(everyCell(lcd.model));
        await lcd.control("repair");
        return lcd;
      };
      const patient = await run(2);
      assertShows(patient.emulator, everyCell(patient.model));
      if (patient.model.dots) return;
      const hasty = await run(1);
      assert.notDeepEqual(hasty.emulator.complaints, []);
    });
  }

  it("a wrong backpack map shows in the emulator", async () => {
    const right = await open({ interface: "pcf8574" });
    const wrong = await open({ interface: "pcf8574", backpack: "mjkdz" });
    await wrong.print("Hello");
    for (const program of wrong.programs) right.emulator.execute(program);
    assert.doesNotMatch(textOf(right.emulator).join(), /Hello/);
  });
});
