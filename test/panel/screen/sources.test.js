// Which part of which message an item shows, and what a screen lists and offers.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const os = require("node:os");
const { mock } = require("node:test");
const { artOf } = require("../../support/glass");
const { models, useScreen } = require("../../support/screen");
const { wirenboard } = require("../../readings/senders.json");

const png = readFileSync(`${__dirname}/../../drawing/image/fixtures/lopsided-rgb.png`);

for (const model of models) {
  describe(`the sources of a screen on the ${model}`, () => {
    const screen = useScreen(model);
    const { start, deploy, send, tell, shows, pass } = screen;
    const offered = (locale) => screen.offers(locale).filter(({ isBoard }) => !isBoard);
    afterEach(() => mock.restoreAll());

    it("may be a record, found by its id in an array or as the payload", async () => {
      await start([{ path: "payload[id=28-01].temp" }, { path: "payload[id=B].temp" }]);
      await send("", [
        { id: "28-01", temp: 61 },
        { id: "B", temp: 47 },
      ]);
      await send("", [{ id: "B", temp: 48 }]);
      shows("61", "48");
      await send("", '{"id": "28-01", "temp": 62}');
      shows("62", "48");
      assert.deepEqual(
        offered().map(({ item }) => item.path),
        ["payload[id=28-01].temp", "payload[id=B].temp"],
      );
    });

    it("may be in a text of pairs", async () => {
      await start([]);
      await send("", "T=21.5;H=40.0;CO2=1250\r\n");
      shows(["T", "21.5"], ["H", "40.0"], ["CO2", "1250"]);
      await deploy([{ path: "payload.CO2" }]);
      shows("1250");
      for (const [index, line] of ["T=1, CO2=@", "T=1 CO2=@", "T:1\tCO2:@", "CO2=@&T=1", "T=21,5;CO2 = @;"].entries()) {
        await send("", Buffer.from(line.replace("@", index)));
        shows(String(index));
      }
    });

    it("keeps all the digits of a long number in JSON text", async () => {
      await start([{ path: "payload.n" }, { path: "payload.s" }]);
      await send("a", '{"n": 12345678901234567891, "s": ":1234567890123456789"}');
      shows("12345678901234567891", ":1234567890123456789");
    });

    it("may be JSON that a sketch has put together with a comma too many", async () => {
      await start([{ path: "payload.t[0]" }, { path: "payload.s" }]);
      await send("a", '{"t": [21.5,], "s": "a,}",\r\n}');
      shows("21.5", "a,}");
    });

    it("may be a shared subscription, or a description", async () => {
      await start([{ topic: "$share/g/boiler/t" }, { topic: "boiler/t/meta", path: "payload.units" }]);
      await send("boiler/t", 61);
      await send("boiler/t/meta", '{"units": "bar"}');
      shows("61", "bar");
    });

    it("may be seconds, shown as a duration", async () => {
      await start([{ time: "duration" }, { time: "duration", factor: 0.001 }]);
      await send("a", 12_310);
      shows("03:25:10", "00:00:12");
      await send("a", 90_000);
      shows("1d 01:00", "00:01:30");
    });

    it("may be the board, which is read only while an item names it in full", async () => {
      let address = "192.0.2.7";
      const card = (address) => [{ family: "IPv4", internal: false, address }];
      const read = mock.method(os, "networkInterfaces", () => ({ docker0: card("172.17.0.1"), eth0: card(address) }));
      await start([{ topic: "$board/ip" }, { topic: "$board/#" }, {}]);
      shows("192.0.2.7", "--", "--");
      address = "192.0.2.8";
      await pass(10_000);
      shows("192.0.2.8", "--", "--");
      await deploy([{ topic: "$board/#" }]);
      read.mock.resetCalls();
      await pass(30_000);
      assert.equal(read.mock.callCount(), 0);
    });

    it("offers each of the board's values as an item that works", async () => {
      await start([]);
      const items = screen.offers().map(({ item }) => item);
      assert.equal(items.length, 7);
      await deploy(items.filter(({ topic }) => /memory|disk|uptime|load/.test(topic)));
      assert.match(screen.rows().join("|"), /^Load +\d+\.\d\d\|Memory +\d+%\|Disk +\d+%\|Uptime +(\d+d )?[\d:]+$/);
    });

    it("shows the newest of a flood of pictures, without decoding those in between", async () => {
      await start([
        { kind: "picture", topic: "camera", row: 1, width: 2, height: 1 },
        { topic: "t", row: 2 },
      ]);
      await send("camera", png);
      const picture = artOf(screen.emulator()).slice(0, 8);
      await send("camera", "");
      shows("", "--");
      const frames = [...Array(20).fill(png.subarray(0, 99)), png].map((frame) => send("camera", frame));
      const [first, ...others] = await Promise.all(frames);
      assert.deepEqual([first, new Set(others)], ["LCD_BAD_IMAGE", new Set(["ok"])]);
      assert.deepEqual(artOf(screen.emulator()).slice(0, 8), picture);
    });

    it("works off a long burst of retained messages in slices, in their order", async () => {
      await start([{ topic: "t" }]);
      const node = screen.node(screen.id);
      let looked = 0;
      /** Looking into it takes a millisecond. */
      const slow = () => ({
        get n() {
          return (pass.spend(1), ++looked);
        },
      });
      for (let at = 0; at < 100; at++) node.receive({ topic: "other", payload: slow(), retain: true });
      node.receive({ topic: "t", payload: 1, retain: true });
      const live = send("t", 2);
      assert.ok(looked > 0 && looked < 50, `${looked} looks in one turn`);
      assert.equal(await live, "ok");
      shows("2");
    });

    it("offers all that a topic has brought, and a sensor's other properties, with diagnostics last", async () => {
      await start([{ topic: "none" }]);
      await send("flower", { rssi: -70, moi: 38 });
      await send("flower", { lux: 5400 });
      await send("flower/set", 1);
      await send("flower/status", "online");
      await tell({ topic: "dht", payload: "23.40", humidity: "71.20", isValid: true });
      assert.deepEqual(
        offered().map(({ path }) => path),
        ["payload.moi", "payload.lux", "payload", "humidity", "payload.rssi"],
      );
    });

    it("lists diagnostics only while there is nothing else", async () => {
      await start([]);
      await send("plug", { linkquality: 90 });
      shows(["linkquality", "90"]);
      await send("plug", { linkquality: 90, power: 5 });
      shows(["power", "5"]);
    });

    it("lists by the sender's name, unit and precision, in the node's language, whichever comes first", async () => {
      const meta = { title: { en: "Pressure", ru: "Давление" }, units: "bar", precision: 0.1 };
      const messages = [
        ["/devices/wb/controls/IN 1/meta", meta],
        ["/devices/wb/controls/IN 1", 1.449],
      ];
      for (const [order, locale, row] of [
        [messages, "ru", ["Давление", "1,4 bar"]],
        [messages.toReversed(), "de", ["Pressure", "1,4 bar"]],
      ]) {
        await start([], { locale });
        for (const message of order) await send(...message);
        shows(row);
      }
    });

    it("copies those into an item at a click, and leaves a saved item alone", async () => {
      await start([]);
      for (const message of wirenboard) await tell(message);
      const [{ item }] = offered("ru");
      await deploy([item, { topic: item.topic }]);
      await send(`${item.topic}/meta`, { title: { ru: "Другое" }, units: "K" });
      shows(["Подача", "62.4°C"], "62.4375");
    });

    it("gives each row a label of its own, which keeps the part that differs", async () => {
      await start([]);
      for (const topic of ["house/kitchen/temp", "house/hall/temp", "cottage/kitchen/temp"]) await send(topic, 5);
      assert.match(screen.rows().join("|"), /^house kitchen temp +5\|hall temp +5\|cottag\w* kitch\w* temp +5$/);
      await start([]);
      for (const end of ["north", "south"]) await send(`greenhouse_soil_moisture_sensor_${end}`, 21.123456);
      assert.match(screen.rows().join("|"), /^g\S*north 21\.12\|g\S*south 21\.12$/);
    });
  });
}
