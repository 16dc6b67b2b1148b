const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const fc = require("fast-check");
const { decodeJpeg } = require("../../../dist/lib/drawing/image/formats/jpeg");
const { assertRefused, fixture, fixtures, lopsided, screen, show, withOrientation } = require("./pictures");

const large = readdirSync(fixtures).filter((name) => name.startsWith("large-"));
const box = { width: 100, height: 30, sized: true, threshold: 128 };
const endOfImage = Buffer.from("ffd9", "hex");

describe("a large JPEG", () => {
  for (const name of large) {
    it(`${name} shows its picture`, async () => assert.deepEqual(await show(fixture(name), box), lopsided));
  }

  it("is decoded at an eighth of its size, with the same tones whether it is progressive or not", () => {
    const baseline = decodeJpeg(fixture("large-baseline.jpg"), box);
    assert.deepEqual([baseline.width, baseline.height], [401, 121]);
    for (const name of large.filter((each) => !each.includes("rgb"))) {
      assert.deepEqual(decodeJpeg(fixture(name), box), baseline, name);
    }
  });

  it("is decoded in full where its pixels are shown one for one", async () => {
    // Each dot of the lopsided picture is 32 pixels here.
    const corner = Array.from({ length: screen.height }, (_, y) =>
      lopsided[y >> 5].slice(0, 4).replace(/./g, (dot) => dot.repeat(32)),
    );
    for (const name of ["large-baseline.jpg", "large-progressive.jpg"]) {
      assert.deepEqual(await show(fixture(name), { fit: "none", threshold: 128 }), corner);
    }
  });

  it("is turned upright", async () => {
    const transposed = Array.from(lopsided[0], (_, x) => lopsided.map((row) => row[x]).join(""));
    for (const name of ["large-baseline.jpg", "large-progressive.jpg"]) {
      assert.deepEqual(
        await show(withOrientation(fixture(name), 5, "II"), { ...box, width: 30, height: 100 }),
        transposed,
      );
    }
  });

  it("is refused when its data stops early, and the next is read", async () => {
    for (const name of large) {
      const short = Buffer.concat([fixture(name).subarray(0, 2000), endOfImage]);
      await assert.rejects(show(short, box), { code: "LCD_BAD_IMAGE", message: /JPEG file is damaged/ }, name);
    }
    assert.deepEqual(await show(fixture("large-baseline.jpg"), box), lopsided);
  });

  it("gives a picture or a clear error when its progressive scans are damaged", async () => {
    const property = async (at, byte) => {
      const file = Object.assign(fixture("large-progressive-444-restarts.jpg"), { [at]: byte });
      const outcome = await show(file, box).catch((error) => error);
      assert.match(Array.isArray(outcome) ? outcome[0] : outcome.code, /^([#.]+|LCD_BAD_IMAGE|LCD_LIMIT)$/);
    };
    await fc.assert(fc.asyncProperty(fc.nat(400), fc.nat(255), property), { seed: 8, numRuns: 60 });
  });
});

describe("a camera's JPEG", () => {
  const file = fixture("baseline.jpg");

  it("may have stray bytes between its segments and before its end", async () => {
    const tables = file.indexOf("ffdb", 0, "hex");
    const stray = Buffer.alloc(20, 1);
    const parts = [file.subarray(0, tables), stray, file.subarray(tables, -2), stray, endOfImage];
    assert.deepEqual(await show(Buffer.concat(parts)), lopsided);
    const short = [...parts.slice(0, 2), file.subarray(tables, -200), endOfImage];
    await assertRefused(Buffer.concat(short), "LCD_BAD_IMAGE", /premature end/);
  });

  it("is refused if it is arithmetic-coded", () =>
    assertRefused(fixture("arithmetic.jpg"), "LCD_BAD_IMAGE", /arithmetic-coded/));
});
