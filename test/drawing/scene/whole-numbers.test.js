const assert = require("node:assert/strict");
const fc = require("fast-check");
const { fonts } = require("../../../dist/lib/config/fonts");
const { cutTo } = require("../../../dist/lib/readings/cut");
const { closeAll, open } = require("../../support/displays");
const { helper, run } = require("../../support/flows");
const { artOf, assertShows, hasText, textOf } = require("../../support/glass");
const { startRuntime } = require("../../support/runtime");
const { eventually, settle, useFakeTime } = require("../../support/time");

const screenWith = async (model, items, ...others) => {
  const flow = await run({ model, repairSeconds: 0 }, [
    { id: "screen", kind: "screen", options: { items } },
    ...others,
  ]);
  await settle();
  return flow;
};
const stopAll = () => Promise.all([helper.unload(), closeAll()]);

describe("a cut", () => {
  for (const [text, room, left] of [
    ["Heater 1500 W", 10, "Heater ###"],
    ["Heater 1500 W", 11, "Heater 1500"],
    ["CO2=1250", 6, "CO2=##"],
    ["t -21.5 C", 5, "t ###"],
    ["t 21,5", 5, "t ###"],
    ["at 08:30", 5, "at ##"],
    ["p 101 325 Pa", 5, "p ###"],
    ["x 1.5e-7", 5, "x ###"],
    ["Pump-12", 5, "Pump-"],
    ["It is 21. Cold", 8, "It is 21"],
  ])
    it(`of "${text}" to ${room} cells leaves "${left}"`, () => assert.equal(cutTo([...text], room).join(""), left));
});

