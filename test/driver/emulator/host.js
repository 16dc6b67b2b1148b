// A plain host for each wiring, written from the datasheets. It shares nothing with the drivers.
const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../../dist/lib/config");
const { withSimulatedWires } = require("../../../dist/lib/config/simulated");
const { Emulator } = require("../../../dist/lib/driver/emulator");
const { bit } = require("../../../dist/lib/config/wire/program");

const wait = (us) => ({ op: "wait", us });
const pins = (levels, holdUs = 1) => ({ op: "pins", levels, holdUs });
const i2c = (address, ...bytes) => ({ op: "i2c", address, bytes: Uint8Array.from(bytes) });
const spi = (hz, ...bytes) => ({ op: "spi", hz, bytes: Uint8Array.from(bytes) });
const direction = (input) => ({ op: "data-direction", input });
const sample = { op: "sample" };
const rest = bit.Reset | bit.Backlight;

function specOf(model, wiredBy, settings = {}) {
  return withSimulatedWires(readDisplayConfig({ model, interface: wiredBy, simulate: true, ...settings }));
}

/** Each link has `send(a0, byte)`; parallel ones also `strobe(levels)` and `fetch(a0)`, which are one pulse each. */
function linkOf(spec) {
  if (spec.interface.startsWith("serial")) return { send: clockOut };
  if (spec.interface.startsWith("spi")) return { send: (a0, byte) => [pins(rest | a0), spi(400_000, byte)] };
  const link = spec.backpack ? backpackLink(spec) : gpioLink;
  const parts = (byte) => (spec.interface === "gpio8" ? [byte] : [byte & 0xf0, (byte << 4) & 0xf0]);
  return { ...link, send: (a0, byte) => parts(byte).map((part) => link.strobe(a0 | part)) };
}

const gpioLink = {
  strobe: (levels) => [0, bit.E, 0].map((e) => pins(rest | levels | e)),
  fetch: (a0) => {
    const levels = rest | a0 | bit.RW;
    return [direction(true), pins(levels), pins(levels | bit.E), sample, pins(levels), pins(rest), direction(false)];
  },
};

function backpackLink({ address, backpack }) {
  const light = backpack.lightActiveLow ? 0 : bit.Backlight;
  const byteOf = (levels) =>
    backpack.map.reduce((byte, signal, pin) => ((levels | light) & bit[signal] ? byte | (1 << pin) : byte), 0);
  const write = (...sets) => i2c(address, ...sets.map(byteOf));
  const released = 0xf0 | bit.RW;
  return {
    open: [write(released | bit.A0), wait(100)],
    strobe: (levels) => write(levels, levels | bit.E, levels),
    fetch: (a0) => [write(released | a0, released | a0 | bit.E), { op: "i2c-read", address }, write(released | a0)],
    dataOf: (byte) =>
      backpack.map.reduce((data, signal, pin) => ((byte >> pin) & 1 ? data | bit[signal] : data), 0) & 0xf0,
  };
}

function clockOut(a0, byte, bits = 8) {
  const levels = [7, 6, 5, 4, 3, 2, 1, 0].slice(0, bits).map((n) => rest | a0 | ((byte >> n) & 1 ? bit.SI : 0));
  return [levels.map((each) => [pins(each), pins(each | bit.SCL)]), pins(levels.at(-1) | bit.SCL | bit.CS)];
}

/** An emulator whose `play` takes steps in nested arrays. */
function emulate(spec, options) {
  const emulator = new Emulator(spec, options);
  return Object.assign(emulator, { play: (...steps) => emulator.execute(steps.flat(Infinity)) });
}

