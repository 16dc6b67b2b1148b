const assert = require("node:assert/strict");
const fc = require("fast-check");
const { readMenuItems } = require("../../../dist/lib/panel/menu/items");
const { vocabularies } = require("../../../dist/lib/panel/menu/kinds/kind");

const read = (fields) => readMenuItems([{ label: "A", ...fields }]);
const itemOf = (fields) => read(fields).items[0];
const shown = (item, value) => item.row(value, vocabularies.en, true).text;

/** The draft after each key: + is up, and - is down. */
function walk(item, from, keys, piece = 0) {
  let { draft } = item.enter(from);
  return Array.from(keys, (key) => (draft = item.step(draft, key === "+" ? 1 : -1, piece)));
}

describe("a menu's number", () => {
  for (const [fields, from, keys, drafts] of [
    [{ step: 0.5 }, 21.37, "++", [21.5, 22]],
    [{ step: 0.5 }, 21.37, "--", [21, 20.5]],
    [{ step: 0.5 }, -0.2, "+-", [0, -0.5]],
    [{ step: 0.1 }, 0.3, "+--", [0.4, 0.3, 0.2]],
    [{ min: 0, max: 10, step: 3, value: 6 }, 6, "+++--", [9, 10, 10, 9, 6]],
    [{ min: 1, max: 10, step: 3, value: 6 }, 3, "--+", [1, 1, 3]],
    [{ step: 5, value: 2 }, 10, "++", [12, 17]],
    [{ min: 5, step: 2 }, 5, "++", [7, 9]],
  ]) {
    it(`${JSON.stringify(fields)} goes from ${from} by ${keys} to ${drafts.join(", ")}`, () =>
      assert.deepEqual(walk(itemOf({ kind: "number", ...fields }), from, keys), drafts));
  }

  it("shows exactly its draft, which each key moves its own way and by at most a step", () => {
    const thousandths = (min, max) => fc.integer({ min, max }).map((count) => count / 1000);
    const fields = fc.record({
      min: thousandths(-9000, -1000),
      max: thousandths(1000, 9000),
      value: fc.oneof(fc.constant(0), thousandths(-1000, 1000)),
      step: fc.constantFrom(0.01, 0.1, 0.25, 0.3, 1, 3),
      decimals: fc.constantFrom(undefined, 0, 1, 4),
    });
    const play = (given, from, runs) => {
      const item = itemOf({ kind: "number", ...given });
      let { draft } = item.enter(from);
      assert.equal(Number(shown(item, from)), draft);
      for (const run of runs) {
        const moved = (item.step(draft, run, 0) - draft) * run;
        assert.ok(draft === (run > 0 ? given.max : given.min) ? moved === 0 : moved > 0 && moved < given.step + 1e-9);
        draft = item.step(draft, run, 0);
        assert.equal(Number(shown(item, draft)), draft);
      }
    };
    const runs = fc.array(fc.constantFrom(1, -1), { maxLength: 20 });
    fc.assert(fc.property(fields, thousandths(-1000, 1000), runs, play), { seed: 5, numRuns: 1000 });
  });

  it("shows enough decimals after a factor to tell its steps apart", () => {
    assert.equal(shown(itemOf({ kind: "number", factor: 0.1, decimals: 0 }), 215), "21.5");
    assert.equal(shown(itemOf({ kind: "number", factor: 0.392, step: 5, decimals: 0 }), 255), "100");
  });

  it("says where it is in its range, and which ways it can go", () => {
    const item = itemOf({ kind: "number", min: 10, max: 30 });
    assert.deepEqual(item.editor(15), { share: 0.25, canGoUp: true, canGoDown: true });
    assert.deepEqual(item.editor(30), { share: 1, canGoUp: false, canGoDown: true });
    assert.equal(itemOf({ kind: "number", min: 0 }).editor(5).share, undefined);
  });
});

describe("a menu's time", () => {
  for (const [fields, from, keys, piece, drafts] of [
    [{}, "23:59", "+-", 0, ["00:59", "23:59"]],
    [{}, "23:59", "+-", 1, ["23:00", "23:59"]],
    [{ step: 15 }, "08:07", "++", 1, ["08:15", "08:30"]],
    [{ step: 25 }, "08:00", "--", 1, ["08:50", "08:25"]],
    [{ step: 30, value: "06:10" }, "06:10", "++", 1, ["06:40", "06:10"]],
  ]) {
    it(`${JSON.stringify(fields)} goes from ${from} by ${keys} to ${drafts.join(", ")}`, () =>
      assert.deepEqual(walk(itemOf({ kind: "time", ...fields }), from, keys, piece), drafts));
  }

  it("takes only a time of day, and a whole step", () => {
    const given = ["7:05", " 22:30:00 ", "24:00", "12:60", "12:30:15", 1230, null];
    assert.deepEqual(given.map(itemOf({ kind: "time" }).holds.read), ["07:05", "22:30", ...Array(5).fill(undefined)]);
    for (const wrong of [{ value: "noon" }, { step: 0 }, { step: 1.5 }, { step: 61 }])
      assert.equal(read({ kind: "time", ...wrong }).problems.length, 1);
  });
});

describe("a menu's other kinds", () => {
  it("a choice goes round", () =>
    assert.deepEqual(walk(itemOf({ kind: "choice", choices: "a, 2=b" }), "a", "++-"), [2, "a", 2]));

  it("a switch is a tick box unless it has words of its own", () => {
    const [plain, worded] = [itemOf({ kind: "switch" }), itemOf({ kind: "switch", words: "on=open, off=shut" })];
    assert.deepEqual([plain.enter(true), plain.tick(true)], [{ commit: false }, true]);
    assert.deepEqual([worded.tick(true), shown(worded, true)], [undefined, "open"]);
  });

  it("an action that asks sends only on yes", () => {
    const item = itemOf({ kind: "action", confirm: true });
    assert.deepEqual([item.enter("").draft, ...walk(item, "", "+")].map(item.sends), [false, true]);
  });
});
