// A screen's charts and summaries, through deploys, restarts and a clock that is set.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { artOf, cellsOf } = require("../../support/glass");
const { models, useScreen } = require("../../support/screen");

const hour = 3_600_000;
/** The tests start at 09:30 UTC. */
const summaries = (more) => ["min", "max", "mean"].map((summary) => ({ topic: "t", summary, ...more }));
const setClock = (by) => setTimeout.clock.setSystemTime(Date.now() + by);

for (const model of models) {
  describe(`the histories of a screen on the ${model}`, () => {
    const screen = useScreen(model);
    const { start, deploy, restart, send, retained, shows } = screen;
    const isGraphic = model === "MT-12864K";
    /** Hours at a time, with no frame for each timer in them. */
    const pass = (ms) => (setTimeout.clock.jump(ms), screen.pass(0));
    /** Six columns, with one dot of height for each of the levels 0 to 7. */
    const chart = (more) => ({
      ...{ kind: "chart", topic: "t", width: 6, min: 0, max: 7, ...more },
      ...(isGraphic ? { left: 0, top: 0, height: 8 } : { row: 1, height: 1 }),
    });
    const sixHours = chart({ spanSeconds: "6h" });

    /** The level of each column as a digit, or "." for a gap. */
    function levels() {
      if (!isGraphic)
        return cellsOf(screen.emulator())[0]
          .slice(0, 6)
          .map(({ pattern }) => pattern.filter(Boolean).length - 1)
          .join("")
          .replaceAll("-1", ".");
      const art = artOf(screen.emulator(), { width: 6, height: 8 }).toReversed();
      let before = -1;
      return Array.from({ length: 6 }, (_, x) => {
        const dots = art.flatMap((row, y) => (row[x] === "#" ? y : []));
        before = dots.length === 0 ? -1 : dots[0] < before ? dots[0] : dots.at(-1);
        return before < 0 ? "." : before;
      }).join("");
    }
    async function hourly(...values) {
      for (const value of values) await pass(hour).then(() => send("t", value));
    }
    const file = () => path.join(require("node-red").settings.userDir, "melt-lcd", `screen-${screen.id}.json`);

    it("give today's least, most and mean, which start again at the zone's midnight", async () => {
      await start(summaries(), { timeZone: "Asia/Kolkata" });
      shows("--", "--", "--");
      await hourly(5, -2, "unavailable", 7.5);
      shows("-2", "7.5", "3.5");
      await pass(5 * hour - 1000);
      shows("-2", "7.5", "3.5");
      await pass(1000);
      shows("7.5", "7.5", "7.5");
      await hourly(1, 2);
      shows("1", "2", "1.5");
    });

    it("give those of a span, which rolls on with no message", async () => {
      await start(summaries({ spanSeconds: "150 min" }));
      await hourly(9, 1, 2);
      shows("1", "9", "4");
      await pass(hour);
      shows("1", "2", "1.5");
    });

    it("count a value after signed and factor, and none that is invalid or unreadable", async () => {
      await start(summaries({ signed: 16, factor: -0.1, validMin: -100, decimals: 1 }));
      for (const value of [65411, 25, 32767]) await send("t", value);
      assert.equal(await send("t", "error"), "LCD_BAD_VALUE");
      shows("-2.5", "12.5", "5.0");
    });

    it("chart on and off as 1 and 0", async () => {
      await start([chart({ max: 1 })]);
      for (const value of [true, "off", "ON", false, Buffer.from("on"), 0]) await send("t", value);
      assert.equal(levels(), "707070");
    });

    it("keep noise flat with minRange", async () => {
      for (const [minRange, count] of [
        [undefined, 2],
        [1, 1],
      ]) {
        await start([chart({ min: "", max: "", minRange })]);
        for (const value of [1.6, 1.61, 1.6, 1.61, 1.6, 1.61]) await send("t", value);
        assert.equal(new Set(levels()).size, count);
      }
    });

    it("have a gap while the sender is offline or silent", async () => {
      await start([{ ...sixHours, topic: "gh/t", staleSeconds: "90 min" }]);
      await send("gh/t", 1);
      await send("gh/status", "offline");
      await pass(2 * hour);
      await send("gh/t", 2);
      await pass(3 * hour);
      assert.equal(levels(), "1.22..");
    });

    it("take an array, spread over the span or by its times, and add later readings to it", async () => {
      const ago = (hours) => Date.now() - hours * hour;
      for (const [array, seen] of [
        [() => [1, 2, 3], "223334"],
        [
          () => [
            [ago(1), 3],
            [ago(3) / 1000, 1],
          ],
          ".11334",
        ],
        [
          () => [
            { time: new Date(ago(2)).toISOString(), value: "1" },
            { time: new Date(ago(1)), value: 3 },
          ],
          "..1334",
        ],
      ]) {
        await start([{ ...summaries()[0], row: 2 }, sixHours]);
        await pass(hour - (performance.now() % hour) + hour / 2);
        await send("t", 0);
        assert.equal(await send("t", array()), "ok");
        await pass(hour);
        await send("t", 4);
        assert.equal(levels(), seen);
        assert.equal(screen.rows()[1].trim(), "1");
      }
    });

    it("start a new chart with the reading that stands, as its sender may speak only on change", async () => {
      await start([]);
      await retained("t", 3);
      await pass(hour);
      await deploy([sixHours]);
      await retained("t", 3);
      assert.equal(levels(), "....33");
    });

    for (const type of ["full", "nodes"]) {
      it(`outlive a ${type} deploy, which adds nothing and writes nothing`, async () => {
        const items = [chart(), ...summaries()];
        await start(items, { remember: true });
        for (const value of [1, 5, 3]) await retained("t", value);
        await deploy(items, { remember: true, name: "renamed" }, [], type);
        await retained("t", 3);
        assert.equal(levels(), "...153");
        assert.deepEqual(screen.rows().slice(1).map(Number), [1, 5, 3]);
        assert.ok(!fs.existsSync(file()));
      });
    }

    it("outlive a restart with remember, with the time between as a gap, but the reading does not", async () => {
      await start([sixHours, ...summaries().slice(0, 2), { topic: "t" }], { remember: true });
      await pass(hour / 2);
      await hourly(1, 5);
      // The last reading is on disk long before the stop, and still stands until then.
      await pass(hour / 4);
      await pass((7 * hour) / 4);
      await restart(() => pass(2 * hour));
      assert.equal(levels(), "155...");
      assert.deepEqual(
        screen
          .rows()
          .slice(1)
          .map((row) => row.trim()),
        ["1", "5", "--"],
      );
      await send("t", 3);
      assert.equal(levels(), "155..3");
    });

    it("do not outlive it without", async () => {
      await start(summaries());
      await send("t", 1);
      await restart();
      shows("--", "--", "--");
      assert.ok(!fs.existsSync(file()));
    });

    it("move to their true time when a clock that started hours behind is set", async () => {
      await start([sixHours, summaries({ spanSeconds: "2h" })[1]], { remember: true });
      await pass(hour / 2);
      await hourly(7, 6);
      await restart(() => pass(3 * hour).then(() => setClock(-10 * hour)));
      await send("t", 2);
      setClock(10 * hour);
      await send("t", 2);
      assert.equal(levels(), ".76..2");
      assert.equal(screen.rows()[1].trim(), "2");
    });

    it("leave yesterday out of today once such a clock is set", async () => {
      await start(summaries(), { remember: true });
      await hourly(9);
      await restart(() => pass(20 * hour).then(() => setClock(-20 * hour)));
      await send("t", 2);
      setClock(20 * hour);
      await send("t", 4);
      shows("2", "4", "3");
    });

    it("start afresh from a file that holds something else", async () => {
      await start(summaries(), { remember: true });
      await send("t", 9);
      await restart(() => {
        const saved = JSON.parse(fs.readFileSync(file()));
        for (const history of Object.values(saved.data)) history.spans[0][1] = [[0, 0, "b", 1, null, "c"]];
        fs.writeFileSync(file(), JSON.stringify(saved));
      });
      await send("t", 2);
      shows("2", "2", "2");
    });
  });
}
