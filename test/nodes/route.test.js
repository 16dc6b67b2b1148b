// Who gets a key: nobody acts on what they cannot see.
const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../dist/lib");
const { runningAuthors } = require("../../dist/nodes/display/registry");
const { pressKey } = require("../../dist/nodes/keys/runtime");
const { closeAll, holdUp, open } = require("../support/displays");
const { helper } = require("../support/flows");
const { assertShows } = require("../support/glass");
const { glasses, startPanel } = require("../support/panel");
const { settle, useFakeTime } = require("../support/time");

const items = [
  { kind: "number", label: "Set", topic: "set", value: 21 },
  { kind: "switch", label: "Heater", topic: "heater" },
];

for (const [size, display] of Object.entries(glasses)) {
  describe(`the route of keys on a ${size}`, () => {
    const pass = useFakeTime();
    let panel;
    const start = async (fields, more) => (panel = await startPanel({ ...display, ...fields }, { items }, more));
    const raise = (lcd = { hold: true }) => panel.tell("page", "fire", lcd);
    afterEach(() => helper.unload());

    it("enter opens the menu, which then has the keys, and the others step through the pages", async () => {
      await start();
      await panel.tell("print", "Third", { page: "third" });
      for (const [key, page] of Object.entries({
        down: "Fire",
        next: "Third",
        up: "Fire",
        previous: "Home",
        back: "Third",
      })) {
        await panel.press(key);
        panel.shows(page);
      }
      await panel.press("enter enter up enter back");
      panel.shows("Third");
      assert.deepEqual(panel.sent(), [["set", 22]]);
    });

    for (const word of ["sleep", "off"]) {
      it(`a key only wakes a display after "${word}"`, async () => {
        await start();
        await panel.tell("control", word);
        await panel.press("enter");
        panel.shows("Home");
        assert.equal(panel.light(), 100);
      });
    }

    for (const [way, press] of Object.entries({
      "with no wires": (keys) => panel.press(keys),
      "through a page node": (keys) => panel.wire("page", keys),
    })) {
      it(`enter ${way} ends no alert that came while the glass slept`, async () => {
        await start();
        await panel.tell("control", "sleep");
        await raise();
        await press("enter");
        await panel.tell("control", "wake");
        panel.shows("Fire");
        await press("enter");
        panel.shows("Home");
      });

      it(`enter ${way} ends no alert while the module is unplugged`, async () => {
        await start();
        panel.emulator.faults.unplug();
        await raise();
        await press("enter back");
        panel.emulator.faults.plugIn();
        await pass(5000);
        panel.shows("Fire");
      });

      it(`a key ${way} only brings back a light that has gone out`, async () => {
        await start({ idleSeconds: 10 });
        await pass(10_000);
        await raise({ seconds: 60 });
        assert.equal(panel.light(), 0);
        await press("enter");
        panel.shows("Fire");
        assert.equal(panel.light(), 100);
      });

      it(`enter ${way} ends no alert beneath the test card`, async () => {
        await start();
        await raise();
        await panel.tell("control", "test");
        await press("enter");
        await pass(5000);
        panel.shows("Fire");
      });
    }

    it("no key turns a page or changes a set-point beneath the test card", async () => {
      await start();
      const beneathCard = async (keys) => {
        await panel.tell("control", "test");
        await panel.press(keys);
        await pass(5000);
      };
      await beneathCard("down");
      panel.shows("Home");
      await beneathCard("enter");
      panel.shows("Home");
      await panel.press("enter enter");
      await beneathCard("up enter");
      panel.chooses("Set", "21");
      assert.deepEqual(panel.sent(), []);
    });

    it("two keys within one frame end one alert, and do not act on the menu that comes back", async () => {
      await start();
      await panel.press("enter down");
      await raise();
      await panel.tell("print", "Flood", { page: "flood" });
      await panel.tell("page", "flood", { hold: true });
      for (const seen of ["Fire", "Heater"]) {
        panel.display.press("enter");
        panel.display.press("enter");
        await settle();
        panel.shows(seen);
      }
      assert.deepEqual(panel.sent(), []);
    });

    it("an alert that is raised again and again can still be ended, and up and down leave it", async () => {
      await start();
      await raise();
      await panel.press("down up down");
      void panel.display.send("page", "fire", { hold: true });
      await panel.press("enter");
      panel.shows("Home");
    });

    it("dismiss ends an alert at once, seen or not", async () => {
      await start();
      await panel.tell("control", "sleep");
      await raise();
      await panel.tell("page", "dismiss");
      await panel.tell("control", "wake");
      panel.shows("Home");
    });

    it("an alert undoes the edit that it covers, so one enter too many sends nothing", async () => {
      await start();
      await panel.press("enter enter up");
      panel.edits("22");
      await raise();
      await panel.press("enter");
      panel.chooses("Set", "21");
      await panel.press("enter");
      assert.deepEqual(panel.sent(), []);
    });

    it("a menu that another covers only comes to the front, with its edit undone", async () => {
      await start({}, [{ id: "other", kind: "menu", options: { items: [{ kind: "action", label: "Purge" }] } }]);
      await panel.wire("menu", "enter enter up");
      await panel.wire("other", "enter");
      panel.chooses("Purge");
      await panel.wire("menu", "enter");
      panel.chooses("Set", "21");
      await panel.press("back");
      panel.chooses("Purge");
      assert.deepEqual(panel.sent(), []);
    });

    it("keys with no wires change nothing while the module is offline", async () => {
      await start();
      await panel.press("enter down");
      panel.emulator.faults.unplug();
      await panel.tell("control", "repair");
      await panel.press("enter");
      panel.emulator.faults.plugIn();
      await pass(5000);
      panel.chooses("Heater");
      assert.deepEqual(panel.sent(), []);
    });

    it("a key does not wait behind a slow picture", async () => {
      await start();
      const release = holdUp({ print: (value) => panel.display.send("print", value) });
      await panel.press("enter");
      panel.chooses("Set");
      await release("late");
    });

    it("the light idles, a key starts its time again, and a deploy of the same settings does not", async () => {
      await start({ idleSeconds: "1 min" });
      await pass(59_000);
      await panel.press("down");
      await pass(59_999);
      assert.ok(panel.display.adopt(panel.display.config, "same"));
      assert.equal(panel.light(), 100);
      await pass(1);
      assert.equal(panel.light(), 0);
    });

    for (const [how, fields, lcd] of [
      ["is idle", { idleSeconds: 5 }],
      ["has timed out", {}, { timeout: 5 }],
    ]) {
      it(`a held alert brings back a light that ${how}, for as long as it shows`, async () => {
        await start(fields);
        await panel.tell("backlight", "on", lcd);
        await pass(5000);
        assert.equal(panel.light(), 0);
        await raise();
        await pass(60_000);
        assert.equal(panel.light(), 100);
        await panel.tell("page", "dismiss");
        assert.equal(panel.light(), 0);
      });
    }

    it("a light that the flow has put out stays out, and costs no key", async () => {
      await start({ idleSeconds: 5 });
      await panel.tell("backlight", "off");
      await raise();
      await pass(5000);
      await panel.press("enter");
      panel.shows("Home");
      assert.equal(panel.light(), 0);
    });

    it("the display turns its pages, and a key gives a full turn", async () => {
      await start({ rotateSeconds: 5 });
      await pass(5000);
      panel.shows("Fire");
      await pass(4000);
      await panel.press("down");
      await pass(4999);
      panel.shows("Home");
      await pass(1);
      panel.shows("Fire");
    });
  });
}

