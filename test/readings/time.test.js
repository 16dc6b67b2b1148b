const assert = require("node:assert/strict");
const fc = require("fast-check");
const {
  formatTime,
  isTimePattern,
  isTimeZone,
  isZoneAbbreviation,
  showsSeconds,
  startOfDay,
} = require("../../dist/lib/readings/time");

const shown = (value, pattern, more) => formatTime(value, { pattern, timeZone: "UTC", locale: "en", ...more });

describe("a time pattern", () => {
  for (const [time, pattern, text, more] of [
    ["2026-03-01T00:05Z", "h:mm A, hh a, H HH, k kk", "12:05 AM, 12 am, 0 00, 24 24"],
    ["2026-03-01T01:05Z", "h:mm A, hh a, H HH, k kk", "1:05 AM, 01 am, 1 01, 1 01"],
    ["2026-03-01T11:59Z", "h:mm A, hh a, H HH, k kk", "11:59 AM, 11 am, 11 11, 11 11"],
    ["2026-03-01T12:05Z", "h:mm A, hh a, H HH, k kk", "12:05 PM, 12 pm, 12 12, 12 12"],
    ["2026-03-01T13:05Z", "h:mm A, hh a, H HH, k kk", "1:05 PM, 01 pm, 13 13, 13 13"],
    ["2007-03-02T04:05:06.078Z", "YYYY YY M MM Mo MMM MMMM", "2007 07 3 03 3rd Mar March"],
    ["2007-03-02T04:05:06.078Z", "D DD Do d do dd ddd dddd W WW Wo", "2 02 2nd 5 5th Fr Fri Friday 9 09 9th"],
    ["2007-03-02T04:05:06.078Z", "m mm s ss S SS SSS X x", "5 05 6 06 0 07 078 1172808306 1172808306078"],
    ["2026-01-01T00:00Z", "Mo Wo Do", "1st 1st 1st"],
    ["2026-11-12T00:00Z", "Mo Do", "11th 12th"],
    ["2026-03-13T00:00Z", "Do", "13th"],
    ["2026-05-23T00:00Z", "Do Wo", "23rd 21st"],
    ["2026-05-23T00:00Z", "Do Wo Mo", "23 21 5", { locale: "ru" }],
    ["2027-01-03T23:59Z", "W d", "53 0"],
    ["2027-01-04T00:00Z", "W d", "1 1"],
    ["2024-12-30T00:00Z", "W", "1"],
    ["2026-03-01T00:00Z", "HH:mm Z ZZ", "20:30 -03:30 -0330", { timeZone: "America/St_Johns" }],
    ["2026-03-01T00:00Z", "Z ZZ", "+00:00 +0000"],
    ["2026-03-01T00:00Z", "D MMMM, dd", "1 марта, вс", { locale: "ru" }],
    ["2026-03-01T00:00Z", "[Date:] MMMM", "Date: март", { locale: "ru" }],
    ["2026-03-01T00:00Z", "D MMM", "1 3月", { locale: "ja" }],
  ])
    it(`${pattern} shows ${time} as ${text}`, () => {
      assert.ok(isTimePattern(pattern));
      assert.equal(shown(time, pattern, more), text);
    });

  it("is refused with letters that it does not know, or with none", () => {
    assert.deepEqual(["Qo", "wo", "DDDo", "HH yyyy", "[HH]", ""].filter(isTimePattern), []);
  });

  it("knows whether it changes every second", () => {
    const patterns = ["HH:mm", "[secs] H", "m:ss", "S", "X", "x", "duration"];
    assert.deepEqual(patterns.filter(showsSeconds), ["m:ss", "S", "X", "x", "duration"]);
  });

  describe("dd", () => {
    const week = (locale) => [21, 22, 23, 24, 25, 26, 27].map((day) => shown(`2026-12-${day}`, "dd", { locale }));

    it("is as short as the language allows", () => {
      assert.deepEqual(
        ["en", "ru", "vi", "pt", "hu", "id"].map((locale) => week(locale).join(" ")),
        [
          "Mo Tu We Th Fr Sa Su",
          "пн вт ср чт пт сб вс",
          "T2 T3 T4 T5 T6 T7 CN",
          "seg ter qua qui sex sáb dom",
          "H K Sze Cs P Szo V",
          "Sen Sel Rab Kam Jum Sab Min",
        ],
      );
    });

    it("gives seven different names in every language", () => {
      const alphabet = [..."abcdefghijklmnopqrstuvwxyz"];
      const pairs = alphabet.flatMap((first) => alphabet.map((second) => first + second));
      const locales = Intl.DateTimeFormat.supportedLocalesOf([...pairs, "fil", "ccp", "ff-Adlm", "pt-PT", "zh-Hant"]);
      assert.ok(locales.length > 100);
      assert.deepEqual(
        locales.filter((locale) => new Set(week(locale)).size !== 7),
        [],
      );
    });
  });
});

