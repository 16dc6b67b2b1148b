const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const fc = require("fast-check");
const { optionsOf } = require("../../dist/lib/commands/names");
const words = require("../../dist/lib/config/options");
const { errorCodes } = require("../../dist/lib/errors");
const { helper, run } = require("../support/flows");
const { assertSilent } = require("../support/glass");
const { settle } = require("../support/time");

const cyclic = { text: [] };
cyclic.text.push(cyclic, [cyclic]);

const mutated = (name) => {
  const bytes = readFileSync(`${__dirname}/../drawing/image/fixtures/${name}`);
  return fc
    .tuple(fc.nat(80), fc.nat(255), fc.nat(bytes.length))
    .map(([at, byte, length]) =>
      Buffer.from(bytes.subarray(0, 2 * length)).fill(byte, Math.min(at, 2 * length), Math.min(at + 1, 2 * length)),
    );
};
const odd = fc.constantFrom(
  ...[
    cyclic,
    JSON.parse('{"__proto__": {"row": 2, "polluted": 1}}'),
    Object.create(null),
    new Map([[1, 2]]),
    new Date(NaN),
    Array(3),
  ],
  ...[
    1e308,
    -1e308,
    2 ** 53,
    5e-324,
    -0,
    NaN,
    Infinity,
    10n ** 30n,
    "1e999",
    "__proto__",
    "constructor",
    "\ud800",
    "\u0000",
    "${X}",
  ],
);
const sensible = fc.oneof(
  fc.integer({ min: -1, max: 9 }),
  fc.constantFrom(...Object.values(words).filter(Array.isArray).flat(), "main", true),
);
const anything = fc.anything({
  withBigInt: true,
  withDate: true,
  withTypedArray: true,
  withSparseArray: true,
  withSet: true,
  stringUnit: "binary",
  maxDepth: 2,
});
const junk = fc.oneof(odd, sensible, anything);
const bagOf = (names, values) => fc.dictionary(fc.constantFrom(...names), values, { maxKeys: 3 });
const shapeKeys = ["type", "x", "y", "x1", "y1", "x2", "y2", "radius", "width", "height", "fill", "ink"];
const payloads = fc.oneof(
  junk,
  sensible,
  fc.array(junk, { maxLength: 8 }),
  bagOf(["text", "codes", "row", "col", "shape", "scroll", "rotate", "remove", "width", "height", "data"], junk),
  fc
    .tuple(fc.constantFrom("dot", "line", "rect", "circle"), fc.oneof(sensible, odd))
    .map(([type, value]) => ({ ...Object.fromEntries(shapeKeys.slice(1, -2).map((key) => [key, value])), type })),
);

describe("junk", () => {
  afterEach(() => helper.unload());

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    for (const [kind, names] of Object.entries(optionsOf)) {
      it(`into ${kind} on the ${model} gives only clean errors`, async () => {
        const flow = await run({ model, repairSeconds: 0 }, [{ id: "node", kind }]);
        const own =
          { bitmap: [mutated("lopsided-text.pbm"), mutated("lopsided-binary.pbm"), mutated("lopsided-bits.xbm")] }[
            kind
          ] ?? [];
        const lcd = fc.oneof(
          { weight: 9, arbitrary: bagOf([...names, "at"], fc.oneof(sensible, sensible, junk)) },
          { weight: 1, arbitrary: junk },
        );
        const kinds = kind === "widget" ? words.widgetKinds : [undefined];
        const messages = fc.sample(fc.record({ payload: fc.oneof(payloads, ...own), lcd }), { seed: 11, numRuns: 400 });
        for (const [index, msg] of messages.entries()) {
          if (kinds[0] && index % 2) msg.lcd = { kind: kinds[index % kinds.length] };
          const passed = flow.passed.length;
          const sent = fc.stringify(msg);
          const { error } = await flow.send("node", { ...msg });
          if (!error) continue;
          assert.ok(errorCodes.includes(error.code) && error.code !== "LCD_INTERNAL", `${error.message} for ${sent}`);
          assert.match(error.message, /^Error: [^\p{Cc}]{10,400}\.$/u, sent);
          assert.doesNotMatch(
            error.message,
            /Cannot read|is not a function|not iterable|Invalid array|out of range/,
            sent,
          );
          assert.equal(flow.passed.length, passed);
        }
        await settle();
        assert.equal(flow.completed.length + flow.caught.length, messages.length);
        assert.ok(flow.caught.length > 0);
        assert.equal({}.polluted, undefined);
        assert.equal(flow.node("lcd").display.state.kind, "simulated");
        assertSilent(flow.emulator);
      });
    }
  }

  it("in the display's fields gives a display or an error that names a field", async () => {
    const { readDisplayConfig } = require("../../dist/lib");
    const fields =
      "model interface pinA0 pinE gpioChip i2cBus address backpack backpackMap backlightPwm repairSeconds timingScale cols rows".split(
        " ",
      );
    const good = fc.constantFrom(
      {},
      { model: "HD44780", interface: "pcf8574", backpack: "custom" },
      { model: "MT-12864K" },
    );
    fc.assert(
      fc.property(good, bagOf(fields, junk), (base, settings) => {
        try {
          readDisplayConfig({ simulate: true, ...base, ...settings });
        } catch (error) {
          assert.equal(error.code, "LCD_BAD_CONFIG");
          assert.ok(fields.includes(error.field));
        }
      }),
      { seed: 11, numRuns: 2000 },
    );
  });
});
