const assert = require("node:assert/strict");
const fc = require("fast-check");
const { distinctLabels, fitLabels } = require("../../dist/lib/readings/senders/labels");

const labelsOf = (...topics) => distinctLabels(topics.map((topic) => topic.split("/")));
const word = fc.constantFrom(
  "house",
  "hall",
  "hallway",
  "temp",
  "temperature",
  "1",
  "12",
  "112",
  "a_b",
  "a b",
  "Теплица",
  "(2)",
);
const topics = fc.array(fc.array(word, { minLength: 1, maxLength: 4 }), { maxLength: 12 });

describe("the labels of the list", () => {
  it("get the nearest names above that differ, and only those", () => {
    assert.deepEqual(labelsOf("house/kitchen/temp", "house/hall/temp", "cottage/kitchen/temp", "house/pump"), [
      ...["house kitchen temp", "hall temp", "cottage kitchen temp", "pump"],
    ]);
    assert.deepEqual(labelsOf("a/same/t", "b/same/t", "x", "x"), ["a t", "b t", "x", "x(2)"]);
  });

  it("keep the part that differs when they are shortened, and cut no number", () => {
    assert.deepEqual(fitLabels(["temperature 101", "temperature 102"], [8, 8]), ["temp 101", "temp 102"]);
    assert.deepEqual(fitLabels(["pump1500"], [6]), ["pump"]);
  });

  it("all differ and fit, for any names and any room", () => {
    const property = fc.property(topics, fc.integer({ min: 4, max: 20 }), (rows, room) => {
      const whole = distinctLabels(rows);
      const short = fitLabels(
        whole,
        whole.map(() => room),
      );
      for (const labels of [whole, short]) assert.equal(new Set(labels).size, rows.length);
      for (const label of short) assert.ok(label.length <= room, label);
    });
    fc.assert(property, { seed: 22, numRuns: 500 });
  });
});
