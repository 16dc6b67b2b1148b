const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { root, useFlows } = require("../support/examples");
const { secondChecks, secondDemo } = require("../support/examples-2");
const { assertSilent } = require("../support/glass");

const checks = { ...secondChecks };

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
    await secondDemo(demo);
    assert.equal(hasExpression(demo.flow), false);
  });
});
