// What the store of readings costs under a subscription to "#". Times are this process's CPU time, unless a row says "shows".
const { randomBytes } = require("node:crypto");
const { setImmediate: turn, setTimeout: sleep } = require("node:timers/promises");
const v8 = require("node:v8");
const jpeg = require("jpeg-js");
const RED = require("node-red");
const { findStore } = require("../../dist/nodes/shared/sensors");
const { memoryInUse } = require("../support/runtime");
const { figure, median, medianOf } = require("./report");
const { now } = require("./rig");

const dots = { model: "MT-12864K" };
const screenOf = (...items) => ({ type: "melt-lcd-screen", items });
const boiler = { topic: "boiler", path: "payload.t", row: 8 };
/** Straight into the node, as an MQTT node would send it. */
const receive = (topic, payload, retain = false) => RED.nodes.getNode("node0").receive({ topic, payload, retain });

async function cpuMs(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function untaken(rig) {
  const bytes = randomBytes(1_000_000);
  const text = bytes.toString("base64").slice(0, bytes.length - 20);
  const rows = [];
  for (const [form, payload] of Object.entries({
    "a number": 21.5,
    "a Buffer of 1 MB": bytes,
    "JSON text of 1 MB": JSON.stringify({ image: text }),
    "an object with a Buffer of 1 MB": { image: bytes, n: 1 },
    "an object with JSON text of 1 MB": { data: JSON.stringify({ image: text }) },
    "an array of 100,000 records": Array.from({ length: 100_000 }, (_, id) => ({ id, t: id })),
  })) {
    await rig.deploy([], {});
    await rig.deploy([dots], screenOf(boiler));
    const burst = async () => {
      for (let count = 0; count < 1000; count++) receive("other", payload);
      await rig.flush();
    };
    const ms = (await medianOf(5, () => cpuMs(burst))) / 1000;
    rows.push([`A message that no item takes: ${form}`, `${ms.toFixed(3)} ms`, "0.2 ms", ms < 0.2]);
  }
  return rows;
}

async function camera(rig) {
  const [width, height] = [1280, 720];
  const data = randomBytes(width * height * 4).map((noise, at) => ((at >> 2) % width) / 8 + noise / 8);
  const frame = jpeg.encode({ width, height, data }, 80).data;
  const rows = [];
  for (const [form, path, payloadOf] of [
    ["a Buffer", "payload", () => Buffer.from(frame)],
    ["base64", "payload", () => frame.toString("base64")],
    ["inside an object", "payload.image", () => ({ image: Buffer.from(frame) })],
    ["inside JSON text", "payload.image", () => JSON.stringify({ image: frame.toString("base64") })],
  ]) {
    await rig.deploy([dots], screenOf({ kind: "picture", topic: "camera", path, row: 1 }, boiler));
    const idle = memoryInUse();
    const timer = setInterval(() => receive("camera", payloadOf()), 40);
    const delays = [];
    for (let count = 0; count < 50; count++) {
      await sleep(197);
      delays.push(
        await rig.timeBurst(
          1,
          () => ({ t: count }),
          () => "boiler",
        ),
      );
    }
    const [more, slowest] = [memoryInUse() - idle, Math.max(...delays)];
    clearInterval(timer);
    const what = `720p at 25 frames a second, ${figure(frame.length / 1024)} kB each, as ${form}`;
    rows.push(
      [`${what}: memory above idle after 10 s`, `${figure(more)} MB`, "40 MB", more <= 40],
      ["The same: a reading shows", `${figure(median(delays))} ms (most ${figure(slowest)})`, "100 ms", slowest <= 100],
    );
  }
  return rows;
}

/** Each device has a description, a sign of life and values, in the forms of three senders. */
function retainedTopics(count) {
  return Array.from({ length: count / 10 }, (_, n) => [
    [`/devices/wb${n}/controls/T/meta`, { title: { en: "Supply", ru: "Подача" }, type: "temperature" }],
    [`/devices/wb${n}/controls/T/meta/type`, "temperature"],
    [`/devices/wb${n}/controls/T/meta/error`, n % 10 ? "" : "r"],
    [`/devices/wb${n}/controls/T`, 62.4],
    [`homeassistant/sensor/esp${n}/air/config`, { name: "Air", stat_t: `esp${n}/air/state`, avty_t: `esp${n}/status` }],
    [`esp${n}/status`, n % 10 ? "online" : "offline"],
    [`esp${n}/air/state`, 23.4],
    [`esp${n}/pump/state`, "OFF"],
    [`zigbee2mqtt/room${n}/availability`, { state: "online" }],
    [`zigbee2mqtt/room${n}`, { battery: 87, humidity: 71.35, linkquality: 120, temperature: 23.46 }],
  ]).flat();
}

async function retainedBurst(rig) {
  /** A socket hands over at most 64 kB in one turn of the event loop. */
  async function run(count) {
    await rig.deploy([], {});
    await rig.deploy([dots], screenOf());
    const [idle, times, turns] = [memoryInUse(), [], [[]]];
    let bytes = 0;
    for (const message of retainedTopics(count)) {
      if ((bytes += JSON.stringify(message).length) > 65_536 * turns.length) turns.push([]);
      turns.at(-1).push(message);
    }
    let left = count;
    RED.nodes.getNode("sink").receive = () => left--;
    while (left > 0) {
      const messages = turns.shift() ?? [];
      const start = now();
      const cpu = await cpuMs(() => (messages.forEach((message) => receive(...message, true)), turn()));
      // CPU time counts the compiler's and the collector's threads too, and the clock counts other programs.
      times.push(Math.min(cpu, now() - start));
    }
    await rig.flush();
    return { total: times.reduce((sum, ms) => sum + ms), longest: Math.max(...times), kept: memoryInUse() - idle };
  }
  const [first, few, many] = [await run(5000), await run(5000), await run(50_000)];
  const held = `${figure(first.longest)} ms the first time, then ${figure(few.longest)} ms`;
  const ratio = many.total / few.total;
  return [
    [
      "5,000 retained topics: the longest turn of the event loop",
      held,
      "50 ms",
      Math.max(first.longest, few.longest) < 50,
    ],
    ["Time for 50,000", `${figure(ratio)}x of ${figure(few.total)} ms`, "about 10x", ratio <= 12],
    ["Memory kept of 50,000", `${figure(many.kept)} MB`, "20 MB", many.kept <= 20],
  ];
}

async function millions(rig) {
  const elements = Array.from({ length: 1e6 }, (_, at) => at);
  const keys = Object.fromEntries(elements.map((at) => [`key${at}`, at]));
  const listing = await medianOf(3, () => cpuMs(() => Object.keys(keys)));
  const rows = [];
  for (const [form, payload, most, target] of [
    ["elements", elements, 20, "20 ms"],
    ["keys", keys, 1.5 * listing, `1.5x the ${figure(listing)} ms of Object.keys`],
  ]) {
    await rig.deploy([dots], screenOf({}, { kind: "chart" }));
    let ending;
    const ms = await medianOf(3, () => cpuMs(async () => (ending = await rig.send({ payload, retain: false }))));
    rows.push([
      `Refusing a million ${form}`,
      `${figure(ms)} ms, ${ending}`,
      target,
      ms <= most && ending === "LCD_LIMIT",
    ]);
  }
  return rows;
}

async function year(rig) {
  await rig.deploy([dots], screenOf({ kind: "chart", spanSeconds: "24h", height: 4 }, { summary: "min" }));
  const store = findStore("node0");
  const { now: realNow } = performance;
  let time = performance.now();
  function sizesAfter(hours) {
    for (let minute = 0; minute < 60 * hours; minute++) store.note({ payload: 20 + (minute % 60) }, (time += 60_000));
    performance.now = () => time;
    const saved = store.saved();
    performance.now = realNow;
    return [v8.serialize([...store.histories.values()]).length / 1024, JSON.stringify(saved).length / 1024];
  }
  const [day, whole] = [sizesAfter(26), sizesAfter(364 * 24)];
  return ["memory", "disk"].map((what, at) => [
    `A day's chart and least after a year, a reading a minute: ${what}`,
    `${figure(whole[at])} kB; after a day ${figure(day[at])} kB`,
    "the same",
    whole[at] <= 1.1 * day[at],
  ]);
}

module.exports = { measures: [untaken, camera, retainedBurst, millions, year] };
