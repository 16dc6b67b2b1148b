// One screen node on a simulated display, in the real runtime, so that it can be deployed again and restarted.
const assert = require("node:assert/strict");
const { offersOf } = require("../../dist/lib/panel/offers");
const { findStore } = require("../../dist/nodes/shared/sensors");
const { assertShows, spread, textOf } = require("./glass");
const { startRuntime } = require("./runtime");
const { settle, useFakeTime } = require("./time");

const models = ["MT-20S4S", "MT-12864K"];
let count = 0;

/** Call it in a suite. `start` gives each test a node with a new id, which so remembers nothing of the last. */
function useScreen(model, date = Date.UTC(2026, 0, 15, 9, 30)) {
  let runtime;
  const errors = [];
  // Each start of the runtime leaves listeners on Node-RED's one emitter.
  before(() => require("node-red").events.setMaxListeners(0));
  before(async () => (runtime = await startRuntime()));
  // Registered before the clock's own hook, so the nodes close while it still stands.
  afterEach(() => runtime.deploy([], []).then(settle));
  after(() => runtime.stop());
  const screen = {
    pass: useFakeTime(date),
    node: (id) => runtime.node(id),
    emulator: () => runtime.node("lcd").display.emulator,
    cols: () => runtime.node("lcd").display.config.model.cols,
    start(...settings) {
      screen.id = `screen-${process.pid}-${++count}`;
      return screen.deploy(...settings);
    },
    async deploy(items, options = {}, others = [], type = "full") {
      const placed = [
        { id: screen.id, type: "melt-lcd-screen", items, timeZone: "UTC", ...options },
        ...others,
        { id: "catch", type: "catch", wires: [["caught"]] },
        { id: "caught", type: "junction" },
      ];
      const nodes = placed.map((node) => ({ display: "lcd", ...node }));
      await runtime.deploy([{ id: "lcd", model, simulate: true, repairSeconds: 0 }], nodes, type);
      runtime.tap("caught", ({ error }) => errors.push(error.message));
      await settle();
    },
    /** `whileDown` runs between the stop and the start. */
    async restart(whileDown) {
      const { nodes } = require("node-red");
      await nodes.stopFlows();
      await whileDown?.();
      await nodes.startFlows();
      await settle();
    },
    /** These resolve with "ok" or the error's code. */
    tell: (msg, id = screen.id) => runtime.send(id, msg).finally(settle),
    send: (topic, payload, retain = false) => screen.tell({ topic, payload, retain }),
    retained: (topic, payload) => screen.send(topic, payload, true),
    lastError: () => errors.at(-1),
    /** A row is a text, or a label and the value at its right. */
    shows: (...rows) =>
      assertShows(
        screen.emulator(),
        rows.map((row) => (Array.isArray(row) ? spread(...row, screen.cols()) : row)),
      ),
    /** The rows that are not blank. */
    rows(likely) {
      assert.deepEqual(screen.emulator().complaints, []);
      return textOf(screen.emulator(), likely).filter((row) => row.trim() !== "");
    },
    offers: (locale) => offersOf(findStore(screen.id), locale),
  };
  return screen;
}

module.exports = { models, useScreen };
