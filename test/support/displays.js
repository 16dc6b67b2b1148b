// Opens displays on emulated modules, without Node-RED.
const assert = require("node:assert/strict");
const { PendingValue } = require("../../dist/lib");
const { readDisplayConfig } = require("../../dist/lib/config");
const { pinsOf } = require("../../dist/lib/config/pins");
const { Display } = require("../../dist/lib/display/display");
const { Emulator } = require("../../dist/lib/driver/emulator");
const { models } = require("../../dist/lib/config/models");

const fiveModels = models.slice(0, 5).map(({ name }) => name);
const graphicModels = ["MT-12232A", "MT-12864K", "MT-12864A", "MT-12864B"];

/** Every model on every one of its interfaces, and the variants of those. */
const wirings = [
  ...models.flatMap((model) => model.interfaces.map((wiredBy) => ({ model: model.name, interface: wiredBy }))),
  { model: "MT-20S2A", interface: "pcf8574", backpack: "mjkdz", address: "20" },
  { model: "MT-20S4S", interface: "pcf8574", backpack: "custom", backpackMap: "E - RS D7 light D5 D6 D4" },
  { model: "MT-12864K", interface: "i2c", address: "3E", registerAddress: "3A" },
  { model: "HD44780", interface: "gpio4", cols: 16, rows: 4, rom: "A02" },
  { model: "HD44780", interface: "gpio8", cols: 16, rows: 1 },
  { model: "HD44780", interface: "pcf8574", cols: 40, rows: 2 },
  { model: "MT-12864B", interface: "spi4", pinReset: 99 },
  ...["MT-12232A", "MT-12864K", "MT-12864J"].map((model) => ({ model, upsideDown: true })),
  // `i2cHz` is no setting, but the clock of the emulated bus.
  ...["MT-20S2A", "MT-20S4S", "HD44780"].flatMap((model) =>
    [100_000, 1_000_000].map((i2cHz) => ({ model, interface: "pcf8574", i2cHz })),
  ),
];

/** One of each way to drive a chip. */
const distinctWirings = wirings.filter(
  ({ model, backpack, address, pinReset, upsideDown, i2cHz }) =>
    !backpack && !address && !pinReset && !upsideDown && !i2cHz && /20S2A|20S4S|32A|64K|64A|64B/.test(model),
);
distinctWirings.push(
  ...["gpio4", "gpio8", "pcf8574"].map((wiredBy) => ({ model: "HD44780", interface: wiredBy })),
  ...["MT-20S2A", "HD44780"].map((model) => ({ model, interface: "pcf8574", i2cHz: 1_000_000 })),
);

/** After a power cut an MT-12232 is deaf until its next reset, and only a repair every 5 minutes has one. */
const msToSurvivePowerCut = ({ chip }) => (chip === "SED1520" ? 300_000 : 0);

const nameOf = (settings) => Object.values(settings).join(" ");

const opened = [];

/** Numbers the pins that the wiring needs, apart from those of any other open display. */
function withPins(settings) {
  const config = readDisplayConfig({ ...settings, simulate: true });
  const { required } = pinsOf(config.model, config.interface);
  const first = 100 + 20 * (opened.length % 40);
  const own = { i2cBus: opened.length, spiDevice: opened.length };
  return {
    ...own,
    ...Object.fromEntries(required.map((signal, index) => [`pin${signal}`, first + index])),
    ...settings,
  };
}

/**
 * A display that takes itself for real, with an emulator where Linux would be.
 * `programs` gets all that is sent; `beforeRun` and `afterRun` let a test step in. `scene` is one that was handed over.
 */
function connect(settings, emulatorOptions, scene) {
  const config = readDisplayConfig(withPins(settings));
  const emulator = new Emulator(config, { i2cHz: settings.i2cHz, ...emulatorOptions });
  const lcd = { emulator, programs: [], states: [], model: config.model };
  const port = {
    async run(program) {
      lcd.programs.push(program);
      await lcd.beforeRun?.(program);
      const readings = await emulator.run(program);
      lcd.afterRun?.(program);
      return readings;
    },
    i2cHz: () => emulator.i2cHz(),
    close: () => emulator.close(),
  };
  lcd.display = new Display(config, "test", { port, scene, onState: ({ kind }) => lcd.states.push(kind) });
  for (const command of [
    "print",
    "cursor",
    "defchar",
    "bitmap",
    "backlight",
    "contrast",
    "control",
    "widget",
    "page",
  ]) {
    lcd[command] = (value, options) => lcd.display.send(command, value, options);
  }
  lcd.clear = (options) => lcd.display.send("clear", undefined, options);
  opened.push(lcd.display);
  return lcd;
}

/** The same, once the module has started up. */
async function open(settings, emulatorOptions) {
  const lcd = connect(typeof settings === "string" ? { model: settings } : settings, emulatorOptions);
  await lcd.control("on");
  lcd.programs.length = 0;
  return lcd;
}

const closeAll = () => Promise.all(opened.splice(0).map((display) => display.close()));

/** The message must fail with this code and wording, and leave the glass as it was. */
async function assertRefused(lcd, send, code, wording) {
  const before = lcd.emulator.glass();
  await assert.rejects(send(), (error) => {
    assert.equal(error.code, code, error.message);
    assert.match(error.message, wording);
    return true;
  });
  await lcd.control("repair");
  assert.deepEqual(lcd.emulator.glass(), before);
}

/** A print whose value comes when the test says so. It holds up the queue as an image does. */
function holdUp(lcd, options) {
  let release;
  const sent = lcd.print(
    new PendingValue(new Promise((resolve) => (release = (value) => resolve({ value })))),
    options,
  );
  return (value) => (release(value), sent);
}

/** Rows with a different character in every cell, as far as the alphabet goes. All are in every ROM. */
function everyCell({ cols, rows }, offset = 0) {
  const alphabet = Array.from({ length: 93 }, (_, index) => String.fromCharCode(33 + index)).filter(
    (char) => !"\\^`{|}$".includes(char),
  );
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: cols }, (_, col) => alphabet[(offset + row * cols + col) % alphabet.length]).join(""),
  );
}

module.exports = {
  assertRefused,
  closeAll,
  connect,
  distinctWirings,
  everyCell,
  fiveModels,
  graphicModels,
  holdUp,
  msToSurvivePowerCut,
  nameOf,
  open,
  wirings,
  withPins,
};
