// Checks the glass against a model of the screen that is too simple to be wrong: a grid of characters.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { plainLetters } = require("../../../dist/lib/drawing/text/plain");
const { closeAll, open } = require("../../support/displays");
const { assertSilent, cellsOf, shows } = require("../../support/glass");

class Grid {
  cursor = { row: 0, col: 0 };
  glyphs = {};

  constructor({ cols, rows }) {
    this.cols = cols;
    this.rows = Array.from({ length: rows }, () => this.blankRow());
  }

  blankRow() {
    return Array.from({ length: this.cols }, () => ({ char: " " }));
  }

  put(row, col, text, width = text.length, spot = undefined) {
    for (let at = 0; at < width && col + at < this.cols; at++)
      this.rows[row][col + at] = { char: text[at] ?? " ", spot };
  }

  scroll() {
    this.rows = [...this.rows.slice(1).map((row) => row.map(({ char }) => ({ char }))), this.blankRow()];
  }
}

/** Each takes the grid, a cell and a text; changes the grid; and returns the message that should do the same. */
const actions = {
  screen(grid, _, text) {
    grid.rows = grid.rows.map(() => grid.blankRow());
    grid.put(0, 0, text);
    return ["print", text, { overflow: "clip" }];
  },
  row(grid, { row }, text) {
    grid.put(row, 0, text.padStart(grid.cols));
    return ["print", text, { row: row + 1, align: "right" }];
  },
  field(grid, { row, col }, text) {
    const spot = `${row},${col}`;
    for (const cell of grid.rows[row]) if (cell.spot === spot) Object.assign(cell, { char: " ", spot: undefined });
    grid.put(row, col, text, text.length, spot);
    return ["print", text, { row: row + 1, col: col + 1 }];
  },
  wideField(grid, { row, col }, text) {
    grid.put(row, col, text, 5, `${row},${col}`);
    return ["print", text, { row: row + 1, col: col + 1, width: 5 }];
  },
  type(grid, _, text) {
    const { cursor } = grid;
    for (const char of text) {
      if (cursor.col === grid.cols) {
        cursor.col = 0;
        if (cursor.row === grid.rows.length - 1) grid.scroll();
        else cursor.row++;
      }
      grid.put(cursor.row, cursor.col++, char);
    }
    return ["print", text, { mode: "cursor" }];
  },
  log(grid, _, text) {
    grid.scroll();
    grid.put(grid.rows.length - 1, 0, text);
    return ["print", text, { mode: "log" }];
  },
  cursor(grid, { row, col }) {
    grid.cursor = { row, col };
    return ["cursor", [row + 1, col + 1]];
  },
  clearRegion(grid, { row, col }, text) {
    grid.put(row, col, "", text.length + 1);
    return ["clear", undefined, { area: "region", row: row + 1, col: col + 1, width: text.length + 1 }];
  },
  clear(grid) {
    grid.rows = grid.rows.map(() => grid.blankRow());
    grid.cursor = { row: 0, col: 0 };
    return ["clear"];
  },
  defchar(grid, { row, col }, text) {
    const char = "xzą"[text.length % 3];
    grid.glyphs[char] = [21, row + 1, col + 1, 10, 0, 0, 0, char.charCodeAt(0) % 32];
    return ["defchar", grid.glyphs[char], { glyph: char }];
  },
};

function assertMatches(emulator, grid) {
  assertSilent(emulator);
  const cells = cellsOf(emulator);
  const slotsFull =
    emulator.glass().grid &&
    new Set(
      cells
        .flat()
        .filter(({ custom }) => custom)
        .map(({ code }) => code),
    ).size === 8;
  grid.rows.forEach((row, y) =>
    row.forEach(({ char }, x) => {
      const cell = cells[y][x];
      const isFallback = () =>
        [char, ...plainLetters(char), "?"].some((plain) => shows(cell, plain) || shows(cell, plain, grid.glyphs));
      assert.ok(
        shows(cell, char, grid.glyphs) || (slotsFull && isFallback()),
        `Row ${y + 1}, col ${x + 1} should show ${char}.`,
      );
    }),
  );
}

const text = fc.string({ unit: fc.constantFrom(..."axz7 \\°ПЖюяЁәҚңұ№→ąęłśźäßéç"), maxLength: 14, size: "max" });
const step = fc.tuple(
  fc.constantFrom(...Object.keys(actions), "field", "type"),
  fc.nat(),
  fc.nat(),
  text,
  fc.boolean(),
);

describe("any sequence of print, clear, cursor and defchar", () => {
  for (const settings of [
    { model: "MT-20S2A" },
    { model: "MT-24S2L", interface: "pcf8574" },
    { model: "MT-20S4S", interface: "spi3" },
    { model: "MT-12232A" },
    { model: "MT-12864K" },
    { model: "HD44780", rom: "A00" },
    { model: "HD44780", rom: "A02" },
  ]) {
    it(`leaves every cell right on ${Object.values(settings).join(" ")}`, () =>
      fc.assert(
        fc
          .asyncProperty(fc.array(step, { minLength: 1, maxLength: 30, size: "max" }), async (steps) => {
            const lcd = await open(settings);
            const grid = new Grid(lcd.model);
            for (const [index, [action, row, col, text, looks]] of steps.entries()) {
              const cell = { row: row % lcd.model.rows, col: col % lcd.model.cols };
              const sent = lcd.display.send(...actions[action](grid, cell, text));
              if (!looks && index < steps.length - 1) continue;
              await sent;
              assertMatches(lcd.emulator, grid);
            }
          })
          .afterEach(closeAll),
        { seed: 20261220, numRuns: 60 },
      ));
  }
});
