const assert = require("node:assert/strict");
const { execFile, spawn } = require("node:child_process");
const channels = require("node:diagnostics_channel");
const { once } = require("node:events");
const { setImmediate: nextTurn } = require("node:timers/promises");
const { promisify } = require("node:util");
const timers = require("@sinonjs/fake-timers");
const { readImage, toPicture } = require("../../../dist/lib/drawing/image");
const { fixture, greyImage, lopsided, screen, show } = require("./pictures");

const png = fixture("lopsided-rgb.png");

describe("the decoding process", () => {
  const started = [];
  const note = ({ process }) => started.push(process);
  let clock;

  /** Lets a decoder from an earlier test idle out, so that each test sees its own. */
  beforeEach(async () => {
    clock = timers.install({ toFake: ["setTimeout", "clearTimeout"], shouldClearNativeTimers: true });
    await show(png);
    clock.tick(30_000);
    started.length = 0;
    channels.subscribe("child_process", note);
  });

  afterEach(() => {
    channels.unsubscribe("child_process", note);
    clock.runAll();
    clock.uninstall();
  });

  async function frozenDecoder() {
    await show(png);
    started[0].kill("SIGSTOP");
    return started[0];
  }

  it("is not started for text art, a frame or small raw pixels", async () => {
    for (const value of [lopsided, Buffer.alloc(1024), greyImage(128, 64, (x) => x)]) await show(value);
    assert.equal(started.length, 0);
  });

  it("serves a stream of files in order, bad ones among them, and ends when idle", async () => {
    const order = [];
    const files = Array.from({ length: 50 }, (_, index) => (index % 7 === 3 ? png.subarray(0, 99) : png));
    const outcomes = await Promise.allSettled(files.map((file, index) => show(file).finally(() => order.push(index))));
    assert.deepEqual(order, [...files.keys()]);
    assert.deepEqual(
      outcomes.map(({ value, reason }) => value ?? reason.code),
      files.map((file) => (file === png ? lopsided : "LCD_BAD_IMAGE")),
    );
    assert.equal(started.length, 1);
    started[0].ref();
    clock.tick(30_000);
    await once(started[0], "exit");
  });

  it("fails one picture when it dies, and is replaced for the next", async () => {
    const decoder = await frozenDecoder();
    const [lost, next] = [show(png), show(png)];
    await nextTurn();
    decoder.ref();
    decoder.kill("SIGKILL");
    await assert.rejects(lost, { code: "LCD_PROCESS_FAILED", message: /decoder ended \(SIGKILL\)/ });
    assert.deepEqual(await next, lopsided);
  });

  it("is ended when it hangs, and is replaced for the next", async () => {
    const decoder = await frozenDecoder();
    const [lost, next, ended] = [show(png), show(png), once(decoder, "exit")];
    await nextTurn();
    clock.tick(30_000);
    await assert.rejects(lost, { code: "LCD_LIMIT", message: /limit of 30 s/ });
    assert.deepEqual(await next, lopsided);
    await ended;
  });

  it("is ended when its picture is cancelled, and is replaced for the next", async () => {
    const decoder = await frozenDecoder();
    const cancel = new AbortController();
    const [lost, ended] = [toPicture(readImage(png, screen), screen, cancel.signal), once(decoder, "exit")];
    await nextTurn();
    decoder.ref();
    cancel.abort();
    await assert.rejects(lost);
    assert.deepEqual(await ended, [null, "SIGKILL"]);
    assert.deepEqual(await show(png), lopsided);
  });

  it("gives a clean error when it cannot be started", async () => {
    const { execPath } = process;
    process.execPath = `${execPath}-missing`;
    try {
      await assert.rejects(show(png), { code: "LCD_PROCESS_FAILED", message: /could not run.*ENOENT/ });
    } finally {
      process.execPath = execPath;
    }
    assert.deepEqual(await show(png), lopsided);
  });
});

describe("the decoding process and its parent", () => {
  it("a script gets its picture and then ends by itself, with no decoder library loaded", async () => {
    const script = `
      const { fixture, show } = require(${JSON.stringify(require.resolve("./pictures"))});
      show(fixture("baseline.jpg")).then((art) => {
        console.log(art.length, Object.keys(require.cache).filter((file) => /jpeg-turbo|pngjs|omggif|bmp-ts/.test(file)));
        setTimeout(() => console.log("and lingers"), 10_000).unref();
      });`;
    const { stdout } = await promisify(execFile)(process.execPath, ["-e", script], {
      env: { ...process.env, FORCE_COLOR: "0" },
    });
    assert.equal(stdout.trim(), "30 []");
  });

  it("a decoder stuck in a loop ends when its parent is killed", async () => {
    const stuck = `
      process.argv[2] = process.ppid;
      require(${JSON.stringify(require.resolve("../../../dist/lib/drawing/image/process/child"))});
      require("fs").writeSync(1, "stuck");
      for (const end = Date.now() + 15000; Date.now() < end; );
      require("fs").writeSync(1, " and outlived");`;
    const script = `require("child_process").spawn(process.execPath, ["-e", ${JSON.stringify(stuck)}], { stdio: "inherit" })`;
    const parent = spawn(process.execPath, ["-e", script], { stdio: ["ignore", "pipe", "inherit"] });
    let said = "";
    parent.stdout.on("data", (text) => {
      said += text;
      parent.kill("SIGKILL");
    });
    // The pipe closes when the last process that holds it has gone.
    await once(parent.stdout, "close");
    assert.equal(said, "stuck");
  });
});
