const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { closeAll, open } = require("../support/displays");
const { helper, run } = require("../support/flows");
const { artOf, assertArt, assertShows, spread, textOf } = require("../support/glass");
const { settle, useFakeTime } = require("../support/time");

const png = readFileSync(`${__dirname}/../drawing/image/fixtures/lopsided-rgb.png`);
const greenhouse = [
  { kind: "text", text: "Greenhouse" },
  { kind: "clock", time: "HH:mm", row: 1, col: 16 },
  { topic: "greenhouse/air", path: "payload.temperature", label: "Air", decimals: 1, unit: "°C" },
  { topic: "greenhouse/pump", label: "Pump", words: "on=running, off=stopped" },
  { kind: "bar", topic: "greenhouse/tank", label: "Tank" },
];

for (const [model, cols, rows] of [
  ["MT-20S4S", 20, 4],
  ["MT-12864K", 21, 8],
]) {
  describe(`a screen node on the ${model}`, () => {
    const pass = useFakeTime(Date.UTC(2026, 11, 21, 8, 29, 58));
    let flow;
    const line = (row) => (Array.isArray(row) ? spread(...row, cols) : row);
    const shows = (...lines) => assertShows(flow.emulator, lines.map(line));
    const send = (topic, payload) => flow.send("screen", { topic, payload });
    async function start(items, options, ...others) {
      const screen = { id: "screen", kind: "screen", options: { items, timeZone: "UTC", ...options } };
      flow = await run({ model, repairSeconds: 0 }, [screen, ...others]);
      await settle();
    }
    /** The glass must be as these commands would make it. */
    async function assertLike(...commands) {
      const twin = await open({ model, repairSeconds: 0 });
      for (const [command, ...rest] of commands) await twin[command](...rest);
      assert.deepEqual(artOf(flow.emulator), artOf(twin.emulator));
      assert.match(artOf(twin.emulator).join(""), /#/);
    }
    afterEach(() => Promise.all([helper.unload(), closeAll()]));

    it("draws at deploy, with dashes for what has not come, and then what comes", async () => {
      await start(greenhouse);
      const top = ["print", ["Greenhouse     08:29"]];
      const air = (value) => ["print", line(["Air", `${value}°C`]), { row: 2 }];
      const pump = (word) => ["print", line(["Pump", word]), { row: 3 }];
      await assertLike(top, air("--"), pump("--"), ["widget", null, { row: 4, label: "Tank" }]);
      await Promise.all([
        send("greenhouse/air", { temperature: 21.47 }),
        send("greenhouse/pump", "ON"),
        send("greenhouse/tank", "75%"),
      ]);
      await assertLike(top, air("21.5"), pump("running"), ["widget", 75, { row: 4, label: "Tank" }]);
      assert.deepEqual(
        [flow.passed.map(({ payload }) => payload), flow.completed.length],
        [[{ temperature: 21.47 }, "ON", "75%"], 3],
      );
    });

    it("has a clock that changes on the minute, or on the second, and stops as dashes", async () => {
      await start([{ kind: "clock" }, { kind: "clock", time: "D MMM", locale: "ru", timeZone: "Pacific/Honolulu" }]);
      await pass(1999);
      shows("08:29", "20 дек.");
      await pass(1);
      shows("08:30", "20 дек.");
      await pass.next();
      assert.equal(new Date().toISOString().slice(11), "08:31:00.000Z");
      await helper.unload();
      shows("--", "--");

      await start([{ kind: "clock", time: "mm:ss" }]);
      await pass(1000);
      shows("31:01");
    });

    it("gives a tall clock big digits", async () => {
      await start([{ kind: "clock", height: 2 }]);
      await assertLike(["widget", "08:29", { kind: "big", height: 2 }]);
    });

    const lettering = model === "MT-12864K" ? [{ font: "tiny" }, { scale: 2 }] : [];
    for (const options of [{ height: 1 }, ...lettering.map((each) => ({ height: 2, ...each }))])
      it(`gives a clock no big digits with ${JSON.stringify(options)}`, async () => {
        await start([{ kind: "clock", row: 1, col: 1, ...options }]);
        await assertLike(["print", "08:29", options]);
      });

    it("picks messages by topic, with + and #, and takes all without one", async () => {
      await start([{ topic: "a/+/t" }, { topic: "a/#" }, { topic: "a/b" }, {}]);
      for (const [topic, payload, ...seen] of [
        ["a", 1, "--", "1", "--", "1"],
        ["a/b", 2, "--", "2", "2", "2"],
        ["a/b/t", 3, "3", "3", "2", "3"],
        ["a/b/c/t", 4, "3", "4", "2", "4"],
        [undefined, 5, "3", "4", "2", "5"],
      ]) {
        await send(topic, payload);
        shows(...seen);
      }
    });

    it("finds a path in an object, JSON text or a Buffer, and leaves the item alone without it", async () => {
      await start([{ path: 'payload.a["b.c"][1]' }, { path: "msg.level" }, { path: "payload.constructor" }]);
      const body = (value) => ({ a: { "b.c": [0, value] } });
      for (const [payload, seen] of [
        [body(1), "1"],
        [JSON.stringify(body(2)), "2"],
        [Buffer.from(`\ufeff${JSON.stringify(body(3))}\r\n`), "3"],
        ...[{ a: 1 }, "{broken", 7].map((other) => [other, "3"]),
        [null, "--"],
        [body(3), "3"],
        [body(null), "--"],
        [Buffer.from(`\ufeff${JSON.stringify(body(4))}`, "utf16le"), "4"],
        ['{"a": {"b.c": [nan, "a \\"nan\\""]}}', 'a "nan"'],
        ['{"a": {"b.c": [0, NaN]}}', "--"],
      ]) {
        assert.equal((await send("any", payload)).error, undefined);
        shows(seen, "--", "--");
      }
      await flow.send("screen", { level: 9 });
      shows("--", "9", "--");
    });

    it("reads JSON in a Buffer in its item's encoding", async () => {
      await start([{ path: "payload[0]", encoding: "windows-1251" }]);
      await send("any", Buffer.from('["\xc6\xe0\xf0"]', "latin1"));
      shows("Жар");
    });

    it("gives an item the next free row, and ends it before the next item to its right", async () => {
      const long = "abcdefghijklmnopqrstuvwxyz";
      await start([
        { kind: "text", text: "R", row: 2, col: 9 },
        { kind: "text", text: long },
        { label: "A", row: 2 },
        { label: "B", width: 6 },
        { label: "C", row: 3, col: 9 },
        { kind: "text", text: long, row: 4, col: 2, width: 3 },
      ]);
      await send("any", 123456789);
      shows(long.slice(0, cols), "########R", "######  C 123456789", " abc");
      await send("any", 5);
      shows(long.slice(0, cols), "A      5R", "B    5  C 5", " abc");
    });

    it("keeps any value inside its item's area, and a later item on top", async () => {
      await start([
        { row: 1, width: 6 },
        { kind: "text", text: "!", row: 1, col: 3, width: 1 },
        { kind: "text", text: "below" },
      ]);
      for (const [payload, seen] of [
        ["one\ntwo\nthree", "on!"],
        [{ text: "moved", row: 2 }, "mo!ed"],
        [{ a: 1, b: 2 }, "a:!1"],
      ]) {
        await send("any", payload);
        shows(seen, "below");
      }
    });

    it("names the items that cannot show in the log, and shows the rest", async () => {
      await start([
        null,
        { kind: "dial" },
        { label: "Far", row: 99 },
        { decimals: -1, row: 3 },
        { path: "a..b", row: 4 },
        { kind: "text", text: "good" },
        "text",
      ]);
      shows("good");
      const warnings = flow.calls("screen", "warn").sort();
      assert.deepEqual(warnings.map((text) => /^Item (\d)/.exec(text)[1]).join(""), "123457");
      assert.match(warnings[2], /^Item 3, "Far": row is 99/);
    });

    it("has 200 items at most", async () => {
      await start(Array.from({ length: 202 }, (_, index) => ({ kind: "text", text: `n${index + 1}`, row: 1 })));
      shows("n200");
      assert.match(flow.calls("screen", "warn").join(), /^Item 201, "n201": A node can have 200 items/);
    });

    it("refuses every message while its own settings are wrong", async () => {
      await start("not a list");
      assert.match((await send("a", 1)).error.message, /items is "not a list"/);
      assert.equal(flow.status("screen").text, "bad option");
    });

    it("reports a value that an item cannot take, and lets the others have theirs", async () => {
      await start([{ path: "payload.a", label: "A", decimals: 0 }, { path: "payload.b" }]);
      await send("any", { a: 1, b: 1 });
      assert.match(
        (await send("any", { a: "hot" })).error.message,
        /Item 1, "A", from the topic "any": value is "hot"/,
      );
      assert.equal(flow.passed.length, 1);
      assert.equal((await send("any", { a: "hot", b: 2 })).error.code, "LCD_BAD_VALUE");
      shows(["A", "--"], "2");
    });

    it("lets readings grow stale, by its own time or by an item's", async () => {
      await start(
        [
          { label: "A" },
          { label: "B", staleSeconds: 20 },
          { label: "C", staleSeconds: 0 },
          { kind: "text", text: "T" },
        ],
        { staleSeconds: 10 },
      );
      await send("any", 1);
      await pass(10_000);
      shows(["A", "--"], ["B", "1"], ["C", "1"], "T");
      await pass(10_000);
      shows(["A", "--"], ["B", "--"], ["C", "1"], "T");
    });

    it("makes one frame of a burst, and sends nothing for a reading that changes no dot", async () => {
      await start([{ decimals: 0 }]);
      const execute = flow.emulator.execute.bind(flow.emulator);
      let frames = 0;
      flow.emulator.execute = (program) => (frames++, execute(program));
      await Promise.all(Array.from({ length: 300 }, (_, count) => send("any", count)));
      await send("any", 299.2);
      shows("299");
      assert.equal(frames, 1);
    });

    it("draws big digits and charts as the widget node does", async () => {
      const chart = { kind: "chart", row: 3, height: 1, min: 0, max: 9, factor: 2 };
      await start([{ kind: "big", height: 2, unit: "°C" }, chart], { staleSeconds: 5 });
      for (const value of [1, 4]) await send("any", value);
      await pass(5000);
      await send("any", 2);
      await assertLike(
        ["widget", "2°C", { kind: "big", height: 2 }],
        ...[1, 4, null, 2].map((value) => ["widget", value, chart]),
      );
    });

    it("gives a chart with spanSeconds a width of that much time, whatever the pace of messages", async () => {
      const place = {
        kind: "chart",
        ...(rows === 8 ? { left: 0, top: 0, height: 8 } : { row: 1 }),
        width: 6,
        min: 0,
        max: 9,
      };
      await start([{ ...place, spanSeconds: 60, staleSeconds: 15 }]);
      assert.equal(textOf(flow.emulator)[0][0], "-");
      for (const value of [1, 9, 2]) await send("any", value);
      await pass(30_000);
      await send("any", 9);
      await pass(10_000);
      await assertLike(...[null, 4, 2, null, 9, 9].map((value) => ["widget", value, place]));
    });

    it("shows a stored picture, and one that a message brings", async () => {
      const [stored, brought] = [
        { row: 1, width: 2, height: 1 },
        { row: 2, col: 3, width: 2, height: 1 },
      ];
      const value = `data:image/png;base64,${png.toString("base64")}`;
      await start([
        { kind: "picture", value, ...stored },
        { kind: "picture", topic: "camera", staleSeconds: 5, ...brought },
        { kind: "picture", value: "junk" },
      ]);
      await send("camera", png);
      await assertLike(["bitmap", png, stored], ["bitmap", png, brought]);
      assert.equal((await send("camera", png.subarray(0, 99))).error.code, "LCD_BAD_IMAGE");
      await pass(5000);
      await assertLike(["bitmap", png, stored]);
      assert.match(flow.calls("screen", "warn").join(), /^Item 3/);
    });

    it("has QR codes, lines and boxes on a graphic module, and says so on any other", async () => {
      await start([
        { kind: "box", left: 0, top: 0, width: 5, height: 4 },
        { kind: "line", left: 6, top: 1, width: 3 },
        { kind: "line", left: 10, top: 0, height: 3, direction: "vertical" },
        { kind: "qr", topic: "link", left: 64, top: 0 },
        { topic: "below", row: 1, width: 2, words: "1=" },
      ]);
      await Promise.all([send("link", "hello"), send("below", 1)]);
      if (rows === 4)
        return assert.equal(
          flow.calls("screen", "warn").filter((text) => /needs a graphic module/.test(text)).length,
          4,
        );
      const art = ["#####.....#", "#...#.###.#", "#...#.....#", "#####......"];
      assertArt(flow.emulator, art, { alone: false });
      await assertLike(["bitmap", art, { left: 0, top: 0 }], ["widget", "hello", { kind: "qr", left: 64, top: 0 }]);
    });

    it("works with the page node, and comes back after a clear", async () => {
      const second = { id: "second", kind: "screen", options: { page: "b", items: [{ label: "B" }] } };
      await start([{ label: "A" }], {}, second, { id: "page", kind: "page" }, { id: "clear", kind: "clear" });
      await flow.send("second", { payload: 2 });
      await flow.send("clear");
      shows(["A", "--"]);
      await flow.send("page", { payload: "next" });
      shows(["B", "2"]);
      await flow.send("page", { payload: { remove: "b" } });
      await flow.send("second", { payload: 3 });
      await flow.send("page", { payload: "b" });
      shows(["B", "3"]);
    });

    it("is not stepped to if a page node shows it as an alarm, though it is drawn at deploy", async () => {
      const alarm = { id: "alarm", kind: "screen", options: { page: "Fire", items: [{ kind: "text", text: "Fire" }] } };
      const raise = { id: "raise", kind: "page", options: { value: "fire", valueType: "str", hold: true } };
      await start([{ label: "A" }], {}, alarm, raise, { id: "page", kind: "page" });
      await flow.send("page", { payload: "down" });
      shows(["A", "--"]);
      await flow.send("raise");
      shows("Fire");
    });

    describe("with no items", () => {
      it("lists Zigbee2MQTT's properties and Home Assistant's states in order of arrival", async () => {
        await start([]);
        await send("zigbee2mqtt/Kitchen", '{"temperature":21.399999618530273,"humidity":48}');
        await send("homeassistant/sensor/boiler/state", "unavailable");
        await send("home/pump", Buffer.from("on"));
        await send("zigbee2mqtt/Kitchen", { humidity: 49 });
        shows(["temperature", "21.4"], ["humidity", "49"], ["boiler", "--"], ["pump", "on"]);
      });

      it("lists Tasmota's nested JSON, and tells rows of one name apart", async () => {
        await start(undefined);
        await send("tele/plug/SENSOR", {
          Time: "2026-12-21T08:30:00",
          AM2301: { Temperature: 21.123456789 },
          DS18B20: { Temperature: 60 },
          TempUnit: "C",
        });
        shows(
          [cols === 20 ? "AM2301 Tempe" : "AM2301 Temper", "21.12°C"],
          [cols === 20 ? "DS18B20 Tempera" : "DS18B20 Temperat", "60°C"],
        );
      });

      it("turns every 4 s, has 64 rows at most, and lets them grow stale", async () => {
        await start([], { staleSeconds: 100 });
        await Promise.all(Array.from({ length: 300 }, (_, index) => send(`t/n${index}`, index)));
        const from = (first, value) =>
          Array.from({ length: rows }, (_, row) => [`n${first + row}`, value ?? String(first + row)]);
        await pass(3999);
        shows(...from(0));
        await pass(1);
        shows(...from(rows));
        await pass((64 / rows - 1) * 4000);
        shows(...from(0));
        await pass(128_000);
        shows(...from(0, "--"));
      });

      it("takes anything without an error", async () => {
        await start([]);
        const cyclic = {};
        Object.assign(cyclic, { a: cyclic, b: cyclic, c: [cyclic] });
        for (const payload of [
          cyclic,
          "x".repeat(1e6),
          png,
          Array(1e6),
          new Date(NaN),
          10n ** 500n,
          undefined,
          Infinity,
          () => 1,
        ]) {
          assert.equal((await send(typeof payload, payload)).error, undefined);
        }
      });
    });
  });
}
