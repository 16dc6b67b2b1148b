// What the scene promises an alarms node, with a stand-in for that node.
const assert = require("node:assert/strict");
const { Composer } = require("../../dist/lib/drawing/scene/composer");
const { Connection } = require("../../dist/lib/display/connection");
const { Emulator } = require("../../dist/lib/driver/emulator");
const { closeAll, holdUp, open } = require("../support/displays");
const { helper } = require("../support/flows");
const { assertShows } = require("../support/glass");
const { addAlarms, glasses, startPanel } = require("../support/panel");
const { settle, useFakeTime } = require("../support/time");

const items = [{ kind: "number", label: "Set", value: 21 }, { kind: "alarms" }];

for (const [size, display] of Object.entries(glasses)) {
  describe(`alarm layers on a ${size}`, () => {
    const pass = useFakeTime();
    let panel, alarms;
    beforeEach(async () => {
      panel = await startPanel({ ...display, idleSeconds: 60 }, { items, timeout: 0 });
      alarms = addAlarms(panel);
    });
    afterEach(() => helper.unload());

    it("an alarm covers an edit, an alert and the test card, and takes every key with the time that it was seen", async () => {
      await panel.press("enter enter up");
      await alarms.show("Leak", "a");
      await panel.tell("page", "fire", { hold: true });
      await panel.tell("control", "test");
      await pass(700);
      panel.shows("Leak");
      await panel.press("enter");
      await panel.wire("page", "down");
      await panel.wire("menu", "enter");
      void alarms.show("Smoke", "b");
      await panel.press("back");
      assert.deepEqual(alarms.presses, [
        ["enter", 700],
        ["down", 700],
        ["back", 0],
      ]);
      await alarms.show();
      await pass(5000);
      panel.shows("Fire");
      await panel.press("enter");
      panel.chooses("Set", "21");
    });

    it("it wakes and lights the display only for as long as it shows", async () => {
      await panel.tell("backlight", "off");
      await panel.tell("control", "sleep");
      await alarms.show("Leak", "a", performance.now() + 100_000);
      await pass(99_999);
      panel.shows("Leak");
      assert.equal(panel.light(), 100);
      await pass(1);
      assert.deepEqual([panel.emulator.glass().on, panel.light()], [false, 0]);
    });

    it("its time on the glass starts again after the module was away", async () => {
      await alarms.show("Leak", "a");
      await pass(1000);
      panel.emulator.faults.unplug();
      await panel.tell("control", "repair");
      const { revision } = panel.display;
      panel.display.redraw();
      assert.notEqual(panel.display.revision, revision);
      await panel.press("enter");
      panel.emulator.faults.plugIn();
      await pass(300);
      await panel.press("enter");
      assert.deepEqual(alarms.presses, [
        ["enter", 0],
        ["enter", 50],
      ]);
    });

    it("the first layer with an alarm shows, over another's turn, and behind a slow picture too", async () => {
      const [second, third] = ["second", "third"].map((author) => addAlarms(panel, author));
      const release = holdUp({ print: (value) => panel.display.send("print", value) });
      await Promise.all([alarms.show("Turn"), second.show("Leak", "a"), third.show("Smoke", "a")]);
      panel.shows("Leak");
      await release("late");
      panel.display.keepOnly(new Set(["third"]));
      await settle();
      panel.shows("Smoke");
      await panel.display.close();
      assert.deepEqual([second.hasLeft, third.hasLeft], [undefined, true]);
    });

    it("an acknowledged alarm's turn wakes nothing, and a key goes on to the pages but not to an alert", async () => {
      await pass(60_000);
      await alarms.show("Turn");
      panel.shows("Turn");
      assert.equal(panel.light(), 0);
      await panel.press("down down");
      await alarms.show();
      panel.shows("Fire");

      await panel.tell("page", "main", { hold: true });
      await alarms.show("Turn");
      await panel.press("enter");
      await panel.wire("page", "down");
      await alarms.show();
      panel.shows("Home");
      await panel.press("enter");
      panel.shows("Fire");
      assert.deepEqual(alarms.presses, [
        ["down", 0],
        ["enter", 0],
        ["down", 0],
      ]);
    });

    it("a menu lists the standing alarms and then the history, live", async () => {
      const row = (label, text) => ({ kind: "text", label, text, unit: "" });
      const change = (rows) => (Object.assign(alarms.rows, rows), panel.display.redraw(), settle());
      await panel.press("enter down");
      panel.chooses("Alarms");
      await panel.press("enter enter");
      panel.chooses("No alarms");
      await change({ standing: [row("Leak", "wet")], history: [row("Smoke", "gone"), row("Door", "shut")] });
      panel.chooses("Leak", "wet");
      await panel.press("down");
      panel.chooses("Smoke", "gone");
      await panel.press("down down");
      await change({ standing: [], history: [] });
      panel.chooses("Back");
      panel.shows("No alarms");
      await panel.press("enter");
      panel.chooses("Alarms");
      assert.deepEqual(panel.sent(), []);
    });
  });
}

describe("the notice of a scene", () => {
  afterEach(closeAll);
  const noticeOf = ({ display }) => new Composer(display.scene).compose(performance.now()).notice;

  it("is there only while something shows that would turn false", async () => {
    const lcd = await open("MT-20S2A");
    const kept = [];
    lcd.display.port.keepNotice = async (program) => void kept.push(program !== undefined);
    await lcd.print("Plain");
    await lcd.print(21, { staleSeconds: 60, page: "hidden" });
    await lcd.print("Other");
    await lcd.page({ remove: "hidden" });
    lcd.display.scene.liveAuthors.add("clock");
    await lcd.print("Third");
    lcd.display.keepOnly(new Set());
    await lcd.print("Last");
    assert.deepEqual(kept, [true, false, true, false]);
  });

  for (const [settings, lines] of [
    [{ model: "HD44780", cols: 8, rows: 1 }, ["NO DATA"]],
    [{ model: "HD44780", cols: 8, rows: 2 }, ["NO DATA"]],
    [{ model: "MT-20S4S" }, ["NO DATA", "Node-RED stopped"]],
    [{ model: "MT-12864K" }, ["NO DATA", "Node-RED stopped"]],
  ]) {
    it(`fits the ${Object.values(settings).join(" ")}, with no glyph slot`, async () => {
      const lcd = await open(settings);
      addAlarms(lcd);
      const emulator = new Emulator(lcd.display.config);
      await new Connection(lcd.display.config, emulator).write(noticeOf(lcd));
      assertShows(emulator, lines);
      assert.deepEqual(noticeOf(lcd).glyphs.filter(Boolean), []);
    });
  }
});
