// The example "Boiler room", as an installer meets it.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const flow = require("../../examples/21 - Boiler room.json");
const { helper, load } = require("../support/flows");
const { artOf, assertSilent, hasText } = require("../support/glass");
const { eventually, useFakeTime } = require("../support/time");
const { startNodeRed } = require("tsx/cjs/api").require("../../scripts/editor/node-red.ts", __filename);

const idOf = (name) => flow.find((node) => node.name === name).id;

function assertHas(emulator, ...texts) {
  assert.deepEqual(
    texts.filter((text) => !hasText(emulator, text)),
    [],
    artOf(emulator).join("\n"),
  );
}

describe("the boiler room", () => {
  it("takes seven LCD nodes, and beside them only its sensors and what it switches", () => {
    const types = flow.filter(({ z, type }) => z && type !== "comment").map(({ type }) => type);
    assert.deepEqual(
      types.filter((type) => type !== "inject" && type !== "debug").sort(),
      ["alarms", "keys", "menu", "screen", "screen", "screen", "web"].map((name) => `melt-lcd-${name}`),
    );
    assert.doesNotMatch(JSON.stringify(flow), /jsonata/);
  });

  it("is the demo's first tab", () => {
    const ours = (nodes) => nodes.filter(({ type }) => type.startsWith("melt-lcd"));
    assert.deepEqual(ours(require("../../scripts/demo-flow.json").slice(0, flow.length)), ours(flow));
  });

  describe("at work", () => {
    const pass = useFakeTime(new Date(2026, 11, 21, 8, 30).getTime());
    let display, sent;
    const shows = (...texts) => assertHas(display.emulator, ...texts);
    const tell = (to, topic, payload) => to.forEach((name) => helper.getNode(idOf(name)).receive({ topic, payload }));
    async function press(keys) {
      for (const key of keys.split(" ")) {
        display.press(key);
        await pass(600);
      }
    }
    beforeEach(async () => {
      // A real interval would send at any moment of the stopped clock.
      await load(flow.map((node) => (node.type === "debug" ? { ...node, type: "helper" } : { ...node, repeat: "" })));
      ({ display } = helper.getNode(idOf("Boiler room")));
      sent = {};
      for (const name of ["boiler", "buzzer"])
        helper.getNode(idOf(`to your ${name}`)).on("input", ({ topic, payload }) => (sent[topic ?? name] = payload));
      await pass(200);
    });
    afterEach(async () => {
      assertSilent(display.emulator);
      await helper.unload();
    });

    it("turns three pages, with today's least and most, and a flame while the burner runs", async () => {
      const flame = () => artOf(display.emulator, { left: 110, top: 20, height: 22 }).join("").includes("#");
      shows("Boiler room", "08:30", "48.1°C", "1.6 bar");
      assert.ok(flame());
      tell(["now"], "boiler/burner", "off");
      for (const value of [55, 71.2, 60]) tell(["day"], "boiler/supply", value);
      await pass(100);
      assert.ok(!flame());
      await pass(8000);
      shows("Supply", "55.0°C", "71.2°C", "24h");
      await pass(8000);
      shows("Set-points", "21.0°C", "17.0°C", "22:30", "No alarms");
    });

    it("dims its light, and the first key only brings that back", async () => {
      await pass(120_000);
      assert.equal(display.emulator.glass().backlight, 50);
      await press("down");
      assert.equal(display.emulator.glass().backlight, 100);
    });

    it("sets the night's beginning, and keeps the service settings and the address behind the PIN", async () => {
      await press("enter down down enter up enter down enter");
      assert.equal(sent["boiler/nightFrom"], "23:15");
      await press("down down enter enter enter enter enter");
      assert.ok(!hasText(display.emulator, "Max supply"));
      await press("back back enter down down down down enter up enter enter enter enter");
      shows("Service", "Max supply", "IP");
    });

    it("raises low pressure and a silent sensor, and has their history", async () => {
      tell(["alarms"], "boiler/pressure", 0.8);
      await pass(10_000);
      shows("Low pressure", "0.8");
      await pass(290_000);
      shows("Low pressure", "1/2");
      assert.equal(sent.buzzer, true);
      await press("enter");
      shows("No supply sensor");
      await press("enter enter down down down enter");
      shows("Alarms", "Low pressure", "0.8 bar", "No supply sensor", "seen");
      assert.equal(sent.buzzer, false);
    });
  });

  it("comes back whole after a power cut", async function () {
    this.timeout(180_000);
    const userDir = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-"));
    // The pages stand still and nothing waits, so that no step races a real clock.
    const hurried = JSON.parse(
      JSON.stringify(flow)
        .replace('"delaySeconds":10', '"delaySeconds":0')
        .replace('"rotateSeconds":8', '"rotateSeconds":0'),
    );
    let nodeRed;
    const post = (route, body) =>
      fetch(nodeRed.url + route, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body ?? {}),
      });
    const press = (key) => post("melt-lcd/press", { id: idOf("keys"), key });
    async function look() {
      const [{ view }] = await (await fetch(`${nodeRed.url}melt-lcd/displays`)).json();
      const bytes = Buffer.from(view.glass.dots, "base64");
      const dots = Uint8Array.from({ length: 128 * 64 }, (_, at) => (bytes[at >> 3] >> (at & 7)) & 1);
      return { glass: () => ({ ...view.glass, dots }) };
    }
    const shows = (...texts) => eventually(async () => assertHas(await look(), ...texts), 30);
    const saved = (name) => fs.readFileSync(path.join(userDir, "melt-lcd", `${name}-${idOf(name)}.json`), "utf8");
    async function work(...steps) {
      for (const [key, text] of steps) await press(key).then(() => shows(text));
    }
    try {
      nodeRed = await startNodeRed({ userDir, flows: hurried });
      await shows("1.6 bar");
      await post(`inject/${idOf("click: a made-up day")}`);
      await work(["down", "65.8°C"]);
      // A history is written every five minutes, and at a stop.
      await nodeRed.stop();

      nodeRed = await startNodeRed({ userDir });
      await shows("1.6 bar");
      await work(["enter", "Menu"], ["enter", "21.0"], ["up", "21.5"], ["enter", "Menu"]);
      await post(`inject/${idOf("click: pressure falls")}`);
      await eventually(() => assert.match(saved("menu") + saved("alarms"), /21\.5.*Low pressure/s), 30);
      nodeRed.child.kill("SIGKILL");
      await once(nodeRed.child, "exit");

      nodeRed = await startNodeRed({ userDir });
      await shows("Low pressure", "past");
      await eventually(async () => {
        if (hasText(await look(), "past")) await press("enter");
        assertHas(await look(), "Boiler room");
      }, 30);
      await work(["down", "Supply"]);
      const chart = artOf(await look(), { left: 20, top: 16, width: 100, height: 30 });
      const rowsOfLine = chart.filter((row) => row.includes("#")).length;
      assert.ok(rowsOfLine > 15, chart.join("\n"));
      await work(["down", "21.5°C"]);
    } finally {
      await nodeRed?.stop();
      fs.rmSync(userDir, { recursive: true });
    }
  });
});
