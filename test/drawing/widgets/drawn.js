// Puts a drawing on an emulated module, and compares the glass with text art.
const assert = require("node:assert/strict");
const { readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");
const { open } = require("../../support/displays");
const { artOf, assertSilent } = require("../../support/glass");

/** An open display whose `draw(drawing)` calls `drawing(page, glyphs, now)` and waits for the glass. */
async function openForDrawing(settings) {
  const lcd = await open({ repairSeconds: 0, ...(typeof settings === "string" ? { model: settings } : settings) });
  lcd.draw = (drawing) =>
    new Promise((resolve, reject) => {
      const edit = ({ pages, glyphs }, now) => void drawing(pages.page("main", now), glyphs, now);
      lcd.display.edit("test", () => edit, { applied() {}, done: (error) => (error ? reject(error) : resolve()) });
    });
  return lcd;
}

/** With REDRAW=1 in the environment, it writes the picture instead. Look at it before you commit it. */
function assertPicture(emulator, name) {
  const file = path.join(__dirname, "pictures", `${name}.txt`);
  const art = artOf(emulator);
  if (process.env.REDRAW) writeFileSync(file, `${art.join("\n")}\n`);
  assertSilent(emulator);
  assert.deepEqual(art, readFileSync(file, "utf8").trim().split(/\r?\n/));
}

const words = (label, text = "") => ({ kind: "text", label, text, unit: "" });

const graphicSizes = { "128x64": "MT-12864K", "122x32": "MT-12232A" };

module.exports = { assertPicture, graphicSizes, openForDrawing, words };
