const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { setImmediate: turn } = require("node:timers/promises");
const { Later } = require("../../dist/lib");
const { closeAll, connect, open } = require("../support/displays");
const { artOf, assertShows, textOf } = require("../support/glass");
const { settle, useFakeTime } = require("../support/time");

const png = readFileSync(`${__dirname}/../image/fixtures/lopsided-rgb.png`);
const codesOf = (results) => results.map(({ reason }) => reason?.code ?? "ok");

/** A print whose value comes when the test says so. It holds up the queue as an image does. */
function holdUp(lcd) {
  let release;
  const sent = lcd.print(new Later(new Promise((resolve) => (release = (value) => resolve({ value })))));
  return (value) => (release(value), sent);
}

describe("the queue", () => {
  afterEach(closeAll);

  it("keeps later messages behind an image", async () => {
    const lcd = await open("MT-12864K");
    await Promise.all([lcd.bitmap(png), lcd.print("after")]);
    assertShows(lcd.emulator, ["after"]);
  });

  it("makes one frame of a burst", async () => {
    const lcd = await open("MT-20S2A");
    await Promise.all(Array.from({ length: 10_000 }, (_, count) => lcd.print(count)));
    assertShows(lcd.emulator, ["9999"]);
    assert.equal(lcd.programs.length, 1);
  });

  it("goes on making frames in a stream of messages that never pauses", async () => {
    const lcd = await open("MT-20S2A");
    for (let count = 0; count < 200; count++) await Promise.race([lcd.print(count), turn()]);
    assert.ok(lcd.programs.length >= 4 && lcd.programs.length <= 10, `${lcd.programs.length} frames`);
  });

  it("never shows the blank between clear and bitmap, however many pairs are waiting", async () => {
    const lcd = await open("MT-12864K");
    await lcd.print("old");
    const lit = [];
    lcd.afterRun = () => lit.push(lcd.emulator.glass().dots.includes(1));
    await Promise.all([0, 1, 2, 3, 4, 5].flatMap((left) => [lcd.clear(), lcd.bitmap(png, { left })]));
    assert.ok(lit.length > 1 && lit.every(Boolean), lit.join());
    assert.ok(artOf(lcd.emulator).every((line) => line.startsWith(".....")));
  });

  it("holds 10,000 messages, and refuses the next at once", async () => {
    const lcd = await open("MT-20S2A");
    const release = holdUp(lcd);
    const waiting = Array.from({ length: 10_000 }, (_, count) => lcd.print(count, { row: 2 }));
    await assert.rejects(lcd.print("too many"), { code: "LCD_LIMIT", message: /10,000 messages/ });
    await Promise.all([release("first"), ...waiting]);
    assertShows(lcd.emulator, ["first", "9999"]);
  });

  it("lets other work run while it works off a long backlog", async () => {
    const lcd = await open("MT-12864K");
    const release = holdUp(lcd);
    let applied = 0;
    const receipt = { applied: () => applied++, done() {} };
    for (let count = 0; count < 1000; count++) {
      lcd.display.submit({ command: "bitmap", settings: {}, message: {} }, Buffer.alloc(1024, 0x55), receipt);
    }
    const last = Promise.all([release(""), lcd.print("last")]);
    await turn();
    assert.ok(applied < 1000);
    await last;
    assertShows(lcd.emulator, ["last"]);
  });

  it("holds 64 MB, and has the room again afterwards", async () => {
    const lcd = await open("MT-12864K");
    const heavy = Buffer.concat([png, Buffer.alloc(15 * 1024 * 1024)]);
    for (let round = 0; round < 2; round++) {
      const release = holdUp(lcd);
      const waiting = Array.from({ length: 4 }, () =>
        lcd.bitmap(heavy).catch(({ code }) => assert.notEqual(code, "LCD_LIMIT")),
      );
      await assert.rejects(lcd.bitmap(heavy), { code: "LCD_LIMIT", message: /64 MB/ });
      await Promise.all([release(""), ...waiting]);
    }
  });

  it("refuses a bad message at once, even behind an image", async () => {
    const lcd = await open("MT-20S2A");
    const release = holdUp(lcd);
    await assert.rejects(lcd.print("x".repeat(70_000)), { code: "LCD_LIMIT" });
    await release("");
  });
});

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
});
