const assert = require("node:assert/strict");
const os = require("node:os");
const { holdUp } = require("../support/displays");
const { helper } = require("../support/flows");
const { glasses, startPanel } = require("../support/panel");
const { useFakeTime } = require("../support/time");

const reading = (label, topic, fields) => ({ kind: "reading", label, topic, ...fields });

for (const [size, display] of Object.entries(glasses)) {
  describe(`a menu's readings on a ${size}`, () => {
    const pass = useFakeTime();
    let panel;
    async function start(...items) {
      panel = await startPanel(display, { items, timeout: 0 });
      await panel.wire("menu", "enter");
    }
    afterEach(() => helper.unload());

    it("one value that is refused does not cost the other in its message", async () => {
      await start(
        ...["t", "h"].map((name) => reading(name.toUpperCase(), "gh", { path: `payload.${name}`, decimals: 0 })),
      );
      await panel.set("gh", { t: 20, h: 47 });
      const { error } = await panel.set("gh", { t: 95, h: "error" });
      assert.match(error.message, /Item 2, "H": value is "error"/);
      panel.chooses("95");
      panel.lacks("47");
    });

    it("a message sets its set-point although a reading refuses it, and the refusal is reported", async () => {
      await start(
        { kind: "choice", label: "Mode", topic: "mode", choices: ["Day", "Eco"] },
        reading("Level", "+", { decimals: 0 }),
      );
      const { error } = await panel.set("mode", "Eco");
      assert.match(error.message, /Item 2, "Level"/);
      panel.chooses("Eco");
    });

    it("keys are keys beside the topic +, but not on a topic that an item names", async () => {
      await start(reading("Any", "+"), reading("Link", "net/+"));
      await panel.set("air", 21);
      panel.chooses("Any", "21");
      await panel.set("keypad", "down");
      await panel.set("net/wan", "up");
      panel.chooses("Link", "up");
    });

    it("a wide subscription is no error, and a last will makes a reading missing", async () => {
      await start(reading("Air", "gh/air", { decimals: 1 }));
      await panel.set("gh/air", "21.5");
      await panel.set("gh/air/$unit", "°C");
      await panel.set("other/thing", "x");
      panel.chooses("21.5");
      await panel.set("gh/status", "offline");
      panel.chooses("--");
      assert.deepEqual(panel.caught, []);
      assert.match((await panel.set(undefined, "left")).error.message, /must be one of up, down/);
    });

    it("a reading's age counts from its arrival, even behind a slow picture", async () => {
      await start(reading("Air", "air", { staleSeconds: 5 }));
      const release = holdUp({ print: (value) => panel.display.send("print", value) });
      void panel.set("air", 21);
      await pass(4999);
      panel.chooses("21");
      await release("late");
      await pass(1);
      panel.chooses("--");
      assert.ok(panel.display.scene.showsLiveValues);
    });

    it("a summary lets go of what is older than its span, and the board's values need no message", async () => {
      await start(
        reading("Peak", "air", { summary: "max", spanSeconds: 100 }),
        reading("", "$board/hostname", { label: "H" }),
      );
      await panel.set("air", 31);
      await pass(50_000);
      await panel.set("air", 12);
      panel.chooses("31");
      await pass(110_000);
      panel.chooses("12");
      await panel.press("down");
      panel.chooses(os.hostname().slice(0, 3));
    });
  });
}
