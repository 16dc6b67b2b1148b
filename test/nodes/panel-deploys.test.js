// Readings, screens and menus through the deploys of the real runtime.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const FakeTimers = require("@sinonjs/fake-timers");
const { artOf, assertShows, spread, textOf } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { settle } = require("../support/time");

const node = (id, fields) => ({ id, type: `melt-lcd-${id}`, display: "lcd", ...fields });

describe("panels and deploys", () => {
  let runtime, clock, model, outputs;
  let warnings = [];
  const emulator = () => runtime.node("lcd").display.emulator;
  const shows = (...rows) =>
    assertShows(
      emulator(),
      rows.map((row) => (Array.isArray(row) ? spread(...row, runtime.node("lcd").display.config.model.cols) : row)),
    );
  const send = async (id, payload, topic) => assert.equal(await runtime.send(id, { payload, topic }), "ok");
  const pass = (ms) => (clock.tick(ms), settle());
  async function press(keys) {
    for (const key of keys.split(" ")) await send("menu", key);
    await settle();
  }
  async function deploy(nodes, type = "full", display = {}) {
    await runtime.deploy(
      [{ id: "lcd", model, simulate: true, repairSeconds: 0, ...display }],
      [...nodes, { id: "out", type: "junction" }],
      type,
    );
    runtime.tap("out", ({ topic, payload }) => outputs.push([topic, payload]));
    await settle();
  }
  const noteWarning = ({ level, msg }) => level === 30 && warnings.push(msg);

  before(async () => (runtime = await startRuntime({ onLog: noteWarning })));
  beforeEach(() => {
    [model, outputs, warnings] = ["MT-20S4S", [], []];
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

  for (const name of ["MT-20S4S", "MT-12864K"]) {
    for (const type of ["full", "flows", "nodes"]) {
      it(`on the ${name}, a stale timer outlives a ${type} deploy with its reading`, async () => {
        model = name;
        const print = node("print", { label: "Air", staleSeconds: 60 });
        await deploy([print]);
        await send("print", 21);
        await pass(59_000);
        await deploy([print], type, { timingScale: 2 });
        shows(["Air", "21"]);
        await pass(1000);
        shows(["Air", "--"]);
      });

      it(`on the ${name}, an item keeps its value, age and history through a ${type} deploy while its source stays`, async () => {
        model = name;
        const chart = { kind: "chart", topic: "a", row: 3, height: 1, min: 0, max: 9 };
        const chartArt = () => artOf(emulator()).slice(16, 24);
        await deploy([
          node("screen", {
            items: [{ topic: "a", label: "A" }, { topic: "b", label: "B" }, chart, { kind: "text", text: "gone" }],
          }),
        ]);
        for (const [topic, value] of [
          ["a", 9],
          ["a", 3],
          ["b", 2],
        ])
          await send("screen", value, topic);
        const drawn = chartArt();
        await pass(9000);

        const edited = {
          staleSeconds: 10,
          items: [{ topic: "b", path: "payload.x", label: "B" }, { topic: "a", label: "New", decimals: 1 }, chart],
        };
        await deploy([node("screen", edited)], type, { timingScale: 2 });
        assert.deepEqual(chartArt(), drawn);
        const seen = () => textOf(emulator(), ["B"]).map((row) => row.replace(/ +/, " "));
        assert.deepEqual(seen().slice(0, 4).with(2, ""), ["B --", "New 3.0", "", " "]);
        await pass(1000);
        assert.equal(seen()[1], "New --");

        await deploy([node("screen", { ...edited, page: "other" })], type);
        shows();
        await deploy([node("screen", edited)], type);
        await deploy([node("screen", { ...edited, timeZone: "Mars" })], type);
        shows();
        await deploy([], type);
        assert.equal(runtime.node("lcd").display.scene.memories.size, 0);
      });
    }
  }

  it("a screen with no items keeps its list with no traffic, and hands its values to the first items", async () => {
    await deploy([node("screen")]);
    await send("screen", 1, "a");
    const { clockUs } = emulator();
    await deploy([node("screen")]);
    shows(["a", "1"]);
    assert.equal(emulator().clockUs, clockUs);

    await pass(4000);
    await deploy([node("screen", { items: [{ topic: "+", label: "First", staleSeconds: 5 }] })]);
    shows(["First", "1"]);
    await pass(1000);
    shows(["First", "--"]);
  });

  const set = { kind: "number", label: "Set", topic: "set", value: 10, min: 0, max: 20, step: 0.1 };
  const mode = { kind: "choice", label: "Mode", topic: "mode", choices: "a, b" };
  const menu = (items, fields) => node("menu", { items, wires: [["out"], ["page"]], ...fields });

  for (const type of ["full", "flows", "nodes"]) {
    it(`a menu keeps its values and its edit through a ${type} deploy, and mends values that no longer fit`, async () => {
      await deploy([menu([set, mode]), node("page")]);
      await press("enter down enter up enter up enter up enter enter up");
      await deploy([menu([set, mode]), node("page", { x: 9 })], type);
      shows([">Set", "[10.2]"], [" Mode", "b"], " Back");
      assert.deepEqual(warnings, []);

      await deploy([menu([{ ...set, min: 99 }, mode]), node("page")], type);

      await deploy(
        [
          menu(
            [
              { ...set, value: 1, max: 5 },
              { ...mode, choices: "c, a" },
            ],
            { announce: true },
          ),
          node("page"),
        ],
        type,
      );
      shows();
      await pass(100);
      assert.deepEqual(outputs, [
        ["mode", "b"],
        ["set", 10.1],
        ["set", 5],
        ["mode", "c"],
      ]);
      assert.match(warnings.join(), /"Set": The stored value 10\.1 .* now 5\..*"Mode": The stored value "b"/);
    });
  }

  it("whatever happens, a menu sends only what was committed and is in range, and three keys leave it", async () => {
    const sub = {
      kind: "menu",
      label: "Sub",
      items: [
        { kind: "switch", label: "Fan", topic: "fan" },
        { kind: "action", label: "Go", topic: "go", confirm: true },
      ],
    };
    const step = fc.oneof(
      {
        weight: 14,
        arbitrary: fc.record({
          key: fc.constantFrom("enter", "enter", "enter", "up", "down", "down", "next", "previous", "back"),
        }),
      },
      {
        weight: 2,
        arbitrary: fc.record({
          value: fc.oneof(fc.integer({ min: -5, max: 25 }), fc.constantFrom("b", null, 19.95)),
          topic: fc.constantFrom("set", "mode", "fan", "go"),
        }),
      },
      { weight: 1, arbitrary: fc.record({ alert: fc.constantFrom("held", "timed") }) },
      {
        weight: 1,
        arbitrary: fc.record({ type: fc.constantFrom("full", "nodes"), newMax: fc.constantFrom(20, 20, 10.3) }),
      },
      { weight: 2, arbitrary: fc.record({ waitMs: fc.constantFrom(200, 3000, 31_000) }) },
    );
    const rows = () => textOf(emulator()).map((row) => row.trim());
    const chosen = () => rows().find((row) => row.startsWith(">")) ?? "";
    /** What enter commits, going by the glass alone. */
    function promised() {
      const [, label, draft] = /^>(\w+)\?? +\[(.+)\]$/.exec(chosen()) ?? [];
      if (label)
        return draft === "no" ? [] : [[label.toLowerCase(), { Set: Number(draft), Mode: draft, Go: true }[label]]];
      return chosen().startsWith(">Fan") ? [["fan", chosen().endsWith("off")]] : [];
    }
    let commits = 0;

    async function play(steps) {
      let max = 20;
      const others = [
        node("page"),
        node("print", { page: "alarm" }),
        node("held", { type: "melt-lcd-page", hold: true }),
        node("timed", { type: "melt-lcd-page", seconds: 2 }),
      ];
      const deployAll = (type) => deploy([menu([{ ...set, max }, mode, sub]), ...others], type);
      async function pressChecked(key) {
        const expected = key === "enter" ? promised() : [];
        await press(key);
        for (const [topic, payload] of outputs) assert.ok(topic !== "set" || (payload >= 0 && payload <= max));
        commits += outputs.length;
        assert.deepEqual(outputs.splice(0), expected);
      }
      await deploy([]);
      await deployAll("full");
      await send("print", "Fire");
      for (const { key, value, topic, alert, type, newMax, waitMs } of steps) {
        if (key) await pressChecked(key);
        else if (topic) await runtime.send("menu", { topic, payload: value });
        else if (alert) await send(alert, "alarm");
        else if (waitMs) await pass(waitMs);
        else {
          max = newMax;
          await deployAll(type);
        }
        await settle();
        assert.deepEqual(outputs, []);
      }
      const { pages } = runtime.node("lcd").display.scene;
      const isFree = () => pages.covers.size === 0 && pages.alerts.list.length === 0;
      for (let count = 0; count < 12 && !isFree(); count++)
        await pressChecked(/^$|\[|^>Back/.test(chosen()) ? "enter" : "down");
      assert.deepEqual([isFree(), chosen()], [true, ""]);
    }

    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 50, size: "max" }), play), {
      seed: 17,
      numRuns: 40,
    });
    assert.ok(commits > 40, `Only ${commits} commits were tried.`);
  });
});