for (const model of ["MT-20S4S", "MT-12864K"]) {
  describe(`no part of a number shows on the ${model}`, () => {
    const pass = useFakeTime();
    afterEach(stopAll);
    const field = { row: 1, col: 1, width: 8 };

    it("in a value, a label or a caption that is cut", async () => {
      const lcd = await open(model);
      await lcd.print("12345 pcs", { ...field, label: "Count" });
      await lcd.print(7, { ...field, row: 2, label: "Room 101" });
      await lcd.widget(0, { ...field, row: 3, height: 2, label: "Tank 1000 l" });
      assert.deepEqual(
        textOf(lcd.emulator)
          .slice(0, 3)
          .map((row) => row.trimEnd()),
        ["Count ##", "Room # 7", "Tank ###"],
      );
    });

    it("where a reading wraps, in a field or at the cursor", async () => {
      const lcd = await open(model);
      await lcd.print("CO2=125000 1234567890", { ...field, label: "A", overflow: "wrap" });
      assertShows(lcd.emulator, ["A", "CO2=", "125000", "########"]);
      await lcd.clear();
      await lcd.print("Heater 1500 W at night", { label: "Winter mode", mode: "cursor" });
      assert.ok(hasText(lcd.emulator, "1500 W"));
      await lcd.clear();
      await lcd.print("Heater 150000 W at night", { label: "Winter mode", mode: "cursor", overflow: "clip" });
      assert.match(textOf(lcd.emulator)[0], /^Winter mode Heater #+$/);
    });

    it("but a print node's plain text is cut and covered anywhere", async () => {
      const lcd = await open(model);
      await lcd.print("CO2=125000", field);
      await lcd.print("x", { row: 1, col: 6 });
      assertShows(lcd.emulator, ["CO2=1x50"]);
    });

    it("in a marquee that a clear stops, or that nobody drives any more", async () => {
      const lcd = await open(model);
      const scroll = () =>
        lcd.print("12345 pcs in all", { ...field, label: "N", overflow: "scroll" }).then(() => pass(2000));
      await scroll();
      assertShows(lcd.emulator, ["345 pcs"]);
      await lcd.clear({ area: "region", row: 1, col: 8, width: 1, height: 1 });
      assertShows(lcd.emulator, ["N 12345"]);
      await scroll();
      await lcd.display.close();
      assertShows(lcd.emulator, ["N 12345"]);
    });

    it("in a screen's fixed text, or a text that it is sent", async () => {
      const flow = await screenWith(model, [
        { kind: "text", text: "Boiler 250 kW", ...field },
        { topic: "air", ...field, row: 2, width: 6 },
      ]);
      await flow.send("screen", { topic: "air", payload: "CO2=1250 ppm" });
      assertShows(flow.emulator, ["Boiler #", "CO2=##"]);
    });

    it("under another item", async () => {
      const flow = await screenWith(model, [
        { topic: "p", row: 1, col: 1, width: 4 },
        { kind: "text", text: "OK", row: 1, col: 3, width: 2 },
      ]);
      await flow.send("screen", { topic: "p", payload: 1013 });
      assertShows(flow.emulator, ["##OK"]);
      await flow.send("screen", { topic: "p", payload: 99 });
      assertShows(flow.emulator, ["99OK"]);
    });

    it("in big digits, whether they are cut or covered", async () => {
      const lcd = await open(model);
      const hashes = () => hasText(lcd.emulator, "##");
      await lcd.widget("P 123456789 x", { kind: "big", ...field, words: "a=b" });
      assert.ok(hashes() && !hasText(lcd.emulator, "123"));
      await lcd.clear();
      await lcd.widget(188, { kind: "big", row: 1, height: 2 });
      await lcd.print("far", { row: 2, col: 18 });
      assert.ok(!hashes());
      await lcd.print("x", { row: 2, col: 1 });
      assert.ok(hashes());
    });
  });
}

describe("no part of a number shows", () => {
  afterEach(stopAll);

  it("when a whole row of big digits is replaced on a character module", async () => {
    const lcd = await open("MT-20S4S");
    await lcd.widget(8, { kind: "big" });
    await lcd.print("Hello", { row: 2 });
    assertShows(lcd.emulator, ["###", "Hello"]);
  });

  it("under a picture, though a thin line may cross it", async () => {
    const lcd = await open("MT-12864K");
    await lcd.print(1013, { row: 2 });
    await lcd.widget({ type: "rect", x: 0, y: 7, width: 23, height: 12 }, { kind: "shapes" });
    assert.equal(textOf(lcd.emulator)[1].slice(1, 3), "01");
    await lcd.display.send("bitmap", "####\n####", { left: 19, top: 10 });
    assert.equal(textOf(lcd.emulator)[1].slice(1, 3), "##");
  });

  it("in a box that is too low for its digits", async () => {
    const lcd = await open("MT-12864K");
    const low = { left: 0, top: 0, width: 40, height: 12, font: "large" };
    await lcd.print("##", low);
    const hashes = artOf(lcd.emulator);
    await lcd.print(88, low);
    assert.deepEqual(artOf(lcd.emulator), hashes);
  });
});

describe("a screen's number under a print node", () => {
  let runtime;
  before(async () => (runtime = await startRuntime()));
  after(() => runtime.stop());

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    it(`is masked on the ${model}, and whole again once that node is deleted`, async () => {
      const lcd = [{ id: "lcd", model, simulate: true }];
      const screen = {
        id: "screen",
        type: "melt-lcd-screen",
        display: "lcd",
        items: [{ topic: "p", row: 1, col: 2, width: 4 }],
      };
      const shows = (row) => eventually(() => assertShows(runtime.node("lcd").display.emulator, [row]));
      await runtime.deploy(lcd, [screen, { id: "print", type: "melt-lcd-print", display: "lcd", row: 1, col: 1 }]);
      await runtime.send("screen", { topic: "p", payload: 1013 });
      await shows(" 1013");
      for (const payload of ["AAA", "xOK"]) await runtime.send("print", { payload });
      await shows("xOK##");
      await runtime.deploy(lcd, [screen], "nodes");
      await shows(" 1013");
    });
  }
});

