const assert = require("node:assert/strict");
const { runChaos } = require("../support/chaos");
const { nameOf, wirings } = require("../support/displays");
const { useFakeTime } = require("../support/time");

const seed = Number(process.env.SEED ?? 1);

describe(`random messages and faults, seed ${seed}`, () => {
  const pass = useFakeTime();
  let faults = 0;

  for (const [index, settings] of wirings.entries()) {
    it(nameOf(settings), async () => {
      faults += await runChaos(settings, pass, { seed: seed * 1000 + index, numRuns: 40 });
    });
  }

  it("were at least 10,000", () => {
    console.log(`\n  ${faults} faults on ${wirings.length} models and wirings`);
    assert.ok(faults >= 10_000);
  });
});
