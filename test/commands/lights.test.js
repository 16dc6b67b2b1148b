const assert = require("node:assert/strict");
const { assertRefused, closeAll, open } = require("../support/displays");
const { assertShows } = require("../support/glass");
const { useFakeTime } = require("../support/time");

const sent = [false, true, "half", 0, 1, "1", "1%", 30, "80 %", "toggle", "toggle", " OFF ", Buffer.from("on")];
const switched = [0, 100, 100, 0, 100, 100, 100, 100, 100, 0, 100, 0, 100];
const dimmed = [0, 100, 50, 0, 100, 100, 1, 30, 80, 0, 80, 0, 100];

describe("backlight and contrast", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  for (const [name, settings, levels] of [
    ["a pin", { pinBacklight: 4 }, switched],
    ["a pin that is active low", { model: "MT-12232A", pinBacklight: 4, backlightActiveLow: true }, switched],
    ["a pin beside spidev", { model: "MT-20S4S", interface: "spi3", pinBacklight: 4 }, switched],
    ["the common backpack", { interface: "pcf8574" }, switched],
    ["the mjkdz backpack", { interface: "pcf8574", backpack: "mjkdz" }, switched],
    ["a PWM", { backlightPwm: "0:0" }, dimmed],
    ["a PWM that is active low", { backlightPwm: "0:0", backlightActiveLow: true }, dimmed],
    ["the MT-12864K's register", { model: "MT-12864K" }, [0, 100, 50, 0, 100, 100, 50, 50, 100, 0, 100, 0, 100]],
  ]) {
    it(`${name} takes the nearest level, and keeps it through writes and repair`, async () => {
      const lcd = await open(settings);
      assert.equal(lcd.emulator.glass().backlight, 100);
      for (const [index, value] of sent.entries()) {
        await lcd.backlight(value);
        const seen = [lcd.emulator.glass().backlight];
        lcd.afterRun = () => seen.push(lcd.emulator.glass().backlight);
        await lcd.print(index);
        await lcd.control("repair");
        lcd.afterRun = undefined;
        assert.deepEqual(seen, Array(3).fill(levels[index]), `after ${value}`);
        assertShows(lcd.emulator, [String(index)]);
      }
    });
  }

  it("the light goes off when its time is up, counted from the last message", async () => {
    const lcd = await open({ interface: "pcf8574" });
    const after = async (ms) => pass(ms).then(() => lcd.emulator.glass().backlight);
    await lcd.backlight("on", { timeout: 2 });
    assert.equal(await after(1500), 100);
    await lcd.backlight("on", { timeout: "2" });
    assert.deepEqual([await after(1900), await after(100)], [100, 0]);
    await lcd.backlight("toggle", { timeout: 1 });
    await lcd.backlight(true);
    assert.equal(await after(2000), 100);
  });

  for (const [name, settings, levels] of [
    ["the MT-12864K", { model: "MT-12864K" }, [25, 50, 75, 100, 100, 75, 25, 25, 50]],
    ["a PWM", { backlightPwm: "0:0", contrastPwm: "0:1" }, [25, 50, 75, 100, 100, 95, 0, 0, 60]],
    [
      "an inverted PWM",
      { backlightPwm: "0:0", contrastPwm: "0:1", contrastInverted: true },
      [25, 50, 75, 100, 100, 95, 0, 0, 60],
    ],
  ]) {
    it(`contrast on ${name} disturbs neither the light nor the text`, async () => {
      const lcd = await open(settings);
      await lcd.print("Text");
      for (const [index, value] of ["low", "normal", "High", "max", "up", "down", 0, "down", "60%"].entries()) {
        await lcd.backlight(index % 2 ? 50 : 100);
        await lcd.contrast(value);
        assert.equal(lcd.emulator.glass().backlight, index % 2 ? 50 : 100);
        await lcd.backlight(0);
        assert.equal(lcd.emulator.glass().contrast, levels[index]);
        assertShows(lcd.emulator, ["Text"]);
      }
    });
  }

  for (const [settings, duties] of [
    [{ contrastRange: "" }, [0, 25, 100]],
    [{ contrastRange: "40-0" }, [40, 30, 0]],
    [{ contrastRange: " 10% – 50,0 %" }, [10, 20, 50]],
    [{ contrastRange: "40-0", contrastInverted: true }, [0, 10, 40]],
  ]) {
    it(`contrast 0, 25 and 100 are duties of ${duties.join(", ")} with ${JSON.stringify(settings)}`, async () => {
      const lcd = await open({ contrastPwm: "0:1", ...settings });
      for (const [index, contrast] of [0, 25, 100].entries()) {
        await lcd.contrast(contrast);
        assert.equal(lcd.programs.at(-1)[0].duty, duties[index] / 100);
        assert.equal(lcd.emulator.glass().contrast, contrast);
      }
    });
  }

  it("say what to wire, and what values there are", async () => {
    const bare = await open("MT-20S2A");
    await assertRefused(bare, () => bare.backlight("off"), "LCD_NOT_WIRED", /pinBacklight or backlightPwm/);
    await assertRefused(bare, () => bare.contrast(50), "LCD_NOT_WIRED", /contrastPwm/);
    const noPin = await open("MT-12232A");
    await assertRefused(noPin, () => noPin.contrast(50), "LCD_UNSUPPORTED", /no contrast pin/);
    const negative = await open({ model: "MT-12864A", contrastPwm: "0:1" });
    await assertRefused(negative, () => negative.contrast(50), "LCD_UNSUPPORTED", /only its trimmer/);
    const lcd = await open("MT-12864K");
    await assertRefused(lcd, () => lcd.backlight(101), "LCD_BAD_VALUE", /is 101.*toggle, or 0 to 100/);
    await assertRefused(lcd, () => lcd.backlight(0, { timeout: -1 }), "LCD_BAD_OPTION", /^timeout is -1/);
    await assertRefused(lcd, () => lcd.contrast("dark"), "LCD_BAD_VALUE", /"dark".*low, normal/);
  });
});
