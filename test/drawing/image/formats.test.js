const assert = require("node:assert/strict");
const { readdirSync } = require("node:fs");
const { runInNewContext } = require("node:vm");
const { GifWriter } = require("omggif");
const { encodePng, readImage, toPicture } = require("../../../dist/lib/drawing/image");
const { artOf, fixture, fixtures, greyImage, lopsided, screen, show, withOrientation } = require("./pictures");

const named = (pattern) => readdirSync(fixtures).filter((name) => pattern.test(name));

describe("image files", () => {
  for (const name of named(/^lopsided|^(baseline|progressive|grey|cmyk|rgb)\.jpg$/)) {
    it(`${name} gives the picture dot for dot`, async () => assert.deepEqual(await show(fixture(name)), lopsided));
  }

  for (const name of named(/^clear/)) {
    it(`${name} keeps its transparency`, async () => {
      const inkOnly = lopsided.map((row) => row.replaceAll(".", " "));
      assert.deepEqual(await show(fixture(name)), inkOnly);
    });
  }

  it("reads an interlaced GIF of only three rows", async () => {
    const gif = Buffer.alloc(100);
    const writer = new GifWriter(gif, 3, 3, { palette: [0xffffff, 0] });
    // Interlacing stores the rows as 0, 2, 1. omggif cannot set the flag itself.
    writer.addFrame(0, 0, 3, 3, [1, 0, 0, 1, 1, 1, 1, 1, 0]);
    gif[gif.indexOf(",") + 9] |= 0x40;
    assert.deepEqual(await show(gif.subarray(0, writer.end())), ["#..", "##.", "###"]);
  });

  it("reads a GIF long enough to fill its code table", async () => {
    const { data } = greyImage(128, 64, (x, y) => (x * x + 7 * x * y + y * y * y) % 251);
    const gif = Buffer.alloc(20_000);
    const writer = new GifWriter(gif, 128, 64, { palette: Array.from({ length: 256 }, (_, tone) => tone * 0x10101) });
    writer.addFrame(0, 0, 128, 64, data);
    const expected = artOf({ ...screen, dots: data.map((tone) => tone < 128) });
    assert.deepEqual(await show(gif.subarray(0, writer.end()), { threshold: 128 }), expected);
  });

  for (const orientation of [2, 3, 4, 5, 6, 7, 8]) {
    it(`turns a JPEG with EXIF orientation ${orientation} upright`, async () => {
      for (const order of ["MM", "II"]) {
        assert.deepEqual(
          await show(withOrientation(fixture(`turned-${orientation}.jpg`), orientation, order)),
          lopsided,
        );
      }
    });
  }

  it("reads a webcam's JPEG, which has no Huffman tables", async () => {
    const jpeg = fixture("baseline.jpg");
    const [tables, scan] = ["ffc4", "ffda"].map((marker) => jpeg.indexOf(marker, 0, "hex"));
    assert.deepEqual(await show(Buffer.concat([jpeg.subarray(0, tables), jpeg.subarray(scan)])), lopsided);
  });

  it("reads PBM with comments, and XBM as people write it", async () => {
    const forms = [
      "P1\n# by hand\n3 # wide\n2\n1 0 0 # top\n011",
      Buffer.from("P4\n# by hand\n3 2\n\x80\x60", "latin1"),
      Buffer.from("P4\r\n3 2\r\n\x80\x60", "latin1"),
      "/* {logo} */\n#define a_width 3\n#define a_height 2\nstatic const uint8_t a[] PROGMEM = {\n0X01, // top\n6,};",
      "#define a_width 3\n#define a_height 2\nstatic short a_bits[] = {0x0001, 0x0006};",
    ];
    for (const form of forms) assert.deepEqual(await show(form), ["#..", ".##"]);
  });

  it("reads PGM and PPM, as text and binary, of any depth", async () => {
    const tones = lopsided.flatMap((row) => Array.from(row, (dot) => (dot === "#" ? 0.1 : 0.9)));
    for (const white of [15, 255, 1000, 65535]) {
      for (const [text, binary, channels] of [
        ["P2", "P5", 1],
        ["P3", "P6", 3],
      ]) {
        const samples = tones.flatMap((tone) => Array(channels).fill(Math.round(tone * white)));
        const bytes = Buffer.from(samples.flatMap((sample) => (white > 255 ? [sample >> 8, sample & 255] : sample)));
        const header = `\n# by hand\n100 30\n${white}\n`;
        for (const file of [text + header + samples.join(" "), Buffer.concat([Buffer.from(binary + header), bytes])]) {
          assert.deepEqual(await show(file, { threshold: 128 }), lopsided, `${text} ${white}`);
        }
      }
    }
    assert.deepEqual(await show("P3 3 1 1  1 0 0  0 1 0  0 0 1", { threshold: 128 }), ["#.#"]);
  });

  it("reads back the PNG that it writes", async () => {
    const picture = toPicture(readImage(lopsided, screen), { ...screen, sized: false });
    assert.deepEqual(await show(encodePng(picture)), lopsided);
  });
});

