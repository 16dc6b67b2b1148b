const assert = require("node:assert/strict");
const { bit } = require("../../dist/lib/config/wire/program");
const {
  closeAll,
  connect,
  distinctWirings,
  everyCell,
  graphicModels,
  nameOf,
  open,
  wirings,
} = require("../support/displays");
const { artOf, assertArt, assertShows, assertSilent, textOf } = require("../support/glass");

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

  it("a backpack on 1 MHz is garbled if the driver takes the bus for a slower one", async () => {
    const lcd = connect({ interface: "pcf8574", i2cHz: 1_000_000 });
    lcd.emulator.i2cHz = () => undefined;
    await lcd.print("Hello");
    assert.doesNotMatch(textOf(lcd.emulator).join(), /Hello/);
  });

  for (const model of ["MT-12864A", "MT-12864J", "MT-16S2H-I", "MT-20S4A-I"]) {
    it(`the ${model} shows a picture, a widget and its test card, and verify finds damage`, async () => {
      const lcd = await open({ model, pinRW: 4 });
      await lcd.bitmap(["##...", "#..#."]);
      assertArt(lcd.emulator, ["##...", "#..#."]);
      for (const show of [() => lcd.widget(60), () => lcd.control("test")]) {
        const before = artOf(lcd.emulator);
        await show();
        assert.notDeepEqual(artOf(lcd.emulator), before);
        assert.deepEqual(lcd.emulator.glass(), lcd.display.glass());
      }
      assert.deepEqual(await lcd.control("verify"), { ok: true, differences: [] });
      lcd.emulator.faults.damageRam();
      assert.equal((await lcd.control("verify")).ok, false);
      assertSilent(lcd.emulator);
    });
  }

  for (const wiredBy of ["spi4", "serial4"]) {
    it(`the MT-12864B on ${wiredBy} sets its own contrast, keeps it through a repair, and cannot be read`, async () => {
      const lcd = await open({ model: "MT-12864B", interface: wiredBy });
      await lcd.print("Hello");
      assert.equal(lcd.emulator.glass().contrast, 50);
      const everyLevel = Array.from({ length: 20 }, (_, index) => [5 + 5 * index, 5 + 5 * index]);
      for (const [value, percent] of [...everyLevel, ["down", 95], ["low", 25], ["up", 30], [0, 5], [62, 60]]) {
        await lcd.contrast(value);
        assert.equal(lcd.emulator.glass().contrast, percent);
      }
      lcd.emulator.faults.flipRegisters();
      await lcd.control("repair");
      assert.equal(lcd.emulator.glass().contrast, 60);
      assertShows(lcd.emulator, ["Hello"]);
      await assert.rejects(lcd.control("verify"), { code: "LCD_UNSUPPORTED" });
    });
  }

  it("a repair of the MT-12864B loses no instruction to a Set Contrast that noise has begun", async () => {
    const lcd = await open("MT-12864B");
    await lcd.print("Hello");
    lcd.emulator.execute([
      { op: "pins", levels: bit.Reset, holdUs: 1 },
      { op: "spi", hz: 1e6, bytes: Uint8Array.of(0xa3, 0x28, 0x81) },
    ]);
    lcd.emulator.clearComplaints();
    await lcd.control("repair");
    assert.equal(lcd.emulator.glass().contrast, 50);
    assertShows(lcd.emulator, ["Hello"]);
  });

  it("the MT-12864B is reset by RES if that is wired, and otherwise by its instruction", async () => {
    for (const [pinReset, expected] of [
      [99, { byPin: true, byInstruction: false }],
      ["", { byPin: false, byInstruction: true }],
    ]) {
      const lcd = await open({ model: "MT-12864B", pinReset });
      await lcd.control("reset");
      const steps = lcd.programs.flat();
      const byPin = steps.some(({ op, levels }) => op === "pins" && !(levels & bit.Reset));
      assert.deepEqual({ byPin, byInstruction: steps.some(({ bytes }) => bytes?.includes(0xe2)) }, expected);
      assertShows(lcd.emulator, []);
    }
  });

  for (const model of graphicModels) {
    it(`an upside-down ${model} is sent the picture turned round, scrolled or not`, async () => {
      const [turned, upright] = [await open({ model, upsideDown: true }), await open(model)];
      const onTheDesk = await open(model);
      turned.afterRun = (program) => onTheDesk.emulator.execute(program);
      for (const [command, value] of [
        ["print", "Up\nside"],
        ["control", { scroll: 3 }],
      ]) {
        for (const lcd of [turned, upright]) await lcd[command](value);
        const halfTurn = artOf(upright.emulator).map((line) => [...line].reverse().join(""));
        assert.deepEqual(artOf(onTheDesk.emulator), halfTurn.reverse());
        assert.deepEqual(artOf(turned.emulator), artOf(upright.emulator));
        assert.deepEqual(await turned.control("snapshot"), await upright.control("snapshot"));
      }
    });
  }

  it("verify places a difference where the viewer of an upside-down module sees it", async () => {
    const settings = { model: "MT-12864A", upsideDown: true };
    const [lcd, other] = [await open({ ...settings, pinRW: 4 }), await open(settings)];
    await other.bitmap(["#"], { left: 5, top: 9 });
    for (const program of other.programs) lcd.emulator.execute(program);
    assert.deepEqual((await lcd.control("verify")).differences, [{ left: 5, top: 8, expected: 0, actual: 2 }]);
  });

  it("a wrong backpack map shows in the emulator", async () => {
    const right = await open({ interface: "pcf8574" });
    const wrong = await open({ interface: "pcf8574", backpack: "mjkdz" });
    await wrong.print("Hello");
    for (const program of wrong.programs) right.emulator.execute(program);
    assert.doesNotMatch(textOf(right.emulator).join(), /Hello/);
  });
});
