const assert = require("node:assert/strict");
const { startStates } = require("../../../dist/lib/driver/emulator");
const { mt12232, mt12864, mt12864k } = require("./graphic-host");
const host = require("./host");

const { assertRules, assertShows, bit, characterWirings, coldModule, i2c, readyModule, spi, textOf, wait } = host;
const seeds = Array.from({ length: 25 }, (_, n) => n + 1);

function lookOf(lcd) {
  const glass = lcd.glass();
  return JSON.stringify({ ...glass, dots: Buffer.from(glass.dots).toString("hex") });
}

/** Each makes a module with `repair`, which sets everything up and paints a picture, and `paint`, which only paints. */
const subjects = [
  ...characterWirings.map(({ title, setup: [model, wiredBy, settings] }) => ({
    title,
    make: (seed) => {
      const lcd = readyModule(model, wiredBy, settings, { seed });
      const paint = [lcd.command(0x80), lcd.data("Lopsided".repeat(10))];
      return { lcd, paint, repair: [lcd.restore, paint] };
    },
  })),
  ...[mt12232, mt12864, mt12864k].map(({ model, ready, restore, left }) => ({
    title: model,
    make: (seed) => {
      const paint = [left.command(0xb9, 0x44), left.data(1, 3, 7)];
      return { lcd: ready({}, { seed }), paint, repair: [restore, paint] };
    },
  })),
];

