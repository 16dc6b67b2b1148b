// A screen behind Node-RED's own MQTT node and a real broker. The network runs in real time; only the age of readings is stepped.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const net = require("node:net");
const os = require("node:os");
const path = require("node:path");
const { mock } = require("node:test");
const { assertShows } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { eventually } = require("../support/time");

const mqtt = require(
  require.resolve("mqtt", {
    paths: [require.resolve("@node-red/nodes/package.json", { paths: [require.resolve("node-red")] })],
  }),
);
const mosquitto = [...process.env.PATH.split(path.delimiter), "/usr/sbin"]
  .map((folder) => path.join(folder, "mosquitto"))
  .find((file) => fs.existsSync(file));

async function listen(onConnection) {
  const server = net.createServer(onConnection).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

async function startAedes() {
  const broker = await (await import("aedes")).Aedes.createBroker();
  const server = await listen(broker.handle);
  return { port: server.address().port, stop: () => new Promise((done) => broker.close(() => server.close(done))) };
}

async function startMosquitto() {
  const probe = await listen();
  const { port } = probe.address();
  await new Promise((done) => probe.close(done));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-broker-"));
  const config = path.join(folder, "mosquitto.conf");
  fs.writeFileSync(config, `listener ${port} 127.0.0.1\nallow_anonymous true\n`);
  const child = spawn(mosquitto, ["-c", config], { stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  await eventually(() => assert.match(log, /running/));
  return { port, stop: () => (child.kill(), once(child, "exit").then(() => fs.rmSync(folder, { recursive: true }))) };
}

for (const [title, protocolVersion, model, startBroker] of [
  ["MQTT 3.1.1, with aedes", 4, "MT-20S4S", startAedes],
  [
    mosquitto ? "MQTT 5, with mosquitto" : "MQTT 5 (skipped: mosquitto is not installed)",
    5,
    "MT-12864K",
    mosquitto && startMosquitto,
  ],
]) {
  (startBroker ? describe : describe.skip)(`a screen on ${title}`, () => {
    let runtime, broker, clients, prefix, now;
    let [tests, marks] = [0, 0];
    const display = () => runtime.node("lcd").display;
    const publish = (client, topic, payload) =>
      client.publishAsync(`${prefix}/${topic}`, payload, { qos: 1, retain: true });
    async function connect(options) {
      clients.push(
        await mqtt.connectAsync({
          host: "127.0.0.1",
          port: broker.port,
          protocolVersion,
          reconnectPeriod: 0,
          ...options,
        }),
      );
      return clients.at(-1);
    }
    const sensor = () => connect({ will: { topic: `${prefix}/gh/status`, payload: "offline", retain: true, qos: 1 } });

    /** Runs `work`, and waits until the screen has had so many messages more. */
    async function hearing(count, work) {
      const expected = marks + count;
      await work();
      await eventually(() => assert.equal(marks, expected));
    }
    async function deploy() {
      const items = ["gh/air", "cellar/t"].map((topic) => ({ topic: `${prefix}/${topic}`, staleSeconds: 600 }));
      await runtime.deploy(
        [
          { id: "lcd", model, simulate: true, repairSeconds: 0 },
          { id: "broker", type: "mqtt-broker", broker: "127.0.0.1", port: broker.port, protocolVersion },
        ],
        [
          {
            id: "in",
            type: "mqtt in",
            broker: "broker",
            topic: `${prefix}/#`,
            qos: "1",
            datatype: "auto-detect",
            rap: true,
            rh: 0,
            wires: [["screen"]],
          },
          { id: "screen", type: "melt-lcd-screen", display: "lcd", items, wires: [["out"]] },
          { id: "out", type: "junction" },
        ],
      );
      runtime.tap("out", () => marks++);
    }
    const reconnect = () => runtime.node("broker").client.stream.destroy();
    async function shows(...rows) {
      display().redraw();
      await display().send("control", "on");
      assertShows(display().emulator, rows);
    }

    before(async () => {
      [broker, runtime] = [await startBroker(), await startRuntime({ mqttReconnectTime: 100 })];
    });
    beforeEach(() => {
      [clients, prefix, now] = [[], `test${++tests}`, performance.now()];
      const real = performance.now.bind(performance);
      const start = real();
      // It runs at a twentieth of real time, so that a busy machine ages no reading.
      mock.method(performance, "now", () => now + (real() - start) / 20);
    });
    afterEach(async () => {
      for (const client of clients) client.end(true);
      await runtime.deploy([], []);
      mock.restoreAll();
    });
    after(() => runtime.stop().then(broker.stop));

    it("shows retained values, drops them at a last will, and keeps them dropped through a reconnect and a deploy", async () => {
      const [greenhouse, cellar] = [await sensor(), await connect()];
      await publish(greenhouse, "gh/status", "online");
      await publish(greenhouse, "gh/air", "23.4");
      await publish(cellar, "cellar/t", "4.5");
      await hearing(3, deploy);
      await shows("23.4", "4.5");
      await hearing(1, () => greenhouse.stream.destroy());
      await shows("--", "4.5");
      for (const again of [reconnect, deploy, () => runtime.restart().then(() => runtime.tap("out", () => marks++))]) {
        now += 60_000;
        await hearing(3, again);
        await shows("--", "4.5");
      }
      now += 60_000;
      const revived = await sensor();
      await hearing(1, () => publish(revived, "gh/status", "online"));
      await shows("--", "4.5");
      await hearing(1, () => publish(revived, "gh/air", "23.4"));
      await shows("23.4", "4.5");
    });

    it("renews no age at a deploy, and revives no stale value at a deploy or a reconnect", async () => {
      const cellar = await connect();
      await publish(cellar, "cellar/t", "4.5");
      await hearing(1, deploy);
      now += 500_000;
      await hearing(1, deploy);
      await shows("--", "4.5");
      now += 100_000;
      await shows("--", "--");
      for (const again of [deploy, reconnect]) {
        now += 60_000;
        await hearing(1, again);
        await shows("--", "--");
      }
      await hearing(1, () => publish(cellar, "cellar/t", "4.6"));
      await shows("--", "4.6");
    });

    it("keeps a sensor fresh that goes on publishing one value", async () => {
      const cellar = await connect();
      await publish(cellar, "cellar/t", "4.5");
      await hearing(1, deploy);
      for (let round = 0; round < 3; round++) {
        now += 400_000;
        await shows("--", "4.5");
        await hearing(1, () => publish(cellar, "cellar/t", "4.5"));
      }
    });
  });
}
