const assert = require("node:assert/strict");
const { closeAll, everyCell, open } = require("../support/displays");
const { assertShows, assertSilent } = require("../support/glass");
const { useFakeTime } = require("../support/time");
const { mt12864FloorUs, trafficOf } = require("../support/traffic");

async function costOf(lcd, send) {
  lcd.programs.length = 0;
  await send();
  assertSilent(lcd.emulator);
  return trafficOf(lcd.programs);
}

async function filled(settings) {
  const lcd = await open(settings);
  await lcd.print(everyCell(lcd.model, 1));
  return lcd;
}

describe("bus traffic", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  it("a 20x4 on a PCF8574 takes 327 bytes for every cell, 11 for one, and none for none", async () => {
    const lcd = await filled({ model: "MT-20S4S", interface: "pcf8574" });
    const rows = everyCell(lcd.model);
    const oneChanged = rows.with(2, ` ${rows[2].slice(1)}`);
    for (const [screen, bytes] of [
      [rows, 327],
      [oneChanged, 11],
      [oneChanged, 0],
    ]) {
      assert.equal((await costOf(lcd, () => lcd.print(screen))).i2cBytes, bytes);
      assertShows(lcd.emulator, screen);
    }
  });

  it("the MT-12864K takes 1,120 bytes for every dot, and at most 11 for a digit of a clock", async () => {
    const lcd = await open("MT-12864K");
    assert.equal((await costOf(lcd, () => lcd.bitmap(Buffer.alloc(1024, 255)))).i2cBytes, 1120);
    await lcd.print("12:37");
    assert.equal((await costOf(lcd, () => lcd.print("12:38"))).i2cBytes, 11);
  });

  it("the MT-12864A waits within 1.1x of its floor for every dot, and sends only a digit's columns", async () => {
    const lcd = await open("MT-12864A");
    const { waitUs } = await costOf(lcd, () => lcd.bitmap(Buffer.alloc(1024, 255)));
    assert.ok(waitUs >= mt12864FloorUs && waitUs <= mt12864FloorUs * 1.1, `${waitUs} µs`);
    await lcd.print("12:37");
    // A page, a column, and the digit's five.
    assert.equal((await costOf(lcd, () => lcd.print("12:38"))).strobes, 7);
    assertShows(lcd.emulator, ["12:38"]);
  });

  it("the MT-12864B takes within 1.05x of its 1,024 bytes for every dot, and 8 for a digit of a clock", async () => {
    for (const [wiredBy, bytesOf] of [
      ["spi4", ({ spiBytes }) => spiBytes],
      // Two calls a bit, and CS falls and rises once.
      ["serial4", ({ gpioCalls }) => (gpioCalls - 2) / 16],
    ]) {
      const lcd = await open({ model: "MT-12864B", interface: wiredBy });
      const bytes = bytesOf(await costOf(lcd, () => lcd.bitmap(Buffer.alloc(1024, 255))));
      assert.ok(bytes >= 1024 && bytes <= 1024 * 1.05, `${bytes} bytes on ${wiredBy}`);
      await lcd.print("12:37");
      assert.equal(bytesOf(await costOf(lcd, () => lcd.print("12:38"))), 8);
      assertShows(lcd.emulator, ["12:38"]);
    }
  });

  it("a backpack gets more bytes only where the bus is too fast for the chip", async () => {
    const bytesOf = async (model, i2cHz) => {
      const lcd = await open({ model, interface: "pcf8574", i2cHz });
      return (await costOf(lcd, () => lcd.print("a"))).i2cBytes;
    };
    const clocks = [100_000, 400_000, 1_000_000];
    assert.deepEqual(await Promise.all(clocks.map((hz) => bytesOf("MT-20S2A", hz))), [10, 10, 16]);
    assert.deepEqual(await Promise.all(clocks.map((hz) => bytesOf("HD44780", hz))), [10, 12, 20]);
  });

  it("a 20x4 on gpio4 takes 326 calls, and waits little more than the chip asks", async () => {
    const lcd = await filled({ model: "MT-20S4S", interface: "gpio4" });
    const { gpioCalls, waitUs } = await costOf(lcd, () => lcd.print(everyCell(lcd.model)));
    assert.equal(gpioCalls, 326);
    assert.ok(waitUs >= 3240 && waitUs <= 3240 * 1.05, `${waitUs} µs`);
  });

  it("the MT-20S4S on spi3 takes one transfer", async () => {
    const lcd = await filled({ model: "MT-20S4S", interface: "spi3" });
    const { spiTransfers, spiBytes } = await costOf(lcd, () => lcd.print(everyCell(lcd.model)));
    assert.deepEqual([spiTransfers, spiBytes], [1, 84]);
  });

  // Two cells change, with a gap between them. The cost grows with the gap until a new address is cheaper.
  for (const [settings, measure, costs] of [
    [{ model: "MT-20S4S", interface: "pcf8574" }, "i2cBytes", [15, 19, 21, 21]],
    [{ model: "MT-20S4S", interface: "spi3" }, "spiBytes", [6, 7, 8, 9, 10, 10]],
  ]) {
    it(`on ${settings.interface} a gap is sent again only while that is cheaper`, async () => {
      const lcd = await filled(settings);
      for (const [gap, cost] of costs.entries()) {
        await lcd.clear();
        assert.equal((await costOf(lcd, () => lcd.print(`a${" ".repeat(gap)}b`)))[measure], cost);
      }
    });
  }

  it("on the MT-12864K a gap is sent again only while that is cheaper", async () => {
    const lcd = await open("MT-12864K");
    for (const [gap, cost] of [8, 9, 10, 11, 12, 13, 14, 14, 14].entries()) {
      await lcd.clear();
      assert.equal((await costOf(lcd, () => lcd.bitmap([`#${".".repeat(gap)}#`]))).i2cBytes, cost);
    }
  });

  it("a shorter number needs no Clear, which would take 1.5 ms", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.print(100);
    assert.ok((await costOf(lcd, () => lcd.print(7))).waitUs < 200);
    assertShows(lcd.emulator, ["7"]);
  });

  it("an idle display does nothing between repairs", async () => {
    const lcd = await filled({ interface: "pcf8574", repairSeconds: 3 });
    await costOf(lcd, () => pass(2900));
    assert.deepEqual([lcd.programs.length, pass.timers()], [0, 1]);
    await pass(3200);
    assert.equal(lcd.programs.length, 2);
  });
});
