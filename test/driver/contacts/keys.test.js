const assert = require("node:assert/strict");
const fc = require("fast-check");
const { readKeysWiring } = require("../../../dist/lib/config/keys");
const { KeyDecoder } = require("../../../dist/lib/driver/contacts/decoder");

const pins = { pinUp: 1, pinDown: 2, pinEnter: 3, pinEncoderA: 5, pinEncoderB: 6 };

/** Contacts, and a clock that wakes the decoder when it asks to be. `keys` has each key with its time. */
function panel(fields = {}, closedAtStart = []) {
  const closed = new Set(closedAtStart);
  const decoder = new KeyDecoder(readKeysWiring({ ...pins, ...fields }), closed);
  let now = 0;
  const keys = [];
  const note = (some) => keys.push(...some.map((key) => `${key} ${now}`));
  const self = {
    decoder,
    keys,
    names: () => keys.map((key) => key.split(" ")[0]),
    wait(ms) {
      const end = now + ms;
      while (decoder.dueAt <= end) note(decoder.advance((now = Math.max(now, decoder.dueAt))));
      now = end;
      return self;
    },
    /** These change at the same moment. */
    flip(...lines) {
      for (const line of lines) if (!closed.delete(line)) closed.add(line);
      note(decoder.change(closed, now));
      return self;
    },
    hold: (line, ms) => self.flip(line).wait(ms).flip(line).wait(100),
    /** Such as "ABAB": each letter flips that contact of the knob. */
    turn(letters) {
      for (const letter of letters) self.flip(`Encoder${letter}`).wait(1);
      return self;
    },
  };
  return self;
}

describe("buttons", () => {
  it("give their key once the contact has settled, and Enter when it is let go", () => {
    const { keys } = panel({ pinBack: 4 }).hold("Up", 100).hold("Down", 100).hold("Enter", 100).hold("Back", 100);
    assert.deepEqual(keys, ["up 20", "down 220", "enter 520", "back 620"]);
  });

  it("give one key however they bounce", () => {
    const bounces = fc.array(fc.tuple(fc.integer({ min: 0, max: 19 }), fc.integer({ min: 0, max: 19 })), {
      maxLength: 5,
    });
    const property = fc.property(fc.constantFrom("Up", "Down", "Enter", "Back"), bounces, bounces, (line, ...both) => {
      const keys = panel({ pinBack: 4 });
      for (const gaps of both) {
        for (const ms of gaps.flat()) keys.flip(line).wait(ms);
        keys.flip(line).wait(60);
      }
      assert.deepEqual(keys.names(), [line.toLowerCase()]);
    });
    fc.assert(property, { seed: 17 });
  });

  it("take no spike for a press", () => {
    assert.deepEqual(panel().hold("Enter", 19).hold("Up", 1).keys, []);
  });

  it("Up and Down repeat after 0.5 s, ten times a second, and Back does not", () => {
    assert.deepEqual(panel().hold("Up", 750).wait(1000).keys, ["up 20", "up 500", "up 600", "up 700"]);
    assert.deepEqual(panel().hold("Down", 550).keys, ["down 20", "down 500"]);
    assert.deepEqual(panel({ pinBack: 4 }).hold("Back", 5000).keys, ["back 20"]);
  });

  it("make up for no repeats after a stall, and judge a press by its own times", () => {
    const { decoder } = panel().flip("Up").wait(20);
    assert.deepEqual(decoder.advance(3000), ["up"]);
    const late = panel().flip("Enter").decoder;
    assert.deepEqual([late.change(new Set(), 100), late.advance(5000)], [[], ["enter"]]);
  });

  it("keep their order when they are read late", () => {
    const { decoder } = panel().flip("Down").wait(5).flip("Up");
    assert.deepEqual(decoder.advance(100), ["down", "up"]);
  });

  it("with no Back, Enter held for 1 s is back, and no enter follows", () => {
    assert.deepEqual(panel().hold("Enter", 999).names(), ["enter"]);
    assert.deepEqual(panel().hold("Enter", 2500).hold("Enter", 50).keys, ["back 1000", "enter 2670"]);
  });

  it("with a Back, a long Enter is enter, and one of 3 s is nothing", () => {
    assert.deepEqual(panel({ pinBack: 4 }).hold("Enter", 2999).names(), ["enter"]);
    assert.deepEqual(panel({ pinBack: 4 }).hold("Enter", 3001).hold("Enter", 60_000).keys, []);
  });

  for (const line of ["Up", "Enter"]) {
    it(`${line} gives nothing if it is down at the start, until it is pressed anew`, () => {
      const keys = panel({}, [line]);
      assert.deepEqual([keys.decoder.stuck, keys.decoder.dueAt], [[line], Infinity]);
      assert.deepEqual(keys.wait(300).flip(line).wait(100).keys, []);
      assert.deepEqual([keys.decoder.stuck, keys.hold(line, 100).names()], [[], [line.toLowerCase()]]);
    });
  }

  it("one that sticks stops after 20 s, and leaves the others working", () => {
    const keys = panel().flip("Up").wait(60_000);
    assert.deepEqual([keys.keys.at(-1), keys.decoder.stuck, keys.decoder.dueAt], ["up 19900", ["Up"], Infinity]);
    assert.equal(keys.hold("Enter", 100).names().at(-1), "enter");
  });

  it("ask for no wake-up while none is pressed", () => {
    assert.equal(panel().decoder.dueAt, Infinity);
    assert.equal(panel().hold("Up", 700).hold("Enter", 1500).turn("ABA").decoder.dueAt, Infinity);
  });
});

