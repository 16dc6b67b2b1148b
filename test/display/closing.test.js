const assert = require("node:assert/strict");
const channels = require("node:diagnostics_channel");
const { readFileSync } = require("node:fs");
const { closeAll, connect, holdUp, open } = require("../support/displays");
const { assertShows, textOf } = require("../support/glass");
const { settle, useFakeTime } = require("../support/time");

const codesOf = (results) => results.map(({ reason }) => reason?.code ?? "ok");
const never = () => new Promise(() => {});
const lastingWires = { interface: "pcf8574", i2cBus: 99, repairSeconds: 0 };

describe("closing", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  it("sends what has taken effect, fails what has not, and refuses what comes late", async () => {
    const lcd = await open("MT-20S2A");
    const sent = [lcd.print("sent", { row: 2 })];
    const release = holdUp(lcd);
    sent.push(lcd.print("held"));
    const results = Promise.allSettled([...sent, lcd.display.close(), lcd.print("late")]);
    await Promise.resolve();
    await assert.rejects(release("slow"), { code: "LCD_CLOSED" });
    assert.deepEqual(codesOf(await results), ["ok", "LCD_CLOSED", "ok", "LCD_CLOSED"]);
    await settle();
    assertShows(lcd.emulator, ["", "sent"]);
  });

  for (const model of ["MT-20S4S", "MT-12232A", "MT-12864K"]) {
    for (const [onClose, expected] of Object.entries({
      keep: [true, "Text", 100],
      clear: [true, "", 100],
      off: [false, "", 0],
    })) {
      it(`with ${onClose} on the ${model} leaves no timer`, async () => {
        const lcd = await open({ model, onClose, pinBacklight: 4 });
        await Promise.all([
          lcd.print("Text"),
          lcd.print("m".repeat(30), { row: 2, overflow: "scroll" }),
          lcd.control("test"),
        ]);
        await lcd.display.close();
        const { on, backlight } = lcd.emulator.glass();
        assert.deepEqual([on, textOf(lcd.emulator, ["Text"])[0].trim(), backlight], expected);
        assert.equal(pass.timers(), 0);
      });
    }
  }

  it("survives a bus that fails just then, or a module that was never there", async () => {
    const lcd = await open({ interface: "pcf8574", onClose: "clear" });
    await lcd.print("Text");
    lcd.emulator.faults.unplug();
    const absent = connect({ model: "MT-12864K", onClose: "off" });
    absent.emulator.faults.unplug();
    assert.deepEqual(codesOf(await Promise.allSettled([lcd.print("last"), closeAll()])), ["LCD_NO_ANSWER", "ok"]);
    assert.deepEqual([lcd.states.at(-1), absent.states.at(-1), pass.timers()], ["closed", "closed", 0]);
  });

  it("tries its last frame once more after a glitch, and only once", async () => {
    const lcd = await open({ interface: "pcf8574", onClose: "off" });
    lcd.emulator.faults.nackAtByte(1);
    await lcd.display.close();
    assert.deepEqual([lcd.emulator.glass().on, lcd.emulator.glass().backlight], [false, 0]);

    const absent = await open({ interface: "pcf8574", onClose: "off" });
    absent.emulator.faults.unplug();
    await absent.display.close();
    assert.equal(absent.programs.length, 2);
  });

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    it(`with keep on the ${model} ends what was timed, but not an alarm that is held`, async () => {
      for (const [options, seen] of [
        [{ seconds: 60 }, "main"],
        [{ hold: true }, "Fire"],
      ]) {
        const lcd = await open({ model, pinBacklight: 4 });
        await Promise.all([lcd.print("main"), lcd.print("Fire", { page: "alarm" }), lcd.page("alarm", options)]);
        await lcd.backlight(true, { timeout: 60 });
        await lcd.display.close();
        assertShows(lcd.emulator, [seen]);
        assert.equal(lcd.emulator.glass().backlight, 0);
      }
    });
  }

  it("hands over a held alert, which no key ends until the next module shows it", async () => {
    const lcd = await open("MT-20S4S");
    await Promise.all([lcd.print("main"), lcd.print("Fire", { page: "alarm" }), lcd.page("alarm", { hold: true })]);
    await lcd.display.handOver(() => true);
    const next = connect({ model: "MT-20S4S" }, {}, lcd.display.scene);
    for (const seen of ["Fire", "main"]) {
      next.display.press("enter");
      await pass(100);
      assertShows(next.emulator, [seen]);
    }
  });

  it("has a deadline when a frame hangs, and ends that frame's messages once", async () => {
    const lcd = await open(lastingWires);
    lcd.beforeRun = never;
    const first = lcd.print("hangs");
    await settle();
    const results = Promise.allSettled([first, lcd.print("behind"), lcd.display.close()]);
    await pass(3000);
    assert.deepEqual(codesOf(await results), ["LCD_CLOSED", "LCD_CLOSED", "ok"]);
  });

  it("resolves only when the port is free, and the next display waits for that, but not for ever", async () => {
    const lcd = await open(lastingWires);
    lcd.emulator.close = never;
    let closed = false;
    void lcd.display.close().then(() => (closed = true));
    const next = connect(lastingWires);
    await pass(8999);
    assert.deepEqual([closed, next.programs], [false, []]);
    await pass(1);
    assert.deepEqual([closed, next.states], [true, ["ready"]]);
  });
});

describe("closing while a picture decodes", () => {
  const pass = useFakeTime();
  afterEach(closeAll);

  it("cancels that, so another display's picture does not wait for it", async () => {
    const png = readFileSync(`${__dirname}/../drawing/image/fixtures/lopsided-rgb.png`);
    const [first, second] = [await open("MT-12864K"), await open("MT-12864K")];
    // Lets any earlier decoder idle out, so that the next one is ours to freeze.
    await first.bitmap(png);
    await pass(30_000);

    const freeze = ({ process }) => process.once("spawn", () => process.kill("SIGSTOP"));
    channels.subscribe("child_process", freeze);
    const stuck = first.bitmap(png);
    await settle();
    channels.unsubscribe("child_process", freeze);
    assert.deepEqual(codesOf(await Promise.allSettled([stuck, first.display.close()])), ["LCD_CLOSED", "ok"]);
    await second.bitmap(png);
    assert.ok(second.emulator.glass().dots.includes(1));
  });
});
