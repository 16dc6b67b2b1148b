const assert = require("node:assert/strict");
const { helper, run } = require("../support/flows");
const { assertShows, spread } = require("../support/glass");
const { settle, useFakeTime } = require("../support/time");

const boiler = [
  { kind: "number", label: "Set", topic: "set", value: 21, min: 5, max: 22, step: 0.5, unit: "°C" },
  { kind: "choice", label: "Mode", topic: "mode", choices: "eco, 2=comfort, away" },
  { kind: "switch", label: "Pump", topic: "pump" },
  { kind: "reading", label: "Air", topic: "air/+", path: "payload.t", decimals: 1, staleSeconds: 10 },
  {
    kind: "menu",
    label: "Service",
    items: [
      { kind: "action", label: "Beep", topic: "beep" },
      { kind: "action", label: "Reset", topic: "reset", confirm: true },
    ],
  },
];

describe("a menu", () => {
  const pass = useFakeTime();
  let flow, size;
  const sent = (output) => flow.passed.filter((msg) => (msg.key === undefined) === (output === 1));
  const values = () => sent(1).map(({ topic, payload }) => [topic, payload]);
  const unused = () => sent(2).map(({ payload }) => payload);
  const shows = (...rows) =>
    assertShows(
      flow.emulator,
      rows.slice(0, size.rows).map((row) => (Array.isArray(row) ? spread(...row, size.cols) : row)),
    );
  async function press(keys, pauseMs = 0) {
    for (const key of keys.split(" ")) {
      await flow.send("menu", { payload: key, key: true });
      if (pauseMs) await pass(pauseMs);
    }
    await settle();
  }
  async function start(items = boiler, options = {}, display = { model: "MT-20S4S" }) {
    flow = await run({ repairSeconds: 0, ...display }, [
      { id: "menu", kind: "menu", options: { items, ...options }, wires: [["passed"], ["passed"]] },
      ...["print", "page", "backlight", "control"].map((kind) => ({ id: kind, kind, wires: [[]] })),
    ]);
    size = flow.node("lcd").display.config.model;
    await flow.send("print", { payload: "home" });
  }
  afterEach(() => helper.unload());

  for (const display of [
    { model: "HD44780", cols: 16, rows: 1, rom: "A02" },
    { model: "MT-20S2A" },
    { model: "MT-20S4S" },
  ]) {
    it(`covers the pages on the ${display.model}, and three buttons edit, commit and leave it`, async () => {
      await start(boiler, {}, display);
      const rest = [[" Mode", "eco"], [" Pump", "off"], [" Air", "--"], [" Service", "→"], " Back"];
      await press("enter");
      shows([">Set", "21.0°C"], ...rest);
      await press("enter up");
      shows([">Set", "[21.5°C]"], ...rest);
      assert.deepEqual(values(), []);
      await press("enter down down down down down down");
      shows(...[[" Set", "21.5°C"], ...rest.with(-1, ">Back")].slice(-size.rows));
      await press("enter");
      shows("home");
      assert.deepEqual([values(), unused()], [[["set", 21.5]], []]);
    });

    it(`speaks Russian on the ${display.model} if its labels do`, async () => {
      const items = [
        { kind: "switch", label: "Насос" },
        { kind: "action", label: "Сброс", confirm: true },
      ];
      await start(items, {}, display);
      await press("enter");
      shows([">Насос", "выкл"], " Сброс", " Назад");
      await press("enter down enter");
      shows(...[[" Насос", "вкл"], [">Сброс?", "[нет]"], " Назад"].slice(size.rows === 1 ? 1 : 0));
      assert.deepEqual(values(), [["Насос", true]]);
    });
  }

  it("takes a knob: next goes down a list and up in an edit, which stops at min and max", async () => {
    await start();
    await press("enter next previous enter next next next next enter enter previous down enter");
    await press(`enter ${"down ".repeat(40)}enter`);
    assert.deepEqual(values(), [
      ["set", 22],
      ["set", 21],
      ["set", 5],
    ]);
  });

  it("sends no binary noise, and shows a number as a reading", async () => {
    await start([{ kind: "number", label: "A", step: 0.1, words: "0=off", locale: "ru" }]);
    await press("enter enter");
    shows([">A", "[off]"], " Back");
    await press("up up up enter");
    shows([">A", "0,3"], " Back");
    await press("enter down down down enter");
    assert.deepEqual(values(), [
      ["A", 0.3],
      ["A", 0],
    ]);
  });

  it("edits a choice, flips a switch, does nothing on a reading, and goes into a submenu", async () => {
    await start();
    await press("enter down enter up");
    shows([" Set", "21.0°C"], [">Mode", "[comfort]"], [" Pump", "off"], [" Air", "--"]);
    await press("enter down enter enter down enter down enter");
    shows(">Beep", " Reset", " Back");
    await press("enter down enter");
    shows(" Beep", [">Reset?", "[no]"], " Back");
    await press("enter enter up enter down enter");
    shows([" Mode", "comfort"], [" Pump", "off"], [" Air", "--"], [">Service", "→"]);
    assert.deepEqual(values(), [
      ["mode", 2],
      ["pump", true],
      ["pump", false],
      ["beep", true],
      ["reset", true],
    ]);
  });

  it("undoes an edit on back, and on its timeout, which also closes it", async () => {
    await start(boiler.slice(0, 1), { timeout: 5 });
    await press("enter enter up back");
    shows([">Set", "21.0°C"], " Back");
    await press("enter up", 4999);
    shows([">Set", "[21.5°C]"], " Back");
    await pass(1);
    shows("home");
    await press("enter");
    shows([">Set", "21.0°C"], " Back");
    await press("back");
    shows("home");
    assert.deepEqual(values(), []);
  });

  it("takes bigger steps for a held key over a wide range only", async () => {
    const held = `enter ${"up ".repeat(20)}enter`;
    await start([1000, 100].map((max) => ({ kind: "number", label: `to ${max}`, min: 0, max })));
    await press(`enter ${held}`, 100);
    await press(held, 300);
    await press(`down ${held}`, 100);
    assert.deepEqual(
      values().map(([, value]) => value),
      [110, 130, 20],
    );
  });

  it("takes values by topic without an echo, and lets a reading grow stale", async () => {
    await start();
    await press("enter");
    for (const [topic, payload] of Object.entries({
      set: Buffer.from("19,5"),
      mode: "AWAY",
      pump: "on",
      "air/in": '{"t":20.04}',
      beep: true,
    })) {
      assert.equal((await flow.send("menu", { topic, payload })).error, undefined);
    }
    const rows = [
      [">Set", "19.5°C"],
      [" Mode", "away"],
      [" Pump", "on"],
    ];
    shows(...rows, [" Air", "20.0"]);
    await pass(10_000);
    shows(...rows, [" Air", "--"]);
    assert.deepEqual(flow.passed, []);
    assert.deepEqual(flow.node("menu").context().get("values"), { set: 19.5, mode: "away", pump: true });
  });

  it("refuses a bad key or value, and changes nothing", async () => {
    await start();
    await press("enter");
    for (const [msg, wording] of [
      [{ payload: "left" }, /"left", but must be one of up, down/],
      [{ topic: "set", payload: 23 }, /Item 1, "Set": value is 23, but must be a number from 5 to 22/],
      [{ topic: "set", payload: null }, /is null/],
      [{ topic: "mode", payload: "turbo" }, /one of "eco", 2, "away"/],
      [{ topic: "pump", payload: 2 }, /true or false/],
    ]) {
      assert.match((await flow.send("menu", msg)).error.message, wording);
    }
    await press("up");
    shows([">Set", "21.0°C"], [" Mode", "eco"], [" Pump", "off"], [" Air", "--"]);
    assert.deepEqual(flow.passed, []);
  });

  it("names the items that are wrong, and keeps the rest", async () => {
    await start([
      ...[
        { label: "no kind" },
        { kind: "number", label: "a", min: 5, max: 1 },
        { kind: "number", label: "b", max: 1, value: 2 },
      ],
      ...[
        { kind: "choice", label: "c", choices: "x, X" },
        { kind: "reading", label: "d" },
      ],
      { kind: "menu", label: "Sub", items: [7, { kind: "switch", label: "e" }, { kind: "switch", label: "e" }] },
    ]);
    await press("enter enter");
    shows([">e", "off"], " Back");
    assert.deepEqual(
      flow.calls("menu", "warn").map((text) => /^Item ([\d.]+)/.exec(text)[1]),
      ["1", "2", "3", "4", "5", "6.1", "6.3"],
    );
  });

  it("hands on the keys that it does not use: closed, below an alert, and on a glass that is off", async () => {
    await start();
    await press("up next back enter enter up");
    await flow.send("print", { payload: "Fire", lcd: { page: "alarm" } });
    await flow.send("page", { payload: "alarm", lcd: { hold: true } });
    await press("enter");
    shows("Fire");
    await flow.send("page", { payload: "enter" });
    await flow.send("control", { payload: "off" });
    await press("enter");
    assert.deepEqual([unused(), values()], [["up", "next", "back", "enter", "enter"], []]);
    await flow.send("control", { payload: "on" });
    await press("enter up enter");
    assert.deepEqual(values(), [["set", 21.5]]);
  });

  it("opens over a page that was stepped to", async () => {
    await start();
    await flow.send("print", { payload: "Other", lcd: { page: "other" } });
    await flow.send("page", { payload: "next", lcd: { seconds: 60 } });
    await press("enter enter up enter");
    assert.deepEqual([unused(), values()], [[], [["set", 21.5]]]);
  });

  it("stays covered by an alert that an absent module has yet to show", async () => {
    await start(boiler, {}, { model: "MT-20S4S", interface: "pcf8574" });
    await flow.send("print", { payload: "Fire", lcd: { page: "alarm" } });
    flow.emulator.faults.unplug();
    await flow.send("page", { payload: "alarm", lcd: { seconds: 5 } });
    await press("enter", 5000);
    await press("enter enter up enter");
    assert.deepEqual([unused().length, values()], [5, []]);
  });

  it("hands on keys for as long as an alert shows that was late to reach the glass", async () => {
    await start();
    await flow.send("print", { payload: "Fire", lcd: { page: "alarm" } });
    flow.emulator.faults.failAtStep(1);
    await flow.send("page", { payload: "alarm", lcd: { seconds: 1 } });
    await pass(1100);
    await press("enter");
    shows("Fire");
    assert.deepEqual(unused(), ["enter"]);
  });

  it("only lights a backlight that has timed out, for the same time again", async () => {
    await start();
    await flow.send("backlight", { payload: 60, lcd: { timeout: 5 } });
    await pass(5000);
    await press("enter", 4999);
    shows("home");
    assert.deepEqual([flow.emulator.glass().backlight, flow.passed], [60, []]);
    await pass(1);
    assert.equal(flow.emulator.glass().backlight, 0);
    await press("down enter", 4000);
    assert.equal(flow.emulator.glass().backlight, 60);
  });

  it("sends each commit once while its display is offline", async () => {
    await start(boiler, {}, { model: "MT-20S4S", interface: "pcf8574" });
    flow.emulator.faults.unplug();
    await press("enter enter up enter");
    flow.emulator.faults.plugIn();
    await pass(5000);
    shows([">Set", "21.5°C"], [" Mode", "eco"], [" Pump", "off"], [" Air", "--"]);
    assert.deepEqual(values(), [["set", 21.5]]);
  });

  it("announces every value once at start, if asked to", async () => {
    await start(boiler, { announce: true });
    await pass(60_000);
    assert.deepEqual(values(), [
      ["set", 21],
      ["mode", "eco"],
      ["pump", false],
    ]);
  });
});
