const assert = require("node:assert/strict");
const { Display, readDisplayConfig } = require("../../dist/lib");
const { assertArt, textOf } = require("../support/glass");
const { until } = require("./support/node-red");
const { useRig } = require("./support/rig");
const { wired } = require("./support/wirings");

/** No two rows or columns alike, so that any shift or mirroring shows. */
const noise = (width, height) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (Math.imul((x + 3) * (y + 7) + x * x, 0x9e3779b1) < 0 ? "#" : ".")).join(
      "",
    ),
  );

describe("Through the kernel", () => {
  const rig = useRig();
  const { guest, nodeRed } = rig;

  for (const [settings, art] of [
    [wired("MT-12232A", "gpio8"), noise(122, 32)],
    [wired("MT-12864K", "i2c", { address: "3E", registerAddress: "3A" }), noise(128, 64)],
    [wired("MT-12864A", "gpio8", { pinReset: 57 }), noise(128, 64)],
    [wired("MT-12864B", "spi4", { pinReset: 57 }), noise(128, 64)],
    [wired("MT-12864J", "gpio8", { upsideDown: true }), noise(128, 64)],
  ]) {
    it(`the ${settings.model} shows a full frame dot for dot, also after a repair`, async () => {
      await rig.connect(settings);
      await nodeRed.send("bitmap", art);
      assertArt((await rig.look()).emulator, art);
      await nodeRed.send("control", "repair");
      assertArt((await rig.look()).emulator, art);
    });
  }

  for (const settings of [
    wired("MT-12864A", "gpio8"),
    wired("MT-12864J", "gpio8"),
    wired("MT-16S2H-I", "pcf8574"),
    wired("MT-20S4A-I", "pcf8574"),
  ]) {
    it(`the ${settings.model} shows a widget, a picture and its test card as its simulation does`, async () => {
      const simulated = new Display(readDisplayConfig({ model: settings.model, simulate: true }), "twin");
      await rig.connect(settings);
      try {
        let before;
        for (const [command, value] of [
          ["widget", 60],
          ["bitmap", noise(10, 16)],
          ["control", "test"],
        ]) {
          await Promise.all([nodeRed.send(command, value), simulated.send(command, value)]);
          const [wanted, { dots }] = [simulated.glass().dots, await rig.glass()];
          assert.deepEqual(dots, wanted, command);
          assert.ok(dots.includes(1));
          assert.notDeepEqual(dots, before);
          before = dots;
        }
      } finally {
        await simulated.close();
        // Closing takes the card off the glass, which must not reach the next test's module.
        await nodeRed.deploy({ simulate: true });
      }
    });
  }

  it("a backpack's bytes are padded for the clock that sysfs gives", async () => {
    const adapter = "$(realpath /sys/bus/i2c/devices/i2c-1)";
    const bytesOfALetter = async () => {
      await rig.connect(wired("MT-20S2A", "pcf8574"));
      await nodeRed.send("print", "A");
      await rig.look();
      await nodeRed.send("print", "B");
      const { steps } = await rig.look();
      await rig.assertShows(["B"]);
      return steps[0].bytes.length;
    };
    assert.equal(await bytesOfALetter(), 10);
    await guest.shell(`
      mount -t tmpfs none ${adapter} && mkdir ${adapter}/of_node
      printf '\\000\\017\\102\\100' > ${adapter}/of_node/clock-frequency`);
    try {
      assert.equal(await bytesOfALetter(), 16);
    } finally {
      await guest.shell(`umount ${adapter}`);
    }
  });

  it("the MT-12864B takes its contrast as an instruction", async () => {
    await rig.connect(wired("MT-12864B", "spi4"));
    await nodeRed.send("print", "Dark");
    await rig.look();
    await nodeRed.send("contrast", "max");
    const { emulator, steps } = await rig.look();
    assert.deepEqual(steps.at(-1), { op: "spi", hz: 4_000_000, bytes: Uint8Array.of(0x81, 63) });
    assert.equal(emulator.glass().contrast, 100);
    await rig.assertShows(["Dark"]);
  });

  it("the MT-12864K's register sets light and contrast, and neither disturbs the other", async () => {
    await rig.connect(wired("MT-12864K", "i2c"));
    await nodeRed.send("print", "Lit");
    await rig.look();
    for (const [command, value, byte] of [
      ["backlight", "half", 0xfd],
      ["contrast", "low", 0xed],
      ["backlight", "off", 0xe9],
      ["contrast", "high", 0xd9],
      ["contrast", "max", 0xb9],
      ["backlight", "on", 0xbf],
      ["contrast", "normal", 0xff],
    ]) {
      await nodeRed.send(command, value);
      assert.deepEqual((await rig.look()).steps, [{ op: "i2c", address: 0x3b, bytes: Uint8Array.of(byte) }]);
    }
    await rig.assertShows(["Lit"]);
  });

  for (const more of [{ gpioDriver: "chardev" }, { gpioDriver: "sysfs", backlightActiveLow: true }]) {
    it(`the backlight's pin switches, and keeps its level through prints, with ${more.gpioDriver}`, async () => {
      await rig.connect(wired("MT-20S2A", "gpio4", { pinBacklight: 13, ...more }));
      await nodeRed.send("backlight", "off");
      await nodeRed.send("print", "Dark");
      assert.equal((await rig.glass()).backlight, 0);
      await nodeRed.send("backlight", "on");
      assert.equal((await rig.glass()).backlight, 100);
      await rig.assertShows(["Dark"]);
    });
  }

  it("two PWM channels set backlight and contrast, and run on when the display has closed", async () => {
    await rig.connect(wired("MT-20S2A", "pcf8574", { backlightPwm: "0:0", contrastPwm: "0:1" }));
    await nodeRed.send("print", "Dim");
    await nodeRed.send("backlight", 30);
    await nodeRed.send("contrast", 80);
    await nodeRed.deploy({ simulate: true });
    assert.deepEqual(await nodeRed.children(), []);
    const { backlight, contrast } = await rig.glass();
    assert.deepEqual({ backlight, contrast }, { backlight: 30, contrast: 80 });
    await rig.assertShows(["Dim"]);
  });

  it("a PWM channel that another program left at a long period is taken over", async () => {
    await guest.shell("cd /sys/class/pwm/pwmchip0; [ -d pwm0 ] || echo 0 > export");
    await guest.shell("cd /sys/class/pwm/pwmchip0/pwm0; echo 20000000 > period; echo 1500000 > duty_cycle");
    await rig.connect(wired("MT-20S2A", "pcf8574", { backlightPwm: "0:0" }));
    await nodeRed.send("backlight", 60);
    assert.equal((await rig.glass()).backlight, 60);
  });

  for (const gpioDriver of ["chardev", "sysfs"]) {
    it(`verify reads the data lines through ${gpioDriver}, and never drives against the module`, async () => {
      const settings = wired("MT-20S2A", "gpio8", { pinRW: 21, gpioDriver });
      // Every read gives 0x41, which is an A, and as a status is not busy.
      await guest.setBoard("inputs", 2 ** settings.pinD6 + 2 ** settings.pinD0);
      await rig.connect(settings);
      const lines = ["A".repeat(20), `AAAAB${"A".repeat(15)}`];
      await nodeRed.send("print", lines);
      const { differences } = await nodeRed.send("control", "verify");
      const places = differences.map(({ row, col }) => [row, col]);
      assert.deepEqual(places, [[2, 5]]);
      await nodeRed.send("print", "Writes again");
      await rig.assertShows(["Writes again"]);
    });
  }

  it("verify reads both halves of an MT-12864A", async () => {
    const settings = wired("MT-12864A", "gpio8", { pinRW: 21 });
    // Every read gives 0x01: the top dot of each page, and as a status not busy.
    await guest.setBoard("inputs", 2 ** settings.pinD0);
    await rig.connect(settings);
    const art = Array.from({ length: 64 }, (_, y) => (y % 8 ? "." : "#").repeat(128));
    await nodeRed.send("bitmap", art.with(9, `${".".repeat(100)}#${".".repeat(27)}`));
    const { differences } = await nodeRed.send("control", "verify");
    assert.deepEqual(differences, [{ left: 100, top: 8, expected: 3, actual: 1 }]);
    await rig.look();
  });

  it("verify reads a backpack", async () => {
    await rig.connect(wired("MT-20S2A", "pcf8574"));
    await nodeRed.send("print", "Read");
    // The board's reads give 0xFF: busy, and 40 wrong cells.
    assert.equal((await nodeRed.send("control", "verify")).differences.length, 41);
    await rig.assertShows(["Read"]);
  });

  it("a pin that the device tree gives to the display's own PWM is refused", async () => {
    const tree = "/sys/firmware/devicetree/base";
    await guest.shell(`
      mount -t tmpfs none /sys/firmware && mkdir -p ${tree}/__symbols__ ${tree}/soc/gpio/pwm_pins
      printf '/soc/gpio\\000' > ${tree}/__symbols__/gpio
      printf '\\000\\000\\000\\022' > ${tree}/soc/gpio/pwm_pins/brcm,pins`);
    try {
      await nodeRed.deploy(wired("MT-20S2A", "gpio4", { backlightPwm: "0:0" }));
      await assert.rejects(nodeRed.send("print", "No"), { message: /pinD7 is GPIO 18.* as PWM/ });
    } finally {
      await guest.shell("umount /sys/firmware");
    }
  });

  it("EINVAL from a strict pin driver names its cause through sysfs too", async () => {
    await guest.setBoard("strict", 2 ** 14);
    const error = await rig.errorFrom(wired("MT-20S2A", "gpio4", { pinE: 14, gpioDriver: "sysfs" }));
    await nodeRed.deploy({ simulate: true });
    assert.match(error.message, /pinE \(GPIO 14, UART TX\)/);
  });

  it("a probe sends no byte, and tells an address that a kernel driver owns", async () => {
    await guest.shell("echo claim 0x3f > /sys/bus/i2c/devices/i2c-1/new_device");
    await guest.ask("trace");
    const free = [0x27, 0x38, 0x3a, 0x3b, 0x3c, 0x3d, 0x3e].map((address) => ({ address, busy: false }));
    assert.deepEqual(await rig.probe(), [...free, { address: 0x3f, busy: true }]);
    await guest.shell("mount -t tmpfs none /project/node_modules/i2c-bus/build");
    assert.deepEqual(await rig.probe(), [...free, { address: 0x3f, busy: true }]);
    assert.equal(await guest.ask("trace"), "");
  });

  // Last of all, as Mocha runs a group after the tests beside it.
  describe("a display with a reading that can go stale", () => {
    async function showReading() {
      await rig.connect(wired("MT-20S2A", "gpio4"));
      await nodeRed.send("print", { text: 65, label: "Boiler", staleSeconds: 3600 });
      assert.match(textOf((await rig.look()).emulator)[0], /Boiler +65/);
    }
    const untilNoChild = () => until("the child has ended", async () => (await nodeRed.children()).length === 0);

    it("gets no notice when it is closed", async () => {
      await showReading();
      await nodeRed.deploy({ simulate: true });
      await untilNoChild();
      assert.doesNotMatch(textOf((await rig.look()).emulator).join(), /NO DATA/);
    });

    it("is left with a notice when Node-RED is killed, and its pins are freed", async () => {
      await showReading();
      await guest.shell(`kill -KILL ${nodeRed.pid}`);
      await untilNoChild();
      await rig.assertShows(["NO DATA", "Node-RED stopped"]);
      assert.deepEqual(await rig.gpioOwners(), []);
    });
  });
});
