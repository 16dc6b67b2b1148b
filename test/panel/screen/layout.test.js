// Where a screen puts its items, with no display and no Node-RED.
const assert = require("node:assert/strict");
const { Preview } = require("../../../dist/lib/panel/preview");
const { readItems } = require("../../../dist/lib/panel/screen/items");

/** Each item's area as "x,y widthxheight", in cells or dots, and then the codes of those that have none. */
function layoutOf(model, ...list) {
  const { items, problems } = readItems(list, {}, new Preview({ model }, {}).target);
  const areas = items.map(({ box }) => `${box.x},${box.y} ${box.width}x${box.height}`);
  return [...areas, ...problems.map(({ error }) => error.code)];
}

describe("the layout of a screen", () => {
  it("gives an item with no position the first free row, until there is none", () => {
    assert.deepEqual(layoutOf("MT-20S4S", { row: 2 }, {}, { kind: "big", height: 2 }, {}), [
      ...["0,1 20x1", "0,0 20x1", "0,2 20x2", "LCD_OFF_SCREEN"],
    ]);
  });

  it("ends an item before the next to its right, in any order, but not before one on another row", () => {
    assert.deepEqual(layoutOf("MT-20S4S", { row: 1, col: 12 }, { row: 1 }, { row: 2, col: 5 }), [
      "11,0 9x1",
      "0,0 11x1",
      "4,1 16x1",
    ]);
  });

  it("ends a chart above the next item below, and makes a QR code square", () => {
    assert.deepEqual(
      layoutOf("MT-12864K", { kind: "chart", left: 0, top: 0 }, { kind: "qr", left: 90, top: 0 }, { left: 0, top: 50 }),
      [...["0,0 90x50", "90,0 38x38", "0,50 128x8"]],
    );
  });

  it("lets a frame take no room from the others", () => {
    assert.deepEqual(layoutOf("MT-12864K", { kind: "box" }, {}), ["0,0 128x64", "0,0 128x8"]);
  });
});
