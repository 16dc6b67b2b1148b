const assert = require("node:assert/strict");
const { useRig } = require("./support/rig");
const { everyWiring, mainWirings, usesGpio } = require("./support/wirings");

describe("On a Pi 4's numbering, every cell is right", () => {
  const rig = useRig();

  describe("through the character device, i2c-bus and spidev", () => {
    for (const settings of everyWiring) {
      it(`${settings.model} on ${settings.interface}`, async () => {
        await rig.assertFillsEveryCell(settings);
        if (usesGpio(settings)) assert.deepEqual(await rig.gpioOwners(), ["melt-lcd"]);
        else if (settings.interface !== "spi3") assert.ok((await rig.nativeModules()).includes("i2c"));
      });
    }
  });

  describe("through sysfs, from base 512", () => {
    for (const settings of mainWirings.filter(usesGpio)) {
      it(`${settings.model} on ${settings.interface}`, async () => {
        await rig.assertFillsEveryCell({ ...settings, gpioDriver: "sysfs" });
        assert.deepEqual(await rig.gpioOwners(), ["sysfs"]);
      });
    }
  });
});
