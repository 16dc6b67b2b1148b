// A screen with no items, under bursts in the shapes of real senders.
const assert = require("node:assert/strict");
const bursts = require("../../readings/senders.json");
const { models, useScreen } = require("../../support/screen");

/**
 * Model-labelled: the rows that a person would want of each burst, as "label|value", with the names and units that the sender
 * states. A "!" marks those whose failure its `:then-fails` signals. Any other row on the glass counts as noise.
 */
const wanted = {
  wirenboard: "!Подача|62.4375°C, Обратка|48.125°C, Pressure|1.449 bar, !Насос|1",
  zigbee2mqtt:
    "!Теплица Humidity|71.35%, !Теплица Temperature|23.46°C, !Погреб Humidity|88.1%, !Погреб Temperature|4.21°C, !Contact|true",
  tasmota:
    "!POWER|ON, !DS18B20-1 Temperature|61.5°C, !DS18B20-2 Temperature|47.2°C, !AM2301 Temperature|18.4°C, !Humidity|52.3, !DewPoint|8.4°C",
  esphome: "!Air temperature|23.4°C, !Soil moisture|41%, !Pump|OFF",
  "ha-discovery": "!Погреб|4.3°C, !Влажность|88%",
  "ha-statestream": "!Котёл подача|61.5°C, Насос|on",
  "ha-websocket": "!Подача|61.5°C, Обратка|47.2°C, Давление|1.45 bar, Протечка|off",
  "ha-websocket-current-state": "Подача|61.5°C, Давление|1.45 bar",
  homie4: "!Температура|23.4°C, !Влажность|71%",
  shelly1: "!relay 0|on, !power|84.25, !energy|50520, !ext_temperature 0|58.3, !ext_temperature 1|41.9",
  rtl_433: "!Nexus-TH 41 temperature|23.4°C, !humidity|71, !Prologue-TH 97 temperature|-12.6°C",
  ttn: "moisture|34.2, temperature|11.8",
  victron: "!Soc|83.5, Voltage|13.27, Current|-4.3, !Ac Power|936",
  senml: "supply|61.5°C, pressure|145000 Pa, pump|true",
  ds18b20: "A1000000000A|61.437, B2000000000A|47.187, C3000000000A|0.062",
  "ds18b20-array": "A1000000000A temp|61.44, B2000000000A temp|47.19, C3000000000A temp|-12.56",
  dht: "!rpi-dht22|23.40, !humidity|71.20",
  bme280: "!temperature|23.46°C, !humidity|41.27483920, !pressure|1002.39 hPa",
  modbus: "!polling 0|615, !polling 1|472, !polling 2|65411, !polling 3|145",
  openweathermap:
    "weather|Snow, temp|-12.5°C, humidity|86, pressure|1021, windspeed|3.4, sunrise|05:46, sunset|13:16, clouds|100",
  serial: "T|21.5, !H|40, P|1013.2, CO2|1250",
  vcgencmd: "temp|48.3°C",
  "rpi-gpio": "gpio 17|1, gpio 27|0",
  shelly2: "!output|true, !apower|11.5, !voltage|240.3, !current|0.073, !total|152669.987, !temperature:100|58.3°C",
  chirpstack: "North bed moisture|34.2, South bed moisture|28.9",
  openmqttgateway: "!temp|17.6°C, !hum|63",
  ebusd: "!FlowTemp|45.5°C, !Flame|on",
  "ems-esp": "!Outside|-3.5°C, !Pressure|1.6 bar, !burngas|on",
  homie5: "!Уровень|71.3%",
  "ha-device": "!temperature|41.5°F, !humidity|80%",
};

/** Of letters that look the same on the glass, the first in Unicode is read. */
const [cyrillic, alike] = ["АВГЕКМНОПРСТХаеёкорсух", "ABΓEKMHOΠPCTXaeëĸopcyx"];
const asSeen = (text) => Array.from(text, (letter) => alike[cyrillic.indexOf(letter)] ?? letter).join("");

/** A label may have lost letters, but only if the row is full. A number may have more decimals where there is room. */
function isRow(row, label, value) {
  const [number, unit] = /^(-?\d+\.\d{2,})(.*)/.exec(value)?.slice(1) ?? [];
  const [, head, figure] = (number ? /^(.*?) +(-?[\d.]+)$/.exec(row.slice(0, row.length - unit.length)) : null) ?? [];
  const hasValue = number ? row.endsWith(unit) && Math.abs(figure - number) < 0.006 : row.endsWith(` ${asSeen(value)}`);
  const seen = head ?? row.slice(0, -value.length).trim();
  const isShortened = new RegExp(`^${Array.from(seen).join(".*")}`).test(asSeen(label)) && !row.includes("  ");
  return hasValue && (seen === asSeen(label) || isShortened);
}

const asText = (payload) => (typeof payload === "string" ? payload : JSON.stringify(payload));
const isMqtt = (sender) =>
  !/^(ha-websocket|ds18b20|dht|bme280|modbus|openweathermap|serial|vcgencmd|rpi-gpio)/.test(sender);

/** An MQTT node gives objects, texts or Buffers, as it is set. */
for (const [model, form, convert] of [
  [models[0], "objects", (payload) => payload],
  [models[0], "Buffers", (payload) => Buffer.from(asText(payload))],
  [models[1], "texts", asText],
]) {
  describe(`real senders, as ${form}, on the ${model}`, () => {
    const screen = useScreen(model);
    const total = { wanted: 0, shown: 0 };

    async function rowsAfter(sender, burst) {
      for (const message of burst)
        await screen.tell(isMqtt(sender) ? { retain: false, ...message, payload: convert(message.payload) } : message);
      const rows = new Set();
      for (let turn = 0; turn < 3; turn++) {
        for (const row of screen.rows()) rows.add(asSeen(row));
        await screen.pass(4000);
      }
      return [...rows];
    }

    for (const sender of Object.keys(bursts).filter((name) => !name.includes(":"))) {
      it(`${sender} is listed with its names and units, and its failures show`, async () => {
        await screen.start([]);
        const rows = await rowsAfter(sender, bursts[sender]);
        const readings = wanted[sender].split(", ").map((each) => {
          const [label, value] = each.replace("!", "").split("|");
          const at = rows.findIndex((row) => isRow(row, label, value));
          assert.ok(at >= 0, `${each} is not in\n${rows.join("\n")}`);
          return { at, fails: each.startsWith("!") };
        });
        total.wanted += readings.length;
        total.shown += rows.length;
        const after = await rowsAfter(sender, bursts[`${sender}:then-fails`] ?? []);
        assert.equal(after.length, rows.length);
        // The second look may start on another turn, but only the senders that fail as a whole have several.
        const isMissing = (row) => / --/.test(row);
        if (readings.every(({ fails }) => fails))
          assert.deepEqual(
            after.filter((row) => !isMissing(row)),
            [],
          );
        else if (rows.length <= 5) {
          const inOrder = rows.map((row) => after.find((other) => other.slice(0, 4) === row.slice(0, 4)));
          for (const { at, fails } of readings) assert.equal(isMissing(inOrder[at]), fails, inOrder[at]);
        } else assert.deepEqual(after.filter(isMissing), []);
      });
    }

    it("at least four rows in five were wanted", () => {
      assert.ok(total.wanted > 90 && total.wanted >= 0.8 * total.shown, JSON.stringify(total));
    });
  });
}
