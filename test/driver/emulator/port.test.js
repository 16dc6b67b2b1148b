const assert = require("node:assert/strict");
const { assertShows, bit, coldModule, emulate, i2c, pins, readyModule, specOf, spi, wait } = require("./host");

const pwm = (use, duty) => ({ op: "pwm", use, duty });

describe("emulator: as a port", () => {
  it("keeps a clock from holds, waits and bus time", () => {
    const backpack = coldModule("MT-20S2A", "pcf8574");
    backpack.play(wait(100), pins(0, 2.5), i2c(0x27, 0xff, 0xff, 0xff));
    backpack.pass(7.5);
    assert.equal(backpack.clockUs, 100 + 2.5 + 4 * 22.5 + 7.5);
    const serial = coldModule("MT-20S4S", "spi3");
    serial.play(spi(100_000, 0x38, 0x38));
    assert.equal(serial.clockUs, 160);
  });

  it("resolves with the readings, and rejects what Linux would", async () => {
    const lcd = coldModule("MT-20S4S", "pcf8574");
    assert.deepEqual(await lcd.run([i2c(0x27, 0x5b), { op: "i2c-read", address: 0x27 }]), [0x5b]);
    await assert.rejects(lcd.run([i2c(0x3f, 0)]), { code: "LCD_NO_ANSWER", message: /0x3F/ });
    await assert.rejects(lcd.run([pwm("contrast", NaN)]), { code: "LCD_BUS_ERROR" });
    await assert.rejects(lcd.run([spi(1e5, ...Array(4097).fill(0))]), { code: "LCD_BUS_ERROR" });
  });

  it("keeps the picture through close, and opens again", async () => {
    const lcd = readyModule("MT-20S2A", "gpio4");
    lcd.play(lcd.data("be"));
    await lcd.close();
    lcd.play(lcd.data("fore"));
    assertShows(lcd, "before");
  });

  it("keeps only the first 100 complaints", () => {
    const lcd = readyModule("MT-20S2A", "gpio8");
    lcd.play(lcd.command(...Array(500).fill(0)));
    assert.equal(lcd.complaints.length, 100);
  });

  it("grounds R/W and releases the reset where they are not wired", () => {
    const spec = specOf("MT-20S4S", "gpio8");
    delete spec.wiring.gpio.lines.RW;
    delete spec.wiring.gpio.lines.Reset;
    const { restore, command, data } = coldModule("MT-20S4S", "gpio8");
    const steps = [wait(40_000), restore, command(1), data("ok")].flat(Infinity);
    const lcd = emulate(spec);
    lcd.play(steps.map((step) => ({ ...step, levels: step.levels ^ bit.RW ^ bit.Reset })));
    assertShows(lcd, "ok");
  });

  for (const [title, wiredBy, settings, steps, expected] of [
    ["a pin", "gpio4", { pinBacklight: 18 }, [pins(0), pins(bit.Backlight)], [0, 100]],
    ["an active-low pin", "gpio4", { pinBacklight: 18, backlightActiveLow: true }, [pins(0), pins(-1)], [100, 0]],
    ["PWM", "gpio4", {}, [pwm("backlight", 0.3), pwm("backlight", 0)], [30, 0]],
    ["active-low PWM", "gpio4", { backlightActiveLow: true }, [pwm("backlight", 0.3)], [70]],
    ["the common backpack", "pcf8574", {}, [i2c(0x27, 0xf3), i2c(0x27, 0xfb)], [0, 100]],
    ["the mjkdz backpack", "pcf8574", { backpack: "mjkdz" }, [i2c(0x27, 0xef), i2c(0x27, 0x6f)], [0, 100]],
  ]) {
    it(`shows the backlight of ${title}`, () => {
      const lcd = coldModule("MT-20S2A", wiredBy, settings);
      assert.deepEqual(
        steps.map((step) => (lcd.play(step), lcd.glass().backlight)),
        expected,
      );
    });
  }

  it("shows the contrast of PWM, either way round", () => {
    const contrasts = [false, true].map((contrastInverted) => {
      const lcd = coldModule("MT-20S2A", "gpio4", { contrastInverted });
      lcd.play(pwm("contrast", 0.2));
      return lcd.glass().contrast;
    });
    assert.deepEqual(contrasts, [20, 80]);
  });
});
