// The alarms node, through the real runtime, the real child process and a real disk.
const { setTimeout: sleep } = require("node:timers/promises");
const { MemoryFile } = require("../../dist/nodes/shared/memory-file");
const { memoryInUse } = require("../support/runtime");
const { settle } = require("../support/time");
const { figure, median } = require("./report");
const { now } = require("./rig");

const backpack = { model: "MT-20S4S", interface: "pcf8574" };
const change = { type: "change", rules: [{ t: "set", p: "topic", pt: "msg", to: "lcd", tot: "str" }] };
const items = Array.from({ length: 200 }, (_, at) => {
  const rule = { kind: at % 2 ? "above" : "below", limit: at % 2 ? 500 : 1, deadband: 0.1 };
  return { ...rule, label: `Room ${at}`, topic: `room/${at}`, unit: "°C", decimals: 1, staleSeconds: 300 };
});
const alarms = { type: "melt-lcd-alarms", items, wires: [[], []] };
const nodeOf = (id) => require("node-red").nodes.getNode(id);

async function alarmRules(rig) {
  const total = 50_000;
  /** Neither node has a wire out, as an alarms node passes no reading on. */
  async function cpuMsOf(node) {
    await rig.deploy([backpack], node);
    const source = nodeOf("source0");
    const before = process.cpuUsage();
    for (let count = 0; count < total; count++)
      source.receive({ topic: `room/${count % items.length}`, payload: 20 + (count % 977) / 7 });
    await settle();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  }
  const times = { ours: [], theirs: [] };
  for (let run = 0; run < 7; run++) {
    times.theirs.push(await cpuMsOf({ ...change, wires: [[]] }));
    times.ours.push(await cpuMsOf(alarms));
  }
  const [ours, theirs] = [median(times.ours), median(times.theirs)];
  const measured = `${figure((1000 * total) / ours)}, ${figure(theirs / ours)}x a Change node`;
  return [["Readings a CPU second to 200 alarm rules", measured, "0.5x", ours <= 2 * theirs]];
}

async function alarmFirstByte(rig) {
  const rows = [];
  for (const [name, display] of Object.entries({ "20x4": backpack, "128x64": { model: "MT-12864K" } })) {
    await rig.deploy([display], alarms);
    const times = [];
    for (let count = 0; count < 100; count++) {
      await sleep(20);
      rig.frames();
      const start = now();
      await rig.send({ topic: "room/0", payload: 0.5 });
      await rig.flush();
      times.push(rig.frames()[0].first - start);
      await rig.send({ topic: "room/0", payload: 20 });
      await rig.send({ acknowledge: true });
      await rig.flush();
    }
    const slow = times.toSorted((a, b) => a - b)[94];
    const measured = `${figure(median(times))} ms (p95 ${figure(slow)})`;
    rows.push([`Message to the first byte of its alarm, ${name}`, measured, "10 ms", slow < 10]);
  }
  return rows;
}

async function alarmChatter(rig) {
  await rig.deploy([backpack], alarms);
  const source = nodeOf("source0");
  async function chatter(ms) {
    const start = now();
    for (let sent = 0; sent < ms; await sleep(1))
      for (; sent < Math.min(now() - start, ms); sent++)
        source.receive({ topic: "room/0", payload: sent % 2 ? 20 : 0 });
  }
  const { write } = MemoryFile.prototype;
  const writes = [];
  MemoryFile.prototype.write = function (json) {
    writes.push(now());
    return write.call(this, json);
  };
  let grown;
  try {
    await chatter(10_000);
    const before = memoryInUse();
    await chatter(30_000);
    grown = memoryInUse() - before;
  } finally {
    MemoryFile.prototype.write = write;
  }
  await rig.send({ acknowledge: true });
  const gapMs = Math.min(...writes.slice(1).map((time, at) => time - writes[at]));
  const what = "a sensor that chatters 1,000 times a second";
  return [
    [`Memory grown in 30 s by ${what}`, `${figure(grown)} MB`, "0.5 MB", grown <= 0.5],
    // Node.js may run a timer a moment early.
    [`Writes in 40 s for ${what}`, `${writes.length}, ${figure(gapMs)} ms apart or more`, "one a second", gapMs >= 995],
  ];
}

module.exports = { measures: [alarmRules, alarmFirstByte, alarmChatter] };
