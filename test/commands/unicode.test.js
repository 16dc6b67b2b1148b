const assert = require("node:assert/strict");
const { cellGlyph } = require("../../dist/lib/drawing/text/font");
const { icon } = require("../../dist/lib/drawing/text/icons");
const { assertRefused, closeAll, fiveModels, open } = require("../support/displays");
const { assertShows, textOf } = require("../support/glass");

const inRows = (text, cols) => text.match(new RegExp(`.{1,${cols}}`, "gu"));
const russian = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";
const alphabets = {
  Russian: russian,
  Ukrainian: "АБВГҐДЕЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЬЮЯ",
  Belarusian: "АБВГДЕЁЖЗІЙКЛМНОПРСТУЎФХЦЧШЫЬЭЮЯ",
  Kazakh: "АӘБВГҒДЕЁЖЗИЙКҚЛМНҢОӨПРСТУҰҮФХҺЦЧШЩЪЫІЬЭЮЯ",
};
const sentences = {
  German: ["Größe der Tür: 2 m", "Öl, Äpfel, Übermaß"],
  French: ["L'été à Noël, ça", "plaît au cœur, où?"],
  Polish: ["Dzień dobry, proszę", "włączyć światło już"],
};
const everyRom = [
  ...fiveModels.map((model) => ({ model })),
  { model: "HD44780", rom: "A00" },
  { model: "HD44780", rom: "A02" },
];

