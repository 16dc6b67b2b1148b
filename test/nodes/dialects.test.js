// Every message form that the READMEs of four other LCD nodes describe.
const assert = require("node:assert/strict");
const { helper, run } = require("../support/flows");
const { assertShows, textOf } = require("../support/glass");
const { eventually, useSteadyTime } = require("../support/time");

const old = ["old 1", "old 2", "old 3", "old 4"];
const centred = (text) => " ".repeat((20 - text.length) >> 1) + text;

/** A message, and the rows after it, on a screen that had `old`. */
const cases = {
  "lcd20x4-i2c": [
    [
      {
        payload: {
          msgs: [
            { msg: "a", center: "true" },
            { msg: "b", center: "false" },
            { msg: "c", pos: 3 },
          ],
        },
      },
      [centred("a"), "b", "  c"],
    ],
    [{ payload: { msgs: [{ msg: "ab", pos: 2, center: true }] } }, [centred("ab")]],
    [{ payload: { msgs: [] } }, []],
  ],
  pilcd: [
    [{ payload: "2:at 2:30" }, old.with(1, "at 2:30")],
    [{ payload: "no prefix" }, old.with(0, "no prefix")],
    [{ payload: "12:30" }, old.with(0, "12:30")],
    [{ payload: 21.5 }, old.with(0, "21.5")],
    [{ payload: "4:" }, old.with(3, "")],
    [{ payload: "clr:" }, []],
    [{ payload: "clr:\n1:a\n3:c\n" }, ["a", "", "c"]],
  ],
  "i2clcd-alt": [
    [{ topic: "line3", payload: "a text that is cut at the edge" }, old.with(2, "a text that is cut a")],
    [{ topic: "clear", payload: 1766300000000 }, []],
    [{ topic: "init", payload: "init" }, []],
    [{ topic: "blink_off" }, old],
  ],
  "pcf8574-lcd": [
    [
      {
        payload: [
          { clear: true, text: "ab", alignment: "center" },
          {},
          { clear: true },
          { clear: false, text: "z", alignment: "right" },
        ],
      },
      [centred("ab"), "old 2", "", "old 4".padEnd(19) + "z"],
    ],
    [{ payload: [{ text: "N" }] }, old.with(0, "Nld 1")],
    [{ action: "clearscreen", payload: [{}, { text: "only" }] }, ["", "only"]],
    [{ action: "clearscreen" }, []],
  ],
};

describe("a print node that takes another node's messages", () => {
  useSteadyTime();
  afterEach(() => helper.unload());
  const start = (dialect) =>
    run({ model: "MT-20S4S", interface: "pcf8574" }, [
      { id: "plain", kind: "print" },
      { id: "print", kind: "print", options: { dialect } },
    ]);

  for (const [dialect, list] of Object.entries(cases)) {
    it(`shows those of ${dialect}`, async () => {
      const flow = await start(dialect);
      for (const [msg, rows] of list) {
        await flow.send("plain", { payload: old });
        assert.equal((await flow.send("print", structuredClone(msg))).error, undefined);
        assertShows(flow.emulator, rows);
      }
    });
  }

  it("scrolls a long row of lcd20x4-i2c", async () => {
    const flow = await start("lcd20x4-i2c");
    await flow.send("print", { payload: { msgs: [{ msg: "this row is longer than the glass" }] }, lcd: "not ours" });
    await eventually(() => assert.match(textOf(flow.emulator, ["row is"])[0], /^row is/));
  });

  for (const [dialect, property] of Object.entries({ "i2clcd-alt": "topic", "pcf8574-lcd": "action" })) {
    it(`switches the glass and the light for ${dialect}, and refuses an unknown ${property}`, async () => {
      const flow = await start(dialect);
      for (const [word, on] of [
        ["off", false],
        ["on", true],
      ]) {
        await flow.send("print", { [property]: word });
        assert.deepEqual([flow.emulator.glass().on, flow.emulator.glass().backlight > 0], [on, on]);
      }
      assert.match(
        (await flow.send("print", { [property]: "boom" })).error.message,
        new RegExp(`msg.${property} is "boom"`),
      );
    });
  }

  it("changes nothing if one row is bad, and is not guessed at by a plain print node", async () => {
    const flow = await start("lcd20x4-i2c");
    await flow.send("plain", { payload: "2:text", topic: "clear", action: "off" });
    assert.match(
      (await flow.send("print", { payload: { msgs: [{ msg: "a" }, { msg: "b", pos: 21 }] } })).error.message,
      /pos is 21/,
    );
    assertShows(flow.emulator, ["2:text"]);
  });
});
