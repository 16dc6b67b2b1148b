const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const { setImmediate: turn } = require("node:timers/promises");
const { closeAll, holdUp, open } = require("../support/displays");
const { artOf, assertShows } = require("../support/glass");
const { useFakeTime } = require("../support/time");

const png = readFileSync(`${__dirname}/../drawing/image/fixtures/lopsided-rgb.png`);

describe("the queue", () => {
  // A frame waits only so long for a picture. With the clock stopped, a slow decoder cannot miss that.
  const pass = useFakeTime();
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
    const receipt = {
      applied() {
        applied++;
        pass.spend(0.1);
      },
      done() {},
    };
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

  it("counts texts, and the parts of objects and arrays, towards the 64 MB", async () => {
    const lcd = await open("MT-20S2A");
    const text = "x".repeat(60_000);
    for (const value of [text, { text }, Array(60).fill("x".repeat(1000))]) {
      const release = holdUp(lcd);
      const results = Promise.allSettled(Array.from({ length: 1120 }, () => lcd.print(value, { row: 2 })));
      await release("");
      assert.equal((await results).filter(({ reason }) => reason?.code === "LCD_LIMIT").length, 2);
    }
  });

  it("lets a value that contains itself wait behind an image", async () => {
    const lcd = await open("MT-20S2A");
    const value = { text: "loop" };
    value.self = value;
    const release = holdUp(lcd);
    await Promise.all([lcd.print(value, { row: 2 }), release("first")]);
    assertShows(lcd.emulator, ["first", "loop"]);
  });

  it("applies each message once when a receipt sends the next", async () => {
    const lcd = await open("MT-20S2A");
    const request = { command: "print", settings: { mode: "cursor" }, message: {} };
    await new Promise((done) => {
      const applied = () => lcd.display.submit(request, "b", { applied() {}, done });
      lcd.display.submit(request, "a", { applied, done() {} });
    });
    assertShows(lcd.emulator, ["ab"]);
  });

  for (const model of ["MT-20S4S", "MT-12232A"]) {
    it(`on the ${model}, verify finds the damage that a repair sent right after it mends`, async () => {
      const lcd = await open({ model, pinRW: 4 });
      await lcd.print("Text");
      lcd.emulator.faults.damageRam();
      const results = await Promise.all(["verify", "repair", "verify"].map((word) => lcd.control(word)));
      assert.deepEqual([results[0].ok, results[0].differences.length > 0, results[2].ok], [false, true, true]);
    });
  }

  it("refuses a bad message at once, even behind an image", async () => {
    const lcd = await open("MT-20S2A");
    const release = holdUp(lcd);
    await assert.rejects(lcd.print("x".repeat(70_000)), { code: "LCD_LIMIT" });
    await release("");
  });
});
