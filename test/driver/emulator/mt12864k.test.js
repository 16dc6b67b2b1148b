const assert = require("node:assert/strict");
const { mt12864k } = require("./graphic-host");
const { assertRules, i2c, litDots, wait } = require("./host");

const { left, right } = mt12864k;
const register = (...bytes) => i2c(0x3b, ...bytes);

describe("emulator: MT-12864K", () => {
  let lcd;
  beforeEach(() => (lcd = mt12864k.ready()));
  afterEach(() => assertRules(lcd));

  it("puts the corners and both sides of the seam in place", () => {
    lcd.play(left.command(0xb8, 0x40), left.data(0x01), left.command(0xb9, 0x7f), left.data(0x02));
    lcd.play(right.command(0xba, 0x40), right.data(0x04), right.command(0xbf, 0x7f), right.data(0x80));
    assert.deepEqual(litDots(lcd), ["0,0", "63,9", "64,18", "127,63"]);
  });

  it("scrolls by the start line", () => {
    lcd.play(left.command(0xb8, 0x40), left.data(0x21), left.command(0xc2));
    assert.deepEqual(litDots(lcd), ["0,3", "0,62"]);
  });

  for (const [title, off, on] of [
    ["Display Off", left.command(0x3e), left.command(0x3f)],
    ["Power Save", left.command(0x0d, 0x00, 0x03, 0x0c), left.command(0x0d, 0x02, 0x0c)],
    ["the converter's bit", register(0xf7), register(0xff)],
  ]) {
    it(`goes blank by ${title}, and keeps the picture`, () => {
      lcd.play(left.command(0xb8, 0x40), left.data(1), off);
      assert.deepEqual(litDots(lcd), []);
      lcd.play(on);
      assert.deepEqual(litDots(lcd), ["0,0"]);
    });
  }

  it("sets backlight and contrast from the register, which can be read", () => {
    const lights = [0xff, 0xfb, 0xed, 0xd9, 0xbf].map((byte) => {
      assert.deepEqual(lcd.play(register(byte), { op: "i2c-read", address: 0x3b }), [byte]);
      return `${lcd.glass().backlight} ${lcd.glass().contrast}`;
    });
    assert.deepEqual(lights, ["100 50", "100 50", "50 25", "0 75", "100 100"]);
  });

  it("is off after a reset, and does not promise to keep the RAM", () => {
    lcd.play(mt12864k.reset);
    assert.equal(lcd.glass().on, false);
    lcd.play(left.command(0x3f));
    assert.notDeepEqual(litDots(lcd), []);
  });

  it("answers at the second address set only, when the jumpers say so", () => {
    lcd = mt12864k.cold({ address: "3E", registerAddress: "3A" });
    lcd.play(wait(10_000), i2c(0x3a, 0xfd), i2c(0x3e), i2c(0x3f, 0x00, 0x3f));
    assert.deepEqual([lcd.glass().on, lcd.glass().backlight], [true, 50]);
    for (const address of [0x3b, 0x3c, 0x3d]) assert.throws(() => lcd.play(i2c(address)), { code: "LCD_NO_ANSWER" });
  });

  it("follows the datasheet's mixed control bytes, under protest", () => {
    lcd.play(i2c(0x3c, 0x80, 0xb8, 0x80, 0x42, 0xc0, 0x01, 0x40, 0x02));
    assertRules(lcd, "unknown-behaviour");
    assert.deepEqual(litDots(lcd), ["2,0", "3,1"]);
  });

  it("does not let its chips be read", () => {
    assert.throws(() => lcd.play({ op: "i2c-read", address: 0x3c }), { code: "LCD_NO_ANSWER" });
    assertRules(lcd, "forbidden-command");
  });

  for (const [rule, title, steps] of [
    ["forbidden-command", "Display Command", left.command(0x0d, 0x05, 0x04, 0x0c)],
    ["unknown-command", "the datasheet's start line", left.command(0x10)],
    ["unknown-command", "Power Save with EXT clear", left.command(0x03)],
    ["unknown-command", "a page with EXT set", left.command(0x0d, 0xb8, 0x0c)],
    ["ext-left-set", "no 0x0C", right.command(0x0d, 0x02)],
    ["unknown-behaviour", "a write after column 63", [left.command(0x7f), left.data(1, 1)]],
    ["unknown-behaviour", "data with no address after a reset", [mt12864k.reset, left.data(1)]],
    ["unknown-behaviour", "two bytes to the register", register(0xff, 0xff)],
    ["contrast-bits", "low and high at once", register(0xcf)],
    ["pulse", "a short reset", [register(0xfe), register(0xff)]],
    ["power-up", "a write during the reset", [register(0xfe), left.command(0x3f)]],
    ["power-up", "a write 9 ms after it", [mt12864k.reset.slice(0, 3), wait(9000), left.command(0x3f)]],
    ["not-wired", "GPIO", { op: "pins", levels: 0, holdUs: 0 }],
    ["not-wired", "PWM", { op: "pwm", use: "contrast", duty: 1 }],
  ]) {
    it(`${rule}: ${title}`, () => {
      lcd.play(steps);
      assertRules(lcd, rule);
    });
  }
});
