// A menu's values through stops, restarts and context stores that fail, in Node-RED's real runtime.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const FakeTimers = require("@sinonjs/fake-timers");
const RED = require("node-red");
const { assertShows } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { settle } = require("../support/time");

/** A store by the contract of Node-RED's context plugins. It keeps its data through a stop, as one on disk does. */
function flakyStore() {
  const store = {
    data: new Map(),
    fails: { get: false, set: false },
    get: (scope, key, callback) =>
      store.fails.get ? callback(new Error("no database")) : callback(null, store.data.get(scope)),
    set(scope, key, value, callback) {
      if (!store.fails.set) store.data.set(scope, value);
      callback(store.fails.set ? new Error("no database") : null);
    },
    keys: (scope, callback) => callback(null, []),
    ...Object.fromEntries(["open", "close", "delete", "clean"].map((name) => [name, async () => {}])),
  };
  return store;
}

describe("a menu's set-points", () => {
  const store = flakyStore();
  let runtime, clock, outputs, warnings, id;
  let count = 0;
  const items = ["Day", "Night"].map((label) => ({ kind: "number", label, value: 20 }));
  const shows = (day, night) =>
    assertShows(runtime.node("lcd").display.emulator, [`>Day              ${day}`, ` Night            ${night}`]);
  const tap = () => runtime.tap("out", ({ payload }) => outputs.push(payload));
  const set = (topic, payload) => runtime.send(id, { topic, payload });
  const pass = async (ms) => {
    for (let left = ms; left > 0; left -= 500) await settle().then(() => clock.tick(500));
    await settle();
  };
  const fileOf = () => path.join(RED.settings.userDir, "melt-lcd", `menu-${id}.json`);
  async function press(keys) {
    for (const payload of keys.split(" ")) await runtime.send(id, { payload });
  }
  async function deploy(fields) {
    const menu = {
      id,
      type: "melt-lcd-menu",
      display: "lcd",
      items,
      announce: true,
      timeout: 0,
      wires: [["out"], []],
      ...fields,
    };
    await runtime.deploy([{ id: "lcd", simulate: true, repairSeconds: 0 }], [menu, { id: "out", type: "junction" }]);
    tap();
  }
  async function announced(start) {
    outputs = [];
    await start();
    tap();
    await pass(500);
    return outputs;
  }

  before(async () => {
    const contextStorage = { default: { module: "memory" }, flaky: { module: () => store } };
    runtime = await startRuntime({ contextStorage, onLog: ({ level, msg }) => level === 30 && warnings?.push(msg) });
  });
  beforeEach(() => {
    [outputs, warnings, id] = [[], [], `menu${++count}`];
    store.fails = {};
    clock = FakeTimers.install({
      toFake: ["setTimeout", "clearTimeout", "performance"],
      shouldClearNativeTimers: true,
    });
  });
  afterEach(async () => {
    await runtime.deploy([], []);
    await settle();
    clock.uninstall();
  });
  after(() => runtime.stop());

  for (const remember of [true, undefined]) {
    const how = remember ? "with remember" : "without remember";

    it(`${how}, outlive a stop of the flows`, async () => {
      await deploy({ remember });
      await set("Day", 25);
      assert.deepEqual(await announced(runtime.restart), [25, 20]);
      assert.equal(fs.existsSync(fileOf()), remember === true);
    });

    it(`${how}, are the last ones when the store is changed and changed back`, async () => {
      await deploy({ remember, store: "flaky" });
      await set("Day", 22);
      assert.deepEqual(await announced(() => deploy({ remember })), [22, 20]);
      await set("Day", 25);
      assert.deepEqual(await announced(() => deploy({ remember, store: "flaky" })), [25, 20]);
      assert.deepEqual(store.data.get(`${id}:tab`), { Day: 25 });
    });

    it(`${how}, are neither announced nor lost while the store cannot be read`, async () => {
      store.data.set(`${id}:tab`, { Day: 25, Night: 15 });
      store.fails.get = true;
      await deploy({ remember, store: "flaky" });
      await set("Night", 16);
      await press("enter");
      await pass(5000);
      shows("--", "16");
      assert.deepEqual([outputs, store.data.get(`${id}:tab`)], [[], { Day: 25, Night: 15 }]);
      store.fails.get = false;
      await pass(5000);
      shows("25", "16");
      assert.deepEqual([outputs, store.data.get(`${id}:tab`)], [[25, 16], { Day: 25, Night: 16 }]);
      assert.deepEqual(warnings, ["The context store failed, and is being retried: no database"]);
    });
  }

  it("bring a summary through a restart, but no reading, and a deploy writes nothing", async () => {
    const readings = [
      { kind: "reading", label: "Day", topic: "t", summary: "max", spanSeconds: "24h" },
      { kind: "reading", label: "Night", topic: "t" },
    ];
    const fields = { remember: true, items: [...readings, ...["a", "b"].map((label) => ({ kind: "switch", label }))] };
    await deploy(fields);
    await set("a", true);
    await runtime.restart();
    const written = fs.readFileSync(fileOf(), "utf8");
    for (const value of [31, 12]) await set("t", value);
    await deploy(fields);
    await set("a", true);
    await pass(5000);
    await press("enter");
    shows("31", "12");
    assert.equal(fs.readFileSync(fileOf(), "utf8"), written);
    await runtime.restart();
    await press("enter");
    shows("31", "--");
  });

  it("reach a store that failed to take them, once it is back", async () => {
    await deploy({ store: "flaky" });
    store.fails.set = true;
    await set("Day", 24);
    await set("Day", 25);
    store.fails.set = false;
    await pass(5000);
    assert.deepEqual([store.data.get(`${id}:tab`), warnings.length], [{ Day: 25 }, 1]);
  });

  it("are taken over from the context, and outlive their node's being disabled or deleted", async () => {
    store.data.set(`${id}:tab`, { Day: 25 });
    await announced(() => deploy({ remember: true, store: "flaky" }));
    await deploy({ remember: true, d: true });
    await runtime.deploy([], []);
    assert.deepEqual(JSON.parse(fs.readFileSync(fileOf(), "utf8")).data.values, { Day: 25 });
    assert.deepEqual(await announced(() => deploy({ remember: true })), [25, 20]);
  });
});
