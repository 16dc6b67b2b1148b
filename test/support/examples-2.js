// What the examples and the demo of flow format 2 show. Many of today's are the same flows.
const assert = require("node:assert/strict");
const { reads, releasedChecks, showing } = require("./examples");
const { helper } = require("./flows");
const { icon } = require("../../dist/lib/drawing/text/icons");
const { artOf } = require("./glass");
const { eventually } = require("./time");

/** The last argument has the rows of the air, the set-point and the alarm's hint. */
async function workThermostat({ flow, click }, emulator, { air, set, alarm }) {
  const keysNode = helper.getNode(flow.find(({ type }) => type === "melt-lcd-keys").id);
  const press = (keys) => keys.split(" ").forEach((payload) => keysNode.send({ payload }));
  await reads(emulator, air, /^Air +20\.4°C/, "Air");
  await reads(emulator, set, /^Set +21\.0°C/);
  press("enter enter up");
  await reads(emulator, 1, /^>Set-point +\[21\.5°C\]$/);
  press("enter down down down enter");
  await reads(emulator, set, /^Set +21\.5°C/);
  click("click: overheat");
  await reads(emulator, alarm, /^. dismisses/);
  press("enter");
  await reads(emulator, set, /^Set +21\.5°C/);
}

const secondChecks = {
  Hello: releasedChecks["01 - Hello"],
  async "Status screen"({ emulator }) {
    for (const [row, pattern] of [
      /^Greenhouse +\d\d:\d\d$/,
      /^Air +21\.5°C$/,
      /^Pump +running$/,
      /^Tank █.* 75%$/,
    ].entries()) {
      await reads(emulator, row + 1, pattern);
    }
  },
  async "MQTT to a screen"({ emulator, publish, click, flow }) {
    assert.equal(flow.find(({ type }) => type === "melt-lcd-screen").items, undefined);
    publish("sensors/pump", "on");
    await showing(emulator, ["pump              on"]);
    click("publish a test");
    await showing(emulator, ["pump              on", "temperature     21.4", "humidity          48"]);
  },
  async "Labels, units and time"({ emulator, click }) {
    await reads(emulator, 1, /^Air +21\.5°C$/);
    await reads(emulator, 2, /^Pump +running$/);
    await eventually(
      () => reads(emulator, 3, new RegExp(`^Tokyo +0?${(new Date().getUTCHours() + 9) % 24}:\\d\\d:\\d\\d$`)),
      20,
    );
    click("sensor lost");
    await reads(emulator, 1, /^Air +--°C$/);
  },
  "Thermostat with a menu and keys": (example) =>
    workThermostat(example, example.emulator, { air: 2, set: 3, alarm: 3 }),
  async "Pages and alerts"({ emulator, click }) {
    await reads(emulator, 1, /Температура/, "  Температура");
    click("button");
    await reads(emulator, 1, /Влажность +\d\d%/, "  Влажность");
    click("too hot");
    await eventually(() => assert.equal(artOf(emulator)[0], "#".repeat(128)));
  },
  "Marquee and cursor": releasedChecks["03 - MT-24S2L"],
  async "Scrolling log"({ emulator, click }) {
    await reads(emulator, 4, /^Насос вкл +\d\d:\d\d$/, "Насос вкл");
    click("door open");
    await reads(emulator, 3, /^Насос вкл/, "Насос вкл");
    click("clear the log");
    await showing(emulator, ["      ◷ Журнал"], { "◷": icon("clock").pattern });
  },
  "Big clock": releasedChecks["07 - Clock"],
  "QR code and fonts": releasedChecks["05 - MT-12232A"],
  "Shapes, contrast and commands": releasedChecks["06 - MT-12864K"],
  "Icons and your own glyphs": releasedChecks["08 - Custom glyphs"],
  Picture: releasedChecks["09 - Picture"],
  "Backlight timeout": releasedChecks["10 - Backlight timeout"],
  "Remote text over MQTT": releasedChecks["12 - MQTT"],
  "Catching errors": releasedChecks["13 - Catching errors"],
  async "Module mounted upside down"({ emulator }) {
    await reads(emulator, 1, /^ {6}MT-12864A +$/);
    assert.equal(artOf(emulator)[46], "#".repeat(128));
  },
  async "Messages for another LCD node"({ emulator, click }) {
    await showing(emulator, ["", "Second row"]);
    click("clear");
    await showing(emulator, []);
  },
};

async function secondDemo(demo) {
  const { glass, click, faults } = demo;
  await reads(glass["MT-12864K"], 1, /^Котельная +\d\d:\d\d$/, "Котельная");
  await reads(glass["MT-20S4S"], 4, /^Бак █.* \d\d%$/, "Бак");
  await reads(glass["MT-24S2L"], 1, /Привет, мир!/, "     Привет, мир!");
  assert.ok(glass["MT-12232A"].glass().dots.includes(1));
  await workThermostat(demo, glass["MT-20S2A"], { air: 1, set: 2, alarm: 2 });
  click("click: alert");
  await reads(glass["MT-20S4S"], 3, /Нет протока/, "    Нет протока");
  await reads(glass["MT-12864K"], 7, /Проверьте насос/, "   Проверьте насос");
  assert.deepEqual(faults(), []);
}

module.exports = { secondChecks, secondDemo };
