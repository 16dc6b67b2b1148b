const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { reads, root, useFlows } = require("../support/examples");

describe("the thermostat example", () => {
  const start = useFlows();

  it("is worked by keys that have no wire, and keeps its service behind a PIN", async () => {
    const { flow, emulator, faults } = await start(
      `examples/${readdirSync(`${root}/examples`).find((name) => name.includes("Thermostat"))}`,
    );
    const { id, wires } = flow.find(({ type }) => type === "melt-lcd-keys");
    assert.deepEqual(wires.flat(), []);
    const press = (keys) => keys.split(" ").forEach((key) => pressKey(id, key));
    await reads(emulator, 3, /^Set +21\.0°C/);
    press("enter enter up");
    await reads(emulator, 1, /^>Set-point +\[21\.5°C\]$/);
    press("enter down down down enter");
    await reads(emulator, 1, /^PIN/);
    press("up enter enter enter enter");
    await reads(emulator, 1, /^>Pump +on$/);
    press("back back");
    await reads(emulator, 3, /^Set +21\.5°C/);
    assert.deepEqual(faults(), []);
  });
});
