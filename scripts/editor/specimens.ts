import { PNG } from "pngjs";

type FlowNode = { id: string; type: string } & Record<string, unknown>;

/** A shaded ball, which shows the dithering. */
function ball(side: number): string {
  const png = new PNG({ width: side, height: side });
  for (let index = 0; index < side * side; index++) {
    const [x, y] = [(index % side) / side - 0.5, index / side / side - 0.5];
    const tone = Math.hypot(x, y) > 0.48 ? 255 : Math.max(0, 255 - 380 * Math.hypot(x + 0.17, y + 0.17));
    png.data.set([tone, tone, tone, 255], index * 4);
  }
  return `data:image/png;base64,${PNG.sync.write(png).toString("base64")}`;
}

const bus4 = { pinA0: 25, pinE: 24, pinD4: 23, pinD5: 17, pinD6: 27, pinD7: 22 };
const otherBus4 = { pinA0: 12, pinE: 13, pinD4: 16, pinD5: 19, pinD6: 20, pinD7: 21 };
/** Disabled, so that taking pictures never touches a pin. */
const real = { d: true };

const displays: Record<string, object> = {
  text: { name: "Boiler", model: "MT-20S4S", simulate: true },
  dots: { name: "Hall", model: "MT-12864K", simulate: true },
  wrong: { name: "Cellar", model: "MT-20S2A", ...bus4, pinE: 25, pinD7: 37, pinRW: 5, pinBacklight: 6, timingScale: 0 },
  gpio4: { name: "Kitchen", model: "MT-20S2A", ...otherBus4, ...real },
  backpack: { model: "HD44780", interface: "pcf8574", backpack: "custom", backpackMap: "${MAP}", ...real },
  spi: { model: "MT-20S4S", interface: "spi4", pinA0: 26, contrastPwm: "0:1", ...real },
  sed1520: { model: "MT-12232A", simulate: "${SIMULATE}", ...real },
  i2c: { model: "MT-12864K", ...real },
};

const fixed = (value: string, valueType = "str"): object => ({ value, valueType });

const nodes: Record<string, object> = {
  print: { display: "dots", row: 2, overflow: "scroll", ...fixed("Котёл 23.5°C") },
  clear: { area: "row", row: 2 },
  cursor: { row: 1, col: 5, shape: "blink" },
  defchar: { glyph: "heart", ...fixed(".....\n.#.#.\n#####\n#####\n#####\n.###.\n..#..\n.....", "drawn") },
  bitmap: { display: "dots", left: 32, imageName: "ball.png", ...fixed(ball(128), "image") },
  backlight: { timeout: 30, ...fixed("on") },
  contrast: { display: "dots", ...fixed("75", "num") },
  control: fixed("test"),
  widget: { kind: "bar", row: 4, min: 0, max: 90 },
  page: { seconds: 10, ...fixed("alert") },
  screen: {
    display: "dots",
    page: "greenhouse",
    items: [
      { kind: "text", text: "Greenhouse" },
      { kind: "clock", time: "HH:mm", row: 1, col: 17 },
      { topic: "greenhouse/air", path: "payload.temperature", label: "Air", decimals: 1, unit: "°C", row: 3 },
      { topic: "greenhouse/pump", label: "Pump", words: "on=running, off=stopped", row: 4 },
      { kind: "bar", topic: "greenhouse/tank", label: "Tank", unit: "%", row: 5 },
      { kind: "chart", topic: "greenhouse/air", path: "history", row: 6 },
      { kind: "line", left: 0, top: 11 },
    ],
  },
  menu: {
    wires: [[], []],
    items: [
      { kind: "number", label: "Set-point", topic: "set", value: 21, min: 5, max: 35, step: 0.5, unit: "°C" },
      { kind: "choice", label: "Mode", topic: "mode", choices: "eco, comfort, away" },
      {
        kind: "menu",
        label: "Service",
        items: [
          { kind: "switch", label: "Pump" },
          { kind: "action", label: "Reset", confirm: true },
        ],
      },
    ],
  },
  alarms: {
    items: [
      { kind: "below", label: "Low pressure", topic: "boiler/pressure", limit: 1, delaySeconds: 10, unit: "bar" },
      { kind: "missing", label: "No supply sensor", topic: "boiler/supply", staleSeconds: 300 },
    ],
  },
  web: { keys: true },
  keys: { pinUp: 5, pinDown: 6, pinEnter: 26, pinEncoderA: 20, pinEncoderB: 21 },
};

/** A flow with a filled-in example of every dialog. A node's id is its name here. */
export const specimens: FlowNode[] = [
  { id: "tab", type: "tab", label: "Dialogs" },
  ...Object.entries(displays).map(([id, fields]) => ({ id, type: "melt-lcd-display", ...fields })),
  ...Object.entries(nodes).map(([id, fields], index) => ({
    ...{ id, type: `melt-lcd-${id}`, z: "tab", x: 420, y: 60 + 60 * index, wires: [[]], display: "text" },
    ...fields,
  })),
  {
    ...{ id: "start", type: "inject", z: "tab", x: 130, y: 300, once: true, repeat: "", props: [{ p: "payload" }] },
    ...{ payload: "64", payloadType: "num", wires: [["print", "cursor", "bitmap", "contrast", "widget", "page"]] },
  },
];
