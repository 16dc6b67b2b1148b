const assert = require("node:assert/strict");
const { previewMenu } = require("../../../dist/lib/panel/menu/preview");
const { useFakeTime } = require("../../support/time");

const number = { kind: "number", label: "Set", value: 20, min: 0, max: 5000 };

describe("a menu's preview", () => {
  const pass = useFakeTime();

  // It dates its keys a second apart, up to now, so they may be older than the process.
  for (const model of ["MT-20S2A", "MT-12864K"]) {
    for (const ups of [1, 998]) {
      it(`takes all of ${ups + 2} keys on the ${model}, however soon after Node-RED's start`, () => {
        const keys = ["enter", ...Array(ups).fill("up"), "enter"];
        for (const ms of [0, 1500, 60_000, 3_600_000]) {
          pass.spend(ms);
          const { sent } = previewMenu({ model }, { items: [number] }, [0], keys);
          assert.deepEqual(sent, { topic: "Set", payload: 20 + ups }, `at ${performance.now()} ms`);
        }
      });
    }
  }

  it("opens at the chosen item, or as near to it as wrong items allow", () => {
    const wrong = { kind: "number", label: "Wrong", min: 2, max: 1 };
    const inner = [wrong, number, { kind: "switch", label: "Fan" }];
    const items = [wrong, { kind: "switch", label: "Pump" }, { label: "More", items: inner }];
    const opened = (from) => previewMenu({ model: "MT-20S2A" }, { items }, from, []).at;
    assert.deepEqual([[], [0], [2], [2, 0], [2, 1], [2, 2]].map(opened), [[1], [1], [2], [2], [2, 1], [2, 2]]);
  });
});
