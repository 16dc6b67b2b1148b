const assert = require("node:assert/strict");
const { startStates } = require("../../dist/lib/driver/emulator");
const { runChaos } = require("../support/chaos");
const {
  closeAll,
  connect,
  distinctWirings,
  everyCell,
  msToSurvivePowerCut,
  nameOf,
  open,
  wirings,
} = require("../support/displays");
const { assertShows, assertSilent, textOf } = require("../support/glass");
const { settle, useFakeTime } = require("../support/time");

describe("healing", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  for (const settings of distinctWirings) {
    describe(nameOf(settings), () => {
      const text = ["Котёл ą 23.5°C", "second row"];

      it("is right again within repairSeconds of noise or a power cut, with no new message", async () => {
        const lcd = await open({ ...settings, repairSeconds: 1 });
        await lcd.print(text);
        for (const fault of ["strayStrobe", "flipRegisters", "damageRam", "powerLoss"]) {
          if (fault === "powerLoss" && msToSurvivePowerCut(lcd.model)) continue;
          for (let round = 0; round < 5; round++) {
            lcd.emulator.faults[fault]();
            await pass(1000);
            assertShows(lcd.emulator, text);
          }
        }
      });

      it("starts from any state", async () => {
        for (const [seed, state] of [...startStates, ...startStates].entries()) {
          const lcd = connect(settings, { seed });
          lcd.emulator.faults.startIn(state);
          await lcd.print(text);
          assertShows(lcd.emulator, text);
        }
      });

      it("is repaired with no flash", async () => {
        const lcd = await open(settings);
        await lcd.print(text);
        await lcd.control("repair");
        const { dots, backlight } = lcd.emulator.glass();
        let wrongUs = 0;
        // Step by step, and byte by byte on a backpack. The emulator minds a program that ends mid-byte; the glass does not.
        for (const step of lcd.programs
          .at(-1)
          .flatMap((each) => (settings.interface === "pcf8574" ? byteByByte(each) : each))) {
          const before = lcd.emulator.clockUs;
          lcd.emulator.execute([step]);
          const glass = lcd.emulator.glass();
          if (Buffer.compare(glass.dots, dots) !== 0 || glass.backlight !== backlight)
            wrongUs += lcd.emulator.clockUs - before;
        }
        // The nibbles 3, 3, 3, 2 on their way through 8-bit mode are too short to show.
        const allowedUs = /gpio4|pcf8574/.test(settings.interface) ? 600 : 0;
        assert.ok(wrongUs <= allowedUs, `wrong for ${wrongUs} µs`);
      });

      it("recovers from a failure at any step of a full frame", async function () {
        this.timeout(300_000);
        const lcd = await open({ ...settings, repairSeconds: 0 });
        const screens = [everyCell(lcd.model), everyCell(lcd.model, 1)];
        const looks = [];
        for (const screen of screens) {
          await lcd.print(screen);
          assertShows(lcd.emulator, screen);
          looks.push(lcd.emulator.glass());
        }
        const onI2c = lcd.programs.at(-1)[0].op === "i2c";
        const steps = lcd.programs
          .at(-1)
          .reduce((sum, { bytes }) => sum + (onI2c ? bytes.length + 1 : (bytes?.length ?? 1)), 0);
        const fullFrame = lcd.programs.at(-1);

        // A graphic frame on serial4 has 17,000 steps, 16 to a byte. An odd stride still meets each place in a byte.
        const stride = steps > 10_000 ? 101 : 1;
        for (let step = 1; step <= steps; step += stride) {
          await lcd.print(screens[0]);
          lcd.programs.length = 0;
          if (onI2c) lcd.emulator.faults.nackAtByte(step);
          else lcd.beforeRun = () => failAfter(lcd, fullFrame, step - 1);
          await assert.rejects(lcd.print(screens[1]), { code: /LCD_NO_ANSWER|LCD_BUS_ERROR/ });
          lcd.emulator.clearComplaints();
          await pass.next();
          assertSilent(lcd.emulator);
          assert.deepEqual(lcd.emulator.glass(), looks[1], `after a failure at step ${step}`);
        }
      });
    });
  }

  it("an MT-12232 goes dark for a reset once in 5 minutes, which brings it back after a power cut", async () => {
    const lcd = await open("MT-12232A");
    await lcd.print("Back");
    lcd.emulator.faults.powerLoss();
    await pass(299_000);
    assert.equal(lcd.emulator.glass().on, false);
    lcd.emulator.clearComplaints();
    await pass(1000);
    assertShows(lcd.emulator, ["Back"]);

    lcd.emulator.faults.powerLoss();
    await lcd.control("reset");
    assertShows(lcd.emulator, ["Back"]);
  });

  it("an MT-12232 that is off is reset by every repair, as nobody can see that", async () => {
    const lcd = await open("MT-12232A");
    await Promise.all([lcd.print("Back"), lcd.control("off")]);
    lcd.emulator.faults.powerLoss();
    await pass(10_000);
    await lcd.control("on");
    assertShows(lcd.emulator, ["Back"]);
  });

  for (const settings of wirings) {
    it(`${nameOf(settings)} survives random messages and faults`, async () => {
      assert.ok((await runChaos(settings, pass, { seed: 5, numRuns: 4 })) > 0);
    });
  }

  describe("offline", () => {
    for (const settings of [{ interface: "pcf8574" }, { model: "MT-12864K" }]) {
      it(`${nameOf(settings)} that is absent at the start is found, and shows the latest`, async () => {
        const lcd = connect(settings);
        lcd.emulator.faults.unplug();
        await assert.rejects(lcd.print("first"), { code: "LCD_NO_ANSWER" });
        const tries = [];
        lcd.beforeRun = () => tries.push(performance.now());
        await pass(20_000);
        assert.deepEqual(
          tries.slice(1).map((time, index) => time - tries[index]),
          [500, 1000, 2000, 4000, 5000, 5000],
        );

        const ended = Promise.allSettled([lcd.print("latest"), lcd.backlight("off")]);
        assert.deepEqual(
          (await ended).map(({ reason }) => reason.code),
          ["LCD_NO_ANSWER", "LCD_NO_ANSWER"],
        );
        assert.equal(tries.length, 7);
        lcd.emulator.faults.plugIn();
        await pass(5000);
        assertShows(lcd.emulator, ["latest"]);
        assert.equal(lcd.emulator.glass().backlight, 0);
        assert.deepEqual(lcd.states, ["offline", "ready"]);
      });
    }

    it("a marquee that finds the bus gone runs on when it is back", async () => {
      const lcd = await open({ interface: "pcf8574" });
      await lcd.print("abcdefghijklmnopqrstuvwxyz", { overflow: "scroll", width: 3, col: 1 });
      lcd.emulator.faults.unplug();
      await pass(1250);
      assert.equal(lcd.display.state.kind, "offline");
      lcd.emulator.faults.plugIn();
      await pass(750);
      assertShows(lcd.emulator, ["efg"]);
    });

    it("a message that comes during a retry is shown too", async () => {
      const lcd = await open({ interface: "pcf8574" });
      lcd.emulator.faults.nackAtByte(1);
      await assert.rejects(lcd.print("lost"));
      lcd.beforeRun = () => {
        lcd.beforeRun = undefined;
        return lcd.print("during").catch(() => {});
      };
      await pass(250);
      assertShows(lcd.emulator, ["during"]);
    });

    it("a display that hangs does not hold up another", async () => {
      const [stuck, other] = [await open("MT-20S2A"), await open("MT-20S2A")];
      let resume;
      stuck.beforeRun = () => new Promise((resolve) => (resume = resolve));
      const sent = stuck.print("stuck");
      await settle();
      try {
        await other.print("free");
        assert.deepEqual(
          [stuck, other].map(({ emulator }) => textOf(emulator)[0].trim()),
          ["", "free"],
        );
      } finally {
        resume();
      }
      await sent;
    });
  });
});

const byteByByte = (step) =>
  step.op === "i2c" ? Array.from(step.bytes, (byte) => ({ ...step, bytes: Uint8Array.of(byte) })) : step;

/** Runs so many steps of a program, each byte of an SPI transfer being one, and then fails. */
function failAfter(lcd, program, count) {
  lcd.beforeRun = undefined;
  const part = [];
  let left = count;
  for (const step of program) {
    if (left > 0) part.push(step.bytes ? { ...step, bytes: step.bytes.subarray(0, left) } : step);
    left -= step.bytes?.length ?? 1;
  }
  lcd.emulator.faults.failAtStep(part.length + 1);
  lcd.emulator.execute([...part, { op: "wait", us: 0 }]);
}
