// What alarms cover, what keys do to them, and how an acknowledged one stays in sight.
const assert = require("node:assert/strict");
const { hot, leak, low, node, useAlarms } = require("../support/alarms");

describe("alarms and keys", () => {
  const panel = useAlarms();
  const expect = (...changes) => assert.deepEqual(panel.changes(), changes);
  const menu = node("menu", { items: [{ kind: "number", label: "Set", value: 21 }], timeout: 0 });
  async function raise(...topics) {
    for (const topic of topics) await panel.set(topic, { pressure: 0.5, supply: 95, leak: "on" }[topic]);
    panel.changes();
  }
  /** The first letter of what shows, each second. */
  async function film(seconds) {
    let seen = "";
    for (let count = 0; count < seconds; count++, await panel.pass(1000))
      seen += Object.entries({ ".": "Home", L: "Low", H: "Hot" }).find(([, text]) => panel.has(text))?.[0] ?? "?";
    return seen;
  }

  const ways = {
    "by operate": (keys) => panel.press(keys),
    async "through a page node"(keys) {
      for (const key of keys.split(" ")) await panel.tell("page", key);
    },
  };
  for (const size of ["20x4", "128x64"]) {
    for (const [way, press] of Object.entries(ways)) {
      it(`on a ${size}, keys ${way} step round the alarms in the items' order, and acknowledge the one that shows`, async () => {
        await panel.start([low, hot, leak], { size });
        await raise("leak", "supply", "pressure");
        for (const [key, ...texts] of [
          ["back", "Low", "1/3"],
          ["up", "Leak", "3/3"],
          ["down", "Low", "1/3"],
          ["previous", "Leak", "3/3"],
          ["next next", "Hot", "2/3"],
        ]) {
          await press(key);
          panel.shows(...texts);
        }
        await panel.pass(499);
        await press("enter");
        expect();
        await panel.pass(1);
        await press("enter enter");
        expect("Hot acknowledged");
        panel.shows("Low", "1/2");
      });

      it(`on a ${size}, enter ${way} that was meant for another alarm acknowledges nothing`, async () => {
        await panel.start([low, hot], { size });
        await raise("supply");
        await panel.pass(5000);
        await raise("pressure");
        await press("enter");
        expect();
      });

      it(`on a ${size}, a key ${way} ends a turn`, async () => {
        await panel.start([low], { size });
        await raise("pressure");
        await panel.acknowledge(true);
        await panel.pass(8500);
        panel.shows("seen");
        await press("back");
        assert.equal(await film(11), "........LL.");
      });
    }

    it(`on a ${size}, an alarm covers an edit and an alert, and gives them back`, async () => {
      await panel.start([low], { size, more: [menu] });
      await panel.tell("print", "Fire", { page: "fire" });
      await panel.press("enter enter up");
      panel.shows("22");
      await panel.tell("page", "fire", { hold: true });
      await raise("pressure");
      panel.shows("Low");
      await panel.pass(500);
      await panel.press("enter");
      panel.rows("Fire");
      await panel.pass(8000);
      panel.shows("seen");
      await panel.press("enter");
      panel.rows("Fire");
      await panel.press("enter");
      for (let second = 0; second < 12; second++, await panel.pass(1000)) panel.shows("Set", "21");
    });

    it(`on a ${size}, an alarm that falls due wakes and lights the display, until it is acknowledged`, async () => {
      await panel.start([{ ...low, delaySeconds: 10 }], { size });
      await panel.tell("backlight", "off");
      await panel.tell("control", "sleep");
      await raise("pressure");
      await panel.pass(10_000);
      panel.shows("Low");
      assert.equal(panel.emulator.glass().backlight, 100);
      await panel.acknowledge(true);
      await panel.pass(9000);
      const { on, backlight } = panel.emulator.glass();
      assert.deepEqual([on, backlight], [false, 0]);
    });
  }

  it("keeps a light that is idle on, and takes the first key as an acknowledgement", async () => {
    await panel.start([low], { display: { idleSeconds: 30 } });
    await panel.pass(31_000);
    assert.equal(panel.emulator.glass().backlight, 0);
    await raise("pressure");
    await panel.pass(60_000);
    assert.equal(panel.emulator.glass().backlight, 100);
    await panel.press("enter");
    expect("Low acknowledged");
  });

  it("goes back to the first alarm when a new one comes, but not when one chatters", async () => {
    await panel.start([low, hot, leak]);
    await raise("pressure", "supply");
    await panel.press("down");
    for (const value of [2, 0.5]) await panel.set("pressure", value);
    panel.shows("Hot");
    await raise("leak");
    panel.shows("Low", "1/3");
  });

  it("shows a standing alarm for 2 s in every 10, each in turn, until it clears", async () => {
    await panel.start([low, hot]);
    await raise("pressure", "supply");
    await panel.pass(3000);
    await panel.acknowledge(true);
    assert.equal(await film(30), "........LL........HH........LL");
    await panel.set("pressure", 2);
    assert.equal(await film(10), "........HH");
    await panel.set("supply", 60);
    assert.equal(await film(10), "..........");
  });

  it("keeps its turns while an Inject node turns the pages on the same beat", async () => {
    await panel.start([low]);
    await raise("pressure");
    await panel.acknowledge(true);
    for (let beat = 0; beat < 4; beat++) {
      await panel.pass(2000);
      await panel.tell("page", "next");
    }
    assert.equal(await film(3), "LL.");
  });

  it("shares the count, the keys and the turns between two alarms nodes", async () => {
    await panel.start([low], { more: [node("alarms", { id: "other", items: [hot] })] });
    await panel.message({ topic: "supply", payload: 95 }, "other");
    await raise("pressure");
    await panel.press("down");
    panel.shows("Hot", "2/2");
    for (let count = 0; count < 2; count++) {
      await panel.pass(500);
      await panel.press("enter");
    }
    assert.equal(await film(20), "........LL........HH");
  });

  it("goes on while the module is offline, where no key acknowledges", async () => {
    await panel.start([{ ...low, delaySeconds: 5 }, hot]);
    panel.emulator.faults.unplug();
    await panel.set("supply", 95);
    await panel.set("pressure", 0.5);
    await panel.pass(10_000);
    assert.equal(panel.display.state.kind, "offline");
    await panel.press("enter");
    await panel.tell("page", "enter");
    await panel.acknowledge("Hot");
    expect("Hot raised", "Low raised", "Hot acknowledged");
    assert.deepEqual([panel.buzzer, panel.onDisk().events.length > 0], [[false, true], true]);
    panel.emulator.faults.plugIn();
    await panel.pass(60_000);
    panel.shows("! Low", "0.5 bar");
    await panel.press("enter");
    expect("Low acknowledged");
  });

  for (const [what, wrong, status] of [
    ["whose settings are wrong", { display: { model: "MT-99" } }, "check model"],
    ["that is not chosen", { settings: { display: "" } }, "no display"],
  ]) {
    it(`goes on with a display ${what}, and shows its alarms once that is mended`, async () => {
      await panel.start([low], wrong);
      assert.equal(await panel.set("pressure", 0.5), "ok");
      expect("Low raised");
      assert.deepEqual([panel.buzzer, panel.status.fill, panel.status.text], [[false, true], "red", status]);
      await panel.deploy({ display: {}, settings: {} }, "nodes");
      panel.shows("! Low", "0.5 bar");
      expect();
    });
  }

  it("stays readable, sends every change and writes once a second under a chatter, and can be acknowledged", async () => {
    await panel.start([low]);
    for (let step = 0; step < 50; step++) {
      for (let count = 0; count < 100; count++) panel.receive({ topic: "pressure", payload: count % 2 ? 0.5 : 2 });
      await panel.pass(100);
      panel.shows("! Low", "0.5 bar");
    }
    assert.deepEqual([panel.changes().length, panel.buzzer], [4999, [false, true]]);
    assert.deepEqual([panel.writeCount(), panel.onDisk().events.length], [6, 100]);
    await panel.press("enter");
    expect("Low acknowledged");
  });
});