describe("the route of keys", () => {
  const pass = useFakeTime();
  afterEach(() => helper.unload());

  it("a light that is only dimmed costs no key", async () => {
    const panel = await startPanel({ ...glasses["128x64"], idleSeconds: 5, idleLevel: 40 });
    await pass(5000);
    assert.equal(panel.light(), 50);
    await panel.press("down");
    panel.shows("Fire");
    assert.equal(panel.light(), 100);
  });

  it("a light that is not wired never idles, so it costs no key", async () => {
    const lcd = await open({ model: "MT-20S2A", idleSeconds: 5 });
    await Promise.all(["main", "b"].map((page) => lcd.print(page, { page })));
    await pass(5000);
    lcd.display.press("down");
    await settle();
    assertShows(lcd.emulator, ["b"]);
    await closeAll();
  });

  it("next from an Inject node turns a page and leaves an idle light out", async () => {
    const panel = await startPanel({ ...glasses["16x2"], idleSeconds: 5 });
    await pass(5000);
    await panel.wire("page", "next");
    panel.shows("Fire");
    assert.equal(panel.light(), 0);
  });

  it("a timeout and a page node's rotation go with their nodes, and the display's own pace is back", async () => {
    const panel = await startPanel({ ...glasses["16x2"], rotateSeconds: 60 });
    await panel.tell("backlight", "on", { timeout: 5 });
    await panel.tell("page", { rotate: 0 });
    await pass(60_000);
    panel.shows("Home");
    assert.equal(panel.light(), 0);
    panel.display.keepOnly(new Set([...runningAuthors].filter((author) => author.startsWith("print"))));
    await pass(60_000);
    panel.shows("Fire");
    assert.equal(panel.light(), 100);
  });

  it("a key that has worked the display is still sent, and a menu or page node does not act on it again", async () => {
    const keys = { id: "wired", kind: "keys", operate: "true", wires: [["menu", "page", "passed", "fixed"]] };
    const fixed = { id: "fixed", kind: "backlight", value: "off", valueType: "str", wires: [[]] };
    const panel = await startPanel(glasses["20x4"], { items }, [keys, fixed]);
    const press = (key) => (pressKey("wired", key), settle());
    await press("down");
    panel.shows("Fire");
    await press("enter");
    panel.chooses("Set");
    assert.deepEqual([panel.passed.map(({ payload }) => payload), panel.light()], [["down", "enter"], 0]);

    // A flow may turn the key into something else.
    await press("back");
    await panel.send("page", { ...panel.passed[0], payload: "main" });
    panel.shows("Home");
  });

  it("of several menus, enter opens the first by name", async () => {
    const menu = (name) => ({ id: `menu ${name}`, name, kind: "menu", items: [{ kind: "action", label: name }] });
    const panel = await startPanel(glasses["16x2"], undefined, [menu("Service"), menu("Daily"), menu("Tuning")]);
    await panel.press("enter");
    panel.chooses("Daily");
  });

  it("refuses wrong times and levels, by their fields", () => {
    for (const [field, value] of Object.entries({ idleSeconds: "soon", idleLevel: 101, rotateSeconds: 0.001 }))
      assert.throws(() => readDisplayConfig({ simulate: true, [field]: value }), { code: "LCD_BAD_CONFIG", field });
  });
});
