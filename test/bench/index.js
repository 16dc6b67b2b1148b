// `npm run bench` runs all of it; `npm run bench -- throughput` only what is named.
const os = require("node:os");
const { printTable, verdict } = require("./report");
const { openRig } = require("./rig");
const { measureTraffic } = require("./traffic");

const parts = "speed pictures panels readings alarms drawings keys marquees web boiler-room footprint".split(" ");
const names = process.argv.slice(2);
const isWanted = (name) => names.length === 0 || names.includes(name);

async function bench() {
  const nodeRed = require("node-red/package.json").version;
  console.log(
    `Node.js ${process.version}, Node-RED ${nodeRed}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`,
  );
  if (isWanted("traffic")) await measureTraffic();

  const rig = await openRig();
  const rows = [];
  try {
    for (const measure of parts.flatMap((part) => require(`./${part}`).measures)) {
      if (!isWanted(measure.name)) continue;
      // A display outlives a deploy, and would bring its screen and its child into the next measure.
      await rig.deploy([]);
      rows.push(...(await measure(rig)));
    }
  } finally {
    await rig.close();
  }
  printTable(
    ["What", "Measured", "Target"],
    rows.map(([what, measured, target, met]) => [what, measured, `${target}: ${verdict(met)}`]),
  );
}

bench();
