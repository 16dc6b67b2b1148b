const assert = require("node:assert/strict");
const { mt12864 } = require("./graphic-host");
const { assertRules, bit, direction, litDots, pins, rest, wait } = require("./host");

const { left, right } = mt12864;
const { A0, E, E1, E2, RW } = bit;

describe("emulator: MT-12864A", () => {
  let lcd;
  beforeEach(() => (lcd = mt12864.ready()));
  afterEach(() => assertRules(lcd));

  it("puts the corners and both sides of the seam in place", () => {
    lcd.play(left.command(0xb8, 0x40), left.data(0x01), left.command(0xb9, 0x7f), left.data(0x02));
    lcd.play(right.command(0xba, 0x40), right.data(0x04), right.command(0xbf, 0x7f), right.data(0x80));
    assert.deepEqual(litDots(lcd), ["0,0", "63,9", "64,18", "127,63"]);
  });

  it("wraps the column within its page", () => {
    lcd.play(left.command(0xb9, 0x7f), left.data(1, 1));
    assert.deepEqual(litDots(lcd), ["0,8", "63,8"]);
  });

  it("scrolls by its start line; RES undoes that and turns the glass off, but keeps the RAM", () => {
    lcd.play(left.command(0xb8, 0x40, 0xc3), left.data(1));
    assert.deepEqual(litDots(lcd), ["0,61"]);
    assert.deepEqual(lcd.play(pins(0), pins(rest), left.read(0), left.read(0)), [0x30, 0x20]);
    assert.equal(lcd.glass().on, false);
    lcd.play(left.command(0x3f), right.command(0x3f));
    assert.deepEqual(litDots(lcd), ["0,0"]);
  });

  it("gives the RAM after a dummy read", () => {
    lcd.play(right.command(0xb9, 0x45), right.data(11, 22), right.command(0x45));
    const [dummy, ...bytes] = lcd.play(right.read(A0, 3));
    assert.notEqual(dummy, 11);
    assert.deepEqual(bytes, [11, 22]);
  });

  const at = (levels, holdUs) => pins(rest | 0x3f | levels, holdUs);
  const write = (select, afterUs) => [at(select, 0.15), at(select | E, 0.46), at(select, afterUs)];
  for (const [rule, title, steps] of [
    [undefined, "the chips by turns", [write(E1, 0.4), write(E2, 7), write(E1, 1)]],
    ["busy", "one chip again within 8 µs", [write(E1, 7.8), write(E1, 1)]],
    ["cycle", "the other chip too soon", [write(E1, 0.3), write(E2, 1)]],
    ["set-up", "a select too late", [at(E1, 0.13), at(E1 | E), at(E1)]],
    ["pulse", "E too short", [at(E1), at(E1 | E, 0.44), at(E1)]],
    ["pulse", "RES too short", [pins(0, 0.9), at(0)]],
    ["power-up", "a write just after RES", [pins(0), at(0), wait(8), write(E1, 1)]],
    ["contention", "a read of both chips", [direction(true), write(E1 | E2 | RW, 1)]],
    ["unknown-command", "0x00", left.command(0)],
  ]) {
    it(`${rule ?? "silent"}: ${title}`, () => {
      lcd.play(steps);
      assertRules(lcd, ...(rule ? [rule] : []));
    });
  }
});
