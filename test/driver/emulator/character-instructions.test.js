const assert = require("node:assert/strict");
const { assertRules, assertShows, bit, coldModule, pins, readyModule, rest, textOf, wait } = require("./host");

describe("emulator: character instructions", () => {
  for (const model of ["MT-20S2A", "HD44780", "MT-20S4S"]) {
    describe(model, () => {
      let lcd;
      beforeEach(() => (lcd = readyModule(model, "gpio4")));

      it("Clear blanks, goes home, undoes the shift and counts upwards again", () => {
        lcd.play(lcd.data("old text"), lcd.command(0x1c, 0x04, 0x01), lcd.data("ab"));
        assertShows(lcd, "ab");
      });

      it("Return Home keeps the text and undoes the shift", () => {
        lcd.play(lcd.data("abc"), lcd.command(0x1c, 0x02), lcd.data("X"));
        assertShows(lcd, "Xbc");
      });

      it("Entry Mode writes leftwards, or moves the picture", () => {
        lcd.play(lcd.command(0x04, 0x84), lcd.data("abc"));
        assertShows(lcd, "  cba");
        lcd.play(lcd.command(0x07, 0x85), lcd.data("de"));
        assertShows(lcd, "cbade");
      });

      it("Shift moves the cursor or the picture, either way", () => {
        lcd.play(lcd.data("a"), lcd.command(0x14, 0x14), lcd.data("b"), lcd.command(0x10, 0x10), lcd.data("c"));
        assertShows(lcd, "a cb");
        lcd.play(lcd.command(0x1c, 0x1c, 0x18));
        assertShows(lcd, " a cb");
      });

      it("Display Off hides text and cursor, and keeps them", () => {
        lcd.play(lcd.data("abc"), lcd.command(0x0a));
        const { on, dots, cursor } = lcd.glass();
        assert.deepEqual([on, dots.includes(1), cursor], [false, false, undefined]);
        lcd.play(lcd.command(0x0e));
        assertShows(lcd, "abc");
        assert.deepEqual(lcd.glass().cursor, { row: 0, col: 3, underline: true, blink: false });
      });

      it("shows only the first line in one-line mode", () => {
        lcd.play(lcd.data("one"), lcd.command(0xc0), lcd.data("two"), lcd.command(0x20));
        assertShows(lcd, "one");
      });

      for (const [wiredBy, settings] of [["gpio4"], ["gpio8"], ["pcf8574"], ["pcf8574", { backpack: "mjkdz" }]]) {
        it(`reads the address, text and glyphs over ${settings?.backpack ?? wiredBy}`, () => {
          lcd = readyModule(model, wiredBy, settings);
          lcd.play(lcd.command(0x49), lcd.data([0x15]), lcd.command(0xc3), lcd.data("Hi"));
          assert.equal(lcd.read(0), 0x45);
          lcd.play(lcd.command(0xc3));
          assert.deepEqual([lcd.read(bit.A0), lcd.read(bit.A0), lcd.read(0)], [0x48, 0x69, 0x45]);
          lcd.play(lcd.command(0x49));
          assert.equal(lcd.read(bit.A0), 0x15);
          lcd.play(lcd.link.send(0, 0x01));
          assert.equal(lcd.read(0), 0x80);
          lcd.pass(lcd.clearUs);
          assert.equal(lcd.read(0), 0);
          assertRules(lcd);
        });
      }
    });
  }

  it("lays 80 addresses out as rows 1, 3, 2, 4, and wraps", () => {
    const lcd = readyModule("MT-20S4S", "gpio8");
    lcd.play(lcd.data([..."acbd"].map((char) => char.repeat(20)).join("") + "!"));
    assertShows(lcd, "!" + "a".repeat(19), "b".repeat(20), "c".repeat(20), "d".repeat(20));
  });

  it("starts rows 3 and 4 of a 16x4 at 0x10 and 0x50", () => {
    const lcd = readyModule("HD44780", "gpio4", { rows: 4 });
    lcd.play(lcd.command(0x90), lcd.data("3"), lcd.command(0xd0), lcd.data("4"));
    assertShows(lcd, "", "", "3", "4");
  });

  it("shows one row in two parts", () => {
    const lcd = readyModule("MT-10S1", "gpio4");
    lcd.play(lcd.data("01234567--"), lcd.command(0xc0), lcd.data("89"));
    assertShows(lcd, "0123456789");
  });

  it("blinks on the KB1013VG6, but not on the ST7070", () => {
    const blinks = (lcd) => (lcd.play(lcd.command(0x0f)), lcd.glass().cursor.blink);
    assert.equal(blinks(readyModule("MT-20S2A", "gpio4")), true);
    assert.equal(blinks(readyModule("MT-20S4S", "gpio4")), false);
  });

  it("turns the KB1013VG6's page for the whole screen", () => {
    const lcd = readyModule("MT-20S2A", "gpio4");
    lcd.play(lcd.data([0xc0]));
    assertShows(lcd, "ч");
    lcd.play(lcd.command(0x2a));
    assertShows(lcd, "А");
  });

  it("keeps the ST7070's page with each cell", () => {
    const lcd = readyModule("MT-20S4S", "serial4");
    lcd.play(lcd.data("A"), lcd.command(0x0d), lcd.data([0xc6, 0x00]), lcd.command(0x0c), lcd.data("B"));
    assertShows(lcd, "AПÌB");
  });

  it("has copies of the custom glyphs at 0x08 except on the KB1013VG6", () => {
    const isCustom = (lcd) => (lcd.play(lcd.data([0x08])), lcd.cells()[0][0].custom);
    const found = ["MT-20S2A", "HD44780", "MT-20S4S"].map((model) => isCustom(readyModule(model, "gpio4")));
    assert.deepEqual(found, [false, true, true]);
  });

  it("uses the HD44780's chosen ROM", () => {
    const shown = (lcd) => (lcd.play(lcd.data([0x5c])), textOf(lcd)[0][0]);
    assert.equal(shown(readyModule("HD44780", "gpio4", { rom: "A00" })), "¥");
    assert.equal(shown(readyModule("HD44780", "gpio4", { rom: "A02" })), "\\");
  });

  it("mirrors the ST7070 until 3C 40 38", () => {
    const lcd = readyModule("MT-20S4S", "spi3");
    lcd.play(lcd.command(0x40), lcd.data([0x18, 0, 0, 0, 0, 0, 0, 0]), lcd.command(0x80), lcd.data([0, 0x4c]));
    lcd.play(lcd.command(0x3c, 0x4a, 0x38));
    assertRules(lcd, "unknown-behaviour");
    assert.deepEqual(lcd.cells()[0][7].pattern, [0, 0, 0, 0, 0, 0, 0, 0x03]);
    lcd.play(lcd.command(0x3c, 0x40, 0x0c, 0x38));
    assertShows(lcd, "?L");
  });

  it("resets the ST7070 by XRES, which takes 40 ms", () => {
    const lcd = readyModule("MT-20S4S", "gpio4");
    lcd.play(lcd.data("gone"), pins(rest & ~bit.Reset, 100), pins(rest, 39_000), lcd.link.strobe(0x30));
    assertRules(lcd, "power-up");
    assert.equal(lcd.glass().on, false);
    lcd.play(wait(1000), lcd.restore);
    assertShows(lcd);
  });

  it("powers up with RAM that depends on the seed alone", () => {
    const ramOf = (seed) => {
      const lcd = coldModule("MT-20S2A", "gpio4", {}, { seed });
      lcd.play(wait(20_000), lcd.restore);
      return lcd.glass().dots;
    };
    assert.deepEqual(ramOf(1), ramOf(1));
    assert.notDeepEqual(ramOf(1), ramOf(2));
  });
});
