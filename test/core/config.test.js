const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../dist/lib/config");
const { closeAll, connect } = require("../support/displays");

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
    });
  }

  it("reads an address that is a string as hex", () => {
    for (const address of ["27", "0x27", " 0X27 ", 39, ""]) {
      assert.equal(readDisplayConfig({ interface: "pcf8574", address }).address, 0x27);
    }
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
