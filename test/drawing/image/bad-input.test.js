const assert = require("node:assert/strict");
const fc = require("fast-check");
const { LcdError } = require("../../../dist/lib/errors");
const { readImage } = require("../../../dist/lib/drawing/image");
const { assertRefused, fixture, screen, show } = require("./pictures");

const binaries = [
  "lopsided-rgb.png",
  "baseline.jpg",
  "lopsided-plain.gif",
  "lopsided-24bit.bmp",
  "lopsided-binary.pbm",
];
const flavours = ["lopsided-interlaced1.png", "progressive.jpg", "lopsided-rle8.bmp", "lopsided-1bit.bmp"];
const texts = ["lopsided-text.pbm", "lopsided-bits.xbm"];

function patched(name, at, hex) {
  const file = fixture(name);
  file.write(hex, at, "hex");
  return file;
}

describe("bad images", () => {
  for (const name of [...binaries, ...flavours, ...texts]) {
    it(`${name} is refused when cut off`, async () => {
      const file = fixture(name);
      for (const length of [file.length >> 2, file.length >> 1, file.length - 8]) {
        await assertRefused(file.subarray(0, length), "LCD_BAD_IMAGE", /cut off/);
      }
    });
  }

  for (const name of binaries) {
    it(`${name} read as UTF-8 gets the advice to choose a binary buffer`, async () => {
      await assertRefused(fixture(name).toString(), "LCD_BAD_IMAGE", /binary buffer/);
    });
  }

  it("so does such text when it is made a Buffer again", async () => {
    await assertRefused(Buffer.from(fixture("baseline.jpg").toString()), "LCD_BAD_IMAGE", /binary buffer/);
  });

  it("a GIF whose codes refer to each other in a circle is refused, not followed", async () => {
    const head = "474946383961 4000 4000 80 00 00 000000 ffffff 2c 0000 0000 4000 4000 00";
    // Clear, 0, 7 before it exists (which makes it its own prefix), 0, and 7 again.
    const gif = Buffer.from(`${head} 02 02 c471 00 3b`.replaceAll(" ", ""), "hex");
    await assertRefused(gif, "LCD_BAD_IMAGE", /GIF file is damaged/);
  });

  it("a faulty PGM or PPM is refused with its fault", async () => {
    const grey = Buffer.from("P5 2 1 255\n\x10\xf0", "latin1");
    for (const [value, wording] of [
      [grey.subarray(0, -1), /PGM file is cut off/],
      [grey.toString(), /binary buffer/],
      [Buffer.from(grey.toString()), /binary buffer/],
      ["P3 1 1 255 0 0", /PPM file is cut off/],
      ["P2 1 1 15 16", /16 is over its greatest value, 15/],
      ["P2 1 1 0 0", /not from 1 to 65535/],
      ["P2 1 1 15 1.5", /"1.5" is not a whole number/],
      ["P2 1 1 15 1 1", /more than 1x1/],
    ]) {
      await assertRefused(value, "LCD_BAD_IMAGE", wording);
    }
  });

  it("a path or a URL is not followed", async () => {
    for (const path of [__filename, "logo.png", "./logo", "C:\\pictures\\logo.bmp", "file:///tmp/logo.png"]) {
      await assertRefused(path, "LCD_BAD_IMAGE", /is a path.*read file node/);
    }
    await assertRefused("http://127.0.0.1/logo.png", "LCD_BAD_IMAGE", /is a URL.*http request node/);
  });

  it("anything else is refused with the formats that work", async () => {
    for (const value of [
      null,
      undefined,
      5,
      true,
      {},
      [],
      "",
      "  ",
      "hello",
      Buffer.alloc(0),
      Buffer.alloc(1000, 200),
    ]) {
      await assertRefused(value, "LCD_BAD_IMAGE", /PNG, JPEG, GIF, BMP, PBM or XBM/);
    }
    await assertRefused(Buffer.from("RIFF\0\0\0\0WEBPVP8 "), "LCD_BAD_IMAGE", /is WebP/);
    await assertRefused("<!DOCTYPE html><title>404</title>", "LCD_BAD_IMAGE", /error page/);
    await assertRefused(Buffer.alloc(1023), "LCD_BAD_IMAGE", /one frame of 1024 bytes/);
  });

  it("a slip in text or raw pixels is pointed out", async () => {
    await assertRefused(["####", "#?.#"], "LCD_BAD_IMAGE", /"\?" in row 2, column 2/);
    await assertRefused(["####", 5], "LCD_BAD_IMAGE", /Row 2/);
    await assertRefused("P1 2 1 0 2", "LCD_BAD_IMAGE", /"2" is neither 0 nor 1/);
    await assertRefused("data:image/png;base64,iVBOR!", "LCD_BAD_IMAGE", /holds "!"/);
    await assertRefused({ width: 2, height: 2, data: [0, 0, 0] }, "LCD_BAD_IMAGE", /4 \(grey\), 12 \(RGB\) or 16/);
    await assertRefused({ width: 1.5, height: 2, data: [0, 0, 0] }, "LCD_BAD_IMAGE", /width is 1.5/);
    await assertRefused({ width: 2, height: 1, data: [0, 300] }, "LCD_BAD_IMAGE", /byte 1 is 300/);
    await assertRefused({ width: 2, height: 1, data: [0, 1] }, "LCD_BAD_IMAGE", /only 0 and 1/);
  });
});

