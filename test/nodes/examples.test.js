const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { reads, root, useFlows } = require("../support/examples");
const { secondChecks } = require("../support/examples-2");
const { assertSilent, hasText } = require("../support/glass");
const { eventually } = require("../support/time");

/** `setRow` has the set-point on the home screen. */
async function workThermostat({ flow, click }, emulator, setRow) {
  const { id, wires } = flow.findLast(({ type }) => type === "melt-lcd-keys");
  assert.deepEqual(wires.flat(), []);
  const press = (keys) => keys.split(" ").forEach((key) => pressKey(id, key));
  await reads(emulator, setRow, /^Set +21\.0°C/);
  press("enter enter up");
  await reads(emulator, 1, /^>Set-point +\[21\.5°C\]$/);
  press("enter back");
  await reads(emulator, setRow, /^Set +21\.5°C/);
  click("click: overheat");
  await reads(emulator, 1, /^! Overheat/);
  click("click: cooled down");
  await eventually(() => assert.ok(hasText(emulator, "past")));
  // The key counts only once the alarm has shown for a moment.
  await eventually(() => {
    if (hasText(emulator, "past")) press("enter");
    assert.ok(hasText(emulator, "21.5°C"));
  });
}

const showsBoilerRoom = (emulator) => eventually(() => assert.ok(hasText(emulator, "1.6 bar")));

const checks = {
  ...secondChecks,
  async "Thermostat with a menu and keys"(example) {
    await workThermostat(example, example.emulator, 3);
    const { id } = example.flow.find(({ type }) => type === "melt-lcd-keys");
    for (const key of "back back enter down down down enter".split(" ")) pressKey(id, key);
    await reads(example.emulator, 1, /^PIN/);
  },
  Alarms: require("../support/example-alarms"),
  "The glass on a phone": require("../support/example-web"),
  "Boiler room": ({ emulator }) => showsBoilerRoom(emulator),
};

const hasExpression = (flow) => flow.some(({ type, valueType }) => type === "function" || valueType === "jsonata");

describe("the examples", () => {
  const start = useFlows();
  const titles = new Set();

  for (const file of readdirSync(`${root}/examples`)) {
    it(`${file} runs at once with no expression, and explains itself in both languages`, async () => {
      const example = await start(`examples/${file}`);
      await checks[file.slice(5, -5)](example);
      assertSilent(example.emulator);
      const { name, info } = example.flow.find(({ type }) => type === "comment");
      assert.match(info, /^[^#]+### Moving to real hardware[^#]+---\s+[А-Я][^#]+### Переход/);
      assert.deepEqual([titles.has(name), hasExpression(example.flow)], [false, false]);
      titles.add(name);
    });
  }

  it("the demo drives five models with no expression, and has a thermostat", async () => {
    const demo = await start("scripts/demo-flow.json");
    const { flow, glass, click, faults } = demo;
    await showsBoilerRoom(glass["MT-12864K"]);
    await reads(glass["MT-20S4S"], 4, /^Бак █.* \d\d%$/, "Бак");
    await reads(glass["MT-24S2L"], 1, /Привет, мир!/, "     Привет, мир!");
    assert.ok(glass["MT-12232A"].glass().dots.includes(1));
    await workThermostat(demo, glass["MT-20S2A"], 2);
    click("click: alert");
    await reads(glass["MT-20S4S"], 3, /Нет протока/, "    Нет протока");
    assert.deepEqual([faults(), hasExpression(flow)], [[], false]);
  });
});
