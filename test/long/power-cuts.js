// Kills a real Node-RED at random moments while a set-point changes. A kill leaves the disk's cache alone, so the order of
// the syncs is checked in test/nodes/memory.test.js.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const fc = require("fast-check");
const { eventually } = require("../support/time");

const { startNodeRed } = require("tsx/cjs/api").require("../../scripts/editor/node-red.ts", __filename);

const kills = Number(process.env.KILLS ?? 50);
const node = (id, type, fields) => ({ id, type, z: "tab", x: 0, y: 0, wires: [[]], ...fields });
const flows = [
  { id: "tab", type: "tab" },
  { id: "lcd", type: "melt-lcd-display", simulate: true },
  node("keys", "melt-lcd-keys", { display: "lcd", operate: true }),
  node("menu", "melt-lcd-menu", {
    ...{ display: "lcd", remember: true, announce: true, wires: [["log"], []] },
    items: [{ kind: "number", label: "Set", value: 0 }],
  }),
  node("log", "function", { func: "node.warn(`sent ${msg.payload} at ${Date.now()};`);" }),
];

describe("a set-point", () => {
  it(`outlives ${kills} kills of Node-RED`, async function () {
    this.timeout(kills * 60_000);
    const userDir = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-"));
    let nodeRed;
    /** What the next start may announce. */
    let allowed = [0];
    try {
      const moments = fc.sample(fc.tuple(fc.nat(2500), fc.nat(1500), fc.boolean()), {
        seed: 50,
        numRuns: kills + 1,
        unbiased: true,
      });
      for (const [round, [busyMs, quietMs, isQuiet]] of moments.entries()) {
        let log = "";
        const sent = () =>
          Array.from(log.matchAll(/sent (\d+) at (\d+);/g), ([, value, at]) => ({ value: +value, at: +at }));
        nodeRed = await startNodeRed({ userDir, flows, onLog: (text) => (log += text) });
        await eventually(() => assert.ok(sent().length > 0), 30);
        assert.ok(
          allowed.includes(sent()[0].value),
          `After kill ${round} it is ${sent()[0].value}, and not one of ${allowed.join()}.`,
        );
        assert.doesNotMatch(log, /cannot be/);
        if (round === kills) break;

        const press = async (keys) => {
          for (const key of keys.split(" ")) {
            const request = {
              method: "POST",
              headers: { "content-type": "application/json" },
              body: JSON.stringify({ id: "keys", key }),
            };
            assert.ok((await fetch(`${nodeRed.url}melt-lcd/press`, request)).ok);
          }
        };
        await press("enter enter up enter");
        // From here on, the default is never right.
        if (round === 0) await eventually(() => fs.accessSync(path.join(userDir, "melt-lcd/menu-menu.json")));
        for (const end = Date.now() + busyMs; Date.now() < end;) await press("enter up enter");
        if (isQuiet) await sleep(quietMs);
        const killedAt = Date.now();
        nodeRed.child.kill("SIGKILL");
        await once(nodeRed.child, "close");

        // The write itself takes time too, and more on a busy machine.
        const safe = sent().findLast(({ at }) => at < killedAt - 1250) ?? sent()[0];
        // The last value may have been written before it was logged.
        const newest = sent().at(-1).value + 1;
        const oldest = Math.max(safe.value, 1);
        allowed = Array.from({ length: newest - oldest + 1 }, (_, index) => oldest + index);
      }
    } finally {
      await nodeRed?.stop();
      fs.rmSync(userDir, { recursive: true });
    }
  });
});
