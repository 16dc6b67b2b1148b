const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { helper, run } = require("../support/flows");
const { assertShows, textOf } = require("../support/glass");
const { eventually, settle, useFakeTime } = require("../support/time");

const print = (options) => ({ id: "print", kind: "print", options });

/** Records the glass after each program that the display sends. */
function film({ emulator }) {
  const frames = [];
  const execute = emulator.execute.bind(emulator);
  emulator.execute = (program) => {
    const readings = execute(program);
    frames.push({ text: textOf(emulator).join("\n").trim(), lit: emulator.glass().dots.includes(1) });
    return readings;
  };
  return frames;
}

/** Change nodes in a row, `hops` wires in all, from "hop1" to `target`. */
const wireOf = (hops, target) =>
  Array.from({ length: hops - 1 }, (_, index) => ({
    ...{ id: `hop${index + 1}`, type: "change", rules: [] },
    wires: [[index + 2 < hops ? `hop${index + 2}` : target]],
  }));

describe("messages in Node-RED", () => {
  afterEach(() => helper.unload());

  it("an untouched Inject into a print node shows the timestamp", async () => {
    const inject = { id: "inject", type: "inject", props: [{ p: "payload" }], payloadType: "date", wires: [["print"]] };
    const flow = await run({}, [inject, print()]);
    flow.node("inject").receive({});
    await eventually(() => assert.equal(flow.completed.length, 1));
    assertShows(flow.emulator, [String(flow.passed[0].payload)]);
    assert.deepEqual(flow.status("print"), { fill: "blue", shape: "dot", text: "simulated" });
  });

  it("a message is passed on untouched before the module has it, and completes after", async () => {
    const flow = await run({}, [print()]);
    const payload = { text: "Hello", row: 2 };
    let early;
    flow.node("passed").on("input", () => (early = [textOf(flow.emulator)[1].trim(), flow.completed.length]));
    await flow.send("print", { payload: "" });
    await flow.send("print", { payload, topic: "t", mode: "mine", timeout: "mine", page: "mine", width: 1 });
    assert.deepEqual(early, ["", 1]);
    assert.equal(flow.passed[1].payload, payload);
    assert.deepEqual(Object.keys(flow.passed[1]), ["payload", "topic", "mode", "timeout", "page", "width", "_msgid"]);
    assertShows(flow.emulator, ["", "Hello"]);
  });

  it("bad input goes to Catch with a code, and is not passed on", async () => {
    const flow = await run({}, [print()]);
    const { error } = await flow.send("print", { payload: null });
    await settle();
    assert.equal(error.code, "LCD_BAD_VALUE");
    assert.match(error.message, /value is null/);
    assert.deepEqual([flow.passed, flow.completed, flow.caught.length], [[], [], 1]);
  });

  for (const [name, options, msg, lines] of [
    [
      "the node",
      { row: "1", col: "", align: "" },
      { payload: { text: "a", row: 2, col: 4, align: "right" } },
      ["a".padStart(20)],
    ],
    ["the payload", {}, { payload: { text: "a", col: 4 }, lcd: { row: 2 }, row: 2 }, ["   a"]],
    ["msg.lcd", {}, { payload: "a", lcd: { row: 2 }, row: 1, col: 4 }, ["", "a"]],
    ["msg.row and msg.col", {}, { payload: "a", lcd: { width: 2, align: "right" }, row: "2", col: 4 }, ["", "    a"]],
  ]) {
    it(`the position comes whole from ${name}, if that is the first to give one`, async () => {
      const flow = await run({}, [print(options)]);
      await flow.send("print", msg);
      assertShows(flow.emulator, lines);
    });
  }

  describe("the value", () => {
    before(() => Object.assign(process.env, { LCD_TEXT: "from env", LCD_ROW: "2" }));
    after(() => ["LCD_TEXT", "LCD_ROW"].forEach((name) => delete process.env[name]));

    for (const [valueType, value, seen] of [
      ["msg", "deep.text", "from msg"],
      ["msg", "", "payload"],
      ["str", "fixed", "fixed"],
      ["str", "${LCD_TEXT}", "from env"],
      ["num", "5", "5"],
      ["bool", "false", "false"],
      ["json", '["row"]', "row"],
      ["bin", "[104,105]", "hi"],
      ["flow", "stored", "from flow"],
      ["env", "LCD_TEXT", "from env"],
      ["jsonata", '$uppercase(payload) & "!"', "PAYLOAD!"],
    ]) {
      it(`can be the ${valueType} ${value}`, async () => {
        const flow = await run({}, [print({ value, valueType, row: "${LCD_ROW}" })]);
        flow.node("print").context().flow.set("stored", "from flow");
        await flow.send("print", { payload: "payload", deep: { text: "from msg" } });
        assertShows(flow.emulator, ["", seen]);
        assert.equal(flow.passed[0].payload, "payload");
      });
    }

    for (const [options, wording] of [
      [{ valueType: "env", value: "LCD_UNSET" }, /"LCD_UNSET".*not set/],
      [{ valueType: "str", value: "${LCD_UNSET}" }, /LCD_UNSET.*not set/],
      [{ row: "${LCD_UNSET}" }, /row is "\$\{LCD_UNSET\}".*not set/],
      [{ page: "room-${LCD_UNSET}" }, /page is "room-.*whole field/],
      [{ valueType: "bogus", value: "a" }, /valueType is "bogus"/],
      [{ valueType: "json", value: "{" }, /the json "\{", cannot be read/],
      [{ valueType: "jsonata", value: "((" }, /the jsonata "\(\(", cannot be read: Expected/],
      [{ valueType: "jsonata", value: "$nothing()" }, /cannot be read: Attempted/],
      [{ valueType: "msg", value: "a[" }, /cannot be read/],
      [{ valueType: "global", value: "unset" }, /value is undefined/],
    ]) {
      it(`${JSON.stringify(options)} is a clean error`, async () => {
        const flow = await run({}, [print(options)]);
        const { error } = await flow.send("print", { payload: "a" });
        assert.match(error.code, /^LCD_BAD_(VALUE|OPTION)$/);
        assert.match(error.message, wording);
      });
    }

    it("keeps its place in the order while it is looked up", async () => {
      const flow = await run({}, [
        { id: "slow", kind: "print", options: { valueType: "jsonata", value: "payload", mode: "cursor" } },
        { id: "quick", kind: "print", options: { mode: "cursor" } },
      ]);
      await Promise.all(Array.from("abcdef", (payload, index) => flow.send(index % 2 ? "quick" : "slow", { payload })));
      assertShows(flow.emulator, ["abcdef"]);
    });
  });

  describe("a value that is looked up", () => {
    const pass = useFakeTime();

    it("is given up after 10 s, and the messages behind it go on", async () => {
      const flow = await run({}, [
        { id: "slow", kind: "print", options: { valueType: "flow", value: "stored" } },
        print({ row: 2 }),
      ]);
      let answer;
      flow.node("slow").context = () => ({ flow: { get: (_key, _store, callback) => (answer = callback) } });
      void flow.send("slow");
      void flow.send("print", { payload: "behind" });
      await pass(9999);
      assert.deepEqual([flow.caught, flow.completed], [[], []]);
      await pass(1);
      assert.equal(flow.caught.length, 1);
      assert.equal(flow.caught[0].error.code, "LCD_BAD_VALUE");
      assert.match(flow.caught[0].error.message, /the flow "stored", cannot be read: no answer came in 10 s/);
      assertShows(flow.emulator, ["", "behind"]);

      answer(null, "too late");
      await settle();
      assertShows(flow.emulator, ["", "behind"]);
      assert.deepEqual([flow.caught.length, flow.completed.length], [1, 1]);
    });
  });

  describe("chains", () => {
    // A frame waits only so long for a picture. With the clock stopped, a slow decoder cannot miss that.
    useFakeTime();

    for (const hops of [1, 10]) {
      it(`clear → print over ${hops} wires makes one frame, and sends nothing if nothing changed`, async () => {
        const flow = await run({ model: "MT-20S4S" }, [
          { id: "clear", kind: "clear", wires: [[hops > 1 ? "hop1" : "print"]] },
          ...wireOf(hops, "print"),
          print(),
        ]);
        await flow.send("print", { payload: "old" });
        const frames = film(flow);
        for (const payload of ["new", "new", "newer"]) await flow.send("clear", { payload });
        assert.deepEqual(
          frames.map(({ text }) => text),
          ["new", "newer"],
        );
      });
    }

    it("clear → bitmap makes one frame", async () => {
      const flow = await run({ model: "MT-12864K" }, [
        { id: "clear", kind: "clear", wires: [["bitmap"]] },
        { id: "bitmap", kind: "bitmap" },
      ]);
      await flow.send("bitmap", { payload: ["#"] });
      const frames = film(flow);
      await flow.send("clear", { payload: readFileSync(`${__dirname}/../drawing/image/fixtures/baseline.jpg`) });
      assert.deepEqual(
        frames.map(({ lit }) => lit),
        [true],
      );
    });

    for (const mode of ["", "cursor"]) {
      it(`cursor → print lands where it was told while a second chain prints elsewhere, in mode "${mode}"`, async () => {
        const chain = (row, col) => [
          { id: `cursor${row}`, kind: "cursor", options: { row, col }, wires: [[`print${row}`]] },
          { id: `print${row}`, kind: "print", options: { mode } },
        ];
        const flow = await run({}, [...chain(1, 3), ...chain(2, 9)]);
        const lcd = Object.freeze({ overflow: "clip" });
        await Promise.all([
          flow.send("cursor1", { payload: "one", lcd }),
          flow.send("cursor2", { payload: "two", lcd }),
        ]);
        assertShows(flow.emulator, ["  one", "        two"]);
        assert.deepEqual(
          flow.passed.map((msg) => msg.lcd),
          [lcd, lcd],
        );
      });
    }

    it("the cursor node says where a move took it, and nothing for a shape", async () => {
      const flow = await run({}, [{ id: "cursor", kind: "cursor" }]);
      for (const payload of [[2, 5], "left", "blink"]) await flow.send("cursor", { payload });
      assert.deepEqual(
        flow.passed.map(({ lcd }) => lcd?.at),
        [{ row: 2, col: 5 }, { row: 2, col: 4 }, undefined],
      );
    });

    it("two nodes each send 500 messages at once, and each ends once", async () => {
      const flow = await run(
        { interface: "pcf8574" },
        [1, 2].map((row) => ({ id: `row${row}`, kind: "print", options: { row } })),
      );
      const counts = Array.from({ length: 500 }, (_, count) => count);
      await Promise.all(
        counts.flatMap((count) => [1, 2].map((row) => flow.send(`row${row}`, { payload: `row ${row}: ${count}` }))),
      );
      await settle();
      assertShows(flow.emulator, ["row 1: 499", "row 2: 499"]);
      assert.deepEqual([flow.passed.length, flow.completed.length, flow.caught.length], [1000, 1000, 0]);
    });
  });

  it("clear takes its page and row from a payload that has text", async () => {
    const flow = await run({}, [print(), { id: "clear", kind: "clear" }]);
    await flow.send("print", { payload: "one\ntwo" });
    await flow.send("clear", { payload: { text: "x", page: "hidden" } });
    await flow.send("clear", { payload: { text: "x", area: "row", row: 2 } });
    assertShows(flow.emulator, ["one"]);
  });

  it("snapshot and verify set the payload", async () => {
    const flow = await run({}, [print(), { id: "control", kind: "control" }]);
    await flow.send("print", { payload: "Hi" });
    for (const payload of ["snapshot", "verify"]) await flow.send("control", { payload });
    await settle();
    const [, snapshot, verdict] = flow.passed.map(({ payload }) => payload);
    assert.deepEqual([snapshot.lines[0].trim(), snapshot.png.toString("latin1", 1, 4)], ["Hi", "PNG"]);
    assert.deepEqual(verdict, { ok: true, differences: [] });
  });
});
