const assert = require("node:assert/strict");
const fc = require("fast-check");
const { assertRefused, closeAll, open } = require("../support/displays");
const { artOf, assertShows, spread, textOf } = require("../support/glass");
const { useFakeTime } = require("../support/time");

const field = (width, more) => ({ row: 1, col: 1, width, ...more });
const moment = Date.UTC(2026, 11, 21, 8, 5, 9);
const inMoscow = (time, more) => ({ time, timeZone: "Europe/Moscow", ...more });

/** A value, its options, and the first row. A pair is a label and a value at the two ends of the row. */
const cases = {
  "noise goes": [
    [0.1 + 0.2, {}, "0.3"],
    [23.400000000000002, {}, "23.4"],
    [Math.fround(23.4), {}, "23.4"],
    [
      Array(1000)
        .fill(0.1)
        .reduce((sum, each) => sum + each) + 0.5,
      {},
      "100.5",
    ],
    [1234567890123456, {}, "1234567890123456"],
    [1 / 3, {}, "0.333333333333333"],
    [{ t: 0.1 + 0.2 }, {}, "t: 0.3"],
    [{ t: [0.1 + 0.2] }, {}, "t: [0.3]"],
    ["23.399999618530273", { unit: "V" }, "23.4 V"],
  ],
  "a number is never cut or wrapped": [
    [19.96, field(4), "20.0"],
    [5.55e-17, field(4), "0.00"],
    [99.96, field(4), "100"],
    [1013, field(3), "###"],
    [999.5, field(3), "###"],
    [-10, field(2), "##"],
    [1013, field(3, { overflow: "wrap", height: 2 }), "###"],
    [1013, field(3, { overflow: "scroll" }), "###"],
    [10n ** 30n, field(5), "#####"],
    [[1013], field(3), "###"],
    ["1013", field(3), "###"],
    [Buffer.from("19,96\r\n"), field(4), "20,0"],
    ["007", field(3), "007"],
    ["007", field(2), "7"],
    ["1.50", {}, "1.50"],
    ["1013 hPa", field(3), "101"],
    ["192.168.1.1", field(7), "192.168"],
    [-0.04, field(4), "0.0"],
    [-0.04, { decimals: 1 }, "0.0"],
    [-0, { unit: "A" }, "0 A"],
  ],
  "a key gives way first": [
    [{ supply_air_speed: 1450 }, field(20), "supply_air_spee 1450"],
    [{ speed: 1450 }, field(10), "speed 1450"],
    [{ mode: "comfort" }, field(10), "mo comfort"],
    [{ speed: 14.56 }, field(4), "14.6"],
    [{ on: true, t: 21.46 }, { decimals: 1 }, "on: true", "t: 21.5"],
  ],
  "numbers are taken as sensors send them": [
    ["75%", { decimals: 0 }, "75%"],
    ["23.5 °C", { decimals: 2 }, "23.50°C"],
    ["23.5℃", { decimals: 0, unit: "°C" }, "24°C"],
    ["21,5", { factor: 2 }, "43"],
    ["1,234.5", { factor: 2 }, "2469"],
    ["1 234,5", { factor: 2 }, "2469"],
    ["1\u00a0234,5\u00a0Вт", { factor: 2 }, "2469"],
    ["1.234,5", { factor: 2 }, "2469"],
    ["−3", { decimals: 1 }, "-3.0"],
    ["1,234", { factor: 1000 }, "1234"],
    ["5 drops", { decimals: 1, unit: "drops" }, "5.0 drops"],
    [Buffer.from("55\r\n\0\0"), { unit: "%" }, "55%"],
  ],
  "what is missing is dashes, but only with an option": [
    ...[null, NaN, "", " ", "unavailable", "Unknown", "nan", "None", "--.-", "-", Buffer.from("nan\r\n")].map(
      (value) => [...[value, { label: "Air", unit: "°C", decimals: 1 }], ["Air", "--°C"]],
    ),
    [NaN, {}, "NaN"],
    ["unavailable", {}, "unavailable"],
    ["none", { words: "none=idle" }, "idle"],
  ],
  "a label": [
    [21.47, { label: "Air", decimals: 1, unit: "°C" }, ["Air", "21.5°C"]],
    [{ text: 5, label: "Ток", unit: "А" }, {}, ["Ток", "5 А"]],
    [5, field(8, { label: "Air" }), "Air    5"],
    [5, { label: "Air", col: 3 }, "  Air 5"],
    [5, field(8, { label: "Air", align: "right" }), "   Air 5"],
    [5, { label: "Air", mode: "cursor" }, "Air 5"],
    ["a long text", field(8, { label: "Say" }), "Say a lo"],
  ],
  "the label's tail gives way, then the decimals, then the unit": [
    ...["Boiler 21.46°C", "Boi 21.46°C", "21.46°C", "21.5°C", "21°C", "21", "#"].map((seen) => [
      ...[21.46, field(seen.length, { label: "Boiler", unit: "°C" }), seen],
    ]),
    [null, field(2, { label: "Boiler", unit: "°C" }), "--"],
  ],
  "decimals, unit and factor": [
    [1.005, { decimals: 2 }, "1.01"],
    [-2.5, { decimals: 0 }, "-3"],
    [3, { decimals: "2" }, "3.00"],
    [1e21, field(20, { decimals: 0 }), "#".repeat(20)],
    [64, { unit: "%" }, "64%"],
    [1450, { factor: 0.001, unit: "kW" }, "1.45 kW"],
    [3, { factor: 0.1 }, "0.3"],
    [1005, { factor: 0.001, decimals: 2 }, "1.01"],
    ["1450 W", { factor: 0.001 }, "1.45"],
    [21.5, { locale: "ru" }, "21,5"],
    ["21,5", { locale: "en", decimals: 1 }, "21.5"],
  ],
  words: [
    ...[true, 1, "ON", " true ", Buffer.from("1")].map((value) => [
      value,
      { words: "on=running, off=stopped" },
      "running",
    ]),
    ...[false, 0, "Off"].map((value) => [value, { label: "Pump", words: { true: "go", 0: "stop" } }, ["Pump", "stop"]]),
    ["2.0", { words: "2=fault" }, "fault"],
    [3, { words: "2=fault", unit: "W" }, "3 W"],
    ["idle", { words: "2=fault", decimals: 1 }, "idle"],
    [1, { words: '{"on": "a, b"}' }, "a, b"],
  ],
  time: [
    ...[
      new Date(moment),
      "2026-12-21T08:05:09Z",
      "2026-12-21 09:05:09+01:00",
      moment,
      moment / 1000,
      String(moment),
    ].map((value) => [value, inMoscow("DD.MM.YYYY HH:mm:ss"), "21.12.2026 11:05:09"]),
    [moment, { time: "h:mm A ddd D MMM", timeZone: "America/New_York" }, "3:05 AM Mon 21 Dec"],
    [Date.UTC(2026, 6, 1), { time: "hh:mm a Z", timeZone: "America/New_York" }, "08:00 pm -04:00"],
    [moment, inMoscow("ddd, D MMMM", { locale: "ru" }), "пн, 21 декабря"],
    [moment, inMoscow("MMMM YY", { locale: "ru_RU" }), "декабрь 26"],
    [moment, inMoscow("[Day] Do [W]W"), "Day 21st W52"],
    ["2026-12-21T08:05:09", inMoscow("HH:mm"), "08:05"],
    [new Date(moment), { timeZone: "Asia/Kolkata" }, "2026-12-21 13:35:09"],
    [moment, inMoscow("HH:mm", field(4)), "####"],
    [{ text: "hi", time: "2026-12-21T08:05:09Z" }, {}, "hi"],
    [{ text: moment, time: "YYYY" }, {}, "2026"],
  ],
};

