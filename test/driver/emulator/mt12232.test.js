const assert = require("node:assert/strict");
const { mt12232 } = require("./graphic-host");
const { assertRules, bit, litDots, pins, rest, wait } = require("./host");

const { left, right } = mt12232;
const { A0, CS, E } = bit;

describe("emulator: MT-12232", () => {
  let lcd;
  beforeEach(() => (lcd = mt12232.ready()));
  afterEach(() => assertRules(lcd));

  it("puts the corners and both sides of the seam in place", () => {
    lcd.play(left.command(0xb8, 0x13), left.data(0x01), left.command(0xb9, 0x4f), left.data(0x02));
    lcd.play(right.command(0xba, 0), right.data(0x04), right.command(0xbb, 60), right.data(0x80, 0xff));
    assert.deepEqual(litDots(lcd), ["0,0", "60,9", "61,18", "121,31"]);
  });

  it("mirrors the left half after the datasheet's start-up, which leaves out ADC", () => {
    lcd.play(mt12232.reset, left.command(0xee, 0xa4, 0xa9, 0xaf, 0xb8, 0), left.data(1, 2));
    assert.deepEqual(litDots(lcd), ["60,0", "59,1"]);
  });

  it("scrolls each half by its start line, until Reset", () => {
    lcd.play([left, right].map((chip) => [chip.command(0xb8, 0x13), chip.data(1)]));
    lcd.play(left.command(0xc3));
    assert.deepEqual(litDots(lcd), ["80,0", "0,29"]);
    lcd.play(left.command(0xe2));
    assert.deepEqual(litDots(lcd), ["0,0", "80,0"]);
  });

  it("lights a whole half on Static Drive, and nothing when off", () => {
    lcd.play(right.command(0xa5));
    assert.equal(litDots(lcd).length, 61 * 32);
    lcd.play(left.command(0xae), right.command(0xae));
    assert.deepEqual([lcd.glass().on, litDots(lcd)], [false, []]);
  });

  it("gives the RAM after a dummy read", () => {
    lcd.play(right.command(0xb9, 77), right.data(11, 22, 33), right.command(77));
    const [dummy, ...bytes] = lcd.play(right.read(A0, 4));
    assert.notEqual(dummy, 11);
    assert.deepEqual(bytes, [11, 22, 33]);
  });

  it("advances only on writes during Read Modify Write, and returns at End", () => {
    lcd.play(right.command(0xb8, 5), right.data(0x10), right.command(5, 0xe0));
    assert.equal(lcd.play(right.read(A0, 2))[1], 0x10);
    lcd.play(right.data(0x20, 0x02), right.command(0xee), right.data(0x01));
    assert.deepEqual(litDots(lcd), ["66,0", "67,1"]);
  });

  it("reports busy, ADC, off and reset in its status", () => {
    assert.deepEqual(lcd.play(left.read(0), right.read(0)), [0x00, 0x40]);
    const readings = lcd.play(pins(E, 10), pins(rest | E), left.read(0), wait(2000), left.read(0));
    assert.deepEqual(readings, [0xf0, 0x60]);
  });

  const at = (levels, holdUs) => pins(rest | levels, holdUs);
  const on = 0xaf;
  for (const [rule, title, steps] of [
    [undefined, "the shortest write", [at(E | on, 0.1), at(on, 0.25), at(E | on, 1.75), at(on), at(E | on)]],
    ["same-call", "data changes as E rises", [at(E | on), at(on), at(E)]],
    ["same-call", "data changes as E falls", [at(E), at(on), at(E | on)]],
    ["hold", "CS changes while E is low", [at(E | on), at(on), at(CS | on), at(E | CS | on)]],
    ["hold", "data goes too soon", [at(E | on), at(on), at(E | on, 0.01), at(E)]],
    ["set-up", "CS too late", [at(E | CS | on, 0.09), at(CS | on), at(E | CS | on)]],
    ["pulse", "E too short", [at(E | on), at(on, 0.24), at(E | on)]],
    ["cycle", "writes too close", [at(E | on), at(on), at(E | on, 0.9), at(on), at(E | on)]],
    ["pulse", "RES too short", [pins(E, 9), at(E)]],
    ["power-up", "a write just after RES", [pins(E, 10), at(E, 1900), left.command(on)]],
    ["unknown-behaviour", "data with no page after Reset", [left.command(0xe2, 0), left.data(1)]],
    ["past-ram", "column 80", left.command(80)],
    ["past-ram", "a write after column 79", [left.command(79), left.data(1, 1)]],
    ["unknown-command", "page 4", left.command(0xbc)],
    ["forbidden-command", "a duty of 1/16", left.command(0xa8)],
    ["contention", "a read while we drive", at(E | bit.RW)],
  ]) {
    it(`${rule ?? "silent"}: ${title}`, () => {
      lcd.play(steps);
      assertRules(lcd, ...(rule ? [rule] : []));
    });
  }

  it("no-reset: is deaf until RES has risen", () => {
    lcd = mt12232.cold();
    lcd.play(wait(100_000), left.command(on));
    assertRules(lcd, "no-reset");
    assert.equal(lcd.glass().on, false);
  });
});
