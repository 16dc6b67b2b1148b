const assert = require("node:assert/strict");
const { looksLike } = require("../../support/looks-like");
const { plainLetters } = require("../../../dist/lib/drawing/text/plain");

const nearest = (text) => Array.from(text, (char) => plainLetters(char)[0] ?? "?").join("");
const plainest = (text) => Array.from(text, (char) => plainLetters(char).at(-1) ?? char).join("");

describe("plainer letters", () => {
  it("drop accents and strokes", () => {
    assert.equal(plainest("Zażółć gęślą, Größe, Œuvre, Øre"), "Zazolc gesla, Grose, Ouvre, Ore");
  });

  it("stay Cyrillic before they turn Latin", () => {
    assert.equal(nearest("ҚқҢңҒғӨөҐґЎўй"), "КкНнГгОоГгУуи");
    assert.deepEqual(plainLetters("ң"), ["н", "n"]);
  });

  it("cover signs and emoji", () => {
    assert.equal(plainest("«→°✅❤①Ａ»"), "<>ov*1A>");
  });

  it("never show a part of a number", () => {
    assert.equal(nearest("½⑫"), "??");
  });

  it("are single characters, without repeats, for any character", () => {
    for (let point = 0; point < 0x20000; point++) {
      const char = String.fromCodePoint(point);
      const found = plainLetters(char);
      const sound = found.every((each) => [...each].length === 1) && new Set([char, ...found]).size > found.length;
      if (!sound) assert.fail(`U+${point.toString(16)} gives ${found.join()}`);
    }
  });
});

describe("look-alikes", () => {
  it("are letters of one shape, not of one sound", () => {
    assert.ok(looksLike("Р", "P") && looksLike("P", "Р") && looksLike("і", "i"));
    assert.ok(!looksLike("Р", "R") && !looksLike("Ң", "Н") && !looksLike("У", "Y"));
  });

  it("work one way only where the glyph is a makeshift", () => {
    assert.ok(looksLike("Ь", "b") && !looksLike("b", "Ь"));
  });
});
