// Random messages and random faults on one display. The tests run a little of it, and `npm run test:faults` a lot.
const assert = require("node:assert/strict");
const fc = require("fast-check");
const { startStates } = require("../../dist/lib/driver/emulator");
const { closeAll, msToSurvivePowerCut, open } = require("./displays");
const { assertSilent } = require("./glass");
const { settle } = require("./time");

const text = fc.string({ unit: fc.constantFrom(..."ab1 °ЖюӘқ№ął\n"), maxLength: 30, size: "max" });
const messages = fc.oneof(
  fc.tuple(
    fc.constant("print"),
    text,
    fc.constantFrom({}, { row: 1 }, { col: 5 }, { mode: "log" }, { mode: "cursor" }, { row: 9 }),
  ),
  fc.tuple(fc.constant("print"), text),
  fc.tuple(fc.constant("cursor"), fc.constantFrom("underline", "hidden", "right", "down")),
  fc.tuple(fc.constant("defchar"), fc.array(fc.nat(31), { minLength: 8, maxLength: 8 }), fc.constant({ glyph: "a" })),
  fc.tuple(fc.constant("widget"), fc.nat(100), fc.constantFrom({ kind: "bar" }, { kind: "chart" })),
  fc.tuple(fc.constantFrom("backlight", "contrast"), fc.nat(100)),
  fc.tuple(
    fc.constant("control"),
    fc.constantFrom("off", "on", "on", "sleep", "wake", "shift-left", "invert", { scroll: 5 }, "verify"),
  ),
  fc.constantFrom(["clear"], ["bitmap", ["#.#", ".##"], { col: 3 }]),
);

const faults = fc.oneof(
  fc.tuple(fc.constantFrom("strayStrobe", "flipRegisters", "damageRam", "powerLoss", "unplug")),
  fc.tuple(fc.constantFrom("strayStrobe", "flipRegisters")),
  fc.tuple(fc.constantFrom("nackAtByte", "failAtStep"), fc.integer({ min: 1, max: 60 })),
  fc.tuple(fc.constant("startIn"), fc.constantFrom(...startStates)),
);

const events = fc.array(fc.oneof(fc.record({ message: messages, waits: fc.boolean() }), fc.record({ fault: faults })), {
  minLength: 2,
  maxLength: 24,
  size: "max",
});

/** The glass must end up like that of a twin that got the same messages and no faults. Returns the count of faults. */
async function survive(settings, seed, history, pass) {
  const wired = { ...settings, repairSeconds: 5, backlightPwm: "0:0", contrastPwm: "0:1", pinRW: 4 };
  const lcd = await open(wired, { seed });
  const twin = await open({
    ...wired,
    backlightPwm: "1:0",
    contrastPwm: "1:1",
    pinRW: 5,
    ...(wired.pinReset && { pinReset: 6 }),
  });
  const endings = [];
  for (const { message, waits, fault } of history) {
    if (fault) {
      lcd.emulator.faults[fault[0]](fault[1]);
      continue;
    }
    const [command, value, options] = message;
    const index = endings.push(0) - 1;
    const receipt = { applied() {}, done: () => endings[index]++ };
    lcd.display.submit({ command, settings: options ?? {}, message: {} }, value, receipt);
    twin.display.send(command, value, options).catch(() => {});
    if (waits) await settle();
  }
  await settle();

  lcd.emulator.faults.disarm();
  lcd.emulator.faults.plugIn();
  const lostPower = history.some(({ fault }) => fault && ["powerLoss", "unplug"].includes(fault[0]));
  await pass(5000 + (lostPower ? msToSurvivePowerCut(lcd.model) : 0));
  assert.equal(lcd.display.state.kind, "ready");
  assert.deepEqual(lcd.emulator.glass(), lcd.display.glass());
  assert.deepEqual(
    endings,
    endings.map(() => 1),
  );

  lcd.emulator.clearComplaints();
  lcd.programs.length = 0;
  await lcd.page("main");
  assert.deepEqual(lcd.programs, [], "The last frame was out of date.");

  // Who has a glyph slot depends on the frames before, so both go by way of an empty page.
  for (const each of [lcd, twin]) {
    await Promise.all([each.control("on"), each.clear({ page: "empty" }), each.page("empty")]);
    await each.page("main");
  }
  assertSilent(lcd.emulator);
  assertSilent(twin.emulator);
  assert.deepEqual(lcd.emulator.glass(), twin.emulator.glass());
  return history.filter(({ fault }) => fault).length;
}

/** `pass` is that of `useFakeTime`. Resolves with the count of faults that were survived. */
async function runChaos(settings, pass, { seed, numRuns }) {
  let count = 0;
  const property = fc.asyncProperty(fc.nat(), events, async (dice, history) => {
    count += await survive(settings, dice, history, pass);
  });
  await fc.assert(property.afterEach(closeAll), { seed, numRuns });
  return count;
}

module.exports = { runChaos };
