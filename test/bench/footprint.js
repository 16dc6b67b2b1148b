// What a small board has to spare for us. Each gives rows of: what, measured, target, whether met.
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");
const { everyCell } = require("../support/displays");
const { figure, median } = require("./report");
const { gpio4 } = require("./speed");

function startOnce(withPalette) {
  const script = `require(${JSON.stringify(require.resolve("../support/runtime"))})
    .startRuntime({ withPalette: ${withPalette} })
    .then((runtime) => {
      const ms = performance.now();
      gc();
      console.log(JSON.stringify({ ms, mb: process.memoryUsage.rss() / 2 ** 20 }));
      return runtime.stop();
    })
    .then(() => process.exit());`;
  return JSON.parse(
    execFileSync(process.execPath, ["--expose-gc", "-e", script], { env: { ...process.env, NODE_OPTIONS: "" } }),
  );
}

function palette() {
  const pairs = Array.from({ length: 15 }, () => [startOnce(false), startOnce(true)]);
  const added = (key) => median(pairs.map(([bare, ours]) => ours[key] - bare[key]));
  const percent = (100 * added("ms")) / median(pairs.map(([bare]) => bare.ms));
  return [
    [
      "Node-RED's start with the palette",
      `${figure(percent)}% longer (${figure(added("ms"))} ms)`,
      "10%",
      percent <= 10,
    ],
    ["Node-RED's memory with the palette", `${figure(added("mb"))} MB more`, "10 MB", added("mb") <= 10],
  ];
}

async function child(rig) {
  await rig.deploy([gpio4], { type: "melt-lcd-print" });
  for (let count = 0; count < 1000; count++) await rig.timeBurst(1, () => everyCell({ cols: 20, rows: 4 }, count));
  const [{ pid }] = rig.frames();
  const kilobytes = Array.from(
    readFileSync(`/proc/${pid}/smaps_rollup`, "utf8").matchAll(/^Private_\w+: +(\d+)/gm),
    ([, size]) => Number(size),
  );
  const mb = kilobytes.reduce((sum, size) => sum + size) / 1024;

  const wakeUps = () => Number(readFileSync(`/proc/${pid}/schedstat`, "utf8").split(" ")[2]);
  // V8 tidies its heap once after a busy spell.
  await sleep(20_000);
  const before = wakeUps();
  await sleep(5000);
  const [woken, frames] = [wakeUps() - before, rig.frames().length];
  return [
    ["A child's private memory after 1,000 frames", `${figure(mb)} MB`, "20 MB", mb <= 20],
    ["An idle display in 5 s", `${frames} frames, ${woken} wake-ups of its child`, "nothing", frames + woken === 0],
  ];
}

module.exports = { measures: [child, palette] };