describe("the knob", () => {
  it("gives one key a click, next when A closes first", () => {
    assert.deepEqual(panel().turn("ABABABABBABA").names(), ["next", "next", "previous"]);
  });

  it("counts by stepsPerClick", () => {
    assert.deepEqual(panel({ stepsPerClick: "2" }).turn("ABABBA").names(), ["next", "next", "previous"]);
    assert.deepEqual(panel({ stepsPerClick: 1 }).turn("ABB").names(), ["next", "next", "previous"]);
  });

  it("gives nothing for a click that is begun and taken back, or that was under way at the start", () => {
    assert.deepEqual(panel().turn("ABAABA").keys, []);
    assert.deepEqual(panel({}, ["EncoderA"]).turn("BABBABA").names(), ["previous"]);
  });

  it("gives one key a click if it rests with both contacts closed", () => {
    const knob = panel({}, ["EncoderA", "EncoderB"]);
    assert.deepEqual(knob.turn("ABABBABAABAB").names(), ["next", "previous", "next"]);
    assert.deepEqual(knob.wait(5000).turn("ABAABA").turn("BABA").names().slice(3), ["previous"]);
  });

  it("finds where it rests after a start in the middle of a click", () => {
    for (const closed of [[], ["EncoderA", "EncoderB"]]) {
      assert.deepEqual(panel({}, closed).turn("AB").wait(2000).turn("ABABBABA").names(), ["next", "previous"]);
    }
  });

  it("counts a slow click that pauses half-way", () => {
    assert.deepEqual(panel().turn("AB").wait(1900).turn("AB").names(), ["next"]);
  });

  it("gives no click while it is pressed, from the first touch until the release has settled", () => {
    for (const slipAtMs of [0, 10, 50]) {
      const knob = panel().flip("Enter").wait(slipAtMs).turn("ABAB").wait(50).flip("Enter").turn("ABAB");
      assert.deepEqual(knob.wait(100).turn("BABA").names(), ["enter", "previous"]);
    }
  });

  it("gives no enter for a press that follows a click at once, as that click was a slip", () => {
    assert.deepEqual(panel().turn("ABAB").wait(90).hold("Enter", 100).names(), ["next"]);
    assert.deepEqual(panel().turn("ABAB").wait(100).hold("Enter", 100).names(), ["next", "enter"]);
    assert.deepEqual(panel().turn("ABAB").hold("Enter", 1500).names(), ["next", "back"]);
  });

  it("works while its button is stuck", () => {
    assert.deepEqual(panel({}, ["Enter"]).turn("ABAB").names(), ["next"]);
  });

  it("guesses no direction when a step is missed, and counts the next click", () => {
    const both = ["EncoderA", "EncoderB"];
    assert.deepEqual(
      panel()
        .flip(...both)
        .flip(...both)
        .turn("BABA")
        .names(),
      ["previous"],
    );
  });

  it("gives every click in order however the contacts bounce", () => {
    const clicks = fc.array(fc.tuple(fc.boolean(), fc.array(fc.nat(3), { minLength: 4, maxLength: 4 })));
    const property = fc.property(clicks, (all) => {
      const keys = panel();
      for (const [isRight, bounces] of all) {
        keys.turn(bounces.map((count, step) => (isRight ? "ABAB" : "BABA")[step].repeat(2 * count + 1)).join(""));
      }
      assert.deepEqual(
        keys.names(),
        all.map(([isRight]) => (isRight ? "next" : "previous")),
      );
    });
    fc.assert(property, { seed: 17 });
  });
});

describe("a keys node's settings", () => {
  for (const [settings, field, message] of [
    [{ pinUp: "five" }, "pinUp", /whole number from 0 to 1023/],
    [{ pinUp: 5, pinBack: "5" }, "pinBack", /pinUp is 5 too/],
    [{ pinEncoderA: 5 }, "pinEncoderB", /needs both/],
    [{ pinEncoderB: 5 }, "pinEncoderA", /needs both/],
    [{ stepsPerClick: 3 }, "stepsPerClick", /4, 2 or 1/],
    [{ activeHigh: "maybe" }, "activeHigh", /true or false/],
    [{ pinEnter: "${UNSET}" }, "pinEnter", /variable is not set/],
  ]) {
    it(`refuse ${JSON.stringify(settings)}`, () => {
      assert.throws(() => readKeysWiring(settings), { code: "LCD_BAD_CONFIG", field, message });
    });
  }
});