describe("image limits", () => {
  const frameHeader = fixture("baseline.jpg").indexOf("ffc0", 0, "hex");
  const hugeJpeg = patched("baseline.jpg", frameHeader + 5, "ea60ea60");

  it("a header that claims over 25 megapixels is refused before anything is decoded", () => {
    const files = [
      patched("lopsided-rgb.png", 16, "0000ea600000ea60"),
      hugeJpeg,
      patched("lopsided-plain.gif", 6, "60ea60ea"),
      patched("lopsided-24bit.bmp", 18, "60ea000060ea0000"),
      Buffer.from("P4 60000 60000\n"),
      Buffer.from("#define a_width 60000\n#define a_height 60000\n"),
    ];
    const values = [...files, ...files.map((file) => file.toString("base64")), { width: 6e4, height: 6e4, data: [] }];
    for (const value of values) {
      assert.throws(() => readImage(value, screen), { code: "LCD_LIMIT", message: /60000x60000.*25 megapixels/ });
    }
  });

  it("so is a claim that lies deeper in the file", async () => {
    const comment = Buffer.concat([Buffer.from("fffe2002", "hex"), Buffer.alloc(0x2000)]);
    const late = Buffer.concat([hugeJpeg.subarray(0, 2), comment, hugeJpeg.subarray(2)]);
    await assertRefused(late, "LCD_LIMIT", /25 megapixels/);
    const frame = fixture("lopsided-plain.gif").indexOf("2c0000000064001e00", 0, "hex");
    await assertRefused(patched("lopsided-plain.gif", frame + 5, "60ea60ea"), "LCD_LIMIT", /25 megapixels/);
  });

  it("a PNG that holds more data than its header says is refused", async () => {
    await assertRefused(patched("lopsided-interlaced1.png", 20, "00000002"), "LCD_BAD_IMAGE", /does not make 100x2/);
  });

  it("a file over 20 MB is refused", async () => {
    const file = Buffer.concat([fixture("lopsided-rgb.png")], 20 * 1024 * 1024 + 1);
    assert.throws(() => readImage(file, screen), { code: "LCD_LIMIT", message: /20 MB/ });
    await assertRefused(file.toString("base64"), "LCD_LIMIT", /20 MB/);
  });
});

describe("random damage", () => {
  const run = { seed: 2024, numRuns: Number(process.env.MUTATIONS ?? 80) };

  async function assertPictureOrCleanError(value) {
    const outcome = await show(value).catch((error) => error);
    if (Array.isArray(outcome)) {
      assert.ok(outcome.length > 0 && outcome.length <= 64 && outcome.every((row) => /^[#. ]{1,128}$/.test(row)));
    } else {
      assert.ok(outcome instanceof LcdError && /^LCD_(BAD_IMAGE|LIMIT)$/.test(outcome.code), outcome.stack);
      assert.match(outcome.message, /^\P{Cc}{20,400}$/u);
      assert.doesNotMatch(outcome.message, /Decoding took/);
    }
  }

  const edit = fc.record({
    at: fc.oneof(fc.nat(64), fc.nat(20_000)),
    remove: fc.constantFrom(0, 1, 1, 1, 5),
    insert: fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 1 }),
      fc.constantFrom("", "#", "{", "}", "/*", "-", "9", "\n"),
    ),
  });

  for (const name of [...binaries, ...flavours, ...texts, "lopsided.txt"]) {
    it(`to ${name} gives a picture or a clean error`, async () => {
      const apply = (file, { at, remove, insert }) => {
        const start = at % file.length;
        return Buffer.concat([file.subarray(0, start), Buffer.from(insert), file.subarray(start + remove)]);
      };
      const damaged = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => edits.reduce(apply, fixture(name)));
      await fc.assert(fc.asyncProperty(damaged, assertPictureOrCleanError), run);
    });
  }

  it("junk of any type gives a picture or a clean error", async () => {
    const junk = fc.anything({
      withBigInt: true,
      withTypedArray: true,
      withNullPrototype: true,
      withSparseArray: true,
    });
    const side = fc.oneof(fc.nat(3), junk);
    const values = fc.oneof(junk, fc.record({ width: side, height: side, data: junk }));
    await fc.assert(fc.asyncProperty(values, assertPictureOrCleanError), { ...run, numRuns: 10 * run.numRuns });
  });
});