/** A character module that has only just got power. */
function coldModule(model, wiredBy, settings, options) {
  const spec = specOf(model, wiredBy, settings);
  const link = linkOf(spec);
  const lcd = emulate(spec, options);
  const threeWires = wiredBy.endsWith("3");
  const fourBits = wiredBy === "gpio4" || wiredBy === "pcf8574";
  const mode = fourBits ? 0x28 : 0x38;
  // An HD44780 may run at 190 kHz.
  const [usualUs, clearUs, firstUs] = model === "HD44780" ? [53, 2160, 5830] : [40, 1520, 4100];
  const command = (...bytes) => bytes.map((byte) => [link.send(0, byte), wait(byte < 4 ? clearUs : usualUs)]);
  const data = (text) => {
    const bytes = [...Buffer.from(text)];
    const sent = bytes.map((byte) => [link.send(threeWires ? 0 : bit.A0, byte), wait(usualUs)]);
    return threeWires ? [command(0x3c, 0x7f + bytes.length), sent, command(0x38)] : sent;
  };
  const nibbles = (fourBits ? [0x30, 0x30, 0x30, 0x20] : [0x30, 0x30, 0x30]).map((levels, n) => [
    link.strobe?.(levels),
    wait(n === 0 ? firstUs : usualUs),
  ]);
  const flush = command(...Array(threeWires ? 81 : 1).fill(0x38));
  const resync = [link.open ?? [], link.strobe ? nibbles : flush, command(mode)];
  const unmirror = spec.model.chip === "ST7070" ? command(mode | 4, 0x40, mode) : [];
  const read = (a0) => {
    const [first, second] = lcd.play(link.fetch(a0), fourBits ? link.fetch(a0) : [], wait(usualUs));
    const [high, low] = [first, second].map((each) => link.dataOf?.(each) ?? each);
    return fourBits ? (high & 0xf0) | (low >> 4) : high;
  };
  return Object.assign(lcd, {
    link,
    clearUs,
    command,
    data,
    resync,
    read,
    restore: [resync, unmirror, command(6, 0x0c, 2)],
  });
}

/** A character module that is set up, blank and on. */
function readyModule(...setup) {
  const lcd = coldModule(...setup);
  lcd.play(wait(40_000), lcd.restore, lcd.command(0x01));
  assertRules(lcd);
  return lcd;
}

const textOf = (lcd) => lcd.cells().map((row) => row.map((cell) => cell.char ?? "?").join(""));

/** Exactly these rules have fired since the last call. */
function assertRules(lcd, ...rules) {
  const fired = [...new Set(lcd.complaints.map(({ rule }) => rule))];
  assert.deepEqual(fired.sort(), rules.sort(), JSON.stringify(lcd.complaints.slice(0, 5)));
  lcd.clearComplaints();
}

/** The rows, less their trailing spaces, and no complaint. */
function assertShows(lcd, ...rows) {
  const shown = textOf(lcd).map((row) => row.trimEnd());
  assert.deepEqual(shown, [...rows, ...Array(shown.length - rows.length).fill("")]);
  assertRules(lcd);
}

/** The dots that are on, as "x,y". */
function litDots(lcd) {
  const { dots, width } = lcd.glass();
  return [...dots.keys()].filter((at) => dots[at]).map((at) => `${at % width},${Math.floor(at / width)}`);
}

const characterWirings = [
  ...["gpio4", "gpio8", "pcf8574"].flatMap((wiredBy) => [
    ["MT-20S2A", wiredBy],
    ["HD44780", wiredBy],
    ["MT-20S4S", wiredBy],
  ]),
  ...["serial3", "serial4", "spi3", "spi4"].map((wiredBy) => ["MT-20S4S", wiredBy]),
  ["MT-24S2L", "pcf8574", { backpack: "mjkdz" }],
  ["MT-24S2L", "pcf8574", { backpack: "custom", backpackMap: "D7 E D5 - A0 D4 - D6" }],
].map(([model, wiredBy, settings]) => ({
  title: `${model} on ${wiredBy} ${settings?.backpack ?? ""}`.trim(),
  setup: [model, wiredBy, settings],
}));

module.exports = {
  ...{ bit, rest, wait, pins, i2c, spi, direction, sample, clockOut },
  ...{ specOf, emulate, coldModule, readyModule, characterWirings },
  ...{ textOf, litDots, assertRules, assertShows },
};
