const { icon, iconNames } = require("../../dist/lib/drawing/text/icons");
const { assertRefused, closeAll, fiveModels, open } = require("../support/displays");
const { assertShows } = require("../support/glass");

const art = ["#....", "##...", ".###.", "...##", "....#", "#.#.#", ".#.#."];
const flag = [16, 24, 14, 3, 1, 21, 10, 0];
const binary = flag.map((line) => line.toString(2).padStart(5, "0"));
const hex = flag.map((line) => `0x${line.toString(16)}`);
const numbered = (number) => [number + 1, 0, 31, 0, 31, 0, 0, 21];

describe("defchar", () => {
  afterEach(closeAll);

  for (const [name, value] of [
    ["8 numbers", flag],
    ["7 numbers as strings", flag.slice(0, 7).map(String)],
    ["rows of 0 and 1", binary],
    ["rows of art", art],
    ["rows with spaces for blanks", art.map((line) => line.replaceAll(".", " "))],
    ["one string", `\n${art.join("\r\n")}\r\n`],
    ["one indented string", art.map((line) => `\t${line} `).join("\n")],
    ["a Buffer", Buffer.from(flag)],
    ["a text file", Buffer.from(`\ufeff${art.join("\n")}\n`)],
    ["a text file in UTF-16", Buffer.from(`\ufeff${art.join("\r\n")}`, "utf16le")],
    ["a glyph generator's hex", `{${hex.join(", ")}};`],
    ["a glyph generator's binary", binary.map((line) => `  B${line},`).join("\n")],
    ["hex of three digits", flag.map((line) => `0x${line.toString(16).padStart(3, "0")}`)],
    ["a C declaration of 7 rows", `uint8_t flag[8] = {${hex.slice(0, 7).join(", ")}}; // flag`],
    ["Arduino's binary", `byte flag[] = {\r\n${binary.map((line) => `  B${line}, // 1, 2\r\n`).join("")}};`],
    ["a Python list", `# flag\nflag = [${hex.join(", ")}]  # 5x8`],
    ["a Python tuple", `flag = (\r${binary.map((line) => `0b${line},\r`).join("")})`],
    ["a Python call", `lcd.custom_char(0, bytearray([${flag}]))`],
    ["Python's bytes", String.raw`flag = b"\x10\x18\x0e\3\1\x15\n\0"`],
    ["numbers with comments", flag.map((line) => `${line} // row`).join("\n")],
    [
      "a whole sketch",
      `#include <LiquidCrystal.h>\n#define ROWS 2\nconst int pins[] = {1, 2, 3, 4, 5, 6, 7, 8};\n` +
        `LiquidCrystal lcd(12, 11, 10, 5, 4, 3, 2);\n/* byte old[] = {1, 2}; */\n` +
        `const byte flag[8] PROGMEM = {${flag}};\nvoid setup() { lcd.begin(16, ROWS); lcd.createChar(0, flag); }`,
    ],
  ]) {
    it(`takes ${name}`, async () => {
      const lcd = await open("MT-20S2A");
      await lcd.defchar(value, { glyph: "flag" });
      await lcd.print(":flag:");
      assertShows(lcd.emulator, ["⚑"], { "⚑": flag });
    });
  }

  for (const model of fiveModels) {
    it(`works by name, character and slot on the ${model}, and redefining changes the glass`, async () => {
      const lcd = await open(model);
      await lcd.print("before", { row: 1 });
      await lcd.defchar(numbered(0), { slot: "0" });
      await lcd.defchar(numbered(1), { glyph: "Насос" });
      await lcd.print("\u0000:насос:e\u0001.", { row: 2 });
      const glyphs = { 0: numbered(0), 1: numbered(1), 2: numbered(2), 3: numbered(3) };
      assertShows(lcd.emulator, ["before", "01e ."], glyphs);
      await lcd.defchar(numbered(2), { glyph: "e" });
      await lcd.defchar(numbered(3), { glyph: ":насос:" });
      await lcd.print({ codes: [0], row: 2, col: 7 });
      assertShows(lcd.emulator, ["b2for2", "032 . 0"], glyphs);
    });

    it(`shows every built-in icon on the ${model}`, async () => {
      const lcd = await open(model);
      for (const name of iconNames()) {
        await lcd.print(`<:${name}:>`);
        assertShows(lcd.emulator, ["<☺>"], { "☺": icon(name).pattern });
      }
    });
  }

  it("fills up a short array of 8 with blank rows, as C does", async () => {
    const lcd = await open("MT-20S2A");
    await lcd.defchar("byte bar[8] = {31, 17};", { slot: 0 });
    await lcd.print("\u0000");
    assertShows(lcd.emulator, ["⚑"], { "⚑": [31, 17, 0, 0, 0, 0, 0, 0] });
  });

  it("leaves the eight on the screen alone when a ninth comes", async () => {
    const lcd = await open("MT-20S2A");
    const glyphs = Object.fromEntries(Array.from({ length: 9 }, (_, number) => [number, numbered(number)]));
    for (let number = 0; number < 8; number++) await lcd.defchar(glyphs[number], { glyph: `g${number}` });
    await lcd.print(":g0::g1::g2::g3::g4::g5::g6::g7:", { row: 2 });
    await lcd.defchar(glyphs[8], { glyph: "g8" });
    await lcd.print(":g8: goes on", { row: 1 });
    assertShows(lcd.emulator, ["? goes on", "01234567"], glyphs);
    await lcd.print(" ", { row: 2, col: 4 });
    assertShows(lcd.emulator, ["8 goes on", "012 4567"], glyphs);
  });

  for (const [value, options, code, wording] of [
    [flag.slice(2), { slot: 0 }, "LCD_BAD_VALUE", /an array of 6.*7 or 8 rows/],
    [[...flag.slice(1), 32], { slot: 0 }, "LCD_BAD_VALUE", /Row 8 of the glyph is 32/],
    [[...binary.slice(1), "0010"], { slot: 0 }, "LCD_BAD_VALUE", /Row 8 of the glyph is "0010"/],
    [`byte a[] = {${flag}};\nbyte b[] = {${flag}};`, { slot: 0 }, "LCD_BAD_VALUE", /2 arrays \("a", "b"\)/],
    [`byte a[] = {${flag}`, { slot: 0 }, "LCD_BAD_VALUE", /cut off/],
    [`a = [${flag}, 0]`, { slot: 0 }, "LCD_BAD_VALUE", /an array of 9/],
    ["a = [1, 2, 3, 4, 5, 6, 0x20]", { slot: 0 }, "LCD_BAD_VALUE", /Row 7 of the glyph is "0x20"/],
    ["byte a[] = {012, 2, 3, 4, 5, 6, 7};", { slot: 0 }, "LCD_BAD_VALUE", /Row 1 of the glyph is "012"/],
    [`a = [${flag}]`.padEnd(20_000), { slot: 0 }, "LCD_BAD_VALUE", /over 16384 characters/],
    [flag, { slot: 8 }, "LCD_BAD_OPTION", /slot is 8.*0 to 7/],
    [flag, {}, "LCD_BAD_OPTION", /glyph is not set/],
    [flag, { glyph: "two words" }, "LCD_BAD_OPTION", /glyph is "two words"/],
    [flag, { glyph: ":a:" }, "LCD_BAD_OPTION", /glyph is ":a:"/],
    [flag, { glyph: "a", slot: 0 }, "LCD_BAD_OPTION", /blank when glyph is set/],
  ]) {
    it(`refuses with ${wording.source}`, async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print("\u0000a");
      await assertRefused(lcd, () => lcd.defchar(value, options), code, wording);
    });
  }

  it("keeps 256 names, which can still be redefined", async () => {
    const lcd = await open("MT-20S2A");
    await Promise.all(Array.from({ length: 256 }, (_, number) => lcd.defchar(art, { glyph: `g${number}` })));
    await assertRefused(lcd, () => lcd.defchar(art, { glyph: "more" }), "LCD_LIMIT", /256 named glyphs/);
    await lcd.defchar(numbered(0), { glyph: "g255" });
    await lcd.defchar(art, { slot: 7 });
    await lcd.print(":g255:\u0007:more:");
    assertShows(lcd.emulator, ["0⚑:more:"], { 0: numbered(0), "⚑": flag });
  });
});
