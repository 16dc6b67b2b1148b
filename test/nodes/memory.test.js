// What a node remembers, on a real disk. The clock is stopped; the disk is not, so each test waits for its writes.
const assert = require("node:assert/strict");
const { EventEmitter } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { mock } = require("node:test");
const { followDeploys } = require("../../dist/nodes/shared/deploys");
const { Memory } = require("../../dist/nodes/shared/memory");
const { MemoryFile } = require("../../dist/nodes/shared/memory-file");
const { useFakeTime } = require("../support/time");

const failure = (code) => Object.assign(new Error(code), { code });

describe("the memory of a node", () => {
  const passTime = useFakeTime();
  const events = new EventEmitter();
  followDeploys(events);
  let userDir, warnings, writes, running;
  const inFolder = (name) => path.join(userDir, "melt-lcd", name);
  const onDisk = (id = "a") => new MemoryFile(inFolder(`menu-${id}.json`), true).read().json;

  async function pass(ms) {
    await passTime(ms);
    await Promise.allSettled(writes.mock.calls.map(({ result }) => result));
    await passTime(0);
  }
  function start(id = "a", { isOnDisk = true, ...settings } = {}) {
    const node = Object.assign(new EventEmitter(), { id, type: "melt-lcd-menu" });
    const user = { node, warn: ({ wording }) => warnings.push(wording.en) };
    const memory = new Memory({ settings: { userDir, ...settings } }, user, isOnDisk);
    memory.close = (removed = false) =>
      running.delete(memory) && new Promise((done) => node.emit("close", removed, done));
    running.add(memory);
    return memory;
  }
  async function deploy(memory) {
    events.emit("flows:stopping", { config: {} });
    await memory.close();
    events.emit("flows:started");
  }
  function plant(text) {
    fs.mkdirSync(inFolder(""), { recursive: true });
    fs.writeFileSync(inFolder("menu-a.json"), text);
  }

  beforeEach(() => {
    [userDir, warnings, running] = [fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-")), [], new Set()];
    writes = mock.method(MemoryFile.prototype, "write");
  });
  afterEach(async () => {
    mock.restoreAll();
    for (const memory of running) await memory.close(true);
    fs.rmSync(userDir, { recursive: true });
  });

  it("writes a set-point at once, a flood of them once a second, and an unchanged one never", async () => {
    const memory = start();
    assert.equal(memory.read(), undefined);
    let asked = 0;
    memory.save(() => 0, "soon");
    await pass(1);
    assert.equal(fs.readFileSync(inFolder("menu-a.json"), "utf8"), '{"format":1,"data":0}\n');
    for (let value = 1; value <= 1000; value++) memory.save(() => (asked++, value), "soon");
    await pass(998);
    assert.equal(onDisk(), "0");
    await pass(1);
    assert.deepEqual([onDisk(), asked], ["1000", 1]);
    memory.save(() => 1000, "soon");
    await pass(3600_000);
    await memory.close();
    assert.deepEqual([writes.mock.callCount(), passTime.timers()], [2, 0]);
  });

  it("writes a history every 5 minutes and at a stop, and not for a deploy, which loses nothing", async () => {
    let memory = start();
    memory.save(() => [1], "rarely");
    await pass(200_000);
    await deploy(memory);
    memory = start();
    assert.deepEqual(memory.read(), [1]);
    memory.save(() => [1, 2], "rarely");
    await pass(99_999);
    assert.equal(onDisk(), undefined);
    await pass(1);
    assert.equal(onDisk(), "[1,2]");
    memory.save(() => [3], "rarely");
    await memory.close();
    assert.deepEqual([start().read(), writes.mock.callCount()], [[3], 2]);
  });

  it("does not let a history hold back a set-point", async () => {
    const memory = start();
    for (const pace of ["rarely", "soon", "rarely"]) memory.save(() => 1, pace);
    await pass(1);
    assert.equal(onDisk(), "1");
  });

  it("loses nothing when its node is deleted and that is undone, and takes nothing from a node that has closed", async () => {
    const memory = start();
    memory.save(() => 25, "rarely");
    await memory.close(true);
    memory.save(() => 20, "soon");
    await pass(1000);
    assert.equal(start().read(), 25);
  });

  it("keeps a node that does not remember through a stop of the flows, with no file, until it is deleted", async () => {
    let memory = start("a", { isOnDisk: false });
    memory.save(() => 25, "soon");
    await memory.close();
    memory = start("a", { isOnDisk: false });
    assert.equal(memory.read(), 25);
    await memory.close(true);
    assert.deepEqual([start().read(), fs.readdirSync(userDir)], [undefined, []]);
  });

  it("writes what it has, over an older file, when remembering is turned on", async () => {
    plant('{"format":1,"data":20}');
    const memory = start("a", { isOnDisk: false });
    memory.save(() => 25, "soon");
    await deploy(memory);
    assert.equal(start().read(), 25);
    await pass(1000);
    assert.equal(onDisk(), "25");
  });

  it("with no user folder, lasts through deploys and no longer", async () => {
    let memory = start("a", { userDir: undefined });
    memory.save(() => 25, "soon");
    await deploy(memory);
    memory = start("a", { userDir: undefined });
    assert.equal(memory.read(), 25);
    await memory.close();
    assert.equal(start("a", { userDir: undefined }).read(), undefined);
  });

  it("gives any id a file of its own inside the folder", async () => {
    const ids = ["../up", "a/b", "A", "a", "ёж", "x".repeat(300)];
    for (const id of ids) start(id).save(() => id, "soon");
    await pass(1);
    const names = fs.readdirSync(inFolder("")).map((name) => name.toLowerCase());
    assert.deepEqual([new Set(names).size, fs.readdirSync(userDir), warnings], [ids.length, ["melt-lcd"], []]);
  });

  for (const text of ["", '{"format":1,"da', "null", '{"format":2,"data":25}']) {
    it(`sets the file ${JSON.stringify(text)} aside, beside an earlier one, and says so`, async () => {
      plant(text);
      fs.writeFileSync(inFolder("menu-a.json.unreadable-1"), "earlier");
      const memory = start();
      assert.equal(memory.read(), undefined);
      memory.save(() => 20, "soon");
      await pass(1);
      const kept = [1, 2].map((count) => fs.readFileSync(inFolder(`menu-a.json.unreadable-${count}`), "utf8"));
      assert.deepEqual([kept, onDisk()], [["earlier", text], "20"]);
      assert.match(warnings.join("|"), /^[^|]*menu-a\.json cannot be read .* kept as menu-a\.json\.unreadable-2\.$/);
    });
  }

  it("does not overwrite a file that it can neither read nor set aside", async () => {
    plant("damaged");
    mock.method(fs, "renameSync", () => assert.fail("EPERM"));
    start().save(() => 20, "soon");
    await pass(1);
    assert.equal(fs.readFileSync(inFolder("menu-a.json"), "utf8"), "damaged");
  });

  it("writes nothing where Node-RED is set to be read-only", async () => {
    start("a", { readOnly: true }).save(() => 20, "soon");
    await pass(1);
    assert.deepEqual(fs.readdirSync(userDir), []);
    assert.match(warnings.join(), /readOnly/);
    // Its retries end with a start that has no file.
    await [...running][0].close();
    start("a", { isOnDisk: false });
  });

  /** Notes each step of a write, and fails those that `fails` picks. A write that fails leaves half its text. */
  function watchDisk(fails) {
    const steps = [];
    const { open, rename } = fs.promises;
    const step =
      (name, run, instead) =>
      async (...args) => {
        steps.push(name);
        if (!fails(name)) return run(...args);
        await instead?.(...args);
        throw failure("ENOSPC");
      };
    mock.method(fs.promises, "rename", step("rename", rename));
    mock.method(fs.promises, "open", async (name, flags) => {
      const what = flags === "r" ? "folder" : "file";
      const handle = await step(`open ${what}`, open)(name, flags);
      return {
        writeFile: step(
          "write",
          (text) => handle.writeFile(text),
          (text) => handle.writeFile(text.slice(0, 9)),
        ),
        sync: step(`sync ${what}`, () => handle.sync()),
        close: step(
          `close ${what}`,
          () => handle.close(),
          () => handle.close(),
        ),
      };
    });
    return steps;
  }
  const steps = [
    "open file",
    "write",
    "sync file",
    "close file",
    "rename",
    "open folder",
    "sync folder",
    "close folder",
  ];

  it("syncs the file before it takes the old one's place, and the folder after", async () => {
    plant('{"format":1,"data":20}');
    const taken = watchDisk(() => false);
    start().save(() => 25, "soon");
    await pass(1);
    assert.deepEqual(taken, steps);
  });

  for (const failing of steps) {
    it(`keeps a whole value if "${failing}" fails, warns once for all nodes, and writes when it can`, async () => {
      plant('{"format":1,"data":20}');
      let isFull = true;
      watchDisk((name) => isFull && name === failing);
      const memories = [start(), start("b")];
      for (const value of [24, 25]) {
        for (const memory of memories) memory.save(() => value, "soon");
        await pass(1000);
      }
      assert.deepEqual([onDisk(), memories[0].read()], [failing.includes("folder") ? "25" : "20", 25]);
      isFull = false;
      await pass(30_000);
      assert.deepEqual([onDisk(), onDisk("b"), fs.readdirSync(inFolder("")).length], ["25", "25", 2]);
      assert.match(warnings.join("|"), /^The panel works on[^|]*ENOSPC$/);
    });
  }
});
