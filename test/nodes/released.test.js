// Flows that users may have saved with a release. They are never edited, and must go on showing what they showed.
const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { reads, releasedChecks, root, useFlows } = require("../support/examples");
const { secondChecks, secondDemo } = require("../support/examples-2");
const { assertSilent } = require("../support/glass");

describe("the flows of format 1", () => {
  const start = useFlows();

  for (const [name, check] of Object.entries(releasedChecks)) {
    it(name, async () => {
      const example = await start(`test/released/flows-1/${name}.json`);
      await check(example);
      assertSilent(example.emulator);
    });
  }

  it("the demo", async () => {
    const { glass, click, faults } = await start("test/released/flows-1/demo.json");
    await reads(glass["MT-12864K"], 1, /^Котельная +\d\d:\d\d$/, "Котельная");
    await reads(glass["MT-20S4S"], 4, /^Бак \d\d% █/, "Бак");
    await reads(glass["MT-20S2A"], 1, /Привет, мир!/, "   Привет, мир!");
    await reads(glass["MT-24S2L"], 1, /23\.5°C/, "           23.5°C");
    assert.ok(glass["MT-12232A"].glass().dots.includes(1));
    click("click: alert");
    await reads(glass["MT-20S4S"], 3, /Нет протока/, "    Нет протока");
    await reads(glass["MT-12864K"], 7, /Проверьте насос/, "   Проверьте насос");
    assert.deepEqual(faults(), []);
  });
});

describe("the flows of format 2", () => {
  const start = useFlows();

  for (const file of readdirSync(`${root}/test/released/flows-2`)) {
    it(file, async () => {
      const example = await start(`test/released/flows-2/${file}`);
      await (file === "demo.json" ? secondDemo : secondChecks[file.slice(5, -5)])(example);
      assertSilent(example.emulator);
    });
  }
});
