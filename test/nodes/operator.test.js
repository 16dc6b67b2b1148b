// Keys, alerts, sleep, unplugging, values and deploys in any order, judged by the glass alone.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const FakeTimers = require("@sinonjs/fake-timers");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { textOf } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { settle } = require("../support/time");

const node = (id, fields) => ({ id, type: `melt-lcd-${id}`, display: "lcd", ...fields });
const pin = "1000";
const itemsUpTo = (max) => [
  { kind: "number", label: "Set", value: 10, min: 0, max, step: 0.5, decimals: 1 },
  { kind: "switch", label: "Fan" },
  {
    kind: "menu",
    label: "Sub",
    pin,
    items: [
      { kind: "switch", label: "Gas" },
      { kind: "time", label: "Night", step: 15 },
    ],
  },
];

const weighted = (weight, fields) => ({ weight, arbitrary: fc.record(fields) });
const step = fc.oneof(
  weighted(14, { keys: fc.constantFrom("enter", "enter", "enter", "enter", "up", "down", "down", "next", "back") }),
  weighted(4, {
    keys: fc.constantFrom(
      "down down enter",
      "down down enter up enter enter enter enter",
      "up enter enter enter enter",
      "enter up enter",
      "down enter up enter enter",
    ),
  }),
  weighted(1, { value: fc.constantFrom(3.37, 10.04, 99) }),
  weighted(1, { alert: fc.constantFrom({ hold: true }, { seconds: 2 }) }),
  weighted(1, { control: fc.constantFrom("sleep", "off", "wake", "test") }),
  weighted(2, { isPlugged: fc.constantFrom(true, true, true, false) }),
  weighted(1, { type: fc.constantFrom("full", "nodes"), max: fc.constantFrom(20, 20, 10.3) }),
  weighted(2, { waitMs: fc.constantFrom(200, 5000, 11_000, 31_000) }),
);

describe("an operator's panel", () => {
  let runtime, clock;
  before(async () => {
    runtime = await startRuntime();
    clock = FakeTimers.install({
      toFake: ["setTimeout", "clearTimeout", "performance"],
      shouldClearNativeTimers: true,
    });
  });
  after(async () => {
    await runtime.deploy([], []);
    await settle();
    clock.uninstall();
    await runtime.stop();
  });

  it("sends only what a lit row held, ends no alert unseen, and lets nobody past a PIN", async function () {
    this.timeout(180_000);
    const tried = { Set: 0, Fan: 0, Gas: 0, Night: 0, blind: 0, ended: 0 };
    const emulator = () => runtime.node("lcd").display.emulator;
    const pass = (ms) => (clock.tick(ms), settle());

    async function play(steps) {
      const outputs = [];
      let [isPlugged, isHeld, isPinGiven, dialled] = [true, false, false, ""];
      const rows = () => (isPlugged && emulator().glass().on ? textOf(emulator()).map((row) => row.trim()) : []);
      const seen = () => (emulator().glass().backlight > 0 ? rows() : []);

      async function deploy(type, max) {
        const display = {
          id: "lcd",
          model: "MT-20S4S",
          interface: "pcf8574",
          simulate: true,
          idleSeconds: 10,
          repairSeconds: 0,
        };
        const nodes = [
          node("menu", { items: itemsUpTo(max), wires: [["out"], []] }),
          node("keys", { operate: true }),
          node("print", { page: "fire" }),
          ...[node("page"), node("control"), { id: "out", type: "junction" }],
        ];
        await runtime.deploy([display], nodes, type);
        runtime.tap("out", ({ topic, payload }) => outputs.push([topic, payload]));
      }
      /** What enter sends, going by the glass. */
      function promised(glass) {
        const row = glass.find((each) => each.startsWith(">")) ?? "";
        const [, label, value] =
          /^>(Set|Night) +((?:\d\d:)?\[[\d.]+\])$/.exec(row) ?? /^>(Fan|Gas) +(\w+)$/.exec(row) ?? [];
        const text = value?.replace(/[[\]]/g, "");
        return label ? [[label, { Set: Number(text), Night: text }[label] ?? text === "off"]] : [];
      }
      async function press(key) {
        const glass = seen();
        const [, hidden, digit] = /^> +(\**)\[(\d)\]-*$/.exec(glass[1] ?? "") ?? [];
        if (key === "enter" && digit) dialled = dialled.slice(0, hidden.length) + digit;
        isPinGiven ||= dialled === pin;
        const endsAlert = glass[0] === "Fire" && (key === "enter" || key === "back");
        if (isHeld && endsAlert) [isHeld, tried.ended] = [false, tried.ended + 1];
        if (isHeld && glass[0] !== "Fire") tried.blind++;
        pressKey("keys", key);
        await pass(0);
        for (const [topic] of outputs) tried[topic]++;
        assert.deepEqual(outputs.splice(0), key === "enter" ? promised(glass) : []);
        check();
      }
      function check() {
        const glass = rows();
        const isTestCard = glass[0]?.includes("ABC");
        if (isHeld && glass.length > 0 && !isTestCard) assert.deepEqual([glass[0], seen().length], ["Fire", 4]);
        if (glass.length > 0 && glass.join("") === "") [isPinGiven, dialled] = [false, ""];
        if (/Gas|Night/.test(glass.join())) assert.ok(isPinGiven);
        assert.deepEqual(outputs, []);
      }

      await runtime.deploy([], []);
      await deploy("full", 20);
      await runtime.send("print", { payload: "Fire" });
      // Once it has been an alert, stepping passes this page by.
      await runtime.send("page", { payload: "fire", lcd: { seconds: 1 } });
      await pass(1000);
      for (const { keys, value, alert, control, type, max, waitMs, ...wire } of steps) {
        if (keys) for (const key of keys.split(" ")) await press(key);
        else if (value) await runtime.send("menu", { topic: "Set", payload: value });
        else if (alert) await runtime.send("page", { payload: "fire", lcd: alert });
        else if (control) await runtime.send("control", { payload: control });
        else if (type) await deploy(type, max);
        else if (waitMs) await pass(waitMs);
        else if (wire.isPlugged !== isPlugged) {
          ({ isPlugged } = wire);
          emulator().faults[isPlugged ? "plugIn" : "unplug"]();
          // A display learns of either only when it next writes.
          await runtime.send("control", { payload: "repair" });
          if (isPlugged) await pass(5000);
        }
        isHeld ||= alert?.hold === true;
        await settle();
        check();
      }
    }

    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 80, size: "max" }), play), {
      seed: 23,
      numRuns: 60,
    });
    for (const [what, count] of Object.entries(tried)) assert.ok(count >= 5, `Too little was tried: ${what} ${count}`);
  });
});
