// Steps, times, PINs and long rows, as they show on each kind of glass.
const assert = require("node:assert/strict");
const { helper } = require("../support/flows");
const { artOf, hasText, textOf } = require("../support/glass");
const { glasses, startPanel } = require("../support/panel");
const { useFakeTime } = require("../support/time");

const dial = (pin) => Array.from(pin, (digit) => `${"up ".repeat(digit)}enter`).join(" ");
const purge = { kind: "action", label: "Purge", topic: "purge" };

for (const [size, display] of Object.entries(glasses)) {
  describe(`a menu on a ${size}`, () => {
    const pass = useFakeTime();
    let panel;
    const start = async (items, fields) => (panel = await startPanel(display, { items, ...fields }));
    async function seesWithin(seconds, text) {
      for (
        let ms = 0;
        ms < seconds * 1000 && !hasText(panel.emulator, text, { scale: 1, font: "proportional" });
        ms += 500
      )
        await pass(500);
      panel.shows(text);
    }
    afterEach(() => helper.unload());

    it("steps from a value of the flow's onto a multiple, and sends what shows", async () => {
      await start([{ kind: "number", label: "Set", value: 20, step: 0.5, decimals: 1, unit: "°C" }]);
      await panel.set("Set", 21.37);
      await panel.press("enter");
      panel.chooses("Set", "21.4°C");
      await panel.press("enter up");
      panel.edits("21.5", "°C");
      await panel.press("enter");
      await panel.set("Set", 21.37);
      await panel.press("enter");
      panel.edits("21.4", "°C");
      await panel.press("enter");
      assert.deepEqual(panel.sent(), [
        ["Set", 21.5],
        ["Set", 21.4],
      ]);
    });

    it("comes back from max onto a multiple", async () => {
      await start([{ kind: "number", label: "Set", value: 6, min: 0, max: 10, step: 3 }]);
      await panel.press("enter enter up up");
      panel.edits("10");
      await panel.press("down");
      panel.edits("9");
      await panel.press("enter");
      assert.deepEqual(panel.sent(), [["Set", 9]]);
    });

    it("edits the hours, then the minutes, and both go round", async () => {
      await start([{ kind: "time", label: "Night", value: "23:45", step: 15 }]);
      await panel.press("enter enter up");
      if (panel.isGraphic) panel.shows("00", "45");
      else panel.shows("[00]:45");
      await panel.press("enter up up");
      if (!panel.isGraphic) panel.shows("00:[15]");
      assert.deepEqual(panel.sent(), []);
      await panel.press("enter");
      panel.chooses("Night", "00:15");
      assert.match((await panel.set("Night", "24:00")).error.message, /a time of day, such as 22:30/);
      await panel.set("Night", "7:05");
      panel.chooses("07:05");
      assert.deepEqual(panel.sent(), [["Night", "00:15"]]);
    });

    it("asks for its PIN, hides each digit, and asks again once it has closed", async () => {
      await start([purge], { pin: "7021" });
      await panel.press("enter down down down");
      panel.shows("PIN");
      panel.edits("7");
      panel.lacks("Purge");
      await panel.press("enter");
      if (panel.isGraphic) assert.ok(!hasText(panel.emulator, "7", { scale: 2 }));
      else panel.shows("*[0]--");
      await panel.press(`${dial("021")} enter back enter`);
      panel.shows("PIN");
      await panel.press("back");
      panel.shows("Home");
      assert.deepEqual(panel.sent(), [["purge", true]]);
    });

    it("locks a submenu for 30 s after three wrong tries, however often it is closed", async () => {
      await start([{ kind: "menu", label: "Service", pin: 1000, items: [purge] }], { timeout: 0 });
      await panel.press(`enter enter ${dial("0000")}`);
      panel.shows("Wrong PIN");
      await panel.press(`${dial("0000")} back back enter enter ${dial("0000")}`);
      panel.shows("Wait", "30");
      await pass(29_000);
      await panel.press("back back enter enter up");
      panel.shows("Wait", "1");
      await pass(1000);
      await panel.press(dial("1000"));
      panel.chooses("Purge");
      await panel.press("back enter");
      panel.chooses("Purge");
    });

    it("goes round at its ends with wrap", async () => {
      await start(
        [..."ABCDEF"].map((letter) => ({ kind: "action", label: `Zone ${letter}` })),
        { wrap: true },
      );
      await panel.press("enter up");
      panel.chooses("Back");
      await panel.press("down");
      panel.chooses("Zone A");
    });

    it("scrolls a long row only while it is chosen, and its value stands still", async () => {
      await start([{ kind: "number", label: "Temperature of the return pipe", value: 45 }, purge], { timeout: 0 });
      await panel.press("enter");
      panel.lacks("pipe");
      await seesWithin(15, "pipe");
      panel.chooses("45");
      await panel.press("down");
      const still = artOf(panel.emulator);
      await pass(5000);
      assert.deepEqual([artOf(panel.emulator), pass.timers()], [still, 0]);
    });

    it("ticks a switch, and speaks Russian if its labels do", async () => {
      await start([
        { kind: "switch", label: "Насос" },
        { kind: "action", label: "Сброс", confirm: true },
      ]);
      await panel.press("enter");
      panel.shows("Насос", panel.isGraphic ? "Меню" : "выкл");
      const before = artOf(panel.emulator);
      await panel.press("enter");
      assert.notDeepEqual(artOf(panel.emulator), before);
      await panel.press("down enter");
      panel.shows("Сброс?", "нет");
      assert.deepEqual(panel.sent(), [["Насос", true]]);
    });
  });
}

