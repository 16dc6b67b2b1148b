// What an alarm looks like on each module, and the items that list alarms on screens and in menus.
const assert = require("node:assert/strict");
const { hot, leak, low, modules, node, useAlarms } = require("../support/alarms");
const { assertPicture } = require("../drawing/widgets/drawn");
const { spread } = require("../support/glass");

const languages = {
  en: { label: "Low pressure", unit: "bar", raisedBy: "0.85", words: ["past", "seen", "OK: acknowledge", "No alarms"] },
  ru: { label: "Мало воды", unit: "бар", raisedBy: "0,85", words: ["прошла", "принята", "OK: принять", "Тревог нет"] },
};

/** Raised as one of two, past, and in its turn once acknowledged. A single row scrolls on from here. */
const screens = {
  "16x1 en": [["! Low pressure 0"], ["! Low pressure 0"], ["Low pressure"]],
  "16x1 ru": [["! Мало воды 0,85"], ["! Мало воды 0,85"], ["Мало воды"]],
  "20x2 en": [
    ["! Low pressure   1/2", "0.85 bar       08:30"],
    ["! Low pressure", "0.85 bar  past 08:30"],
    ["Low pressure", "0.7 bar   seen 08:30"],
  ],
  "20x2 ru": [
    ["! Мало воды      1/2", "0,85 бар       08:30"],
    ["! Мало воды   прошла", "0,85 бар       08:30"],
    ["Мало воды    принята", "0,7 бар        08:30"],
  ],
  "20x4 en": [
    ["! Low pressure   1/2", "0.85 bar", "08:30", "OK: acknowledge"],
    ["! Low pressure", "0.85 bar", "08:30           past", "OK: acknowledge"],
    ["Low pressure", "0.7 bar", "08:30           seen"],
  ],
  "20x4 ru": [
    ["! Мало воды      1/2", "0,85 бар", "08:30", "OK: принять"],
    ["! Мало воды", "0,85 бар", "08:30         прошла", "OK: принять"],
    ["Мало воды", "0,7 бар", "08:30        принята"],
  ],
};

