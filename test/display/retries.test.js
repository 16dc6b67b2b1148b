const assert = require("node:assert/strict");
const { closeAll, open } = require("../support/displays");
const { assertShows } = require("../support/glass");
const { useFakeTime } = require("../support/time");

describe("a display's connection", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  it("is tried ever less often while it is unplugged, whatever moves or is sent, and quickly again in its next outage", async () => {
    const lcd = await open({ interface: "pcf8574", repairSeconds: 0 });
    await lcd.print("m".repeat(30), { row: 2, overflow: "scroll", speed: 50 });
    for (let outage = 0; outage < 2; outage++) {
      const [start, tries] = [performance.now(), []];
      lcd.beforeRun = () => void tries.push(performance.now() - start);
      lcd.emulator.faults.unplug();
      for (let second = 0; second < 18; second++) {
        await assert.rejects(lcd.print(`${outage} ${second}`, { row: 1 }), { code: "LCD_NO_ANSWER" });
        await pass(1000);
      }
      assert.deepEqual(tries, [0, 250, 750, 1750, 3750, 7750, 12_750, 17_750]);
      lcd.emulator.faults.plugIn();
      await pass(4750);
      assert.equal(lcd.display.state.kind, "ready");
      await lcd.clear({ area: "row", row: 2 });
      assertShows(lcd.emulator, [`${outage} 17`]);
    }
  });

  it("is started again from the beginning, and shows in the sidebar what it will get", async () => {
    const lcd = await open({ model: "MT-12864K", repairSeconds: 0 });
    await lcd.control("repair");
    await lcd.control("reset");
    const [repair, start] = lcd.programs.map(({ length }) => length);
    assert.ok(start > repair, "Only a start pulses the reset bit.");
    await Promise.all([lcd.control("reset"), lcd.control("repair")]);
    assert.equal(lcd.programs.at(-1).length, start);

    lcd.emulator.faults.unplug();
    await assert.rejects(lcd.print("first"));
    const { revision } = lcd.display;
    await assert.rejects(lcd.control("off"));
    assert.deepEqual([lcd.display.revision > revision, lcd.display.glass().on], [true, false]);
    lcd.emulator.faults.plugIn();
    await assert.rejects(lcd.control("on"));
    await pass(250);
    assert.equal(lcd.programs.at(-1).length, start);
  });

  it("is repaired on time, however often messages come", async () => {
    const lcd = await open({ interface: "pcf8574", repairSeconds: 2 });
    await lcd.print("Text");
    lcd.emulator.faults.powerLoss();
    for (const digit of "1234") await Promise.all([lcd.print(digit, { row: 2 }), pass(500)]);
    lcd.emulator.clearComplaints();
    assertShows(lcd.emulator, ["Text", "4"]);
  });

  it("takes a new pace of repairs without starting again", async () => {
    const lcd = await open({ interface: "pcf8574", repairSeconds: 0 });
    assert.ok(lcd.display.adopt({ ...lcd.display.config, repairSeconds: 2 }, "renamed"));
    await lcd.print("Text");
    lcd.emulator.faults.damageRam();
    lcd.programs.length = 0;
    await pass(4000);
    assert.equal(lcd.programs.length, 2);
    assertShows(lcd.emulator, ["Text"]);
  });
});