describe("for any items, overlaps and values, each run of digits on the glass is a whole value", () => {
  const options = { seed: 22, numRuns: 40 };
  const between = (min, max) => fc.integer({ min, max });
  afterEach(stopAll);

  /** Sends each item its values in turn, and checks the glass after every round. */
  async function play(model, items, rounds, check) {
    try {
      const flow = await screenWith(model, items);
      for (const values of rounds) {
        await Promise.all(items.map((_, at) => flow.send("screen", { topic: `t${at}`, payload: values[at] })));
        check(flow.emulator, values);
      }
    } finally {
      await helper.unload();
    }
  }

  for (const model of ["MT-16S2", "MT-20S4S", "MT-12232A"]) {
    it(`in the cells of the ${model}`, async () => {
      const item = fc.record({
        kind: fc.constantFrom("reading", "reading", "text", "bar"),
        row: between(1, 2),
        col: between(1, 12),
        width: between(1, 12),
        height: between(1, 2),
        label: fc.constantFrom("", "T", "Room 777 air"),
        align: fc.constantFrom("left", "center", "right"),
        overflow: fc.constantFrom("clip", "wrap"),
      });
      const itemOf = ({ kind, label, align, overflow, ...place }, at) => {
        if (kind === "text") return { kind, text: "Unit 55555 ok", align, overflow, ...place };
        return { kind, topic: `t${at}`, label, ...place, ...(kind === "bar" ? { unit: "u" } : { align, overflow }) };
      };
      const whole = fc.oneof(between(-9999, -100), between(100, 999_999));
      const value = fc.oneof(
        whole,
        whole.map((n) => `${n} pcs of it`),
        whole.map((n) => `CO=${n}`),
        fc.constant(null),
      );
      const rounds = fc.array(fc.array(value, { minLength: 4, maxLength: 4 }), { minLength: 2, maxLength: 3 });
      let [seen, masked] = [0, 0];
      const property = fc.asyncProperty(fc.array(item, { minLength: 2, maxLength: 4 }), rounds, (drawn, values) =>
        play(model, drawn.map(itemOf), values, (emulator, sent) => {
          const wholes = ["777", "55555", ...sent.flatMap((each) => String(each).match(/-?\d+/) ?? [])].join("|");
          for (const row of textOf(emulator)) {
            // Two items may stand with no gap between them.
            const rest = row.replace(new RegExp(wholes, "g"), () => (seen++, "_"));
            assert.doesNotMatch(rest, /\d/, `"${row}" has a part of one of ${wholes}`);
            if (row.includes("#")) masked++;
          }
        }),
      );
      await fc.assert(property, options);
      assert.ok(seen > 20 && masked > 20, `${seen} whole and ${masked} masked`);
    });
  }

  it("at any dot and in any font of the MT-12864K", async () => {
    // No two of them share a digit, so a digit tells whose it is.
    const numbers = ["2323", "4545", "-676", "898"];
    const item = fc.record({
      kind: fc.constantFrom("reading", "reading", "big"),
      left: between(0, 70),
      top: between(0, 30),
      width: between(8, 90),
      height: between(16, 32),
      font: fc.constantFrom(...fonts),
      label: fc.constantFrom("", "Air"),
    });
    const itemOf = ({ font, ...rest }, at) => ({ topic: `t${at}`, ...rest, ...(rest.kind === "reading" && { font }) });
    const round = fc.tuple(...numbers.map((number) => fc.constantFrom(number, number, `x${number} pcs`, null)));
    let seen = 0;
    const property = fc.asyncProperty(fc.array(item, { minLength: 2, maxLength: 4 }), round, (drawn, values) => {
      const items = drawn.map(itemOf);
      return play("MT-12864K", items, [numbers, values], (emulator, sent) =>
        items.forEach(({ font }, at) => {
          const faces = font
            ? [{ font, scale: 1 }]
            : ["normal", "medium", "large", "huge"].map((each) => ({ font: each }));
          const shows = (text) => faces.some((face) => hasText(emulator, text, { ...face, inverted: false }));
          if (!numbers[at].match(/\d/g).some(shows)) return;
          seen++;
          assert.ok(sent[at] !== null && shows(numbers[at]), `A part of ${numbers[at]} shows.`);
        }),
      );
    });
    await fc.assert(property, options);
    assert.ok(seen > 20, `${seen} whole`);
  });
});
