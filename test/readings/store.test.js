// The store by itself, with no display and no Node-RED.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { Fields } = require("../../dist/lib/config/fields");
const { itemFor } = require("../../dist/lib/readings/senders/names");
const { matches } = require("../../dist/lib/readings/source");
const { Store } = require("../../dist/lib/readings/store");
const { Watch } = require("../../dist/lib/readings/watch");

const day = 86_400_000;
const watchOf = (item) => new Watch(new Fields((name) => item[name], "LCD_BAD_OPTION"), item.kind === "chart");

/** Counts parts, as the bytes that a number takes depend on how V8 happens to hold it. */
function partsIn(value) {
  const parts = value instanceof Map ? [...value] : typeof value === "object" ? Object.values(value ?? {}) : [];
  return parts.reduce((sum, part) => sum + partsIn(part), 1);
}

function storeOf(...items) {
  const [store, watches] = [new Store(), items.map(watchOf)];
  store.follow(watches);
  const send = (topic, payload, now = 0) => store.note({ topic, payload, retain: false }, now);
  return { store, watches, send, items: () => store.heard.offers().map(itemFor) };
}

describe("the store of readings", () => {
  it("says which items a message has changed, and which refused it", () => {
    const { watches, send } = storeOf({ path: "payload.t" }, { path: "payload.h", decimals: 0 }, { topic: "other" });
    const { changed, refusal, isUsed } = send("a", { t: 95, h: "error" });
    assert.deepEqual(
      changed.map((watch) => watches.indexOf(watch)),
      [0, 1],
    );
    assert.deepEqual([watches.indexOf(refusal.watch), refusal.thrown.code, isUsed], [1, "LCD_BAD_VALUE", true]);
    assert.deepEqual(
      watches.map((watch) => watch.valueAt(0)),
      [95, null, null],
    );
  });

  it("does not call a message used that none of the items of a source could read", () => {
    const { send } = storeOf({ path: "payload.t" }, { path: "payload.t", decimals: 1 });
    const { refusal, isUsed } = send("a", `{"t": 1${" ".repeat(1_100_000)}}`);
    assert.deepEqual([refusal.thrown.code, isUsed], ["LCD_LIMIT", false]);
  });

  it("keeps its own copy of a value, and lets a preview change nothing", () => {
    const { store, watches, send } = storeOf({ kind: "chart", topic: "a" });
    const payload = [1, 2];
    send("a", payload);
    payload[0] = 9;
    const copy = store.copy();
    copy.follow([watchOf({ kind: "chart", topic: "a" })]);
    copy.note({ topic: "a", payload: 3 }, 0);
    assert.deepEqual(
      [watches[0].valueAt(0), watches[0].levels(9, 0, false)],
      [
        [1, 2],
        [1, 2],
      ],
    );
  });

  it("keeps its own copy of a short Buffer, which a later node may change", () => {
    const { watches, send } = storeOf({ kind: "picture", topic: "a" });
    const payload = Buffer.alloc(1024, 1);
    send("a", payload);
    payload.fill(2);
    assert.deepEqual(watches[0].valueAt(0), Buffer.alloc(1024, 1));
  });

  it("does not refuse a sign of life that reaches an item with no topic before any value", () => {
    const { send } = storeOf({ decimals: 1 });
    assert.equal(send("gh/status", "online").refusal, undefined);
    assert.equal(send("gh/air", "online").refusal.thrown.code, "LCD_BAD_VALUE");
  });

  it("keeps a name in one language when another description gives one in none", () => {
    const { store, send } = storeOf();
    send("/devices/wb/controls/T/meta", { title: { ru: "Подача" } });
    send("ha/sensor/t/config", { name: "Supply", stat_t: "/devices/wb/controls/T" });
    send("/devices/wb/controls/T", 61);
    assert.deepEqual(
      ["ru", "en"].map((locale) => itemFor(store.heard.offers(locale)[0]).label),
      ["Подача", "Supply"],
    );
  });

  it("matches a filter with a topic level by level, as MQTT does", () => {
    const levels = (...words) => fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 4 });
    const property = fc.property(
      levels("a", "a+", "", "+"),
      fc.boolean(),
      levels("a", "a+", "ab", ""),
      (wanted, isOpen, given) => {
        const filter = [...wanted, ...(isOpen ? ["#"] : [])].join("/");
        const isLongEnough = isOpen ? given.length >= wanted.length : given.length === wanted.length;
        const isMatch = isLongEnough && wanted.every((level, at) => level === "+" || level === given[at]);
        assert.equal(matches(filter, given.join("/")), isMatch || filter === "");
      },
    );
    fc.assert(property, { seed: 22, numRuns: 3000 });
  });

  it("guesses no unit", () => {
    const { send, items } = storeOf();
    send("a", { temperature: 70, voltage_C: 230, temperature_F: 70, tempc: 21, rain_mm: 3 });
    assert.deepEqual(
      items().map(({ unit }) => unit),
      [undefined, undefined, "°F", "°C", "mm"],
    );
  });

  it("takes no unit from a template that calculates, and a device's name only for `null`", () => {
    const { send, items } = storeOf();
    const common = { stat_t: "a", unit_of_meas: "W", dev: { name: "Plug" } };
    send("ha/sensor/p/config", { ...common, name: null, val_tpl: "{{ value_json.p / 10 }}" });
    send("ha/sensor/q/config", { ...common, val_tpl: "{{ value_json['q-1'] if value_json['q-1'] is defined }}" });
    send("a", { p: 1, "q-1": 2 });
    assert.deepEqual(
      items().map(({ label, unit }) => [label, unit]),
      [
        ["Plug", undefined],
        ["Q-1", "W"],
      ],
    );
  });

  it("keeps 500 values, among them the list's rows and the newest, and drops diagnostics first", () => {
    const { store, send } = storeOf();
    for (let at = 0; at < 5000; at++) send(`room${at}`, { t: at, rssi: -70 }, at);
    const topics = store.heard.offers().map(({ heard, isMinor }) => (isMinor ? "minor" : heard.topic));
    assert.equal(topics.length, 500);
    assert.deepEqual(
      [topics[0], topics[63], topics.includes("room64"), topics.includes("minor")],
      ["room0", "room63", false, false],
    );
    assert.equal(store.heard.lastFor(watchOf({ topic: "room4999", path: "payload.t" }).source).value, 4999);
  });

  it("keeps the description of a value that has come, through a flood of others", () => {
    const { store, send, items } = storeOf();
    send("boiler/t/$unit", "°C");
    send("boiler/t", 61);
    for (let at = 0; at < 30_000; at++) send(`flood/${at}/$unit`, "K");
    assert.equal(items()[0].unit, "°C");
    assert.deepEqual(
      [0, 29_999].map((at) => store.heard.descriptions.of(`flood/${at}`)?.unit),
      [undefined, "K"],
    );
  });

  it("looks only rarely into large payloads that no item takes, and a camera does not keep the others out", () => {
    const { store, send } = storeOf();
    const large = (n) => JSON.stringify({ n, pad: "x".repeat(20_000) });
    let looks = 0;
    for (let at = 0; at < 30_000; at += 40) {
      send(
        "camera",
        {
          get frame() {
            return (looks++, large(at));
          },
        },
        at,
      );
      if (at % 1000 === 0) send("weather", large(7), at + 1);
    }
    assert.ok(looks < 30, `${looks} looks`);
    assert.equal(store.heard.lastFor(watchOf({ topic: "weather", path: "payload.n" }).source).value, 7);
  });

  it("looks into another topic's large payload after 10 s, and into the same one's after a minute", () => {
    const { store, send } = storeOf();
    const seenAfter = (topic, now) => {
      send(topic, JSON.stringify({ now, pad: "x".repeat(20_000) }), now);
      return store.heard.lastFor(watchOf({ topic, path: "payload.now" }).source)?.value;
    };
    assert.deepEqual(
      [0, 59_999, 60_000].map((now) => seenAfter("camera", now)),
      [0, 0, 60_000],
    );
    assert.deepEqual(
      [69_999, 70_000].map((now) => seenAfter("weather", now)),
      [undefined, 70_000],
    );
  });

  it("lists the keys of a huge object once", () => {
    const { send } = storeOf({});
    const keys = Object.fromEntries(Array.from({ length: 50_000 }, (_, at) => [`k${at}`, at]));
    let listings = 0;
    const payload = new Proxy(keys, { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) });
    assert.deepEqual([send("a", payload).refusal.thrown.code, listings], ["LCD_LIMIT", 1]);
  });

  it("needs no more memory or disk for a year of readings than for a day's", () => {
    const { store, watches, send } = storeOf({ kind: "chart", spanSeconds: "24h" }, { summary: "min" });
    let now = 0;
    const sizesAfter = (days, stepMs) => {
      for (const end = now + days * day; now < end; now += stepMs) send("a", 20 + ((now / stepMs) % 8), now);
      return [store.saved(), watches[0].history].map(partsIn);
    };
    // The summary of today keeps 26 hours.
    const [first, later] = [sizesAfter(26 / 24, 60_000), (sizesAfter(364, 600_000), sizesAfter(26 / 24, 60_000))];
    later.forEach((size, at) => assert.ok(size < 1.1 * first[at], `${later} after ${first}`));
  });
});