for (const model of ["MT-20S4S", "MT-12864K"]) {
  describe(`readings on the ${model}`, () => {
    const pass = useFakeTime();
    let lcd;
    const shows = (...rows) =>
      assertShows(
        lcd.emulator,
        rows.map((row) => (Array.isArray(row) ? spread(...row, lcd.model.cols) : row)),
      );
    beforeEach(async () => (lcd = await open({ model, repairSeconds: 0 })));
    afterEach(closeAll);

    for (const [name, list] of Object.entries(cases)) {
      it(name, async () => {
        for (const [value, options, ...rows] of list) {
          await Promise.all([lcd.clear(), lcd.print(value, options)]);
          shows(...rows);
        }
      });
    }

    it("a number at the edge, or at the cursor, is not cut either", async () => {
      const { cols } = lcd.model;
      await lcd.print(1500, { col: cols - 1 });
      await lcd.print(1500, { row: 2, col: cols - 1, mode: "cursor" });
      await lcd.print(15.25, { row: 4, col: cols - 1, mode: "cursor", overflow: "clip" });
      shows(["", "##"], "", "1500", ["", "15"]);
    });

    it("outside low and high the value blinks, and its label does not", async () => {
      const options = { label: "Air", factor: 0.1, low: 5, high: 30 };
      for (const [value, seen] of [
        [49, "4.9"],
        [301, "30.1"],
      ]) {
        await lcd.print(value, options);
        shows(["Air", seen]);
        await pass(500);
        shows("Air");
        await pass(500);
      }
      for (const value of [50, 300, "unknown"]) {
        await lcd.print(value, options);
        assert.equal(pass.timers(), 0);
      }
    });

    it("a sensor that stops sending is missing, at the cost of one timer and no frame before", async () => {
      const options = { label: "Air", unit: "°C", row: 2, staleSeconds: 60 };
      await lcd.print(20, options);
      await pass(59_000);
      await Promise.all([lcd.print(20, options), lcd.print("!", { row: 2, col: 6 })]);
      lcd.programs.length = 0;
      await pass(59_999);
      assert.deepEqual([lcd.programs.length, pass.timers()], [0, 1]);
      await pass(1);
      shows("", ["Air  !", "--°C"]);
      assert.equal(pass.timers(), 0);
      await lcd.print(21, options);
      shows("", ["Air", "21°C"]);
    });

    it("so is one on a hidden page, one of several, and one on a glass that is left", async () => {
      await lcd.print({ a: 1, b: 2 }, { page: "b", staleSeconds: 1 });
      await pass(1000);
      await lcd.page("b");
      shows("a: --", "b: --");
      await lcd.print([{ text: 1, staleSeconds: 60 }, 2], { page: "b" });
      await lcd.display.close();
      shows("--", "2");
    });

    it("what has taken a reading's place does not grow stale with it", async () => {
      await lcd.print(1, { row: 1, staleSeconds: 1 });
      await lcd.print(2, { row: 2, staleSeconds: 1 });
      await Promise.all([lcd.print("title", { row: 1 }), lcd.clear({ area: "row", row: 2 })]);
      await pass(1000);
      shows("title");
    });

    for (const [options, wording, value = 1] of [
      [{ timeZone: "Mars/Base" }, /^timeZone is "Mars\/Base", but must be a time zone/],
      [{ decimals: -1 }, /^decimals is -1/],
      [{ locale: "zz" }, /^locale is/],
      [{ factor: 0 }, /^factor is 0/],
      [{ time: "yyyy-mm" }, /^time is/],
      [{ low: 2, high: 1 }, /^high is 1/],
      [{ staleSeconds: 5, mode: "log" }, /^staleSeconds is 5/],
      ...["running", "on=a, 1=b", "a=b=c", "{oops", ["a"], { on: {} }].map((words) => [{ words }, /^words is/]),
      [{ decimals: 1 }, /^value is "3 errors", but must be a number/, "3 errors"],
      [{ time: "HH" }, /must be a time/, "2026-02-30"],
      [{ label: "Air" }, /msg\.payload\.temperature/, { temperature: 1 }],
    ]) {
      it(`refuses ${JSON.stringify([value, options])}`, async () => {
        await lcd.print("before");
        await assertRefused(
          lcd,
          () => lcd.print(value, options),
          value === 1 ? "LCD_BAD_OPTION" : "LCD_BAD_VALUE",
          wording,
        );
      });
    }

    it("any number shows as #, or within half a unit of its last place", async () => {
      const some = (arbitrary) => fc.option(arbitrary, { nil: undefined });
      const finite = { noNaN: true, noDefaultInfinity: true };
      const numbers = fc.oneof(
        fc.double(finite),
        fc.float({ min: -1e6, max: 1e6, ...finite }),
        fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => digits / 10 ** places),
      );
      const options = fc.record({
        width: fc.integer({ min: 1, max: 20 }),
        ...{ decimals: some(fc.nat(8)), factor: some(fc.constantFrom(0.1, 0.001, 3.6, -2, 0.123456789)) },
        ...{
          label: some(fc.constant("Boiler")),
          unit: some(fc.constantFrom("V", "%")),
          locale: some(fc.constant("ru")),
        },
        ...{ align: some(fc.constantFrom("right", "center")), overflow: some(fc.constantFrom("wrap", "scroll")) },
      });
      const property = fc.asyncProperty(numbers, options, async (number, given) => {
        await Promise.all([lcd.clear(), lcd.print(number, { row: 1, col: 1, ...given })]);
        const [row, below] = textOf(lcd.emulator);
        assert.equal(below.trim(), "");
        if (/^#+ *$/.test(row)) return;
        const [text, decimals = "", exponent = 0] = /-?\d+(?:[.,](\d+))?(?:e([-+]\d+))?/.exec(row);
        const [seen, truth] = [Number(text.replace(",", ".")), number * (given.factor ?? 1)];
        const half = 10 ** (Number(exponent) - decimals.length) / 2;
        // The second term is for this test's own binary arithmetic.
        assert.ok(Math.abs(seen - truth) <= half + Math.abs(truth) * 4 * Number.EPSILON, `${row} for ${truth}`);
        assert.doesNotMatch(text, /^-[0.,]*$/);
      });
      await fc.assert(property, { seed: 13, numRuns: model === "MT-20S4S" ? 1500 : 200 });
    });

    describe("in widgets", () => {
      const look = async (value, options, command = "widget") => {
        await Promise.all([lcd.clear(), lcd[command](value, options)]);
        return artOf(lcd.emulator);
      };
      const assertSame = async (a, b) => assert.deepEqual(await look(...a), await look(...b));
      const assertDiffers = async (a, b) => assert.notDeepEqual(await look(...a), await look(...b));
      const [bar, big] = [{ kind: "bar" }, { kind: "big" }];
      const chart = { kind: "chart", height: 1, width: 3, min: 0, max: 3 };

      it("numbers are read and worded the same way", async () => {
        await assertSame(["75%", bar], [75, bar]);
        await assertSame([Buffer.from("55\r\n\0"), bar], [55, bar]);
        await assertSame([750, { ...bar, factor: 0.1 }], [75, bar]);
        await assertSame([["1 V", "2,0"], chart], [[1, 2], chart]);
        await assertSame([214.6, { ...big, factor: 0.1, decimals: 1, unit: "°C" }], ["21.5°C", big]);
        await assertSame(["21.5 ℃", big], ["21.5°C", big]);
        await assertSame([moment, inMoscow("HH:mm", big)], ["11:05", big]);
        await assertSame([1.005, { ...big, decimals: 2 }], ["1.01", big]);
        await assertDiffers([5, { ...big, unit: "kW" }], [5, big]);
        await assertDiffers([true, { ...big, words: "on=GO" }], [false, { ...big, words: "off=NO" }]);
        for (const kind of [bar, big, chart])
          await assertRefused(lcd, () => lcd.widget("warm", kind), "LCD_BAD_VALUE", /"warm"/);
      });

      it("a missing one is dashes, a bar's own look, or a gap", async () => {
        for (const level of [0, 100]) await assertDiffers(["unavailable", bar], [level, bar]);
        await assertDiffers([null, bar], ["", {}, "print"]);
        const dashes = await look("unavailable", big);
        assert.equal(new Set(dashes.filter((line) => line.includes("#"))).size, 1, "Dashes are one band of like rows.");
        const art = await look([1, null, 3], chart);
        const third = lcd.model.dots ? 6 : 5;
        const isInked = (part) =>
          art.some((line) => line.slice(part * third + 1, (part + 1) * third - 1).includes("#"));
        assert.deepEqual([0, 1, 2].map(isInked), [true, false, true]);
      });

      it("each grows stale", async () => {
        for (const [options, missing] of [
          [bar, null],
          [big, null],
          [{ ...chart, row: 3, unit: "V", width: 12 }, null],
        ]) {
          await Promise.all([lcd.widget([], { ...chart, row: 3 }), lcd.widget(2, options)]);
          const expected = await look(missing, options);
          await lcd.widget([], { ...chart, row: 3 });
          assert.notDeepEqual(await look(2, { ...options, staleSeconds: 5 }), expected);
          await pass(5000);
          assert.deepEqual(artOf(lcd.emulator), expected);
        }
      });

      it("big digits that do not fit leave no old number behind", async () => {
        const narrow = { ...big, width: 3 };
        await lcd.widget(7, narrow);
        const old = artOf(lcd.emulator);
        await lcd.widget(12345678, narrow);
        assert.notDeepEqual(artOf(lcd.emulator), old);
        if (!lcd.model.dots) shows("###", "###");
        await assertSame([12345678, narrow], [87654321, narrow]);
      });

      it("a label and a value stand beside a bar or above it, and only the value blinks", async () => {
        const rowsOf = () => textOf(lcd.emulator, ["Tank"]);
        await lcd.widget(75, { ...bar, label: "Tank", unit: "%", high: 70 });
        assert.match(rowsOf()[0], /^Tank \S+ +75%$/);
        await pass(500);
        assert.match(rowsOf()[0], /^Tank \S+ +$/);
        await lcd.widget(60, { ...bar, label: "Tank", unit: "%", height: 2 });
        assert.equal(rowsOf()[0], spread("Tank", "60%", lcd.model.cols));
        await lcd.widget(75, { ...bar, label: "Tank", high: 70, height: 2 });
        shows("Tank");
      });
    });
  });
}

describe("readings in every font", () => {
  afterEach(closeAll);

  for (const font of ["tiny", "normal", "medium", "large", "huge"]) {
    it(`count their room in dots in ${font}`, async () => {
      const [lcd, twin] = [await open("MT-12864K"), await open("MT-12864K")];
      const advance = require("../../dist/lib/drawing/text/font").loadFont(font).width;
      for (const [value, width, seen, more] of [
        [19.96, 5 * advance - 1, "20.0"],
        [1013, 4 * advance - 1, "###"],
        [8, advance - 1, "#"],
        [5, 5 * advance, "Air 5", { label: "Airflow" }],
      ]) {
        const place = { font, left: 3, top: 5, width };
        await Promise.all([
          lcd.clear(),
          twin.clear(),
          lcd.print(value, { ...place, ...more }),
          twin.print(`${seen} .`, place),
        ]);
        assert.deepEqual(artOf(lcd.emulator), artOf(twin.emulator));
      }
    });
  }
});
