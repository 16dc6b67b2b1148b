const assert = require("node:assert/strict");
const { closeAll, open } = require("../../support/displays");
const { assertShows } = require("../../support/glass");
const { useFakeTime } = require("../../support/time");

for (const model of ["MT-20S2A", "MT-12864K"]) {
  describe(`a marquee on the ${model}`, () => {
    const pass = useFakeTime();
    let lcd;
    const print = (text, speed = 1) => lcd.print(text, { row: 1, width: 6, overflow: "scroll", speed });
    const showsAfter = async (ms, text) => {
      await pass(ms);
      assertShows(lcd.emulator, [text]);
    };
    beforeEach(async () => (lcd = await open({ model, repairSeconds: 0 })));
    afterEach(closeAll);

    it("rests for a second at its start, each time round", async () => {
      await print("abcdefg", 4);
      await showsAfter(1249, "abcdef");
      await showsAfter(1, "bcdefg");
      await showsAfter(2250, "abcdef");
      await showsAfter(1249, "abcdef");
      await showsAfter(1, "bcdefg");
    });

    it("keeps its place when its text changes further on, or only in its numbers", async () => {
      await print("Wind, gusts up to 9 m/s");
      await showsAfter(7000, "gusts");
      await print("Wind, gusts up to 14 m/s");
      await showsAfter(6000, "up to");
      await print("Wind, gusts up to 15 m/s");
      await showsAfter(6000, "15 m/s");

      await print("1.5 in, 22 out, 3");
      await showsAfter(5000, "in, 22");
      await print("2.7 in, 31 out, 4");
      await showsAfter(0, "in, 31");
    });

    it("falls in with the beat of another of its speed, so that their steps share a frame", async () => {
      await print("abcdefghijkl", 4);
      await pass(100);
      await lcd.print("ABCDEFGHIJKL", { row: 2, width: 6, overflow: "scroll" });
      lcd.programs.length = 0;
      await pass(1900);
      assertShows(lcd.emulator, ["efghij", "EFGHIJ"]);
      assert.equal(lcd.programs.length, 4);
    });

    it("sets out from its start, however long another of its speed has been moving", async () => {
      await print("abcdefghijkl");
      await pass(5000);
      await lcd.print("ABCDEFGHIJKL", { row: 2, width: 6, overflow: "scroll", speed: 1 });
      await pass(2000);
      assertShows(lcd.emulator, ["ghijkl", "BCDEFG"]);
    });

    it("keeps its place when only its beginning changes, but not for a text that shares just a letter", async () => {
      await print("Mon: rain and wind");
      await showsAfter(6000, "rain a");
      await print("Tue: rain and wind");
      await showsAfter(0, "rain a");
      await print("The pump is running");
      await showsAfter(0, "The pu");
    });

    it("moves when its text was changed before it first showed", async () => {
      await Promise.all([print("Wind 9 m/s"), print("Wind 14 m/s")]);
      await showsAfter(3000, "nd 14");
    });

    it("does not take the place of one in a narrower field", async () => {
      await lcd.print("abcdefghijkl", { row: 1, col: 2, width: 3, overflow: "scroll", speed: 1 });
      await pass(4000);
      await print("abcdefghijkl");
      await showsAfter(0, "abcdef");
    });

    it("makes every step beside a slow one", async () => {
      await Promise.all([
        print("abcdefghijklmnopqrstuvwxyz", 10),
        lcd.print("ABCDEFGH", { row: 2, width: 6, overflow: "scroll", speed: 1 }),
      ]);
      await pass(1500);
      assertShows(lcd.emulator, ["fghijk", "ABCDEF"]);
    });

    it("shares twelve frames a second with any number of others, each at its own speed", async () => {
      const speeds = [5, 6, 7];
      await Promise.all(
        speeds.map((speed, at) =>
          lcd.print("abcdefghijklmnop", { col: 1 + 4 * at, width: 3, overflow: "scroll", speed }),
        ),
      );
      await pass(1000);
      lcd.programs.length = 0;
      await pass(1001);
      assertShows(lcd.emulator, ["fgh ghi hij"]);
      assert.ok(lcd.programs.length <= 12, `${lcd.programs.length} frames`);
    });

    it("keeps its place at another speed, and starts again for another text", async () => {
      await print("abcdefghijkl");
      await showsAfter(3000, "cdefgh");
      await print("abcdefghijkl", 2);
      await showsAfter(1000, "efghij");
      await print("Something else");
      await showsAfter(0, "Someth");
    });
  });
}
