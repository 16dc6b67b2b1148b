const assert = require("node:assert/strict");
const { assertShows, characterWirings, coldModule, readyModule, wait } = require("./host");

describe("emulator: the datasheets' examples", () => {
  const cursorAfterMelt = { row: 0, col: 5, underline: true, blink: false };

  for (const wiredBy of ["serial3", "spi3"]) {
    it(`shows MELT on the MT-20S4S over ${wiredBy}`, () => {
      const lcd = coldModule("MT-20S4S", wiredBy);
      lcd.play(wait(40_000), lcd.command(0x38, 0x06, 0x0e, 0x01));
      lcd.play(lcd.command(0x80, 0x3c, 0x83, 0x4d, 0x45, 0x4c, 0x54, 0x38, 0x14));
      assertShows(lcd, "MELT");
      assert.deepEqual(lcd.glass().cursor, cursorAfterMelt);
    });
  }

  for (const [wiredBy, strobes, mode] of [
    ["serial4", [], 0x38],
    ["spi4", [], 0x38],
    ["gpio4", [0x3f, 0x3f, 0x3f, 0x2f], 0x28],
    ["gpio8", [0x3f, 0x3f, 0x3f], 0x38],
  ]) {
    it(`shows MELT on the MT-20S4S over ${wiredBy}`, () => {
      const lcd = coldModule("MT-20S4S", wiredBy);
      const startUp = strobes.map((levels) => [lcd.link.strobe(levels), wait(40)]);
      lcd.play(wait(40_000), startUp, lcd.command(mode, 0x06, 0x0e, 0x01, 0x80), lcd.data("MELT"), lcd.command(0x14));
      assertShows(lcd, "MELT");
      assert.deepEqual(lcd.glass().cursor, cursorAfterMelt);
    });
  }

  it("starts the MT-20S2A with 40 µs after each nibble", () => {
    const lcd = coldModule("MT-20S2A", "gpio4");
    const nibbles = [0x30, 0x30, 0x30, 0x20].map((levels) => [lcd.link.strobe(levels), wait(40)]);
    lcd.play(wait(20_000), nibbles, lcd.command(0x28, 0x08, 0x01, 0x06, 0x0c), lcd.data("MELT"));
    assertShows(lcd, "MELT");
  });

  it("draws the custom glyph of the MT-24S2L's table 3", () => {
    const lcd = readyModule("MT-24S2L", "gpio8");
    const rows = [0b11110, 0b10001, 0b10001, 0b11110, 0b10100, 0b10010, 0b10001, 0];
    lcd.play(lcd.command(0x40), lcd.data(rows.map((row) => row | 0xe0)), lcd.command(0xc1), lcd.data([0]));
    const { dots, width } = lcd.glass();
    const art = rows.map((_, y) => Array.from(dots.subarray((8 + y) * width + 5).slice(0, 5), (dot) => ".#"[dot]));
    assert.deepEqual(
      art.map((row) => row.join("")),
      ["####.", "#...#", "#...#", "####.", "#.#..", "#..#.", "#...#", "....."],
    );
    assert.deepEqual(lcd.cells()[1][1], { code: 0, page: 0, char: undefined, pattern: rows, custom: true });
  });

  for (const { title, setup } of characterWirings) {
    it(`prints on both lines of the ${title}`, () => {
      const lcd = readyModule(...setup);
      lcd.play(lcd.data("one"), lcd.command(0xc2), lcd.data("two"));
      assertShows(lcd, "one", "  two");
    });
  }
});