describe("emulator: faults", () => {
  for (const { title, make } of subjects) {
    describe(title, () => {
      /** How many seeds spoil the glass. Every one must be repaired without a complaint. */
      function spoiled(strike) {
        return seeds.filter((seed) => {
          const { lcd, paint, repair } = make(seed);
          lcd.play(repair);
          const right = lookOf(lcd);
          strike(lcd.faults);
          assertRules(lcd);
          let wrong = lookOf(lcd) !== right;
          if (seed % 2 === 0) {
            lcd.play(paint, wait(5000));
            lcd.clearComplaints();
            wrong ||= lookOf(lcd) !== right;
          }
          lcd.play(repair);
          assert.ok(lookOf(lcd) === right, `wrong after the repair, with seed ${seed}`);
          assertRules(lcd);
          return wrong;
        }).length;
      }

      for (const fault of ["strayStrobe", "flipRegisters", "damageRam", "powerLoss"]) {
        it(`${fault} spoils the glass until a repair`, () => assert.ok(spoiled((faults) => faults[fault]()) > 0));
      }

      it("is repaired from every start state", () => {
        for (const state of startStates)
          assert.equal(
            spoiled((faults) => faults.startIn(state)),
            seeds.length,
          );
      });
    });
  }

  it("leaves each start state as it is named", () => {
    const addressAfter = (state, ...strobes) => {
      const lcd = coldModule("MT-20S2A", "gpio8");
      lcd.faults.startIn(state);
      return lcd.play(strobes.map(lcd.link.strobe), wait(2000), lcd.link.fetch(0), lcd.link.fetch(0));
    };
    assert.deepEqual(addressAfter("8-bit", 0xc5), [0x45, 0x45]);
    assert.deepEqual(addressAfter("4-bit", 0xc0, 0x50), [0x4f, 0x5f]);
    assert.notDeepEqual(addressAfter("half-byte", 0xc0, 0x50), [0x4f, 0x5f]);

    const lcd = coldModule("MT-20S4S", "spi3");
    lcd.faults.startIn("cut-short-run");
    lcd.play(lcd.command(0x38));
    assert.equal(textOf(lcd)[0][0], "8");
  });

  it("lets 3, 3, 3, 2 complete any command in silence", () => {
    for (const model of ["MT-20S2A", "HD44780", "MT-20S4S"]) {
      for (let high = 0; high < 16; high++) {
        const lcd = readyModule(model, "gpio4");
        lcd.play(lcd.data("ab"), lcd.link.strobe(high << 4));
        lcd.clearComplaints();
        lcd.play(lcd.resync);
        assertRules(lcd);
        if (high >= 8) assert.equal(lcd.read(0), ((high & 7) << 4) | 3);
      }
    }
  });

  it("gives no answer on I2C while unplugged, and has lost its state afterwards", () => {
    const lcd = readyModule("MT-20S2A", "pcf8574");
    lcd.faults.unplug();
    assert.throws(() => lcd.play(lcd.data("a")), { code: "LCD_NO_ANSWER" });
    assert.deepEqual([lcd.glass().on, lcd.glass().backlight], [false, 0]);
    lcd.faults.plugIn();
    assert.deepEqual(
      lcd.play({ op: "i2c-read", address: 0x27 }).map((pins) => pins & 0x0f),
      [0x0f],
    );
    assert.equal(lcd.glass().on, false);
    lcd.play(lcd.restore, lcd.command(1), lcd.data("back"));
    assertShows(lcd, "back");
  });

  for (const wiredBy of ["gpio4", "spi4"]) {
    it(`is silently deaf on ${wiredBy} while unplugged`, () => {
      const lcd = readyModule("MT-20S4S", wiredBy);
      lcd.faults.unplug();
      lcd.play(lcd.restore);
      lcd.faults.plugIn();
      assert.equal(lcd.glass().on, false);
      lcd.play(lcd.restore, lcd.command(1), lcd.data("back"));
      assertShows(lcd, "back");
    });
  }

  it("refuses the n-th I2C byte once, and keeps those before it", () => {
    const lcd = mt12864k.ready();
    lcd.faults.nackAtByte(9);
    const steps = [mt12864k.left.command(0xb8, 0x40), mt12864k.left.data(1, 1, 1, 1)];
    assert.throws(() => lcd.play(steps), { code: "LCD_NO_ANSWER" });
    assert.deepEqual(host.litDots(lcd), ["0,0", "1,0"]);
    lcd.play(steps);
    assert.equal(host.litDots(lcd).length, 4);
  });

  for (const wiredBy of ["gpio4", "gpio8", "pcf8574", "serial3", "serial4", "spi3", "spi4"]) {
    it(`fails at any step on ${wiredBy}, and is repaired in silence`, () => {
      const lcd = readyModule("MT-20S4S", wiredBy);
      const steps = [lcd.data("ab"), wiredBy.startsWith("gpio") ? lcd.link.fetch(0) : []].flat(Infinity);
      for (let n = 1; n <= steps.length; n++) {
        lcd.faults.failAtStep(n);
        assert.throws(() => lcd.play(steps), { code: "LCD_BUS_ERROR" });
        lcd.play(wait(5000), lcd.link.open ?? [], wait(5000), lcd.restore, lcd.command(1), lcd.data("ok"));
        assertShows(lcd, "ok");
      }
    });
  }

  it("cuts a failing transfer at a seeded place", () => {
    const shown = seeds.map((seed) => {
      const lcd = readyModule("MT-20S4S", "spi4", {}, { seed });
      lcd.faults.failAtStep(2);
      assert.throws(() => lcd.play(host.pins(host.rest | bit.A0), spi(160_000, 0x61, 0x62)));
      return textOf(lcd)[0].trim();
    });
    assert.deepEqual([...new Set(shown)].sort(), ["", "a", "ab"]);
  });

  it("can withdraw a failure, and counts from 1", () => {
    const lcd = mt12864k.ready();
    lcd.faults.failAtStep(1);
    lcd.faults.nackAtByte(1);
    lcd.faults.disarm();
    assert.deepEqual(lcd.play(i2c(0x3b, 0xff)), []);
    assert.throws(() => lcd.faults.failAtStep(0), { code: "LCD_BAD_VALUE" });
  });

  it("needs twice the waits at half speed", () => {
    const lcd = readyModule("MT-20S2A", "gpio8");
    lcd.faults.slowClock(2);
    lcd.play(lcd.data("abcd"));
    assertRules(lcd, "busy");
    lcd.play(wait(80), lcd.data("x"), wait(40), lcd.data("y"));
    assertShows(lcd, "acxy");
  });
});
