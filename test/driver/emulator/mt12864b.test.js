const assert = require("node:assert/strict");
const { assertRules, bit, clockOut, emulate, litDots, pins, rest, specOf, spi, wait } = require("./host");

const command = (...bytes) => [pins(rest), spi(4e6, ...bytes)];
const data = (...bytes) => [pins(rest | bit.A0), spi(4e6, ...bytes)];
const reset = [pins(rest & ~bit.Reset, 20), pins(rest, 20)];
/** As public drivers of the module have it. */
const startUp = [0x2f, 0x27, 0x81, 0x30, 0xa6, 0xc8, 0xa0, 0xaf];
const blank = [0, 1, 2, 3, 4, 5, 6, 7].map((page) => [command(0xb0 | page, 0x10, 0), data(...Array(128).fill(0))]);

describe("emulator: MT-12864B", () => {
  let lcd;
  beforeEach(() => {
    lcd = emulate(specOf("MT-12864B", "spi4"));
    lcd.play(reset, command(...startUp), blank);
  });
  afterEach(() => assertRules(lcd));

  it("puts the corners in place, with bit 0 at the top, and advances the column", () => {
    lcd.play(command(0xb0, 0x10, 0), data(0x01, 0x02), command(0xb7, 0x17, 0x0f), data(0x80));
    assert.deepEqual(litDots(lcd), ["0,0", "1,1", "127,63"]);
  });

  for (const [title, bytes, dot] of [
    ["rows that are not reversed", [0xc0], "2,63"],
    ["reversed columns", [0xa1], "125,0"],
    ["both", [0xc0, 0xa1], "125,63"],
    ["a start line", [0x43], "2,61"],
  ]) {
    it(`moves a dot for ${title}`, () => {
      lcd.play(command(0xb0, 0x10, 2), data(1), command(...bytes));
      assert.deepEqual(litDots(lcd), [dot]);
    });
  }

  it("inverts, lights every dot, and is dark when off, asleep or short of a supply", () => {
    lcd.play(command(0xb0, 0x10, 0), data(1));
    const litAfter = (...bytes) => (lcd.play(command(0xa4, ...startUp, ...bytes)), litDots(lcd).length);
    assert.deepEqual(
      [litAfter(0xa7), litAfter(0xa5), litAfter(0xae), litAfter(0xae, 0xa5), litAfter(0x2e), litAfter()],
      [8191, 8192, 0, 0, 0, 1],
    );
  });

  it("has a normal contrast with either driver's set, and none with a mixture", () => {
    const contrastAfter = (...bytes) => (lcd.play(command(...bytes)), lcd.glass().contrast);
    assert.deepEqual(
      [contrastAfter(0x81, 0x30), contrastAfter(0x81, 63), contrastAfter(0x81, 24), contrastAfter(0xa3)],
      [50, 100, 25, 0],
    );
    assert.equal(contrastAfter(0x26, 0x81, 0x20), 50);
  });

  it("keeps its RAM through either reset, but needs setting up again", () => {
    lcd.play(command(0xb0, 0x10, 0), data(1), command(0xe2), wait(20));
    assert.deepEqual([litDots(lcd), lcd.glass().contrast], [["0,63"], 0]);
    lcd.play(reset);
    assert.equal(lcd.glass().on, false);
    lcd.play(command(...startUp));
    assert.deepEqual(litDots(lcd), ["0,0"]);
  });

  it("takes the next program's first byte for the level that an earlier one left out", () => {
    lcd.play(command(0x81));
    assertRules(lcd, "half-byte");
    lcd.play(command(0xae));
    assert.equal(lcd.glass().on, true);
  });

  it("takes the same bytes on GPIO lines", () => {
    const byHand = emulate(specOf("MT-12864B", "serial4"));
    byHand.play([...startUp, 0xa5].map((byte) => clockOut(0, byte)));
    assert.equal(litDots(byHand).length, 8192);
    byHand.play(clockOut(0, 0xae, 5));
    assertRules(byHand, "half-byte");
  });

  for (const [rule, title, steps] of [
    ["cycle", "a clock above 4 MHz", [pins(rest), spi(4.1e6, 0xaf)]],
    ["pulse", "RES too short", [pins(0, 19), pins(rest)]],
    ["power-up", "a byte during RES", [pins(0, 20), spi(4e6, 0xaf)]],
    ["power-up", "a byte just after RES", [pins(0, 20), command(0xaf)]],
    ["power-up", "a byte just after 0xE2", command(0xe2, 0xaf)],
    ["past-ram", "a column past 127", [command(0x17, 0x0f), data(0, 0)]],
    ["unknown-behaviour", "data with half a column", [reset, command(0xb0, 0x10), data(0)]],
    ["unknown-behaviour", "data with no page", [reset, command(0x10, 0), data(0)]],
    ["unknown-behaviour", "data after 0x81", [command(0x10, 0, 0x81), data(0), command(0x30)]],
    ["forbidden-command", "a level above 63", command(0x81, 64)],
    ["unknown-command", "a ninth page", command(0xb8)],
  ]) {
    it(`${rule}: ${title}`, () => {
      lcd.play(steps);
      assertRules(lcd, rule);
    });
  }
});