describe("alarms on the glass", () => {
  const panel = useAlarms();
  const screen = (...items) => node("screen", { items });
  async function standAll(...topics) {
    for (const topic of topics) await panel.set(topic, { pressure: 0.5, supply: 95, leak: "on" }[topic]);
    await panel.acknowledge(true);
  }
  /** Waits for each text, as a marquee brings them by. */
  async function showsInTime(...texts) {
    let unseen = texts;
    for (let step = 0; step < 60; step++, await panel.pass(250)) {
      unseen = unseen.filter((text) => !panel.has(text));
      if (unseen.length === 0) return;
    }
    assert.deepEqual(unseen, []);
  }

  for (const size of Object.keys(modules)) {
    for (const [locale, { label, unit, raisedBy, words }] of Object.entries(languages)) {
      const [past, , , none] = words;
      const start = (more = []) => panel.start([{ ...low, label, unit }, leak], { size, settings: { locale }, more });

      it(`is raised, past, acknowledged and cleared on a ${size} in ${locale}`, async () => {
        const rows = screens[`${size} ${locale}`];
        const looks = (state, name) =>
          rows ? panel.rows(...rows[state]) : assertPicture(panel.emulator, `alarms-${size}-${locale}-${name}`);
        await start();
        await panel.set("leak", "on");
        await panel.set("pressure", 0.85);
        looks(0, "raised");
        await showsInTime(label, raisedBy, unit, "08:30", "1/2");
        await panel.press("down");
        await panel.set("leak", "off");
        await panel.acknowledge("Leak");
        await panel.set("pressure", 1.6);
        looks(1, "past");
        await showsInTime(label, raisedBy, past);
        await panel.set("pressure", 0.7);
        await panel.pass(500);
        await panel.press("enter");
        panel.rows("Home");
        await panel.pass(8000);
        looks(2, "seen");
        panel.shows(label);
        await panel.set("pressure", 1.6);
        panel.rows("Home");
      });

      it(`is listed by a screen's item on a ${size} in ${locale}, and then takes no turns`, async () => {
        await start();
        await panel.deploy({ more: [screen({ kind: "alarms" })] });
        panel.shows(none);
        await panel.set("pressure", 0.85);
        await panel.acknowledge(true);
        const cols = { "16x1": 16, "128x64": 21 }[size] ?? 20;
        const value = `${raisedBy} ${unit}`;
        for (let second = 0; second < 11; second++, await panel.pass(1000))
          panel.rows(label.length + value.length < cols ? spread(label, value, cols) : label);
        await panel.set("pressure", 2);
        panel.rows(none);
      });

      it(`is in a menu's list and history on a ${size} in ${locale}`, async () => {
        await start([node("menu", { items: [{ kind: "alarms" }], locale, timeout: 0 })]);
        await panel.press("enter enter");
        panel.shows(none);
        await panel.set("pressure", 0.85);
        await panel.acknowledge(true);
        await showsInTime(label.slice(0, 4), label.slice(-4), raisedBy);
        await panel.press("down down");
        await showsInTime("08:30", locale === "ru" ? "начало" : "raised");
      });
    }
  }

  it("shows the live value, and gives the time a date at midnight in the node's zone", async () => {
    await panel.start([low], { settings: { timeZone: "Asia/Kathmandu" } });
    await panel.set("pressure", 0.5);
    await panel.set("pressure", 0.25);
    await panel.pass(Date.parse("2026-03-11T00:00:00+05:45") - Date.now() - 1);
    panel.rows("! Low", "0.25 bar", "14:15", "OK: acknowledge");
    await panel.pass(1);
    panel.rows("! Low", "0.25 bar", "10.03 14:15", "OK: acknowledge");
  });

  it("lists one alarm a row, in turns if they do not fit, with live values", async () => {
    const more = [screen({ kind: "text", text: "Boiler" }, { kind: "alarms", row: 2, height: 2 })];
    await panel.start([low, hot, leak]);
    await panel.deploy({ more });
    await standAll("leak", "supply", "pressure");
    await panel.set("supply", 97);
    const first = ["Boiler", spread("Low", "0.5 bar", 20), spread("Hot", "97°C", 20)];
    await panel.pass(8000 - (performance.now() % 8000));
    panel.rows(...first);
    await panel.pass(4000);
    panel.rows("Boiler", spread("Leak", "on", 20));
    await panel.set("leak", "off");
    panel.rows(...first);
  });

  it("lists them in the item's font", async () => {
    await panel.start([low], { size: "128x64" });
    await panel.deploy({ more: [screen({ kind: "alarms", font: "proportional", invert: true })] });
    await standAll("pressure");
    for (const text of ["Low", "0.5"]) assert.ok(panel.has(text, { font: "proportional", inverted: true }), text);
  });

  it("takes its turns again on a page with no such item", async () => {
    await panel.start([low]);
    await panel.deploy({ more: [node("screen", { page: "list", items: [{ kind: "alarms" }] })] });
    await standAll("pressure");
    await panel.tell("page", "list");
    await panel.pass(18_000);
    panel.rows(spread("Low", "0.5 bar", 20));
    await panel.tell("page", "main");
    panel.shows("seen");
  });

  it("does not say that all is well with no alarms node, or once Node-RED has stopped", async () => {
    await panel.start([low]);
    await panel.deploy({ more: [screen({ kind: "alarms", row: 1 })] });
    panel.rows("No alarms");
    const { emulator } = panel;
    await panel.restart(() => assert.deepEqual(panel.textOn(emulator), ["--", "", "", ""]));
    await panel.deploy({ settings: { d: true } });
    panel.rows("--");
  });

  it("leaves an alarm on a stopped display with no live value, no hint and no part of a number", async () => {
    await panel.start([low]);
    await panel.set("pressure", 0.5);
    const { emulator } = panel;
    await panel.restart(() => assert.deepEqual(panel.textOn(emulator), ["! Low", "-- bar", "08:30", ""]));

    await panel.start([{ ...low, label: "Low pressure" }], { size: "16x1" });
    for (const value of [0.85, 2]) await panel.set("pressure", value);
    const narrow = panel.emulator;
    await panel.restart(() => assert.deepEqual(panel.textOn(narrow), ["! Low pressure #"]));
  });

  it("has in a menu those that stand, and then the last 100 events, newest first", async () => {
    await panel.start([low, hot], { more: [node("menu", { items: [{ kind: "alarms" }], timeout: 0, wrap: true })] });
    await standAll("supply");
    for (let count = 0; count < 50; count++) {
      await panel.pass(60_000);
      for (const value of [0.5, 2]) await panel.set("pressure", value);
    }
    await panel.acknowledge(true);
    await panel.press("enter enter");
    const row = (left, right) => spread(left, right, 20);
    panel.rows(
      row(">Hot", "95°C"),
      row(" 09:20 Low", "seen"),
      row(" 09:20 Low", "cleared"),
      row(" 09:20 Low", "raised"),
    );
    await panel.press("up up");
    panel.shows(row(">08:31 Low", "cleared"));
  });
});
