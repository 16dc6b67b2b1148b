const assert = require("node:assert/strict");
const fc = require("fast-check");
const { assertRefused, closeAll, open } = require("../../support/displays");
const { assertArt } = require("../../support/glass");
const { fixture, lopsided, show } = require("./pictures");

const logo = ["##......", "####...."];
const size = "#define LOGO_WIDTH 8\n#define LOGO_HEIGHT 2\n";
const xbmSize = size.replace(/LOGO_\w+/g, (name) => name.toLowerCase());
const adafruit = (values) => `${size}static const unsigned char PROGMEM logo_bmp[] = {${values}};`;
const image2cpp = "// 'logo', 8x2px\nconst unsigned char epd_bitmap_logo [] PROGMEM = {0xc0, 0xf0};";
const msb = { imageWidth: 8, bitOrder: "msb" };

const sketch = `#include <Adafruit_SSD1306.h>
#define SCREEN_WIDTH 128 // {1, 2}
#define SCREEN_HEIGHT 64
const int pins[] = {2, 3};
Adafruit_SSD1306 display(SCREEN_WIDTH, SCREEN_HEIGHT, &Wire, -1);
const uint8_t art[] = {
  0b11000000, /* 0x55, */
  0b11110000, // }
};
void setup() {
  Serial.println("{1, 2} // it's");
  display.begin(2, 0x3C);
  display.drawBitmap((display.width() - 8) / 2, 0, art, 8, 2, 1);
}`;

