const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../dist/lib/config");
const { closeAll, connect } = require("../support/displays");
const { assertShows } = require("../support/glass");

const pins = { pinA0: 25, pinE: 24, pinD4: 23, pinD5: 17, pinD6: 27, pinD7: 22 };

describe("a display's settings", () => {
  afterEach(closeAll);

  for (const [field, settings] of [
    ["model", { model: "MT-99" }],
    ["model", { model: "${MODEL}" }],
    ["interface", { model: "MT-20S2A", interface: "spi3" }],
    ["interface", { model: "MT-12232A", interface: "gpio4" }],
    ["simulate", { simulate: "maybe" }],
    ["pinA0", {}],
    ["pinE", { ...pins, pinE: "GPIO24" }],
    ["pinE", { ...pins, pinE: -1 }],
    ["pinD4", { ...pins, pinD4: 2.5 }],
    ["pinD7", { ...pins, pinD7: "25" }],
    ["pinBacklight", { ...pins, pinBacklight: 24 }],
    ["pinA0", { interface: "spi4", model: "MT-20S4S" }],
    ["gpioDriver", { ...pins, gpioDriver: "pigpio" }],
    ["address", { interface: "pcf8574", address: "zz" }],
    ["address", { interface: "pcf8574", address: 0x78 }],
    ["address", { model: "MT-12864K", address: "27" }],
    ["registerAddress", { model: "MT-12864K", registerAddress: "3C" }],
    ["i2cBus", { model: "MT-12864K", i2cBus: "../1" }],
    ["backpackMap", { interface: "pcf8574", backpack: "custom", backpackMap: "A0 A0 E light D4 D5 D6 D7" }],
    ["backlightPwm", { ...pins, backlightPwm: "18" }],
    ["contrastPwm", { ...pins, backlightPwm: "0:1", contrastPwm: "0:1" }],
    ...["40", "40-40", "0-101", "-5-40", "a-b", "1-2-3"].map((contrastRange) => [
      "contrastRange",
      { ...pins, contrastRange },
    ]),
    ["upsideDown", { model: "MT-12864K", upsideDown: "180" }],
    ["pinE1", { model: "MT-12864J", ...pins, pinD0: 5, pinD1: 6, pinD2: 12, pinD3: 13 }],
    ["repairSeconds", { ...pins, repairSeconds: -1 }],
    ["timingScale", { ...pins, timingScale: 0 }],
    ["onClose", { ...pins, onClose: "burn" }],
    ["cols", { ...pins, model: "HD44780", cols: 40, rows: 4 }],
  ]) {
    it(`names ${field} in ${JSON.stringify(settings).replace(/"pin\w+":\d\d,/g, "")}`, () => {
      assert.throws(() => readDisplayConfig(settings), {
        code: "LCD_BAD_CONFIG",
        field,
        message: new RegExp(`^${field} `),
      });
      assert.throws(
        () => readDisplayConfig(settings),
        ({ wording }) => /[а-я]{4}/.test(wording.ru),
      );
    });
  }

  it("reads an address that is a string as hex", () => {
    for (const address of ["27", "0x27", " 0X27 ", 39, ""]) {
      assert.equal(readDisplayConfig({ interface: "pcf8574", address }).address, 0x27);
    }
  });

  it("needs only the model for a module with I2C built in", () => {
    const { address, wiring } = readDisplayConfig({ model: "MT-20S4A-I" });
    assert.deepEqual([address, wiring], [0x38, { i2cBus: 1, pwm: {} }]);
  });

  describe("with a pin that a display's bus needs", () => {
    const backpack = { interface: "pcf8574", i2cBus: 1 };
    const spi = { model: "MT-20S4S", interface: "spi4", spiDevice: 0 };
    const refusal = { code: "LCD_IN_USE", field: "pinE", message: /GPIO 3, which the display test needs as I2C1 SCL/ };

    it("are refused", () => {
      connect(backpack);
      assert.throws(() => connect({ pinE: 3 }), refusal);
      assert.throws(() => connect({ ...spi, pinA0: 8 }), { code: "LCD_IN_USE", message: /SPI0 CE0/ });
    });

    it("are refused before the pin is touched, when the bus's display comes second", async () => {
      const [first, second] = [connect({ pinE: 3 }), connect(backpack)];
      await assert.rejects(first.print("No"), refusal);
      assert.deepEqual(first.programs, []);
      await second.print("Yes");
      assertShows(second.emulator, ["Yes"]);
    });

    it("are not refused for MISO, another chip select, another bus or another GPIO chip", async () => {
      connect(backpack);
      for (const settings of [{ ...spi, pinA0: 9, pinReset: 7 }, { pinE: 0 }, { pinE: 3, gpioChip: "expander" }]) {
        const lcd = connect(settings);
        await lcd.print("Yes");
        assertShows(lcd.emulator, ["Yes"]);
      }
    });
  });

  it("takes numbers and booleans as strings, and words in any case", () => {
    const config = readDisplayConfig({
      model: " mt-20s4s ",
      interface: "SPI3",
      simulate: "false",
      spiDevice: "1",
      timingScale: "1,5",
    });
    assert.deepEqual(
      [config.model.name, config.interface, config.simulate, config.timingScale],
      ["MT-20S4S", "spi3", false, 1.5],
    );
    assert.deepEqual(config.wiring.spi, { bus: 0, device: 1 });
  });

  for (const [field, first, second] of [
    ["pinE", { pinD4: 5 }, { pinE: 5 }],
    ["address", { interface: "pcf8574", i2cBus: 1 }, { interface: "pcf8574", i2cBus: 1, address: 39 }],
    ["address", { model: "MT-12864K", i2cBus: 1 }, { interface: "pcf8574", i2cBus: 1, address: "3D" }],
    ["registerAddress", { model: "MT-12864K", i2cBus: 1 }, { model: "MT-12864K", i2cBus: 1, address: "3E" }],
    ["contrastPwm", { backlightPwm: "0:0" }, { contrastPwm: "0:0" }],
  ]) {
    it(`refuses a ${field} that another display has, until that one closes`, async () => {
      const owner = connect(first);
      assert.throws(() => connect(second), { code: "LCD_IN_USE", field });
      await owner.display.close();
      await connect(second).print("Mine");
    });
  }
});
