// When a screen stops showing a reading, and when it shows it again.
const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { mock } = require("node:test");
const { models, useScreen } = require("../../support/screen");

const png = readFileSync(`${__dirname}/../../drawing/image/fixtures/lopsided-rgb.png`);

for (const model of models) {
  describe(`a missing reading on the ${model}`, () => {
    const screen = useScreen(model);
    const { start, deploy, send, retained, tell, shows, pass } = screen;

    it("follows each form of last will, for the topics beneath it alone", async () => {
      for (const [topic, sign, word] of [
        ["gh/sensor/air/state", "gh/status", "offline"],
        ["tele/gh/SENSOR", "tele/gh/LWT", "Offline"],
        ["stat/gh/POWER", "tele/gh/LWT", Buffer.from("Offline")],
        ["z2m/gh", "z2m/gh/availability", '{"state":"offline"}'],
        ["z2m/gh", "z2m/bridge/state", { state: "offline" }],
        ["shellies/gh/relay/0", "shellies/gh/online", false],
        ["homie/gh/air/t", "homie/gh/$state", "lost"],
        ["/devices/gh/controls/t", "/devices/gh/meta/error", "rp"],
        ["gh/t", "gh/status", { online: false }],
      ]) {
        const neighbour = `other-${topic}`;
        await start([{ topic }, { topic: neighbour }, { topic: "gh2/t" }]);
        for (const each of [topic, neighbour, "gh2/t"]) await send(each, 23.4);
        await send(sign, word);
        shows("--", "23.4", "23.4");
      }
    });

    it("is not caused by a sender that sleeps, a write that failed, or a status that is a value", async () => {
      await start([{ topic: "gh/t" }]);
      await send("gh/t", 5);
      for (const [level, word] of Object.entries({ $state: "sleeping", "meta/error": "wp", status: "off" }))
        await send(`gh/${level}`, word);
      shows("5");
    });

    it("lasts until the next value, which is no retained one while the sender is offline", async () => {
      await start([{ topic: "gh/t" }, { topic: "gh/status" }]);
      await retained("gh/status", "offline");
      await retained("gh/t", 23.4);
      shows("--", "offline");
      await retained("gh/t", 23.5);
      await send("gh/status", "online");
      shows("--", "online");
      await retained("gh/t", 23.5);
      shows("23.5", "online");
      await send("gh/status", "offline");
      await send("gh/t", 24);
      shows("24", "offline");
    });

    it("follows a last will on the very topic of the values", async () => {
      for (const [topic, will] of [
        ["gh/status", { state: "offline" }],
        ["gh/data", "offline"],
      ]) {
        await start([{ topic, path: "payload.t" }]);
        await send(topic, { t: 21 });
        await send(topic, will);
        shows("--");
      }
    });

    it("ends with the last value when Wiren Board has cleared all its errors", async () => {
      const topic = "/devices/wb/controls/T";
      await start([{ topic }]);
      await retained(`${topic}/meta/error`, "r");
      await retained(topic, 62.4);
      await send("/devices/wb/meta/error", "r");
      await send(`${topic}/meta/error`, "");
      shows("--");
      await send("/devices/wb/meta/error", "");
      shows("62.4");
    });

    it("follows a sign of life that a description names, in any order", async () => {
      const config = (name) => [`ha/sensor/${name}/config`, { stat_t: name, avty_t: "wills/x", pl_not_avail: "gone" }];
      const [will, described, values] = [
        [["wills/x", "gone"]],
        [config("a"), config("b")],
        [
          ["a", 1],
          ["b", 2],
        ],
      ];
      for (const order of [
        [will, described, values],
        [values, will, described],
        [described, values, will],
      ]) {
        await start([{ topic: "a" }, { topic: "b" }]);
        for (const message of order.flat()) await retained(...message);
        shows("--", "--");
      }
    });

    it("does not put signs of life or descriptions into an item that takes all", async () => {
      await start([{ decimals: 1 }, { topic: "gh/#" }]);
      await send("gh/t", 23.4);
      assert.deepEqual([await send("gh/status", "online"), await send("gh/t/$unit", "K")], ["ok", "ok"]);
      shows("23.4", "23.4");
      await send("gh/status", "offline");
      shows("--", "--");
    });

    it("takes the place of a value that cannot be read, which is an error too", async () => {
      await start([{ decimals: 1 }]);
      for (const word of ["error", "N/A", "61.4 errors"]) {
        await send("t", 61.4);
        shows("61.4");
        assert.equal(await send("t", word), "LCD_BAD_VALUE");
        shows("--");
      }
    });

    it("is meant for all paths by an empty payload, but not by one that lacks a path or has another topic", async () => {
      await start([{ topic: "+", path: "payload.value" }]);
      for (const empty of ["", null, "null", Buffer.alloc(0), "unavailable", "ERROR\r\n", 1768469400000]) {
        await send("pv", '{"value": 936}');
        await send("pv", { other: 1 });
        await send("elsewhere", empty);
        shows("936");
        await send("pv", empty);
        shows("--");
      }
    });

    it("is meant by isValid or connected beside a value", async () => {
      await start([{ topic: "dht" }, { path: "humidity" }, { path: "payload.a.t" }, { path: "payload.b.t" }]);
      await tell({ topic: "dht", payload: "23.40", humidity: "71.20", isValid: true });
      await send("bus", { a: { t: 1, connected: true }, b: { t: 2, connected: false } });
      shows("23.40", "71.20", "1", "--");
      await tell({ topic: "dht", payload: "0.00", humidity: "0.00", isValid: false });
      shows("--", "--", "1", "--");
    });

    it("is anything outside validMin and validMax, after signed and factor", async () => {
      await start([{ signed: 16, factor: 0.1, validMin: -40, validMax: 84 }, {}, { signed: 32 }]);
      for (const [value, ...seen] of [
        [65411, "-12.5", "65411", "65411"],
        [32768, "--", "32768", "32768"],
        [840, "84", "840", "840"],
        [850, "--", "850", "850"],
        [4294967295, "--", "4294967295", "-1"],
      ]) {
        assert.equal(await send("t", value), "ok");
        shows(...seen);
      }
    });

    for (const items of [[{ topic: "t", label: "t" }], [{ topic: "#", label: "t" }], []]) {
      const which = items.length > 0 ? `an item on ${items[0].topic}` : "the list";
      it(`of ${which} is not revived, nor its age renewed, by the broker's repeats`, async () => {
        await start(items, { staleSeconds: 60 });
        await retained("t", 4.5);
        await pass(50_000);
        await deploy(items, { staleSeconds: 60 });
        await retained("t", 4.5);
        shows(["t", "4.5"]);
        await pass(10_000);
        shows(["t", "--"]);
        await deploy(items, { staleSeconds: 60 });
        await retained("t", 4.5);
        await pass(20_000);
        await retained("t", 4.5);
        shows(["t", "--"]);
        await send("t", 4.5);
        shows(["t", "4.5"]);
      });
    }

    it("does not come of MQTT 5's live repeats, and ends with a payload that differs elsewhere", async () => {
      await start([{ path: "payload.t" }], { staleSeconds: 60 });
      for (let round = 0; round < 3; round++) await retained("t", { t: 4.5, at: 1 }).then(() => pass(40_000));
      shows("4.5");
      await pass(20_000);
      await retained("t", { t: 4.5, at: 1 });
      shows("--");
      await retained("t", { t: 4.5, at: 2 });
      shows("4.5");
    });

    it("costs no other value of its message, and the error names its item", async () => {
      await start([
        { path: "payload.t" },
        { kind: "picture", path: "payload.img", topic: "#", row: 2, width: 2, height: 1 },
      ]);
      await send("a", { t: 20, img: png });
      assert.equal(screen.rows().length, 2);
      assert.equal(await send("a", { t: 95, img: png.subarray(0, 99) }), "LCD_BAD_IMAGE");
      shows("95");
      assert.match(screen.lastError(), /Item 2/);
    });

    it("takes the place of a number in a payload that is past a limit", async () => {
      const many = Object.fromEntries(Array.from({ length: 50_000 }, (_, at) => [`k${at}`, at]));
      for (const [items, payload] of [
        [[{ path: "payload.t", label: "t" }], JSON.stringify({ t: 2, pad: "x".repeat(1_100_000) })],
        [[], JSON.stringify({ t: 2, pad: "x".repeat(1_100_000) })],
        [[{ path: "payload.t", label: "t" }], { t: many }],
        [[{ path: "payload.t", label: "t" }], { t: Array(1e6).fill(1) }],
      ]) {
        await start(items);
        await send("a", '{"t": 1}');
        assert.equal(await send("a", payload), "LCD_LIMIT");
        shows(["t", "--"]);
      }
    });

    it("is known while the module is unplugged, and shows once that is back", async () => {
      await start([{ topic: "gh/t" }, { topic: "cellar/t" }]);
      await send("gh/t", 1);
      const { emulator } = screen.node("lcd").display;
      const unplugged = mock.method(emulator, "execute", () => assert.fail("Unplugged."));
      assert.notEqual(await send("cellar/t", 2), "ok");
      await send("gh/status", "offline");
      unplugged.mock.restore();
      await pass(60_000);
      shows("--", "2");
    });

    it("is known while the display sleeps under an alert, and shows once that has gone", async () => {
      const others = ["control", "page", "print"].map((id) => ({ id, type: `melt-lcd-${id}` }));
      await start([{ topic: "gh/t" }, { topic: "cellar/t" }], {}, others);
      await send("gh/t", 1);
      await tell({ payload: "Fire", lcd: { page: "fire" } }, "print");
      await tell({ payload: "fire", lcd: { seconds: 5 } }, "page");
      await send("gh/status", "offline");
      shows("Fire");
      await tell({ payload: "off" }, "control");
      await send("cellar/t", 2);
      await pass(5000);
      await tell({ payload: "on" }, "control");
      shows("--", "2");
    });
  });
}
