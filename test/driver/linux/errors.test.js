const assert = require("node:assert/strict");
const { probeI2c } = require("../../../dist/lib/driver/linux");
const { i2cWrite, useFakeBoard } = require("./support/board");

const gpio = { driver: "auto", lines: { E: 5 }, idle: 0 };
const i2cDrivers = { "i2c-bus": {}, koffi: { unbuilt: ["i2c-bus"] } };

describe("errors from Linux", () => {
  const board = useFakeBoard();

  const devices = [
    { path: "/dev/i2c-1", wiring: { i2cBus: 1 }, program: [i2cWrite(0x27, 0)], group: "i2c" },
    { path: "/dev/spidev0.1", wiring: { spi: { bus: 0, device: 1 } }, program: [], group: "spi" },
    { path: "/dev/gpiochip0", wiring: { gpio }, program: [], group: "gpio" },
  ];
  for (const { path, wiring, program, group } of devices) {
    it(`name ${path} and a remedy, and end when the cause does`, async () => {
      board.add({ [path]: "pinctrl-bcm2711" });
      const port = board.port(wiring);
      for (const [errno, code, remedy] of [
        ["ENOENT", "LCD_NO_DEVICE", /Enable|Check gpioChip/],
        ["EACCES", "LCD_NO_PERMISSION", new RegExp(`usermod -aG ${group}`)],
        ["EPERM", "LCD_NOT_ALLOWED", new RegExp(`Docker, add --device ${path}`)],
        ["EBUSY", "LCD_DEVICE_BUSY", /Stop the program|Remove its overlay/],
        ["EMFILE", "LCD_BUS_ERROR", /EMFILE.*dmesg/],
      ]) {
        board.set({ refuse: { [path]: errno } });
        const error = await port.run(program).catch((thrown) => thrown);
        assert.equal(error.code, code);
        assert.ok(error.message.includes(path), error.message);
        assert.match(error.message, remedy);
        assert.match(error.wording.ru, new RegExp(`[а-я]{3}.*${path}`));
      }
      board.set({});
      assert.deepEqual(await port.run(program), []);
      assert.equal(board.children().length, 1);
    });
  }

  for (const [driver, state] of Object.entries(i2cDrivers)) {
    describe(`on I2C through ${driver}`, () => {
      beforeEach(() => board.add({ "/dev/i2c-1": "" }));

      it("know a missing answer by its number, whatever the sign", async () => {
        const port = board.port({ i2cBus: 1 });
        for (const errno of [121, -121, 6, -6, -5]) {
          board.set({ ...state, errno });
          await assert.rejects(port.run([i2cWrite(0x3c, 0)]), {
            code: "LCD_NO_ANSWER",
            message: "No answer from 0x3C on /dev/i2c-1. Check the wiring and the address jumpers (i2cdetect -y 1).",
          });
        }
      });

      it("stop the program at a write that was cut short", async () => {
        board.set({ ...state, shortWrites: true });
        const run = board.port({ i2cBus: 1 }).run([i2cWrite(0x27, 1, 2), i2cWrite(0x27, 3)]);
        await assert.rejects(run, { code: "LCD_BUS_ERROR", message: /only 1 of 2 bytes/ });
        assert.equal(board.events("wrote").length, 1);
      });

      it("never send the write after EBUSY to address 0", async () => {
        const port = board.port({ i2cBus: 1 });
        board.set({ ...state, claimed: [0x27] });
        await assert.rejects(port.run([i2cWrite(0x27, 1)]), { code: "LCD_DEVICE_BUSY", message: /owns 0x27/ });
        board.set(state);
        await port.run([i2cWrite(0x27, 2)]);
        const writes = board.events("wrote").map(({ address, wrote, through = "koffi" }) => [through, address, wrote]);
        assert.deepEqual(writes, [[driver, 0x27, [2]]]);
      });
    });
  }

  it("give the Pi 5's numbers for a PWM that is not there", async () => {
    const run = board.port({ pwm: { backlight: { chip: 0, channel: 0 } } }).run([]);
    await assert.rejects(run, { code: "LCD_NO_DEVICE", message: /on a Pi 5 they are 0:2 and 0:3/ });
  });

  it("on I2C leave the backlight's pin alone", async () => {
    board.add({ "/dev/i2c-1": "", "/dev/gpiochip0": "pinctrl-bcm2711" });
    board.set({ errno: 121 });
    const port = board.port({ i2cBus: 1, gpio });
    for (let retry = 0; retry < 3; retry++) await assert.rejects(port.run([i2cWrite(0x27, 0)]));
    assert.equal(board.events("requested").length, 1);
  });

  describe("in a probe", () => {
    it("are not hidden behind an empty list", async () => {
      await assert.rejects(probeI2c(7), { code: "LCD_NO_DEVICE", message: /\/dev\/i2c-7/ });
      board.set({ refuse: { "/dev/i2c-7": "EACCES" } });
      await assert.rejects(probeI2c(7), { code: "LCD_NO_PERMISSION" });
    });

    it("mark a claimed address, and skip a silent or unlikely one", async () => {
      board.add({ "/dev/i2c-1": "" });
      board.set({ present: [0x27, 0x3c, 0x50, 0x76], claimed: [0x3f] });
      assert.deepEqual(await probeI2c(1), [
        { address: 0x27, busy: false },
        { address: 0x3c, busy: false },
        { address: 0x3f, busy: true },
      ]);
      assert.deepEqual(board.events("wrote"), []);
    });

    it("come before any process for a wrong bus number", async () => {
      for (const bus of [-1, 1.5, NaN, "1"]) await assert.rejects(probeI2c(bus), { code: "LCD_BAD_CONFIG" });
      assert.deepEqual(board.children(), []);
    });
  });
});
