// Times through the real runtime and the real child process. Each gives rows of: what, measured, target, whether met.
const { monitorEventLoopDelay } = require("node:perf_hooks");
const { randomBytes } = require("node:crypto");
const { setTimeout: sleep } = require("node:timers/promises");
const jpeg = require("jpeg-js");
const { everyCell } = require("../support/displays");
const { memoryInUse } = require("../support/runtime");
const { figure, median, medianOf } = require("./report");
const { now } = require("./rig");

const backpack = { model: "MT-20S4S", interface: "pcf8574" };
const gpio4 = { model: "MT-20S4S", pinA0: 1, pinE: 2, pinD4: 3, pinD5: 4, pinD6: 5, pinD7: 6 };
const print = { type: "melt-lcd-print" };
const screenOf = (count) => everyCell({ cols: 20, rows: 4 }, count);

async function loopDelay(work) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await sleep(5);
  await work();
  delays.disable();
  return delays.percentile(99) / 1e6;
}

async function eventLoop(rig) {
  const [width, height] = [4000, 3000];
  const data = randomBytes(width * height * 4).map((noise, at) => (((at >> 2) % width) >> 5) + (noise >> 3));
  const photo = jpeg.encode({ width, height, data }, 85).data;
  await rig.deploy([{ model: "MT-12864K" }], { type: "melt-lcd-bitmap" });
  const frames = async () => {
    for (const end = now() + 3000; now() < end;) await rig.timeBurst(1, () => randomBytes(1024));
  };
  const rows = [];
  for (const [what, work] of [
    ["continuous 128x64 frames", frames],
    ["a 12-megapixel JPEG", () => rig.timeBurst(1, () => photo)],
  ]) {
    const above = await medianOf(3, async () => (await loopDelay(work)) - (await loopDelay(() => sleep(2000))));
    rows.push([`Event loop's p99 delay above idle, ${what}`, `${figure(above)} ms`, "2 ms", above <= 2]);
  }
  return rows;
}

async function firstByte(rig) {
  await rig.deploy([backpack], print);
  const times = [];
  for (let count = 0; count < 200; count++) {
    await sleep(10);
    const start = now();
    await rig.timeBurst(1, () => count);
    times.push(rig.frames()[0].first - start);
  }
  const slow = times.toSorted((a, b) => a - b)[189];
  return [["Message to first byte, idle bus", `${figure(median(times))} ms (p95 ${figure(slow)})`, "5 ms", slow <= 5]];
}

async function gpioFrame(rig) {
  await rig.deploy([gpio4], print);
  for (let count = 0; count < 200; count++) await rig.timeBurst(1, () => screenOf(count));
  const ms = median(rig.frames().map(({ first, last }) => last - first));
  return [
    [
      "20x4 on gpio4, every cell, in the child",
      `${figure(ms)} ms, ${figure(ms / 3.24)}x the floor`,
      "1.25x",
      ms <= 3.24 * 1.25,
    ],
  ];
}

async function throughput(rig) {
  const total = 50_000;
  const reading = (count) => `Котёл ${count}°C`;
  const change = { type: "change", rules: [{ t: "set", p: "topic", pt: "msg", to: "lcd", tot: "str" }] };
  const rateOf = async (node) => {
    await rig.deploy([backpack], node);
    return (1000 * total) / (await medianOf(9, () => rig.timeBurst(total, reading)));
  };
  const [theirs, ours] = [await rateOf(change), await rateOf({ ...print, row: "2" })];

  rig.frames();
  const lastApplied = await rig.burst(10_000, reading);
  await rig.flush();
  const frames = rig.frames().filter(({ last }) => last > lastApplied).length;
  return [
    [
      "Print messages a second",
      `${figure(ours)}, ${figure(ours / theirs)}x a Change node's ${figure(theirs)}`,
      "0.5x",
      ours >= theirs / 2,
    ],
    ["Frames until the last of a burst of 10,000 shows", figure(frames), "2", frames >= 1 && frames <= 2],
  ];
}

/**
 * The ms for `count` displays to take 2,000 messages each. Two things keep the garbage collector out of the ratio:
 * the bursts come one after another, and each run has 20 of them, as a short run would often have no full collection.
 */
async function timeOfDisplays(rig, count) {
  await rig.deploy(
    Array.from({ length: count }, (_, i2cBus) => ({ ...backpack, i2cBus })),
    print,
  );
  const rounds = 20 / count;
  return medianOf(7, async (run) => {
    const start = now();
    for (let round = 0; round < rounds; round++) {
      const payloadOf = (sent) => `${run} ${round} ${sent}`;
      for (let index = 0; index < count; index++) await rig.burst(2000, payloadOf, undefined, index);
      await rig.flush();
    }
    return (now() - start) / rounds;
  });
}

async function growth(rig) {
  const timeOf = async (total, payloadOf) => {
    await rig.deploy([backpack], print);
    return medianOf(7, () => rig.timeBurst(total, payloadOf));
  };
  const words = (length) => {
    const texts = ["Жар ą ", "Лёд ę "].map((pair) => "".padEnd(length, pair));
    return (count) => texts[count % 2];
  };
  const rows = [];
  await timeOf(10_000, String);
  const before = memoryInUse();
  for (const [what, run] of [
    ["messages (10,000 to 100,000)", (times) => timeOf(10_000 * times, String)],
    ["text (6,500 to 65,000 characters)", (times) => timeOf(50, words(6500 * times))],
    ["displays (2 to 20)", (times) => timeOfDisplays(rig, 2 * times)],
  ]) {
    const [small, large] = [await run(1), await run(10)];
    rows.push([`Time for ten times the ${what}`, `${figure(large / small)}x`, "about 10x", large / small <= 12]);
  }
  await timeOf(10_000, String);
  const kept = memoryInUse() - before;
  return [...rows, ["Memory kept after all of those", `${figure(kept)} MB`, "none (under 1 MB)", kept < 1]];
}

module.exports = { gpio4, loopDelay, measures: [eventLoop, firstByte, gpioFrame, throughput, growth] };
