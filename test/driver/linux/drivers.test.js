const assert = require("node:assert/strict");
const { bit } = require("../../../dist/lib/config/wire/program");
const { useFakeBoard } = require("./support/board");

const gpioWith = (settings) => ({ gpio: { driver: "auto", lines: { A0: 4, E: 5 }, idle: bit.E, ...settings } });

describe("the choice of driver and chip", () => {
  const board = useFakeBoard();

  /** As a Pi 5 has them. */
  beforeEach(() => {
    [
      ["gpio-brcmstb@107d508500", 512],
      ["pinctrl-rp1", 569],
    ].forEach(([label, base], index) => {
      const folder = `/sys/class/gpio/gpiochip${base}`;
      board.add({ [`/dev/gpiochip${index}`]: label, [`${folder}/device/gpiochip${index}`]: "" });
      board.add({ [`${folder}/label`]: `${label}\n`, [`${folder}/base`]: base, [`${folder}/ngpio`]: 54 });
      for (const file of ["value", "direction"]) {
        board.add({ [`/sys/class/gpio/gpio${base + 4}/${file}`]: "", [`/sys/class/gpio/gpio${base + 5}/${file}`]: "" });
      }
    });
  });

  const requestedChips = () => board.events("requested").map((event) => event.requested);
  const sysfsLines = () => board.events("sysfs").map((event) => `${event.sysfs} ${event.direction}`);

  it("is the character device of the header's chip", async () => {
    await board.port(gpioWith()).run([]);
    assert.deepEqual(requestedChips(), ["/dev/gpiochip1"]);
    assert.deepEqual(sysfsLines(), []);
  });

  it("passes over a chip that will not open", async () => {
    board.set({ refuse: { "/dev/gpiochip0": "EPERM" } });
    await board.port(gpioWith()).run([]);
    assert.deepEqual(requestedChips(), ["/dev/gpiochip1"]);
  });

  for (const chip of ["gpio-brcmstb@107d508500", "/dev/gpiochip0", "gpiochip0"]) {
    it(`follows the gpioChip ${chip} with both drivers`, async () => {
      for (const driver of ["chardev", "sysfs"]) await board.port(gpioWith({ chip, driver })).run([]);
      assert.deepEqual(requestedChips(), ["/dev/gpiochip0"]);
      assert.deepEqual(sysfsLines(), ["516 low", "517 high"]);
    });
  }

  for (const [cause, state] of [
    ["without koffi", { missing: ["koffi"] }],
    ["on a kernel before 5.10", { release: "5.4.51-v7l+" }],
  ]) {
    it(`is onoff ${cause}`, async () => {
      board.set(state);
      await board.port(gpioWith()).run([]);
      assert.deepEqual(sysfsLines(), ["573 low", "574 high"]);
    });
  }

  it("is onoff on a Pi Zero, where koffi is not even loaded", async () => {
    board.set({ machine: "armv6l" });
    await board.port(gpioWith()).run([]);
    const loaded = board.events("loading").map((event) => event.loading);
    assert.deepEqual(loaded, ["onoff"]);
    await assert.rejects(board.port({ spi: { bus: 0, device: 0 } }).run([]), {
      code: "LCD_NO_DRIVER",
      message: /this CPU \(armv6l\)/,
    });
  });

  for (const driver of ["chardev", "sysfs"]) {
    it(`is never a guess through ${driver}`, async () => {
      const refused = (settings, error) => assert.rejects(board.port(gpioWith({ driver, ...settings })).run([]), error);
      const relabel = (label) => board.add({ "/dev/gpiochip1": label, "/sys/class/gpio/gpiochip569/label": label });
      await refused({ lines: { E: 58 } }, { code: "LCD_BAD_CONFIG", field: "pinE" });
      await refused({ chip: "/dev/gpiochip9" }, { code: "LCD_NO_DEVICE", message: /\/dev\/gpiochip9/ });
      await refused({ chip: "/dev/null" }, { code: "LCD_NO_GPIO_CHIP", field: "gpioChip" });
      relabel("300b000.pinctrl");
      await refused({}, { code: "LCD_NO_GPIO_CHIP", message: /Set gpioChip to one of .*"300b000.pinctrl"/ });
      relabel("gpio-brcmstb@107d508500");
      await refused({ chip: "gpio-brcmstb@107d508500" }, { code: "LCD_NO_GPIO_CHIP", message: /More than one/ });
      assert.deepEqual([...requestedChips(), ...sysfsLines()], []);
    });
  }

  it("says what to install where there is no optional dependency", async () => {
    board.set({ missing: ["koffi", "onoff"], unbuilt: ["i2c-bus"] });
    for (const [wiring, message] of [
      [gpioWith(), /koffi is not installed, and onoff is not installed.*npm install koffi/],
      [gpioWith({ driver: "chardev" }), /npm install koffi/],
      [gpioWith({ driver: "sysfs" }), /npm install onoff.*build-essential/],
      [{ i2cBus: 1 }, /i2c-bus is not built, and koffi is not installed.*npm install koffi/],
      [{ spi: { bus: 0, device: 0 } }, /spidev0.0.*npm install koffi/],
    ]) {
      await assert.rejects(board.port(wiring).run([]), { code: "LCD_NO_DRIVER", message });
    }
  });

  it("says to rebuild what is there but not built, in both languages", async () => {
    board.set({ machine: "armv6l", unbuilt: ["i2c-bus", "onoff"] });
    for (const wiring of [gpioWith(), { i2cBus: 1 }]) {
      const { wording } = await board
        .port(wiring)
        .run([])
        .catch((thrown) => thrown);
      assert.match(wording.en, /is not built\b.* Run "npm rebuild epoll i2c-bus" in/);
      assert.match(wording.ru, /не собран.* Выполните "npm rebuild epoll i2c-bus" в/);
    }
  });

  it("does not say to install koffi on 32-bit Alpine, which it has no build for", async () => {
    board.add({ "/etc/alpine-release": "3.22" });
    board.set({ arch: "arm", missing: ["koffi"] });
    await assert.rejects(board.port({ spi: { bus: 0, device: 0 } }).run([]), {
      message: /no build for 32-bit Alpine\. In Docker, a 64-bit image.*serial3/,
    });
  });

  it("loads no native module into the parent", async () => {
    await board.port(gpioWith()).run([]);
    // A Node-RED that another test started here has read every package's manifest, in search of nodes.
    const code = Object.keys(require.cache).filter((file) => !file.endsWith("package.json"));
    const loaded = code.filter((file) => /node_modules.(koffi|onoff|i2c-bus)\b/.test(file));
    assert.deepEqual(loaded, []);
  });
});
