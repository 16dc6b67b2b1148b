// An operator's panel: a display with keys that work it, a menu, and the nodes that can get in the menu's way.
const assert = require("node:assert/strict");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { Page } = require("../../dist/lib/drawing/scene/page");
const { writeRows } = require("../../dist/lib/drawing/scene/reading-line");
const { run } = require("./flows");
const { artOf, assertSilent, hasText, textOf } = require("./glass");
const { settle } = require("./time");

/** All on I2C, where a module that is unplugged is noticed. */
const glasses = {
  "16x2": { model: "HD44780", cols: 16, rows: 2, rom: "A02", interface: "pcf8574" },
  "20x4": { model: "MT-20S4S", interface: "pcf8574" },
  "128x64": { model: "MT-12864K" },
};

async function startPanel(display, menu, more = []) {
  const flow = await run({ repairSeconds: 0, ...display }, [
    { id: "keys", kind: "keys", operate: true, wires: [[]] },
    ...(menu ? [{ id: "menu", kind: "menu", options: menu, wires: [["passed"], []] }] : []),
    ...["print", "page", "backlight", "control"].map((kind) => ({ id: kind, kind, wires: [[]] })),
    ...more,
  ]);
  const { emulator } = flow;
  const isGraphic = !emulator.glass().grid;
  const picture = () => (isGraphic ? artOf(emulator) : textOf(emulator)).join("\n");
  const chosenRow = (likely) => textOf(emulator, Array(4).fill(likely)).find((row) => row.startsWith(">")) ?? "";
  const inTurn = (give) => async (keys) => {
    for (const key of keys.split(" ")) {
      await give(key);
      await settle();
    }
  };
  const panel = {
    ...flow,
    isGraphic,
    display: flow.node("lcd").display,
    press: inTurn((key) => pressKey("keys", key)),
    /** The same keys as messages to a node. */
    wire: (id, keys) => inTurn((payload) => flow.send(id, { payload }))(keys),
    tell: (id, payload, lcd) => flow.send(id, { payload, lcd }).then(settle),
    set: (topic, payload) => flow.send("menu", { topic, payload }).finally(settle),
    sent: () => flow.passed.map(({ topic, payload }) => [topic, payload]),
    light: () => emulator.glass().backlight,
    shows(...texts) {
      assertSilent(emulator);
      assert.ok(emulator.glass().on, "The display is off.");
      for (const text of texts) assert.ok(hasText(emulator, text), `"${text}" is not in\n${picture()}`);
    },
    lacks: (text) => assert.ok(!hasText(emulator, text), `"${text}" is in\n${picture()}`),
    /** The chosen row of a list has these texts. */
    chooses(...texts) {
      for (const text of texts) {
        const row = isGraphic ? "" : chosenRow(`>${text}`);
        const isThere = isGraphic
          ? hasText(emulator, text, { inverted: true, font: "proportional" })
          : row.includes(text) && !row.includes("[");
        assert.ok(isThere, `"${text}" is not chosen in\n${picture()}`);
      }
    },
    /** The keys are changing this figure or word. */
    edits(text, unit = "") {
      if (!isGraphic) return panel.shows(`[${text}${unit}]`);
      panel.shows(text);
      assert.ok(!hasText(emulator, "Menu", { font: "bold" }), `A list shows:\n${picture()}`);
    },
  };
  await panel.tell("print", "Home");
  await panel.tell("print", "Fire", { page: "fire" });
  return panel;
}

/** Stands in for an alarms node. `show` sets what it has, and `presses` gets its keys with their `seenMs`. */
function addAlarms({ display }, author = "alarms") {
  let shown = {};
  const layer = {
    presses: [],
    rows: { standing: [], history: [] },
    show(text, id, until = Infinity) {
      const page = text && new Page(display.scene.geometry);
      if (page) writeRows(page, [Array.from(text)]);
      shown = { page, id, until };
      display.redraw();
      return settle();
    },
    showing: (now, { isMenu }) => (now < shown.until && (shown.id || !isMenu) ? shown : { until: Infinity }),
    press: (key, seenMs) => layer.presses.push([key, seenMs]),
    standing: () => layer.rows.standing,
    history: () => layer.rows.history,
    leave: () => (layer.hasLeft = true),
  };
  display.scene.alarms.set(author, layer);
  return layer;
}

module.exports = { addAlarms, glasses, startPanel };