describe("a menu on a narrow glass", () => {
  const pass = useFakeTime();
  const narrow = { ...glasses["16x2"], cols: 8 };
  afterEach(() => helper.unload());

  it("shows no part of a number in a choice on a 16x2", async () => {
    const power = { kind: "choice", label: "Power", choices: "Heater 1500 W, Fan" };
    const panel = await startPanel(glasses["16x2"], { items: [purge, power] });
    await panel.press("enter");
    assert.equal(textOf(panel.emulator)[1], " Powe Heater ###");
    await panel.press("down enter");
    panel.shows(">[Heater 1500 W]");
  });

  it("gives the whole row to a number under edit on an 8x2, and scrolls one that is longer still", async () => {
    const items = [{ kind: "choice", label: "Baud", choices: "115200, 12000000" }];
    const panel = await startPanel(narrow, { items });
    await panel.press("enter enter");
    panel.shows("[115200]");
    await panel.press("up");
    await pass(1500);
    assert.notEqual(textOf(panel.emulator)[0], "[120000]");
  });

  it("drops no decimal of a number under edit", async () => {
    const items = [{ kind: "number", label: "Gain", value: 12.125, step: 0.125, decimals: 1, unit: "dB" }];
    const panel = await startPanel(narrow, { items });
    await panel.press("enter enter");
    panel.shows("[12.125]");
  });

  it("keeps the digit of a long PIN in sight on an 8x1", async () => {
    const panel = await startPanel({ ...narrow, rows: 1 }, { items: [purge], pin: "00000001" });
    await panel.press(`enter ${dial("0000000")} up`);
    panel.shows("*****[1]");
    await panel.press("enter");
    panel.chooses("Purge");
  });

  it("stays shut, or leaves a submenu out, if its PIN is no PIN", async () => {
    const panel = await startPanel(narrow, { items: [purge], pin: "12" }, [
      { id: "other", kind: "menu", items: [{ kind: "menu", label: "Sub", pin: "abcd", items: [purge] }] },
    ]);
    await panel.press("enter");
    panel.chooses("Back");
    assert.match(panel.calls("menu", "error")[0], /pin is "12", but must be 4 to 8 digits/);
  });
});
