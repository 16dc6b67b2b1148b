// In Node-RED's real runtime, as the test helper knows no deploys.
const assert = require("node:assert/strict");
const channels = require("node:diagnostics_channel");
const fc = require("fast-check");
const { findDisplay, runningAuthors } = require("../../dist/nodes/display/registry");
const { assertShows, textOf } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { eventually, settle } = require("../support/time");

const deployTypes = ["full", "flows", "nodes"];
const node = (id, type, fields) => ({ id, type: `melt-lcd-${type}`, display: "lcd", ...fields });
const simulated = (model, fields) => ({ id: "lcd", model, simulate: true, repairSeconds: 0, ...fields });
const without = (nodes, ...ids) => nodes.filter(({ id }) => !ids.includes(id));
const changing = (nodes, id, fields) => nodes.map((each) => (each.id === id ? { ...each, ...fields } : each));

describe("deploys", () => {
  let runtime;
  const rejections = [];
  const noteRejection = (reason) => rejections.push(reason);
  const display = (id = "lcd") => runtime.node(id).display;
  const emulator = () => display().emulator;
  const send = async (id, payload, ...rest) => assert.equal(await runtime.send(id, { payload }, ...rest), "ok");
  async function deploy(...parts) {
    await runtime.deploy(...parts);
    await settle();
  }

  before(async () => {
    runtime = await startRuntime();
    process.on("unhandledRejection", noteRejection);
  });
  afterEach(async () => {
    await deploy([], []);
    assert.deepEqual([rejections.splice(0), [...runningAuthors]], [[], []]);
    await eventually(() => assert.equal(findDisplay("lcd"), undefined));
  });
  after(() => {
    process.off("unhandledRejection", noteRejection);
    return runtime.stop();
  });

  const panel = [
    node("title", "print", { row: 1 }),
    node("glyph", "defchar", { glyph: "tick" }),
    node("chart", "widget", { kind: "chart", row: 2, height: 1, min: 0, max: 10 }),
    node("picture", "bitmap", { row: 3, col: 3, width: 1, height: 1 }),
    node("hidden", "print", { page: "b" }),
    node("alarm", "print", { page: "alarm" }),
    node("raise", "page", { hold: true }),
    ...["page", "backlight", "contrast", "control"].map((type) => node(type, type)),
  ];
  async function drawPanel() {
    await send("glyph", [0, 1, 2, 20, 8, 0, 0, 0]);
    await send("title", "Котёл :tick:");
    for (const value of [2, 9]) await send("chart", value);
    await send("picture", ["#.#", ".#."]);
    await send("hidden", "page b");
    await send("backlight", "half");
    await send("contrast", "high");
  }

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    for (const type of deployTypes) {
      describe(`of type ${type} on the ${model}`, () => {
        const lcd = simulated(model);
        const redeploy = (nodes, fields) => deploy([{ ...lcd, ...fields }], nodes, type);
        beforeEach(() => deploy([lcd], panel));

        it("keep the glass, the pages, the history, a held alarm and the lights, and send nothing", async () => {
          await drawPanel();
          await send("chart", 5);
          const main = emulator().glass();
          await send("chart", []);
          for (const value of [2, 9]) await send("chart", value);
          await send("alarm", "Fire");
          await send("raise", "alarm");
          const [before, clock] = [emulator(), emulator().clockUs];

          const moved = panel.map((each) => ({ ...each, x: 50, name: "renamed", wires: [["added"]] }));
          await redeploy([...moved, { id: "added", type: "junction" }], { name: "renamed" });
          assert.deepEqual([emulator() === before, emulator().clockUs], [true, clock]);
          assertShows(emulator(), ["Fire"]);
          await send("page", "dismiss");
          await send("chart", 5);
          assert.deepEqual(emulator().glass(), main);
          await send("page", "b");
          assertShows(emulator(), ["page b"]);
        });

        it("keep the screen through a change of wiring, asleep too, and start empty on another model", async () => {
          await drawPanel();
          const before = emulator().glass();
          await send("control", "sleep");
          const rewired = model === "MT-20S4S" ? { interface: "gpio8" } : { address: "3E" };
          await redeploy(panel, rewired);
          assert.deepEqual([emulator().glass().on, emulator().glass().backlight], [false, 0]);
          await send("control", "wake");
          assert.deepEqual(emulator().glass(), before);
          await redeploy(panel, { model: "MT-24S2L" });
          assertShows(emulator(), []);
        });

        for (const [what, edit] of Object.entries({
          deleted: (nodes, id) => without(nodes, id),
          disabled: (nodes, id) => changing(nodes, id, { d: true }),
          changed: (nodes, id) => changing(nodes, id, { value: "other" }),
        })) {
          it(`take back what a ${what} node drew or started, and nothing else`, async () => {
            await drawPanel();
            await send("title", "Котёл");
            await send("alarm", "Fire");
            await send("raise", "alarm");
            const left = ["raise", "chart", "picture", "backlight", "contrast"].reduce(edit, panel);
            await redeploy(left);
            assertShows(emulator(), ["Котёл"]);
            assert.deepEqual([emulator().glass().backlight, emulator().glass().contrast], [50, 75]);

            await send("page", { rotate: 0.05 });
            await eventually(() => assertShows(emulator(), ["page b"]));
            await redeploy(["page", "hidden"].reduce(edit, left));
            assertShows(emulator(), ["Котёл"]);
            assert.equal(display().scene.pages.showing(performance.now()).until, Infinity);
          });
        }

        it("let timers run on", async () => {
          const timed = [
            ...panel,
            node("brief", "page", { seconds: 0.4 }),
            node("lamp", "backlight", { timeout: 0.4 }),
          ];
          await redeploy(timed);
          await send("title", "main");
          await send("alarm", "Fire");
          await Promise.all([send("brief", "alarm"), send("lamp", true)]);
          await redeploy(timed, { name: "renamed" });
          await eventually(() => assertShows(emulator(), ["main"]));
          await eventually(() => assert.equal(emulator().glass().backlight, 0));
        });
      });
    }
  }

  it("a restart acts on onClose and starts empty, and so does deleting the display", async () => {
    for (const end of [() => runtime.restart(), () => deploy([], [], "nodes"), () => deploy([], [], "full")]) {
      await deploy([simulated("MT-20S4S", { onClose: "off" })], panel);
      assertShows(emulator(), []);
      await send("title", "21.5");
      const old = emulator();
      await end();
      await eventually(() => assert.equal(old.glass().on, false));
    }
  });

  it("forget the last error, which the deploy has probably mended", async () => {
    await deploy([simulated("MT-20S4S")], panel);
    assert.equal(await runtime.send("title", { payload: null }), display().lastError.code);
    await deploy([simulated("MT-20S4S")], panel);
    assert.equal(display().lastError, undefined);
  });

  it("keep the screen through settings that are wrong for a while", async () => {
    await deploy([simulated("MT-20S4S")], panel);
    await Promise.all([send("title", "kept"), send("chart", 5)]);
    await deploy([simulated("MT-20S4S", { timingScale: "slow" })], without(panel, "chart"));
    assert.equal(await runtime.send("title", { payload: "lost" }), "LCD_BAD_CONFIG");
    await deploy([simulated("MT-20S4S")], panel);
    assertShows(emulator(), ["kept"]);
  });

  describe("with a subflow that gets its display as a property", () => {
    const property = { name: "LCD", type: "conf-type", value: "lcd" };
    const subflow = (fields) => [
      { id: "sub", type: "subflow", name: "s", in: [{ wires: [{ id: "in" }] }], out: [], env: [property] },
      node("in", "print", { z: "sub", display: "${LCD}", row: "${ROW}", ...fields }),
      ...[1, 2].map((row) => ({
        id: `use${row}`,
        type: "subflow:sub",
        env: [property, { name: "ROW", type: "num", value: String(row) }],
      })),
    ];

    for (const type of deployTypes) {
      it(`goes on printing after a ${type} deploy, and each instance owns its text`, async () => {
        await deploy([simulated("MT-20S4S")], subflow());
        await Promise.all([send("use1", "one", "use1-in"), send("use2", "two", "use2-in")]);
        const edited = [simulated("MT-20S4S", { interface: "gpio8" })];
        await deploy(edited, subflow(), type);
        await send("use1", "again", "use1-in");
        assertShows(emulator(), ["again", "two"]);
        await deploy(edited, without(subflow(), "use1"), type);
        assertShows(emulator(), ["", "two"]);
      });
    }

    it("a JSONata that fails there is an error, with its display or without", async () => {
      const failing = subflow({ valueType: "jsonata", value: "$number(payload)" });
      await deploy([simulated("MT-20S4S")], failing);
      await deploy([simulated("MT-20S4S", { interface: "gpio8" })], failing, "nodes");
      assert.equal(await runtime.send("use1", { payload: "x" }, "use1-in"), "LCD_BAD_VALUE");
      const closing = display().close();
      assert.equal(await runtime.send("use1", { payload: "x" }, "use1-in"), "LCD_CLOSED");
      await closing;
    });
  });

  describe("with real child processes", () => {
    const real = (id, fields) => ({ id, interface: "pcf8574", repairSeconds: 0, ...fields });
    const isReady = (id) => eventually(() => assert.equal(display(id)?.state.kind, "ready"), 25);

    for (const type of deployTypes) {
      it(`a display starts once a ${type} deploy has freed its address`, async () => {
        const print = node("print", "print", { display: "second" });
        await deploy([real("lcd"), real("second")], [print]);
        assert.equal(await runtime.send("print", { payload: "a" }), "LCD_IN_USE");
        await deploy([real("second")], [print], type);
        await isReady("second");
        await send("print", "a");
      });
    }

    it("two displays may swap their addresses", async () => {
      await deploy([real("lcd", { address: "26" }), real("second", { address: "27" })], []);
      await deploy([real("lcd", { address: "27" }), real("second", { address: "26" })], []);
      await Promise.all([isReady("lcd"), isReady("second")]);
    });

    it("a child that hangs holds up neither a deploy nor the next display", async function () {
      this.timeout(40_000);
      let frozen = false;
      const freeze = ({ process }) => process.once("spawn", () => (frozen = process.kill("SIGSTOP")));
      channels.subscribe("child_process", freeze);
      await deploy([real("lcd")], []);
      await eventually(() => assert.ok(frozen));
      channels.unsubscribe("child_process", freeze);
      await deploy([real("lcd", { timingScale: 2 })], []);
      assert.deepEqual([runtime.node("lcd").failure, display().state.kind], [undefined, "starting"]);
      await isReady("lcd");
    });
  });

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    it(`among messages and faults on the ${model}, leave just what the unchanged nodes drew`, async () => {
      const row = fc.nat(3);
      const edits = fc.array(fc.tuple(row, fc.constantFrom("toggle", "change", "move")), { maxLength: 3 });
      const step = fc.oneof(
        { weight: 4, arbitrary: fc.record({ row, text: fc.stringMatching(/^[a-z]{1,9}$/), waits: fc.boolean() }) },
        { weight: 2, arbitrary: fc.record({ edits, type: fc.constantFrom(...deployTypes), rewires: fc.boolean() }) },
        { weight: 1, arbitrary: fc.record({ fault: fc.constantFrom("failAtStep", "damageRam", "powerLoss") }) },
      );

      async function play(steps) {
        const rows = [0, 1, 2, 3].map(() => ({ present: true, width: 10, x: 0, text: "" }));
        let timingScale = 1;
        const deployRows = (type) => {
          const nodes = rows.map(
            ({ present, width, x }, at) => present && node(`n${at}`, "print", { row: at + 1, width, x }),
          );
          return runtime.deploy([simulated(model, { timingScale })], nodes.filter(Boolean), type);
        };
        await runtime.restart();
        await deployRows("full");
        const sent = [];
        for (const { row, text, waits, edits, type, rewires, fault } of steps) {
          if (fault) emulator().faults[fault](2);
          else if (text && rows[row].present) {
            rows[row].text = text;
            sent.push(runtime.send(`n${row}`, { payload: text }));
            if (waits) await settle();
          } else if (edits) {
            for (const [at, edit] of new Map(edits)) {
              const each = rows[at];
              if (edit === "move") each.x++;
              else
                Object.assign(
                  each,
                  { text: "" },
                  edit === "toggle" ? { present: !each.present } : { width: each.width + 1 },
                );
            }
            if (rewires) timingScale = 3 - timingScale;
            await deployRows(type);
          }
        }
        await Promise.all(sent);
        emulator().faults.disarm();
        await eventually(() => display().send("control", "repair"));
        const expected = rows.map(({ text }) => text);
        assert.deepEqual(
          textOf(emulator(), expected)
            .slice(0, 4)
            .map((line) => line.trimEnd()),
          expected,
        );
      }

      await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 16, size: "max" }), play), {
        seed: 12,
        numRuns: 20,
      });
      assert.deepEqual(
        [...runtime.endings.values()].filter(({ length }) => length !== 1),
        [],
      );
    });
  }
});
