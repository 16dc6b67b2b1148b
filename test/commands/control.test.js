const assert = require("node:assert/strict");
const { PNG } = require("pngjs");
const {
  assertRefused,
  closeAll,
  distinctWirings,
  everyCell,
  fiveModels,
  graphicModels,
  nameOf,
  open,
} = require("../support/displays");
const { artOf, assertArt, assertShows, assertSilent } = require("../support/glass");
const { useFakeTime } = require("../support/time");

describe("control", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  for (const settings of distinctWirings) {
    it(`off, sleep and reset keep the content and settings of ${nameOf(settings)}`, async () => {
      const lcd = await open({ ...settings, backlightPwm: "0:0", contrastPwm: "0:1" });
      await Promise.all([lcd.print("Жар ą"), lcd.backlight(50), lcd.contrast(75).catch(() => {})]);
      const { contrast } = lcd.emulator.glass();
      for (const [down, up, light] of [
        ["off", "on", 50],
        ["sleep", "wake", 0],
      ]) {
        await lcd.control(down);
        await lcd.print(down, { row: 2 });
        await lcd.control("repair");
        const glass = lcd.emulator.glass();
        assert.deepEqual([glass.on, glass.dots.includes(1), glass.backlight], [false, false, light]);
        for (const command of [up, "reset"]) {
          await lcd.control(command);
          assertShows(lcd.emulator, ["Жар ą", down]);
          assert.deepEqual([lcd.emulator.glass().backlight, lcd.emulator.glass().contrast], [50, contrast]);
        }
      }
    });
  }

  it("takes a switch's booleans and digits for on and off, as text too", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.print("a");
    for (const [off, on] of [
      [false, true],
      ["false", Buffer.from("true")],
      [0, "1"],
    ]) {
      await lcd.control(off);
      assert.ok(!lcd.emulator.glass().dots.includes(1));
      await lcd.control(on);
      assertShows(lcd.emulator, ["a"]);
    }
  });

  it("shifts each row of a 20x4 around its own ends, cursor and all", async () => {
    const lcd = await open("MT-20S4S");
    const rows = everyCell(lcd.model);
    await Promise.all([lcd.print(rows), lcd.cursor({ row: 1, col: 1, shape: "underline" }), lcd.control("shift-left")]);
    assertShows(
      lcd.emulator,
      rows.map((row) => row.slice(1) + row[0]),
    );
    assert.equal(lcd.emulator.glass().cursor.col, 19);
    for (let count = 0; count < 3; count++) await lcd.control("shift-right");
    assertShows(
      lcd.emulator,
      rows.map((row) => row.slice(-2) + row.slice(0, -2)),
    );
    await lcd.control("unshift");
    assertShows(lcd.emulator, rows);
  });

  for (const model of graphicModels) {
    it(`shifts, rolls and inverts the ${model}`, async () => {
      const lcd = await open(model);
      const { width, height } = lcd.model.dots;
      const mark = ["##", "#."];
      await lcd.bitmap(mark);
      await lcd.control("shift-left");
      assertArt(lcd.emulator, mark, { left: width - 6 });
      await lcd.control("unshift");
      for (const [scroll, top] of [
        [3, height - 3],
        [-5, 5],
        [0, 0],
      ]) {
        await lcd.control({ scroll });
        await lcd.control("repair");
        assertArt(lcd.emulator, mark, { top });
      }
      const before = artOf(lcd.emulator);
      await lcd.control("invert");
      assertArt(
        lcd.emulator,
        before.map((line) => line.replace(/./g, (dot) => (dot === "#" ? "." : "#"))),
      );
      await lcd.control("normal");
      assertArt(lcd.emulator, before);
    });

    it(`the ${model}'s test card has a border, a marked corner and a seam`, async () => {
      const lcd = await open(model);
      const { width, height } = lcd.model.dots;
      await lcd.control("test");
      const art = artOf(lcd.emulator);
      assert.ok(art.every((line) => line.startsWith("#") && line.endsWith("#")));
      for (const y of [0, height - 1]) assert.equal(art[y].replaceAll("#", "").length, 1);
      assert.deepEqual([art[4].slice(0, 5), art[4].slice(-5)], ["#####", "....#"]);
      assertArt(lcd.emulator, [".#", ".#", "#.", "#."], { left: width / 2 - 1, top: 8, alone: false });
    });
  }

  it("shows the test card for 5 s, and then the content as it is by then", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.control("test");
    await lcd.print("Meanwhile");
    await pass(4900);
    assertShows(lcd.emulator, ["█1ABCDEFGHIJKLMNOP1█", "█2QRSTUVWXYZabcdef2█"]);
    await pass(100);
    assertShows(lcd.emulator, ["Meanwhile"]);
  });

  for (const model of fiveModels) {
    it(`a snapshot of the ${model} is what its glass shows`, async () => {
      const lcd = await open(model);
      await lcd.print("Котёл ą :bell:");
      await lcd.control(lcd.model.dots ? { scroll: 3 } : "on");
      const { lines, png } = await lcd.control("snapshot");
      const { cols, rows, dots } = lcd.model;
      assert.deepEqual(
        lines,
        dots ? artOf(lcd.emulator) : ["Котёл ą ▒", ...Array(rows - 1).fill("")].map((line) => line.padEnd(cols)),
      );

      const { width, height, data } = PNG.sync.read(png);
      const isGap = (x, y) => !dots && (x % 6 === 5 || y % 9 === 8);
      const pixels = Array.from({ length: width * height }, (_, at) => at).filter(
        (at) => !isGap(at % width, Math.floor(at / width)),
      );
      assert.deepEqual(
        Uint8Array.from(pixels, (at) => (data[at * 4] === 0 ? 1 : 0)),
        lcd.emulator.glass().dots,
      );
    });
  }

  for (const settings of [
    { model: "MT-20S2A", interface: "gpio4", pinRW: 4 },
    { model: "MT-24S2L", interface: "gpio8", pinRW: 4 },
    { model: "MT-20S4S", interface: "pcf8574" },
    { model: "HD44780", interface: "pcf8574", backpack: "mjkdz" },
    { model: "MT-12232A", pinRW: 4 },
  ]) {
    it(`verify on ${nameOf(settings)} finds exactly the damage`, async () => {
      const lcd = await open(settings);
      await lcd.print(everyCell(lcd.model));
      assert.deepEqual(await lcd.control("verify"), { ok: true, differences: [] });

      const places = () => (lcd.model.dots ? columnsOf(lcd.emulator) : codesOf(lcd.emulator));
      const before = places();
      while (JSON.stringify(places()) === JSON.stringify(before)) lcd.emulator.faults.damageRam();
      const damage = places().flatMap(({ value, ...place }, index) =>
        value === before[index].value ? [] : { ...place, expected: before[index].value, actual: value },
      );
      const { ok, differences } = await lcd.control("verify");
      assert.equal(ok, false);
      assert.deepEqual(new Set(differences), new Set(damage));

      await lcd.control("repair");
      await lcd.print("ą after");
      assert.equal((await lcd.control("verify")).ok, true);
      assertShows(lcd.emulator, ["ą after"]);
    });
  }

  it("verify does not take a module that is not there for a sound one", async () => {
    const lcd = await open({ pinRW: 4 });
    assertSilent(lcd.emulator);
    lcd.emulator.faults.unplug();
    assert.equal((await lcd.control("verify")).differences[0].status, "busy");
  });

  for (const [settings, command, code, wording] of [
    ["MT-20S2A", "explode", "LCD_BAD_VALUE", /"explode".*on, off, sleep/],
    ["MT-20S2A", "invert", "LCD_UNSUPPORTED", /needs a graphic module/],
    ["MT-20S2A", { scroll: 1 }, "LCD_UNSUPPORTED", /needs a graphic module/],
    ["MT-12232A", { scroll: 1.5 }, "LCD_BAD_VALUE", /^scroll is 1.5/],
    ["MT-20S2A", "verify", "LCD_NOT_WIRED", /set pinRW/],
    [{ model: "MT-20S4S", interface: "spi3" }, "verify", "LCD_NOT_WIRED", /as gpio4 or gpio8/],
    ["MT-12864K", "verify", "LCD_UNSUPPORTED", /cannot be read/],
  ]) {
    it(`refuses ${JSON.stringify(command)} with ${wording.source}`, async () => {
      const lcd = await open(settings);
      await assertRefused(lcd, () => lcd.control(command), code, wording);
    });
  }
});

const codesOf = (emulator) =>
  emulator.cells().flatMap((cells, row) => cells.map(({ code }, col) => ({ row: row + 1, col: col + 1, value: code })));

function columnsOf(emulator) {
  const { width, height, dots } = emulator.glass();
  return Array.from({ length: (width * height) / 8 }, (_, at) => {
    const [left, top] = [at % width, Math.floor(at / width) * 8];
    return {
      left,
      top,
      value: [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, line) => byte | (dots[(top + line) * width + left] << line), 0),
    };
  });
}
