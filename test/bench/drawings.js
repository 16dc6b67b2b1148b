// What the menu's bar and a chart with axes cost on the wires of an MT-12864A.
const { chart } = require("../../dist/lib/drawing/widgets/chart");
const { drawMenu } = require("../../dist/lib/drawing/widgets/menu-view");
const { openForDrawing, words } = require("../drawing/widgets/drawn");
const { closeAll } = require("../support/displays");
const { trafficOf } = require("../support/traffic");

/** The strobes that the second drawing takes, after the first. */
async function strobesBetween(first, second) {
  const lcd = await openForDrawing("MT-12864A");
  await lcd.draw(first);
  lcd.programs.length = 0;
  await lcd.draw(second);
  const { strobes } = trafficOf(lcd.programs);
  await closeAll();
  return strobes;
}

async function drawings() {
  const rows = ["Set-point", "Pump", "Mode", "Schedule"].map((label) => ({ reading: words(label, "21.5") }));
  const menuAt = (chosen) => (page, glyphs, now) =>
    drawMenu(page, glyphs, { title: "Boiler room", rows, first: 0, count: 9, chosen }, now);
  const levels = (columns) => Array.from({ length: columns }, (_, at) => 55 + 12 * Math.sin(at / 12));
  const dayChart = (page, glyphs) =>
    chart(page.geometry.whole, page.geometry, { levels, axes: true, spanMs: 86_400_000 })(page, glyphs);
  const [step, again] = [await strobesBetween(menuAt(0), menuAt(1)), await strobesBetween(dayChart, dayChart)];
  // Two rows lie in three pages of dots. Each of the two chips needs a page and a column for each.
  const threePages = 3 * (128 + 2 * 2);
  return [
    ["The menu's bar moves by a row, on an MT-12864A", `${step} strobes`, `${threePages}`, step <= threePages],
    ["A chart with axes is drawn again between two columns", `${again} strobes`, "0", again === 0],
  ];
}

module.exports = { measures: [drawings] };
