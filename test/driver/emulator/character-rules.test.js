const assert = require("node:assert/strict");
const host = require("./host");

const { assertRules, assertShows, bit, clockOut, coldModule, direction, i2c, pins, readyModule } = host;
const { rest, sample, spi, wait } = host;
const { A0, CS, E, RW, SCL, SI } = bit;
const at = (levels, holdUs) => pins(rest | levels, holdUs);

/** Each row: the rules that must fire, what is done, and the steps. */
function check(setup, rows) {
  describe(setup.join(" on "), () => {
    for (const [rules, title, steps] of rows) {
      it(`${rules || "silent"}: ${title}`, () => {
        const lcd = readyModule(...setup);
        lcd.play(typeof steps === "function" ? steps(lcd) : steps);
        assertRules(lcd, ...rules.split(" ").filter(Boolean));
      });
    }
  });
}

describe("emulator: rules of the character modules", () => {
  const x = A0 | 0x58;
  const readPulse = (access) => [at(RW), at(RW | E, access), sample, wait(1), at(RW)];
  check(
    ["MT-20S2A", "gpio8"],
    [
      ["", "the shortest legal write", [at(A0, 0.06), at(A0 | E, 0.255), at(x | E, 0.195), at(x, 0.02), at(0)]],
      ["", "data changes as E rises", [at(A0), at(x | E), at(x)]],
      ["set-up", "A0 too late", [at(x, 0.05), at(x | E), at(x)]],
      ["set-up", "data too late", [at(A0), at(A0 | E), at(x | E, 0.19), at(x)]],
      ["pulse", "E too short", [at(x), at(x | E, 0.44), at(x)]],
      ["hold", "data goes too soon", [at(x), at(x | E), at(x, 0), at(A0)]],
      ["hold", "A0 goes too soon", [at(x), at(x | E), at(x, 0.015), at(0x58)]],
      ["hold", "A0 changes while E is high", [at(0x58), at(0x58 | E), at(x | E), at(x)]],
      ["same-call", "A0 changes as E rises", [at(0), at(x | E), at(x)]],
      ["same-call", "data changes as E falls", [at(x), at(x | E), at(A0)]],
      ["busy", "39 µs between bytes", [at(x), at(x | E), at(x, 38), at(x | E), at(x)]],
      ["", "40 µs between bytes", [at(x), at(x | E), at(x, 39), at(x | E), at(x)]],
      ["busy", "1.4 ms after Clear", (lcd) => [lcd.link.send(0, 1), wait(1400), lcd.data("a")]],
      ["", "40 µs after Return Home", (lcd) => [lcd.link.send(0, 2), wait(40), lcd.data("a")]],
      ["unknown-command", "0x00", (lcd) => lcd.command(0)],
      ["past-ram", "an address between the lines", (lcd) => [lcd.command(0xa8), lcd.data("a")]],
      ["forbidden-command", "data in one-line mode", (lcd) => [lcd.command(0x30), lcd.data("a")]],
      ["unknown-behaviour", "a read straight after a write", (lcd) => [lcd.data("a"), lcd.link.fetch(A0)]],
      ["contention", "R/W rises before our lines are inputs", [at(RW), direction(true), at(0)]],
      ["contention", "our lines drive again before R/W falls", [direction(true), at(RW), direction(false)]],
      ["floating", "a write from inputs", [direction(true), at(A0), at(A0 | E), at(A0)]],
      ["floating", "a sample outside the pulse", [direction(true), at(RW), sample]],
      ["contention floating", "a sample from outputs", readPulse(1)],
      ["set-up", "a sample too soon", [direction(true), readPulse(0.35)]],
      ["", "a sample in time", [direction(true), readPulse(0.36)]],
      ["not-wired", "SPI", spi(100_000, 0)],
    ],
  );

  check(
    ["HD44780", "gpio4"],
    [
      ["cycle", "nibbles too close", [at(x), at(x | E, 0.5), at(x, 0.4), at(x | E), at(x)]],
      ["half-byte", "one nibble alone", (lcd) => lcd.link.strobe(0x80)],
      ["half-byte", "A0 changes between nibbles", (lcd) => [lcd.link.strobe(0x40), lcd.link.strobe(x)]],
      ["busy", "40 µs after Return Home", (lcd) => [lcd.link.send(0, 2), wait(40), lcd.data("a")]],
      ["busy half-byte", "50 µs between bytes", (lcd) => [lcd.link.send(A0, 0x61), wait(48), lcd.data("a")]],
      ["busy", "2.1 ms after Clear", (lcd) => [lcd.link.send(0, 1), wait(2100), lcd.data("a")]],
      ["forbidden-command", "data in the tall font", (lcd) => [lcd.command(0x24), lcd.data("a")]],
    ],
  );

  check(
    ["MT-20S2A", "pcf8574"],
    [
      ["", "four bus bytes a character", i2c(0x27, 0x09, 0x4d, 0x49, 0x1d, 0x19, 0x4d, 0x49, 0x2d, 0x29)],
      ["same-call", "A0 rises with E", i2c(0x27, 0x4d, 0x49, 0x1d, 0x19)],
      ["contention", "a read with the data pins low", i2c(0x27, 0x0a, 0x0e, 0x0a, 0x0e, 0x0a)],
    ],
  );

  const bits = (steps) => Array(8).fill(steps);
  check(
    ["MT-20S4S", "serial4"],
    [
      ["", "SI and A0 change as SCL falls", clockOut(A0, 0x55)],
      ["same-call", "SI changes as SCL rises", bits([at(A0), at(A0 | SI | SCL)])],
      ["set-up", "SI too late", bits([at(A0), at(A0 | SI, 0), at(A0 | SI | SCL)])],
      ["set-up", "CS too late", [at(A0 | CS), at(A0, 0.06), at(A0 | SCL)]],
      ["power-up", "a byte while XRES is low", bits([pins(A0), pins(A0 | SCL)])],
      ["hold", "SI goes too soon", bits([at(A0 | SI), at(A0 | SI | SCL, 0.04), at(A0 | SCL)])],
      ["hold", "CS rises too soon", [bits([wait(1), at(A0), at(A0 | SCL, 0.2)]), at(A0 | SCL | CS)]],
      ["pulse", "SCL low too short", bits([at(A0, 0.9), at(A0 | SCL, 2)])],
      ["pulse", "SCL high too short", bits([at(A0, 2), at(A0 | SCL, 0.9)])],
      ["cycle", "SCL too fast", bits([at(A0, 0.96), at(A0 | SCL, 0.96)])],
      ["half-byte", "CS rises within a byte", clockOut(0, 0x38, 5)],
      ["busy", "no pause between bytes", [clockOut(A0, 0x41), clockOut(A0, 0x42)]],
      ["", "the pause overlaps seven bits", [clockOut(A0, 0x41), wait(23), clockOut(A0, 0x42)]],
      ["forbidden-command", "0x28", (lcd) => lcd.command(0x28)],
      ["forbidden-command", "Set Data Length on 4 wires", (lcd) => lcd.command(0x3c, 0x83, 0x38)],
    ],
  );

  const melt = [0x80, 0x3c, 0x83, 0x4d, 0x45, 0x4c, 0x54, 0x38];
  check(
    ["MT-20S4S", "spi3"],
    [
      ["", "a whole run at 200 kHz", spi(200_000, ...melt)],
      ["busy", "a run at 210 kHz", spi(210_000, 0x38, 0x38)],
      ["cycle", "a clock of 1 MHz", spi(1_000_000, 0x38)],
      ["ext-left-set", "no 0x38 after a run", spi(160_000, ...melt.slice(0, -1))],
      ["forbidden-command", "a run of 81", spi(160_000, 0x3c, 0xd0, ...Array(81).fill(0x38))],
      ["unknown-behaviour", "Entry Mode with EXT set", spi(160_000, 0x3c, 0x06, 0x38)],
    ],
  );

  for (const [model, readyUs] of [
    ["MT-20S2A", 20_000],
    ["MT-20S4S", 40_000],
  ]) {
    it(`power-up: the ${model} is deaf for ${readyUs} µs`, () => {
      const lcd = coldModule(model, "gpio8");
      lcd.play(wait(readyUs - 10), lcd.command(0x0c));
      assertRules(lcd, "power-up");
      assert.equal(lcd.glass().on, false);
    });
  }

  it("busy: the HD44780 needs 5.8 ms after its first Function Set", () => {
    const lcd = coldModule("HD44780", "gpio8");
    lcd.play(wait(20_000), lcd.command(0x30), wait(5700), lcd.command(0x30));
    assertRules(lcd, "busy");
  });

  it("loses a byte that comes while the chip is busy", () => {
    const lcd = readyModule("MT-20S2A", "gpio8");
    lcd.play(lcd.link.send(A0, 0x61), lcd.data("bc"));
    assertRules(lcd, "busy");
    assertShows(lcd, "ac");
  });

  it("without timing is never busy, and keeps the other rules", () => {
    const lcd = coldModule("MT-20S2A", "gpio4", {}, { timing: false });
    const steps = [lcd.restore, lcd.command(1), lcd.data("fast")].flat(Infinity);
    lcd.play(steps.filter(({ op }) => op === "pins").map((step) => ({ ...step, holdUs: 0 })));
    assertShows(lcd, "fast");
    lcd.play(lcd.command(0));
    assertRules(lcd, "unknown-command");
  });
});