describe("any text", () => {
  afterEach(closeAll);

  for (const model of fiveModels) {
    for (const [language, capitals] of Object.entries(alphabets)) {
      it(`the ${model} shows the ${language} alphabet, a full screen at a time`, async () => {
        const lcd = await open(model);
        const { cols, rows } = lcd.model;
        for (const letters of [capitals, capitals.toLowerCase()]) {
          for (const screen of inRows(letters, cols * rows)) {
            await lcd.print(screen);
            assertShows(lcd.emulator, inRows(screen, cols));
          }
        }
      });
    }
    for (const [language, lines] of Object.entries(sentences)) {
      it(`the ${model} shows a ${language} sentence`, async () => {
        const lcd = await open(model);
        await lcd.print(lines);
        assertShows(lcd.emulator, lines);
      });
    }
  }

  for (const settings of everyRom) {
    it(`${Object.values(settings).join(" ")} has the right glyph in one cell for each hard case`, async () => {
      const lcd = await open(settings);
      for (const [sent, seen = sent] of [
        ["23.5°C"],
        ["Ёжик"],
        ["Größe"],
        ["æøå"],
        ["a\\b~|"],
        ["мои\u0306!", "мой!"],
        ["a👨‍👩‍👧b🇰🇿c", "a?b?c"],
      ]) {
        await lcd.print(sent);
        assertShows(lcd.emulator, [seen]);
      }
      await lcd.print("a🔔\ufe0fb:BELL:");
      assertShows(lcd.emulator, ["a♪b♪"], { "♪": icon("bell").pattern });
    });
  }

  describe("as people send it", () => {
    const text = "1 234 °C\nёж";
    const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
    for (const [name, value, options] of [
      ["decomposed", text.normalize("NFD")],
      ["with the spaces of locale formatting", "1\u202f234\u00a0°C\nёж"],
      ["with a tab", "1\t234 °C\nёж"],
      ["with zero-width and control characters", "\u200e1 2\u200b3\u00ad4 \u007f°C\u0008\nё\u2060ж"],
      ["in a terminal's colours", "\x1b[1;31m1 234\x1b[0m °C\x1b[K\nёж"],
      ["with a byte-order mark and CRLF", "\ufeff1 234 °C\r\nёж\r\n"],
      ["as UTF-8 with a byte-order mark", Buffer.from(`\ufeff${text}`)],
      ["as UTF-8 padded with zeros", Buffer.from(`${text}\0\0`)],
      ["as UTF-16LE", utf16],
      ["as UTF-16BE", Buffer.from(utf16).swap16()],
      ["as windows-1251", Buffer.from("1 234 \xb0C\n\xb8\xe6", "latin1"), { encoding: "Windows-1251" }],
      ["as 1251", Buffer.from("1 234 \xb0C\n\xb8\xe6", "latin1"), { encoding: 1251 }],
      ["as koi8-r", Buffer.from("1 234 \x9cC\n\xa3\xd6", "latin1"), { encoding: "koi8-r" }],
      ["as cp866", Buffer.from("1 234 \xf8C\n\xf1\xa6", "latin1"), { encoding: "cp866" }],
    ]) {
      it(name, async () => {
        const lcd = await open("MT-20S2A");
        await lcd.print(value, options);
        assertShows(lcd.emulator, text.split("\n"));
      });
    }

    it("as windows-1252, with its quotes and euro sign", async () => {
      const [lcd, reference] = [await open("MT-12864K"), await open("MT-12864K")];
      await reference.print("“A”€");
      await lcd.print(Buffer.from("93419480", "hex"), { encoding: "windows-1252" });
      assert.deepEqual(lcd.emulator.glass(), reference.emulator.glass());
    });

    it("refuses bytes that it cannot read, and names the option", async () => {
      const lcd = await open("MT-20S2A");
      await assertRefused(
        lcd,
        () => lcd.print(Buffer.from([0xcf, 0xf0])),
        "LCD_BAD_ENCODING",
        /not valid utf-8.*encoding/,
      );
      await assertRefused(lcd, () => lcd.print(utf16.subarray(2)), "LCD_BAD_ENCODING", /encoding/);
      await assertRefused(
        lcd,
        () => lcd.print(utf16.subarray(2), { encoding: "klingon" }),
        "LCD_BAD_OPTION",
        /^encoding is/,
      );
    });
  });

  describe("glyph slots", () => {
    it("fall back to the plain letter, then to a question mark, and return when there is room", async () => {
      const lcd = await open("HD44780");
      await lcd.print("ąćęłńśźż", { row: 2 });
      await lcd.print("ěř漢", { row: 1 });
      assertShows(lcd.emulator, ["er?", "ąćęłńśźż"]);
      await lcd.print("ą", { row: 2 });
      assertShows(lcd.emulator, ["ěř?", "ą"]);
    });

    it("hold eight of the nine Polish letters that the KB1013VG6 lacks", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print("Zażółć gęślą jaźń");
      assertShows(lcd.emulator, ["Zażółć gęślą jaźn"]);
    });

    it("go to the user's glyphs first", async () => {
      const lcd = await open("HD44780");
      const box = [31, 17, 17, 17, 17, 17, 31, 0];
      await lcd.defchar(box, { glyph: "box" });
      await lcd.print("ąćęłńśźż", { row: 1 });
      await lcd.print(":box:", { row: 2 });
      assertShows(lcd.emulator, ["ąćęłńśźz", "□"], { "□": box });
    });
  });

  describe("the KB1013VG6's pages", () => {
    const pageOf = (lcd) => lcd.emulator.cells()[0][0].page;

    it("change for the whole screen, and what is there stays right", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print("Привет, Юля №1", { row: 1 });
      assert.equal(pageOf(lcd), 0);
      await lcd.print("ӘҒҚҢӨҰҺәғқңөұ", { row: 2 });
      assert.equal(pageOf(lcd), 1);
      assertShows(lcd.emulator, ["Привет, Юля №1", "ӘҒҚҢӨҰҺәғқңөұ"]);
    });

    it("do not flap between two texts that each prefer one", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print("Жылу", { row: 1 });
      const pages = new Set();
      for (const text of ["Қ", "№", "Қ", "№"]) {
        await lcd.print(text, { row: 2 });
        assertShows(lcd.emulator, ["Жылу", text]);
        pages.add(pageOf(lcd));
      }
      assert.equal(pages.size, 1);
    });

    it("stay as they are when the same screen comes again", async () => {
      const lcd = await open("MT-20S2A");
      for (const text of ["Ж", "қ"]) await lcd.print(text);
      lcd.programs.length = 0;
      await lcd.print("қ");
      assert.deepEqual(lcd.programs, []);
    });

    it("are pinned by codes while those are on the screen", async () => {
      const lcd = await open("MT-20S2A");
      await lcd.print({ codes: [256 + 0xc0], row: 1 });
      await lcd.print("№", { row: 2 });
      assert.deepEqual([pageOf(lcd), lcd.emulator.cells()[0][0].code], [1, 0xc0]);
      assert.deepEqual(lcd.emulator.cells()[1][0].pattern, cellGlyph("№"));
    });
  });

  it("the ST7070 mixes pages within a word, with no glyph slot", async () => {
    const lcd = await open("MT-20S4S");
    await lcd.print([russian.slice(0, 20), russian.slice(20), "Boiler: Жар 5"]);
    assert.equal(textOf(lcd.emulator, ["", "", "Boiler: Жар 5"])[2].trim(), "Boiler: Жар 5");
    assert.deepEqual(new Set(lcd.emulator.cells()[2].map(({ page }) => page)), new Set([0, 1]));
    assert.ok(
      lcd.emulator
        .cells()
        .flat()
        .every(({ custom }) => !custom),
    );
  });
});
