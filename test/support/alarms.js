// An alarms node in the real runtime, with a disk, keys and the nodes that share its display. The clocks are stopped.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { mock } = require("node:test");
const RED = require("node-red");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { fileFor, MemoryFile } = require("../../dist/nodes/shared/memory-file");
const { artOf, assertShows, assertSilent, hasText, textOf } = require("./glass");
const { startRuntime } = require("./runtime");
const { settle, useFakeTime } = require("./time");

const modules = {
  "16x1": { model: "MT-16S1" },
  "20x2": { model: "MT-20S2A" },
  // On I2C, where a module that is unplugged is noticed.
  "20x4": { model: "MT-20S4S", interface: "pcf8574" },
  "122x32": { model: "MT-12232A" },
  "128x64": { model: "MT-12864K" },
};

const low = { kind: "below", label: "Low", topic: "pressure", limit: 1, unit: "bar" };
const hot = { kind: "above", label: "Hot", topic: "supply", limit: 90, unit: "°C" };
const leak = { kind: "equals", label: "Leak", topic: "leak", limit: "on" };
const silent = { kind: "missing", label: "Silent", topic: "supply", staleSeconds: 300 };

const startTime = Date.parse("2026-03-10T08:30:00Z");
const node = (kind, fields) => ({ id: kind, type: `melt-lcd-${kind}`, display: "lcd", ...fields });

/** Gives a suite its panel. `start` begins with a node that remembers nothing; `deploy` changes what it is given. */
function useAlarms() {
  let runtime, flow, writes;
  let count = 0;
  const noteStatus = ({ id, status }) => id === panel.id && (panel.status = status);
  const noteLog = ({ level, msg }) => panel.log.push(level === 30 ? msg : `error: ${msg}`);
  before(async () => {
    runtime = await startRuntime({ onLog: noteLog });
    RED.events.on("node-status", noteStatus);
  });
  beforeEach(() => (writes = mock.method(MemoryFile.prototype, "write")));
  afterEach(async () => {
    await panel.end();
    writes.mock.restore();
  });
  after(() => {
    RED.events.off("node-status", noteStatus);
    return runtime.stop();
  });
  const passTime = useFakeTime(startTime);

  /** Lets the node's first 100 ms go by. */
  async function begin() {
    runtime.tap("changes", ({ topic, payload, value, time, text }) =>
      panel.sent.push({ topic, payload, value, time, text }),
    );
    runtime.tap("buzzer", ({ payload }) => panel.buzzer.push(payload));
    await panel.pass(100);
  }
  const picture = () => (panel.emulator.glass().grid ? textOf : artOf)(panel.emulator).join("\n");

  const panel = {
    log: [],
    timers: passTime.timers,
    /** Sets the wall clock, and leaves the steady one alone. */
    setClock: (by) => Date.clock.setSystemTime(Date.now() + by),
    async pass(ms) {
      await passTime(ms);
      await Promise.allSettled(writes.mock.calls.map(({ result }) => result));
      await settle();
    },
    async start(items, { size = "20x4", saved, ...rest } = {}) {
      Object.assign(panel, { id: `alarms${++count}`, sent: [], buzzer: [], log: [] });
      if (saved) await new MemoryFile(panel.file, false).write(JSON.stringify(saved));
      writes.mock.resetCalls();
      flow = { module: modules[size], display: {}, settings: {}, more: [] };
      await panel.deploy({ items, ...rest });
      if (panel.display) await panel.tell("print", "Home");
    },
    async deploy(changes = {}, type = "full") {
      const { items, module, display, settings, more } = Object.assign(flow, changes);
      await runtime.deploy(
        [{ id: "lcd", simulate: true, repairSeconds: 0, ...module, ...display }],
        [
          node("alarms", { id: panel.id, items, timeZone: "UTC", wires: [["changes"], ["buzzer"]], ...settings }),
          node("keys", { operate: true }),
          ...["print", "page", "backlight", "control"].map((kind) => node(kind)),
          ...["changes", "buzzer"].map((id) => ({ id, type: "junction" })),
          ...more,
        ],
        type,
      );
      await begin();
    },
    /** `whileDown` runs between the stop and the start. */
    async restart(whileDown) {
      await RED.nodes.stopFlows();
      try {
        whileDown?.();
      } finally {
        await RED.nodes.startFlows();
      }
      await begin();
    },
    async end() {
      await runtime.deploy([], []);
      await settle();
    },

    /** These resolve with "ok" or the error's code. */
    message: (msg, id = panel.id) => runtime.send(id, msg).finally(settle),
    set: (topic, payload, more) => panel.message({ topic, payload, ...more }),
    acknowledge: (acknowledge) => panel.message({ acknowledge }),
    tell: (id, payload, lcd) => panel.message({ payload, lcd }, id),
    /** For a flood, which waits for nothing. */
    receive: (msg) => runtime.node(panel.id).receive(msg),
    async press(keys) {
      for (const key of keys.split(" ")) {
        pressKey("keys", key);
        await settle();
      }
    },

    get display() {
      return runtime.node("lcd").display;
    },
    get emulator() {
      return panel.display.emulator;
    },
    get file() {
      return fileFor(RED.settings.userDir, { type: "melt-lcd-alarms", id: panel.id });
    },
    onDisk: () => JSON.parse(fs.readFileSync(panel.file, "utf8")).data,
    writeCount: () => writes.mock.callCount(),
    /** What output 1 has sent since the last call, as "Low raised". */
    changes: () => panel.sent.splice(0).map(({ topic, payload }) => `${topic} ${payload}`),
    textOn: (emulator) => textOf(emulator).map((row) => row.trimEnd()),
    has: (text, wanted) => hasText(panel.emulator, text, wanted),
    rows: (...rows) => assertShows(panel.emulator, rows),
    shows(...texts) {
      assertSilent(panel.emulator);
      assert.ok(panel.emulator.glass().on, "The display is off.");
      for (const text of texts) assert.ok(panel.has(text), `"${text}" is not in\n${picture()}`);
    },
    lacks: (text) => assert.ok(!panel.has(text), `"${text}" is in\n${picture()}`),
  };
  return panel;
}

module.exports = { hot, leak, low, modules, node, silent, startTime, useAlarms };