describe("a picture as source code", () => {
  afterEach(closeAll);

  for (const [name, value, options] of [
    ["Adafruit's declaration", adafruit("0xC0, 0xF0")],
    ["Arduino's binary", adafruit("B11000000,\nB11110000,")],
    ["decimal and octal", adafruit("192, 0360")],
    ["casts, suffixes and separators", adafruit("(uint8_t)0xC0u, 0b1111'0000")],
    ["the screen's size beside its own", `#define SCREEN_WIDTH 16\n#define SCREEN_HEIGHT 1\n${adafruit("192, 240")}`],
    ["the size after the array", `const uint8_t logo[] PROGMEM = {192, 240};\n${size}`],
    ["C++", "constexpr int logoWidth = 8, logoHeight = 2;\nconstexpr std::array<uint8_t, 2> logoBitmap{192, 240};"],
    ["a whole sketch", sketch],
    ["a long licence first", `/*${"*".repeat(600)}\n${" * Free to use.\n".repeat(400)}*/\n${image2cpp}`],
    ["image2cpp's array", image2cpp],
    [
      "image2cpp's whole output",
      `${image2cpp}\n// (Total bytes = 32)\nconst int epd_bitmap_allArray_LEN = 1;\n` +
        "const unsigned char* epd_bitmap_allArray[1] = {\n\tepd_bitmap_logo\n};",
    ],
    ["image2cpp's plain bytes", "// 'logo', 8x2px\n0xc0, 0xf0"],
    ["XBM", `${xbmSize}static char logo_bits[] = {0x03, 0x0f};`],
    ["XBM with a mask", `${xbmSize}static char logo_bits[] = {3, 15};\nstatic char mask_bits[] = {255, 255};`],
    ["XBM with capitals", `${size}const uint8_t logo_bits[] PROGMEM = {3, 15};`],
    [
      "XBM from an oddly named file",
      "#define 1-a.b_width 8\n#define 1-a.b_height 2\nstatic char 1-a.b_bits[] = {3,15};",
    ],
    ["XBM whose array was renamed", `${xbmSize}static const unsigned char picture[] PROGMEM = {3, 15};`],
    ["u8g2's declaration", `${size}static const unsigned char logo_bmp[] U8X8_PROGMEM = {3, 15};`],
    ["u8g2's call", `${adafruit("3, 15")}\nu8g2.drawXBMP(0, 0, LOGO_WIDTH, LOGO_HEIGHT, logo_bmp);`],
    ["Adafruit's call on XBM's names", `${xbmSize}char logo[] = {192, 240};\nd.drawBitmap(0, 0, logo, 8, 2, 1);`],
    [
      "MicroPython",
      "# logo\nW = const(8)\nb = bytearray(b'\\xc0' b'\\360')\nf = FrameBuffer(b, W, 2, framebuf.MONO_HLSB)",
    ],
    ["MicroPython's pages", "b = bytearray([3, 3, 2, 2, 0, 0, 0, 0])\nFrameBuffer(b, 8, 2, MONO_VLSB)"],
    ["a Python tuple", "logo = (0b1100_0000, 0b1111_0000)  # 2 rows", msb],
    ["a size in a comment", "/* 8 x 2 */ uint8_t a[] = {3, 15};", { bitOrder: "lsb" }],
    ["bitOrder against the look of the code", adafruit("3, 15"), { bitOrder: "LSB" }],
    ["its own size against imageWidth", image2cpp, { imageWidth: 16 }],
    ["bare numbers", "0xc0 0xf0", msb],
    ["bare bytes", Buffer.from([0xc0, 0xf0]), msb],
    ["an array of columns", [3, 3, 2, 2, 0, 0, 0, 0], { imageWidth: "8", bitOrder: "vertical" }],
  ]) {
    it(`shows ${name}`, async () => {
      const lcd = await open("MT-12864K");
      const saved = (text) => [
        text,
        ...["\r\n", "\r"].map((end) => Buffer.from(`\ufeff${text.replaceAll("\n", end)}`)),
      ];
      for (const form of typeof value === "string" ? saved(value) : [value]) {
        await Promise.all([lcd.clear(), lcd.bitmap(form, options)]);
        assertArt(lcd.emulator, logo);
      }
    });
  }

  for (const [value, wording, options] of [
    ["uint8_t a[] = {192, 240};", /size or bit order.*imageWidth.*bitOrder/],
    ["a = [192, 240]", /picture's size\. Set imageWidth/, { bitOrder: "msb" }],
    ["a = [192, 240]", /picture's bit order\. Set bitOrder/, { imageWidth: 8 }],
    [Buffer.from([192, 240]), /Set bitOrder/, { imageWidth: 8 }],
    [`${xbmSize}const uint8_t PROGMEM logo_data[] = {192, 240};`, /Set bitOrder/],
    [`// vertical, 1 bit per pixel\n${image2cpp}`, /Set bitOrder/],
    ["#define SCREEN_WIDTH 128\n#define SCREEN_HEIGHT 64\nconst byte a[] PROGMEM = {192, 240};", /Set imageWidth/],
    ["// 8x2 or\n// 16x1\nbyte a[] = {192, 240};", /Set imageWidth/, { bitOrder: "msb" }],
    [adafruit("192"), /1 values, where 8x2 takes 2/],
    [adafruit("192, 256"), /"256" is not a number of 8 bits/],
    [adafruit("192, 0xFG"), /"0xFG" is not/],
    [adafruit("192, -16"), /"-" is not/],
    [image2cpp.slice(0, -3), /cut off/],
    [`${image2cpp}\n${image2cpp.replaceAll("logo", "sun")}`, /2 arrays \("epd_bitmap_logo", "epd_bitmap_sun"\)/],
    ["a = [192, 240] * 2", /"\*" is not/, msb],
    ["byte a[] = {1,\n#if A\n2\n#else\n3\n#endif\n};", /"#if" is not/, msb],
    ["byte a[3] = {192, 240};", /2 values, where \[3\] takes 3/, msb],
    ["a = [1, 2, 3]", /3 values.*16 dots wide takes a multiple of 2/, { ...msb, imageWidth: 16 }],
    ["#include <Wire.h>\n", /no array of numbers/],
  ]) {
    it(`is refused with ${wording.source}`, async () => {
      const lcd = await open("MT-12864K");
      await lcd.print("old");
      await assertRefused(lcd, () => lcd.bitmap(value, options), "LCD_BAD_IMAGE", wording);
    });
  }

  it("is not taken for a frame when it is just as long", async () => {
    assert.deepEqual(await show(Buffer.from(image2cpp.padEnd(1024))), logo);
  });

  it("a frame follows bitOrder", async () => {
    const lcd = await open("MT-12864K");
    await lcd.bitmap(Object.assign(Buffer.alloc(1024), { 0: 0xc0, 16: 0xf0 }), { bitOrder: "msb" });
    assertArt(lcd.emulator, logo);
  });

  it("can be a chosen file", async () => {
    const file = Buffer.concat([Buffer.from("// Made by hand\n"), fixture("lopsided-bits.xbm")]);
    assert.deepEqual(await show(`data:text/x-chdr;base64,${file.toString("base64")}`), lopsided);
  });

  it("of any size, in any spelling and bit order, comes back dot for dot", async () => {
    const dot = fc.constantFrom("#", ".");
    const arts = fc
      .integer({ min: 1, max: 20 })
      .chain((width) => fc.array(fc.string({ unit: dot, minLength: width, maxLength: width }), { minLength: 1 }));
    const eights = (line) => line.match(/.{1,8}/g).map((dots) => [...dots.padEnd(8, ".")]);
    const packers = {
      msb: (art) => art.flatMap(eights),
      lsb: (art) => art.flatMap(eights).map((dots) => dots.reverse()),
      vertical(art) {
        const columns = Array.from(art[0], (_, x) => eights(art.map((row) => row[x]).join("")));
        return columns[0].flatMap((_, page) => columns.map((column) => column[page].reverse()));
      },
    };
    const spelling = fc.constantFrom(["", 10], ["0x", 16], ["0X", 16], ["0b", 2], ["B", 2], ["0o", 8]);
    const gap = fc.constantFrom(",", ", ", ",\r\n\t", ", // 7, }\n", " /* ] */ ,", ",  # 1, 2\n");
    const frame = fc.constantFrom(["const byte a[] = {", "};"], ["a = [", "]"], ["a = bytes([", ",])"]);
    const bitOrders = fc.constantFrom(...Object.keys(packers));
    const property = async (art, bitOrder, [prefix, base], between, [start, end]) => {
      const bytes = packers[bitOrder](art).map((dots) => dots.reduce((byte, dot) => 2 * byte + (dot === "#"), 0));
      const values = bytes.map((byte) => prefix + byte.toString(base)).join(between);
      const text = `#define A_W ${art[0].length}\n#define A_H ${art.length}\n${start}${values}${end}`;
      assert.deepEqual(await show(text, { bitOrder }), art);
    };
    await fc.assert(fc.asyncProperty(arts, bitOrders, spelling, gap, frame, property), { seed: 16, numRuns: 200 });
  });
});
