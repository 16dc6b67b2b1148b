const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { i2cWrite, isRunning, untilEnded, useFakeBoard } = require("./support/board");

const linuxOnly = process.platform === "linux" ? it : it.skip;

describe("the child process", () => {
  const board = useFakeBoard();

  /** A script with a port. Only its child sees the fake board. */
  async function startParent(nodeOptions, rest) {
    const script = `
      process.env.NODE_OPTIONS = ${JSON.stringify(process.env.NODE_OPTIONS)};
      const { LinuxPort } = require(${JSON.stringify(require.resolve("../../../dist/lib/driver/linux"))});
      const port = new LinuxPort({ pwm: {} });
      port.run([]).then(() => { ${rest}; console.log("running"); });`;
    const env = { ...process.env, NODE_OPTIONS: "" };
    const parent = spawn(process.execPath, [...nodeOptions, "-e", script], {
      env,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const exit = once(parent, "exit");
    await once(parent.stdout, "data");
    return { parent, exit, child: board.children()[0] };
  }

  it("starts with the first run, serves the later ones, and is gone after close", async () => {
    await board.port().close();
    assert.deepEqual(board.children(), []);

    const port = board.port();
    assert.deepEqual(await Promise.all([port.run([]), port.run([])]), [[], []]);
    const [child, ...others] = board.children();
    assert.deepEqual(others, []);
    assert.ok(isRunning(child));
    await port.close();
    assert.ok(!isRunning(child));
    await assert.rejects(port.run([]), { code: "LCD_CLOSED" });
    assert.equal(board.children().length, 1);
  });

  it("fails the run in which it dies, and is replaced", async () => {
    const port = board.port();
    await port.run([]);
    const run = port.run([{ op: "wait", us: 60e6 }]);
    await sleep(50);
    process.kill(board.children()[0], "SIGKILL");
    await assert.rejects(run, { code: "LCD_PROCESS_FAILED", message: /ended \(SIGKILL\)/ });
    await port.run([]);
    assert.equal(board.children().length, 2);
  });

  it("fails the next run if it dies between two, as the pins have lost their levels", async () => {
    const port = board.port();
    await port.run([]);
    process.kill(board.children()[0], "SIGKILL");
    await untilEnded(board.children()[0]);
    await assert.rejects(port.run([]), { code: "LCD_PROCESS_FAILED" });
    assert.deepEqual(await port.run([]), []);
  });

  it("is killed and replaced when it hangs, and holds up no other display", async () => {
    board.add({ "/dev/i2c-1": "" });
    const [hanging, other] = [board.port({ i2cBus: 1 }), board.port()];
    await hanging.run([]);
    await other.run([]);
    board.set({ hang: true });
    const run = hanging.run([i2cWrite(0x27, 1)]);
    assert.equal(await Promise.race([run, other.run([]).then(() => "other")]), "other");
    await assert.rejects(run, { code: "LCD_PROCESS_FAILED", message: /no answer in 3 s/ });
    assert.ok(!isRunning(board.children()[0]));
    board.set({});
    await hanging.run([i2cWrite(0x27, 2)]);
    assert.deepEqual(board.events("wrote")[0].wrote, [2]);
  });

  it("is not taken to hang in a long wait, nor when our own event loop stalls", async () => {
    const [waiting, stalled] = [board.port(), board.port()];
    await Promise.all([waiting.run([]), stalled.run([])]);
    const runs = [waiting.run([{ op: "wait", us: 4e6 }]), stalled.run([{ op: "wait", us: 1e5 }])];
    await new Promise(setImmediate);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3500);
    assert.deepEqual(await Promise.all(runs), [[], []]);
  });

  it("is ended by close even when it is stopped", async () => {
    const port = board.port();
    await port.run([]);
    process.kill(board.children()[0], "SIGSTOP");
    await port.close();
    assert.ok(!isRunning(board.children()[0]));
  });

  it("reports that it cannot start", async () => {
    const { execPath } = process;
    process.execPath = `${process.env.FAKE_BOARD}/no-node`;
    const port = board.port();
    try {
      await assert.rejects(port.run([]), { code: "LCD_PROCESS_FAILED", message: /could not start.*ENOENT/ });
    } finally {
      process.execPath = execPath;
    }
    assert.deepEqual(await port.run([]), []);
  });

  it("sits out the signals that stop Node-RED, which has its displays still to close", async () => {
    const port = board.port();
    await port.run([]);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.kill(board.children()[0], signal);
    assert.deepEqual(await port.run([{ op: "wait", us: 50_000 }]), []);
    assert.equal(board.children().length, 1);
  });

  it("does not keep a script running, and ends with it", async () => {
    const { exit, child } = await startParent([], "");
    assert.deepEqual(await exit, [0, null]);
    await untilEnded(child);
  });

  it("ends when its parent is killed, also without koffi", async () => {
    board.set({ missing: ["koffi"] });
    const { parent, child } = await startParent([], "setTimeout(() => {}, 30_000)");
    assert.ok(isRunning(child));
    parent.kill("SIGKILL");
    await untilEnded(child);
  });

  linuxOnly("ends when its parent is killed, even if it is stopped", async () => {
    const { parent, child } = await startParent([], "setTimeout(() => {}, 30_000)");
    process.kill(child, "SIGSTOP");
    parent.kill("SIGKILL");
    await untilEnded(child);
  });

  it("inherits no debugger, from the command line or from NODE_OPTIONS", async () => {
    process.env.NODE_OPTIONS += " --inspect-brk=127.0.0.1:0 --inspect-port 0 --no-warnings";
    const { exit, child } = await startParent(["--inspect=127.0.0.1:0"], "");
    await exit;
    await untilEnded(child);
    const [{ options }] = board.events("started");
    assert.doesNotMatch(options, /inspect| 0 /);
    assert.match(options, /--no-warnings/);
  });

  linuxOnly("takes at most 20 MB of private memory, after many frames", async () => {
    board.add({ "/dev/spidev0.0": "" });
    const port = board.port({ spi: { bus: 0, device: 0 } });
    const frame = Array.from({ length: 1500 }, () => ({ op: "wait", us: 0.1 }));
    for (let count = 0; count < 1000; count++) await port.run(frame);
    const status = fs.readFileSync(`/proc/${board.children()[0]}/status`, "utf8");
    const kilobytes = Number(/RssAnon:\s+(\d+)/.exec(status)[1]);
    assert.ok(kilobytes <= 20_000, `${kilobytes} kB`);
  });
});