describe("ways to send an image", () => {
  const carriers = {
    base64: (file) => file.toString("base64"),
    "base64 with line breaks": (file) => `${file.toString("base64").replace(/.{76}/g, "$&\r\n")}\n`,
    "base64 in a Buffer": (file) => Buffer.from(file.toString("base64")),
    base64url: (file) => file.toString("base64url"),
    "a data URL, whatever type it names": (file) => `data:image/png;base64,${file.toString("base64")}`,
    "an escaped data URL": (file) => `data:;base64,${encodeURIComponent(file.toString("base64"))}`,
    "a Buffer that went through JSON": (file) => JSON.parse(JSON.stringify(file)),
    "a Function node's Uint8Array": (file) => runInNewContext("Uint8Array.from(file)", { file }),
  };
  for (const [name, carry] of Object.entries(carriers)) {
    it(name, async () => {
      for (const file of named(/^lopsided-(rgb\.|plain|24bit|binary|bits)|^baseline/)) {
        assert.deepEqual(await show(carry(fixture(file))), lopsided, file);
      }
    });
  }

  it("PBM, XBM and text art as strings, with CRLF, a byte-order mark or in UTF-16", async () => {
    for (const name of ["lopsided-text.pbm", "lopsided-bits.xbm", "lopsided.txt"]) {
      const text = fixture(name).toString();
      const marked = `\ufeff${text.replace(/\r?\n/g, "\r\n")}`;
      for (const form of [text, marked, Buffer.from(marked), Buffer.from(marked, "utf16le")]) {
        assert.deepEqual(await show(form), lopsided, name);
      }
    }
  });

  it("text art as rows, indented or ragged", async () => {
    for (const art of [["#..", ".##"], "\n    #..\n    .##\n  ", "#\n ##", ["100", "011"], "x00\n0xx"]) {
      assert.deepEqual(await show(art), ["#..", ".##"]);
    }
  });

  it("text art that reads like hex", async () => assert.deepEqual(await show("0x00\n0x01"), [".#..", ".#.#"]));

  it("raw pixels of 1, 3 or 4 bytes", async () => {
    assert.deepEqual(await show({ width: 2, height: 1, data: [0, 255] }), ["#."]);
    assert.deepEqual(await show({ width: "1", height: "2", data: Buffer.from("ffffff000000", "hex") }), [".", "#"]);
    assert.deepEqual(await show({ width: 3, height: 1, data: Buffer.from("000000ffffffffff00000000", "hex") }), [
      "#. ",
    ]);
  });

  it("raw pixels and text art too large to convert at once", async () => {
    const isOn = (x, y) => lopsided[y >> 2][x >> 2] === "#";
    const art = Array.from({ length: 120 }, (_, y) => lopsided[y >> 2].replace(/./g, "$&$&$&$&"));
    for (const image of [greyImage(400, 120, (x, y) => (isOn(x, y) ? 0 : 255)), art]) {
      assert.deepEqual(await show(image, { width: 100, height: 30, threshold: 128 }), lopsided);
    }
  });

  it("one frame in page order", async () => {
    const frame = Buffer.alloc(1024);
    [frame[0], frame[129], frame[1023]] = [0b101, 0b10, 0x80];
    const on = (await show(frame)).flatMap((row, y) =>
      Array.from(row.matchAll(/#/g), ({ index }) => [index, y].join()),
    );
    assert.deepEqual(on, ["0,0", "0,2", "1,9", "127,63"]);
  });

  it("one frame of any fill, even bytes that read as text", () => {
    for (let byte = 0; byte < 256; byte++) {
      const art = artOf(toPicture(readImage(Buffer.alloc(1024, byte), screen), { ...screen, sized: false }));
      const stripes = Array.from({ length: 64 }, (_, y) => ".#"[(byte >> (y & 7)) & 1].repeat(128));
      assert.deepEqual(art, stripes, `0x${byte.toString(16)}`);
    }
  });
});
