// What stays on the glass when Node-RED is killed.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { readDisplayConfig } = require("../../dist/lib/config");
const { Connection } = require("../../dist/lib/display/connection");
const { Composer } = require("../../dist/lib/drawing/scene/composer");
const { Emulator, startStates } = require("../../dist/lib/driver/emulator");
const { closeAll, nameOf, open, wirings, withPins } = require("../support/displays");
const { assertShows } = require("../support/glass");
const { i2cWrite, untilEnded, useFakeBoard } = require("./linux/support/board");

const linuxOnly = process.platform === "linux" ? describe : describe.skip;

async function frameOf(settings, text) {
  const lcd = await open(settings);
  await lcd.print(text);
  const { frame } = new Composer(lcd.display.scene).compose(performance.now());
  await closeAll();
  return frame;
}

/** A connection whose port keeps each notice that it is given in `kept`. */
async function connect(settings) {
  const [live, notice] = [await frameOf(settings, "Жар ą 65"), await frameOf(settings, "STOPPED")];
  const config = readDisplayConfig(withPins(settings));
  const emulator = new Emulator(config, { i2cHz: settings.i2cHz });
  const kept = [];
  const port = {
    run: (program) => emulator.run(program),
    keepNotice: async (program) => void kept.push(program),
    i2cHz: () => emulator.i2cHz(),
  };
  return { connection: new Connection(config, port), emulator, kept, live, notice };
}

describe("the notice", () => {
  for (const settings of wirings) {
    it(`shows on the ${nameOf(settings)} whatever that was doing`, async () => {
      const { connection, emulator, kept, live, notice } = await connect(settings);
      connection.setNotice(notice);
      const doings = [
        ...["on", "off", "sleep"].map(
          (power) => () => connection.write({ ...live, power, startLine: 5, backlight: 0 }),
        ),
        ...startStates.map((state) => () => emulator.faults.startIn(state)),
        () => emulator.faults.powerLoss(),
        ...[1, 2, 3, 6].map((step) => () => {
          emulator.faults.failAtStep(step);
          connection.request("repair");
          return connection.write(live);
        }),
      ];
      for (const doing of doings) {
        connection.request("start");
        await connection.write(live);
        await doing();
        emulator.faults.disarm();
        emulator.clearComplaints();
        emulator.execute(kept.at(-1));
        assertShows(emulator, ["STOPPED"]);
        assert.equal(emulator.glass().backlight, 100);
      }
    });
  }

  it("goes to the port once, again after a failure or a new contrast, and is withdrawn", async () => {
    const { connection, emulator, kept, live, notice } = await connect({ model: "MT-12864B" });
    const countAfter = async (frame) => (await connection.write(frame), kept.length);
    assert.equal(await countAfter(live), 0);
    connection.setNotice(notice);
    assert.equal(await countAfter(live), 1);
    connection.request("repair");
    assert.deepEqual([await countAfter(live), await countAfter({ ...live, startLine: 1 })], [1, 1]);
    emulator.faults.failAtStep(1);
    assert.deepEqual([await countAfter(live), await countAfter(live)], [1, 2]);
    assert.equal(await countAfter({ ...live, contrast: 80 }), 3);
    emulator.execute(kept.at(-1));
    assert.equal(emulator.glass().contrast, 80);
    connection.setNotice(undefined);
    assert.deepEqual([await countAfter(live), await countAfter(live), kept.at(-1)], [4, 4, undefined]);
  });
});

linuxOnly("the notice in a real child process", () => {
  const board = useFakeBoard();
  const settings = { model: "MT-20S2A", interface: "pcf8574" };
  const pathOf = (file) => JSON.stringify(require.resolve(`../../dist/lib/${file}`));

  /** Runs a parent that shows a reading with a notice and does `rest`. Then kills it, and checks what stays. */
  async function assertLeaves(lines, rest, beforeKill = () => {}) {
    board.add({ "/dev/i2c-1": "" });
    const frames = [await frameOf(settings, "Boiler 65"), await frameOf(settings, "STOPPED")];
    const script = `
      process.env.NODE_OPTIONS = ${JSON.stringify(process.env.NODE_OPTIONS)};
      const config = require(${pathOf("config")}).readDisplayConfig(${JSON.stringify(settings)});
      const port = new (require(${pathOf("driver/linux")}).LinuxPort)(config.wiring);
      const connection = new (require(${pathOf("display/connection")}).Connection)(config, port);
      process.on("message", async ([live, notice]) => {
        connection.setNotice(notice);
        await connection.write(live);
        ${rest};
        process.send(connection.failure?.message ?? "ready");
      });`;
    const parent = spawn(process.execPath, ["-e", script], {
      env: { ...process.env, NODE_OPTIONS: "" },
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      serialization: "advanced",
    });
    try {
      parent.send(frames);
      assert.equal((await once(parent, "message"))[0], "ready");
      beforeKill(board.children().at(-1));
    } finally {
      parent.kill("SIGKILL");
    }
    await untilEnded(board.children().at(-1));
    const emulator = new Emulator(readDisplayConfig(settings), { timing: false });
    emulator.execute(board.events("wrote").map(({ address, wrote }) => i2cWrite(address, ...wrote)));
    assertShows(emulator, lines);
  }

  it("shows when the parent gets SIGKILL", () => assertLeaves(["STOPPED"], ""));

  it("shows when that comes during a frame", () =>
    assertLeaves(["STOPPED"], `port.run([{ op: "wait", us: 1e6 }]); await new Promise(setImmediate)`));

  it("shows although the child is stopped", () =>
    assertLeaves(["STOPPED"], "", (child) => process.kill(child, "SIGSTOP")));

  it("shows without koffi", () => {
    board.set({ missing: ["koffi"] });
    return assertLeaves(["STOPPED"], "");
  });

  it("shows from a child that has replaced a dead one", async () => {
    await assertLeaves(
      ["STOPPED"],
      `port.child.child.kill("SIGKILL"); connection.request("repair"); await connection.write(live); await connection.write(live)`,
    );
    assert.equal(board.children().length, 2);
  });

  it("does not show once it is withdrawn", () =>
    assertLeaves(["Boiler 65"], "connection.setNotice(undefined); await connection.write(live)"));

  it("does not show after a clean close", () => assertLeaves(["Boiler 65"], "await port.close()"));
});
