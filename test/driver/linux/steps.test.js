const assert = require("node:assert/strict");
const { setTimeout: sleep } = require("node:timers/promises");
const { bit } = require("../../../dist/lib/config/wire/program");
const { i2cWrite, useFakeBoard } = require("./support/board");

describe("a program's steps", () => {
  const board = useFakeBoard();

  it("never wait less than they ask", async () => {
    board.add({ "/dev/gpiochip0": "pinctrl-bcm2835" });
    const waits = [0.5, 10, 40, 99, 100, 101, 250, 1520, 4100].flatMap((us) => Array(20).fill(us));
    const pins = (index, holdUs) => ({ op: "pins", levels: index % 2 ? bit.E : 0, holdUs });
    const program = waits.flatMap((us, index) =>
      index % 3 ? [pins(index, us)] : [pins(index, 0), { op: "wait", us }],
    );
    await board.port({ gpio: { driver: "auto", lines: { E: 5 }, idle: 0 } }).run([...program, pins(0, 0)]);
    const calls = board.events("values");
    assert.equal(calls.length, waits.length + 1);
    const tooShort = waits.filter((us, index) => calls[index + 1].atUs - calls[index].atUs < us);
    assert.deepEqual(tooShort, []);
  });

  it("bring each transfer its own bytes", async () => {
    board.add({ "/dev/i2c-1": "", "/dev/spidev0.0": "" });
    const long = Array.from({ length: 4096 }, (_, index) => index % 251);
    const spi = { op: "spi", hz: 160_000, bytes: Uint8Array.from(long) };
    await board.port({ i2cBus: 1, spi: { bus: 0, device: 0 } }).run([i2cWrite(0x3c, 1, 2), spi, i2cWrite(0x3d, 3)]);
    const transfers = board.events("wrote").map(({ file, address, wrote }) => [address ?? file, wrote]);
    assert.deepEqual(transfers, [
      [0x3c, [1, 2]],
      ["/dev/spidev0.0", long],
      [0x3d, [3]],
    ]);
  });

  describe("for PWM", () => {
    const folder = "/sys/class/pwm/pwmchip0/pwm1";
    const wiring = { pwm: { contrast: { chip: 0, channel: 1 } } };
    const program = [{ op: "pwm", use: "contrast", duty: 0.25 }];
    const channel = () => ["duty_cycle", "period", "enable"].map((name) => Number(board.read(`${folder}/${name}`)));
    const addChannel = (polarity) =>
      board.add({
        [`${folder}/period`]: 0,
        [`${folder}/duty_cycle`]: 0,
        [`${folder}/enable`]: 0,
        [`${folder}/polarity`]: polarity,
      });

    it("wait for udev, and leave the channel running after close", async () => {
      addChannel("normal");
      board.set({ refuse: { [`${folder}/enable`]: "EACCES" } });
      const port = board.port(wiring);
      const run = port.run(program);
      while (board.children().length === 0) await sleep(10);
      await sleep(500);
      assert.deepEqual(channel(), [0, 0, 0]);
      board.set({});
      await run;
      await port.close();
      assert.deepEqual(channel(), [25_000, 100_000, 1]);
    });

    it("give up on a permission that does not come", async () => {
      addChannel("normal");
      board.set({ refuse: { [`${folder}/period`]: "EACCES" } });
      await assert.rejects(board.port(wiring).run(program), { code: "LCD_NO_PERMISSION", message: /pwmchip0\/pwm1/ });
    });

    it("make up for a channel that is inversed", async () => {
      addChannel("inversed");
      await board.port(wiring).run(program);
      assert.deepEqual(channel(), [75_000, 100_000, 1]);
    });

    it("name the overlay where there is no PWM chip", async () => {
      await assert.rejects(board.port(wiring).run(program), { code: "LCD_NO_DEVICE", message: /dtoverlay=pwm/ });
    });
  });
});
