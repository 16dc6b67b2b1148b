/** The words by which senders tell what a message is. To understand another sender, add its words here. */

const anyOf = (...lists: string[]): string => `(?:${lists.join(" ").replaceAll(" ", "|")})`;

/** A longer topic is only given to the items that match it. */
export const longestTopic = 500;

/** A topic that tells whether a sender is alive. Its first group is the topic whose subtree that covers. */
export const signTopic =
  /^(.+?)\/(bridge\/state|global\/(?:running|signal)|meta\/error|lwt|status|availability|\$?online|\$state)$/i;
/** On these last levels, true and false stand for online and offline. */
export const flagLevels = /online|lwt|availability|global/i;
export const offlineWords = /^(offline|lost|disconnected)$/i;
export const onlineWords = /^(online|connected|ready)$/i;
/** As a whole payload, these stand in place of all the values of their topic. */
export const failureWords = /^(null|undefined|n\/a|err(or)?|fail(ed|ure)?|timeout|offline|ошибка)$/i;
/** Tasmota says that it is offline below one first level, and has values below another too. */
export const twinLevels: Partial<Record<string, string>> = { tele: "stat" };

/** What Home Assistant's statestream and Homie put beside or beneath a value. */
const attributes = anyOf(
  "friendly_name unit_of_measurement units? device_class state_class last_changed last_updated last_reported",
  "icon attribution supported_features entity_picture",
);
const bridgeTopics = anyOf(
  "info devices groups logging log config extensions definitions converters health event request response state",
);

export const descriptionTopic = new RegExp(
  [
    `/meta(/[^/]+)?$`,
    `./\\$`,
    `/bridge/${bridgeTopics}(/|$)`,
    `/[^/]+/[^/]+/config$`,
    `/discovery/`,
    `/${attributes}$`,
  ].join("|"),
);

export const commandTopic =
  /\/(set|get|command|cmd|command\/[^/]+|down\/[^/]+)$|(^|\/)cmnd\/|^zigbee2mqtt\/.+\/[sg]et\/|\/controls\/[^/]+\/on$|^[RW]\/.+\//;

/** Identifiers and diagnostics, written in lower case with nothing between the words. */
export const minorName = new RegExp(
  `^${anyOf(
    "id uid uuid eui mac ip ipaddress host hostname serial serialnumber sn model type family dir file src dst method",
    "address channel mic protocol port location icon description name sensorid deviceid entityid source",
    "time ts timestamp date datetime lastseen receivedat lastupdated elapsed",
    "linkquality lqi snr noise signal txpower batteryok batterylow errors isvalid connected",
    "heap freeheap sleep sleepmode loadavg mqttcount bootcount restartreason firmware newfw fwver",
    "brand mactype advtype manufacturerdata servicedata servicedatauuid devaddr tag",
    "tempk maxtemp mintemp overtemperature totalstarttime period fullpublishcompleted keepalive",
  )}$|uptime|rssi|version|ssid|wifisignal`,
);

/** The same, as they are written: `model_id`, `gatewayId`, `minute_ts`. */
export const minorEnding = /(_id|[a-z]Id|_ts)$/;

/** Everything below one of these is minor. */
export const minorBranch = new RegExp(
  `^${anyOf("wifi sys \\$sys cloud mqtt ble eth update settings config debug log announce info\\d? heapusage", "systomqtt heartbeat global deviceinfo by_minute ret_aenergy counts")}$`,
  "i",
);

/**
 * A value is a mere copy if its topic and names, with "/" between them, turn into a topic that has come too:
 * Shelly's `_f` and its events, and rtl_433's single values.
 */
export const copies: readonly [RegExp, string][] = [
  [/_f(?=\/|$)/, ""],
  [/\/events\/rpc\/params\/([^/]+)\/.+/, "/status/$1"],
  [/\/devices\/.+/, "/events"],
];

/** The names that are minor beside another: a radio sensor's own cell, and a temperature again in °F. */
export const minorBeside: ReadonlyMap<string, string> = new Map(
  Object.entries({
    battery: "linkquality",
    battery_voltage: "linkquality",
    batt: "rssi",
    volt: "rssi",
    distance: "manufacturerdata",
    tF: "tC",
    tempf: "tempc",
  }),
);

/** In a message that has an object of such a name, the readings are there, and all around is the network's business. */
export const envelopes = ["decoded_payload", "decodedPayload", "payload_fields", "object"];

/** These say nothing as a row's name, so the name before them is used. */
export const emptyName = /^(state|value|val|v|vb|vs|data|sensor|events?|up|uplink_message|decoded_payload|object)$/i;

/** The fields that name a record, best first. */
export const recordFields = ["id", "ID", "device_id", "sensor_id", "entity_id", "name", "sensor", "device"];
/** Beside one of these, an `id` is the code of a condition and names nothing. */
export const codedBeside = ["weather", "icon"];

/** Properties of a message, beside its payload, that are worth a row. */
export const measuredName = /^(temp|temperature|humidity|pressure|co2|lux|moisture|level|voltage|current|power)$/i;
export const notReadings = new Set([
  "payload",
  "topic",
  "_msgid",
  "qos",
  "retain",
  "row",
  "col",
  "messageExpiryInterval",
]);

const table = (text: string): ReadonlyMap<string, string> =>
  new Map(text.split("; ").map((pair) => pair.split(" = ") as [string, string]));

export const unitSpellings = table(
  "deg C = °C; degC = °C; Cel = °C; deg F = °F; %, RH = %; %RH = %; m^3/h = m³/h; m^3 = m³; m3 = m³; Ohm = Ω; deg = °",
);
export const unitsOfTypes = table(
  "temperature = °C; rel_humidity = %; pressure = bar; atmospheric_pressure = mbar; voltage = V; power = W; " +
    "power_consumption = kWh; current = A; resistance = Ω; concentration = ppm; lux = lx; wind_speed = m/s",
);
/** Only after these is `_C` or `_F` a unit. In `voltage_C` it is a phase. */
export const temperatureName = /temp|dew|setpoint|chill|heat_?index/i;
/** The ends of names such as `temperature_C`. */
export const unitsOfEndings = table(
  "C = °C; F = °F; hPa = hPa; kPa = kPa; mm_h = mm/h; mm = mm; m_s = m/s; km_h = km/h; V = V; mV = mV; W = W; " +
    "kWh = kWh; deg = °; ppm = ppm; lux = lx",
);
/** A field that states the unit of other fields, and the names of those. */
export const unitFields: Readonly<Record<string, RegExp>> = { TempUnit: /temp|dewpoint/i, PressureUnit: /pressure/i };
