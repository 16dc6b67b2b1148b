const assert = require("node:assert/strict");
const fc = require("fast-check");
const { intersect } = require("../../dist/lib/drawing/scene/box");
const { previewScreen } = require("../../dist/lib/panel/preview");
const { designerIn } = require("../support/designer");

const sizes = ["8x1", "8x2", "10x1", "16x1", "16x2", "16x4", "20x1", "20x2", "20x4", "24x1", "24x2", "40x2"];
const displays = [
  ...sizes.map((size) => ({ model: "HD44780", cols: size.split("x")[0], rows: size.split("x")[1] })),
  ...[{ model: "MT-12232A" }, { model: "MT-12864K" }],
];

/** Draws the items as the runtime does, and gives their areas if none is refused and none covers another. */
async function areasOn(display, items) {
  const drawn = await previewScreen(display, { items });
  const where = JSON.stringify({ display, items });
  assert.deepEqual(
    drawn.problems.map(({ error }) => error.message),
    [],
    where,
  );
  const { areas } = drawn;
  assert.ok(!areas.some(({ cut }) => cut === "value"), where);
  for (const [at, area] of areas.entries())
    assert.ok(!areas.slice(at + 1).some((other) => intersect(area, other)), where);
  return areas;
}

describe("the starting layouts", () => {
  for (const language of ["en-US", "ru"]) {
    it(`fill every size of display, with no overlap, in ${language}`, async () => {
      const { layoutsFor, gridFor, isSlot } = designerIn(language);
      for (const display of displays) {
        const grid = gridFor(display);
        assert.notEqual(layoutsFor(grid).length, 0);
        for (const { name, items } of layoutsFor(grid)) {
          const areas = await areasOn(display, items);
          assert.ok(items.some(isSlot), name);
          assert.equal(Math.max(...areas.map(({ x, width }) => x + width)), grid.width, name);
          assert.ok(Math.max(...areas.map(({ y, height }) => y + height)) > 0.85 * grid.height, name);
          const words = items
            .flatMap(({ label, text }) => label ?? text ?? [])
            .join()
            .replace(/:\w+:/g, "");
          assert.doesNotMatch(words, language === "ru" ? /[a-z]/i : /[а-я]/i);
        }
      }
    });
  }
});

describe("arranging a screen for another display", () => {
  let designer;
  before(() => (designer = designerIn("en-US")));
  const arrangedFor = (display, items) => designer.arranged(items, designer.gridFor(display));

  it("takes each starting layout to each display that has room for it", async () => {
    for (const from of displays) {
      for (const { items } of designer.layoutsFor(designer.gridFor(from))) {
        for (const to of displays.filter(({ cols = 20, rows = 4 }) => cols >= 16 && 2 * rows >= items.length)) {
          const after = arrangedFor(to, items);
          await areasOn(to, after);
          const topics = (all) => all.flatMap(({ topic }) => topic ?? []).sort();
          assert.deepEqual(topics(after), topics(items));
        }
      }
    }
  });

  it("keeps every value, and leaves with no position only what has no room", async () => {
    const item = fc.record(
      {
        kind: fc.constantFrom("reading", "text", "clock", "bar", "big", "chart"),
        row: fc.integer({ min: 1, max: 8 }),
        height: fc.integer({ min: 1, max: 3 }),
        font: fc.constantFrom("tiny", "bold", "huge"),
        invert: fc.boolean(),
      },
      { requiredKeys: ["kind"] },
    );
    const property = fc.asyncProperty(
      fc.constantFrom(...displays),
      fc.array(item, { maxLength: 9 }),
      async (display, given) => {
        const items = given.map((each, id) => ({ ...each, id, text: "Hi" }));
        const after = arrangedFor(display, items);
        assert.deepEqual(after.map(({ id }) => id).sort(), [...items.keys()]);
        const placed = after.filter(designer.hasPosition);
        const { height, cell } = designer.gridFor(display);
        assert.ok(placed.length >= Math.min(items.length, height / cell.height / 2));
        await areasOn(display, placed);
      },
    );
    await fc.assert(property, { seed: 25, numRuns: 300 });
  });
});
