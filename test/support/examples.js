// Runs a saved flow as it is, with a broker for its MQTT nodes.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const { readFileSync } = require("node:fs");
const { createServer } = require("node:net");
const path = require("node:path");
const { PNG } = require("pngjs");
const { icon } = require("../../dist/lib/drawing/text/icons");
const { helper, load } = require("./flows");
const { artOf, assertArt, assertShows, textOf } = require("./glass");
const { eventually, useSteadyTime } = require("./time");

const root = path.join(__dirname, "../..");

/** Gives a suite its broker. Returns the way to start a file, named from the project's root. */
function useFlows() {
  useSteadyTime();
  let broker, server;
  before(async () => {
    broker = await (await import("aedes")).Aedes.createBroker();
    server = createServer(broker.handle).listen(0, "127.0.0.1");
    await once(server, "listening");
  });
  after(() => new Promise((resolve) => broker.close(() => server.close(resolve))));
  afterEach(() => helper.unload());

  return async (file) => {
    const flow = JSON.parse(readFileSync(path.join(root, file), "utf8")).map((node) =>
      node.type === "mqtt-broker" ? { ...node, port: server.address().port } : node,
    );
    await load(flow);
    const displays = flow.filter(({ type }) => type === "melt-lcd-display").map(({ id }) => helper.getNode(id).display);
    const glass = Object.fromEntries(displays.map(({ config, emulator }) => [config.model.name, emulator]));
    const click = (name) =>
      helper.getNode(flow.find((node) => node.name === name && node.type === "inject").id).receive({});
    const publish = (topic, payload) => broker.publish({ topic, payload, retain: true }, () => {});
    const faults = () => displays.flatMap(({ lastError, emulator }) => lastError ?? emulator.complaints);
    return { flow, glass, emulator: displays[0].emulator, click, publish, faults };
  };
}

const showing = (emulator, lines, glyphs) => eventually(() => assertShows(emulator, lines, glyphs));

/** `likely` settles look-alikes, as Latin or Cyrillic. */
const reads = (emulator, row, pattern, likely = "") =>
  eventually(() => assert.match(textOf(emulator, Array(8).fill(likely))[row - 1], pattern));

/** What the examples of the first release show. Some of today's are the same flows. */
const releasedChecks = {
  async "01 - Hello"({ emulator, click }) {
    await showing(emulator, ["Hello, world!", "Привет, мир!"]);
    click("two rows");
    await showing(emulator, ["Boiler 65°C", "Котёл 65°C"]);
  },
  "02 - MT-20S2A": ({ emulator }) => showing(emulator, ["Теплица       23.5°C", "Влажность        64%"]),
  async "03 - MT-24S2L"({ emulator, click }) {
    await reads(emulator, 1, /^t that is too long/);
    click("type a star");
    await reads(emulator, 2, /^Код: \* +$/, "Код");
    assert.equal(emulator.glass().cursor.col, 6);
  },
  async "04 - MT-20S4S"({ emulator, click }) {
    await reads(emulator, 4, /^\d\d:\d\d Насос вкл/, "00:00 Насос вкл");
    click("door open");
    await reads(emulator, 3, /^\d\d:\d\d Насос вкл/, "00:00 Насос вкл");
    click("clear the log");
    await showing(emulator, ["      ◷ Журнал"], { "◷": icon("clock").pattern });
  },
  "05 - MT-12232A": ({ emulator }) =>
    eventually(() => assertArt(emulator, ["#######.", "#.....#.", "#.###.#."], { left: 3, top: 3, alone: false })),
  async "06 - MT-12864K"({ emulator, click }) {
    await reads(emulator, 1, /^ {6}MT-12864K +$/);
    assert.equal(artOf(emulator)[46], "#".repeat(128));
    click("darker");
    click("invert");
    await eventually(() => assert.deepEqual([artOf(emulator)[46], emulator.glass().contrast], [".".repeat(128), 75]));
  },
  async "07 - Clock"({ emulator }) {
    await reads(emulator, 4, /^\d\d\.\d\d\.\d{4} {2}\d\d:\d\d:\d\d$/);
    assert.match(textOf(emulator)[1], /█/);
  },
  async "08 - Custom glyphs"({ emulator, click }) {
    const icons = Object.fromEntries(
      ["bell", "wifi", "battery", "thermometer"].map((name, index) => [index, icon(name).pattern]),
    );
    await showing(emulator, ["♥ Own glyph", "0123 Built in"], { ...icons, "♥": [0, 10, 31, 31, 14, 4, 0, 0] });
    click("make it small");
    await showing(emulator, ["♥ Own glyph", "0123 Built in"], { ...icons, "♥": [0, 0, 10, 14, 4, 0, 0, 0] });
  },
  "09 - Picture"({ emulator, flow }) {
    const { data } = PNG.sync.read(Buffer.from(flow.find(({ imageName }) => imageName).value.split(",")[1], "base64"));
    const dots = Uint8Array.from({ length: 128 * 64 }, (_, at) => (data[at * 4] ? 0 : 1));
    return eventually(() => assert.equal(Buffer.compare(emulator.glass().dots, dots), 0));
  },
  async "10 - Backlight timeout"({ emulator, click }) {
    await showing(emulator, ["The light goes off", "in 5 seconds"]);
    await eventually(() => assert.equal(emulator.glass().backlight, 0));
    click("button");
    await eventually(() => assert.equal(emulator.glass().backlight, 100));
  },
  async "11 - Dashboard"({ emulator, click }) {
    await reads(emulator, 1, /Температура/, "  Температура");
    click("button");
    await reads(emulator, 1, /Влажность \d\d%/, "  Влажность");
    click("too hot");
    await eventually(() => assert.equal(artOf(emulator)[0], "#".repeat(128)));
  },
  async "12 - MQTT"({ emulator, click, publish }) {
    await showing(emulator, ["Waiting for MQTT"]);
    publish("lcd/boiler-room/light", "0");
    await eventually(() => assert.equal(emulator.glass().backlight, 0));
    click("publish a test");
    await showing(emulator, ["Привет по MQTT"]);
    publish("lcd/boiler-room/text", '{"text": "Жарко", "row": 2}');
    await showing(emulator, ["Привет по MQTT", "Жарко"]);
  },
  "13 - Catching errors": ({ emulator }) => showing(emulator, ["All is well", "LCD_OFF_SCREEN"]),
};

module.exports = { reads, releasedChecks, root, showing, useFlows };