describe("a time as text", () => {
  for (const [text, utc] of [
    ["2026-12-21 08:30:00+03", "05:30:00"],
    ["2026-12-21 08:30:00.123456-08", "16:30:00"],
    ["2026-12-21T08:30:00+0530", "03:00:00"],
    ["2026-12-21T08:30 -03:30", "12:00:00"],
    ["2026-12-21t08:30:00z", "08:30:00"],
    ["2026-12-21T08:30:00+3", undefined],
    ["2026-12-21T08:30:00+24", undefined],
    ["2026-12-21T08:30:00+03:60", undefined],
  ])
    it(`${text} is ${utc ?? "no time"}`, () => assert.equal(shown(text, "HH:mm:ss"), utc));
});

describe("a time zone", () => {
  for (const [timeZone, text] of [
    ["+03:00", "15:00 +03:00"],
    ["+03", "15:00 +03:00"],
    ["+0545", "17:45 +05:45"],
    ["-00:30", "11:30 -00:30"],
    ["Europe/London", "13:00 +01:00"],
  ])
    it(`may be ${timeZone}`, () => {
      assert.ok(isTimeZone(timeZone));
      assert.equal(shown("2026-07-01T12:00Z", "HH:mm Z", { timeZone }), text);
    });

  it("is refused if it is unknown", () => {
    assert.deepEqual(["Mars/Base", "", "+24:00", "+03:60", "+3", "03:00", "+03:00 ", "MSK"].filter(isTimeZone), []);
  });

  it("is known for an abbreviation", () => {
    const abbreviations = ["BST", "EST", "IST", "MSK", "МСК", "bst", "CEST", "AKST", "ACWST", "CET", "WIB"];
    const others = ["UTC", "GMT", "utc", "gmt", "Egypt", "Japan", "Asia/Tashkent", "EST5EDT", "+03:00", ""];
    assert.deepEqual([...abbreviations, ...others].filter(isZoneAbbreviation), abbreviations);
  });
});

describe("the start of a day", () => {
  for (const [what, zone, time, start] of [
    ["at midnight itself", "Europe/Moscow", "2026-12-21T00:00+03:00", "2026-12-21T00:00+03:00"],
    ["just before midnight", "Europe/Moscow", "2026-12-21T23:59:59.999+03:00", "2026-12-21T00:00+03:00"],
    ["at an offset", "-09:30", "2026-12-21T20:00-09:30", "2026-12-21T00:00-09:30"],
    ["of 23 hours", "Europe/Berlin", "2026-03-29T23:00+02:00", "2026-03-29T00:00+01:00"],
    ["of 25 hours", "Europe/Berlin", "2026-10-25T23:30+01:00", "2026-10-25T00:00+02:00"],
    ["that has no midnight", "America/Sao_Paulo", "2018-11-04T12:00-02:00", "2018-11-04T01:00-02:00"],
    ["after 23:00 came twice", "America/Sao_Paulo", "2018-02-18T12:00-03:00", "2018-02-18T00:00-03:00"],
    ["that has two midnights", "America/Havana", "2023-11-05T12:00-05:00", "2023-11-05T00:00-04:00"],
  ])
    it(what, () => assert.equal(startOfDay(Date.parse(time), zone), Date.parse(start)));

  it("is the machine's when no zone is given", () => {
    const { TZ } = process.env;
    process.env.TZ = "America/New_York";
    try {
      assert.equal(startOfDay(Date.parse("2026-03-08T22:00-04:00"), undefined), Date.parse("2026-03-08T00:00-05:00"));
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it("is the first millisecond with that day's date", () => {
    const zones = fc.constantFrom("Pacific/Auckland", "Australia/Lord_Howe", "Asia/Beirut", "America/Santiago");
    const times = fc.integer({ min: Date.UTC(2020, 0), max: Date.UTC(2030, 0) });
    const property = fc.property(zones, times, (timeZone, time) => {
      const dateAt = (unixMs) => new Date(unixMs).toLocaleDateString("en", { timeZone });
      const start = startOfDay(time, timeZone);
      return dateAt(start) === dateAt(time) && dateAt(start - 1) !== dateAt(time);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("a duration", () => {
  it("is a pattern", () => assert.ok(isTimePattern("duration")));

  for (const [value, text, locale = "en"] of [
    [0, "00:00:00"],
    [12_310, "03:25:10"],
    ["12310.9", "03:25:10"],
    ["59,9 s", "00:00:59"],
    [86_399, "23:59:59"],
    [86_400, "1d 00:00"],
    [90_059, "1d 01:00"],
    [90_000, "1д 01:00", "ru-RU"],
    [400 * 86_400 + 60, "400d 00:01"],
    [-90, "-00:01:30"],
    [-0.5, "00:00:00"],
  ])
    it(`${value} shows as ${text}`, () =>
      assert.equal(shown(value, "duration", { locale, timeZone: "Asia/Tokyo" }), text));

  it("is nothing but a number of seconds", () => {
    for (const value of ["5 min", "5%", "soon", "", "2026-12-21", true, null, NaN, Infinity, 1e300, new Date(0)])
      assert.equal(shown(value, "duration"), undefined, String(value));
  });
});
