const assert = require("node:assert/strict");
const { optionsOf } = require("../../dist/lib/commands/names");
const { display, exported, node, session, tab } = require("./session");

const each = (fields, value) => Object.fromEntries(fields.map((field) => [field, value]));
const pins = [
  "A0",
  "E",
  "RW",
  "CS",
  "Reset",
  "SCL",
  "SI",
  "Backlight",
  ..."01234567".split("").map((bit) => `D${bit}`),
];
const everyDisplayField = {
  ...{ name: "<b>x</b>", model: " hd44780 ", interface: "PCF8574", simulate: "true", cols: 20, rows: "4", rom: "a02" },
  ...Object.fromEntries(pins.map((pin, line) => [`pin${pin}`, line % 2 ? line : String(line)])),
  ...{ gpioChip: "/dev/gpiochip4", gpioDriver: "sysfs", i2cBus: 0, address: 39, registerAddress: "3a" },
  ...{ backpack: "custom", backpackMap: "RS,RW,EN,BL,D4,D5,D6,D7", spiBus: 1, spiDevice: "0" },
  ...{ backlightPwm: "0:0", backlightActiveLow: "false", contrastPwm: "0:1", contrastInverted: 1 },
  ...{ repairSeconds: 0, timingScale: "1,5", onClose: "Off" },
};
const everyOption = {
  ...{ row: 2, col: "3", left: 0, top: "0", width: 5, height: "1", page: "Two", mode: " LOG ", align: "Right" },
  ...{ overflow: "clip", speed: 2.5, font: "large", scale: 2, invert: "false", encoding: "koi8-r", area: "screen" },
  ...{ shape: "no-such-shape", glyph: "pump", slot: 0, fit: "cover", dither: "ordered", threshold: 0, blend: "xor" },
  ...{ timeout: 0, kind: "qr", min: -5, max: "5", direction: "vertical", seconds: "3", priority: 1 },
  ...{
    label: "<b>",
    decimals: 1,
    unit: "°C",
    factor: "0,1",
    words: { on: "a" },
    time: "HH",
    timeZone: "UTC",
    locale: "ru",
  },
  ...{ low: 0, high: "9", staleSeconds: 5, dialect: "pilcd", bitOrder: "LSB", imageWidth: 8, hold: true, rotate: 5 },
  ...{ signed: "16", validMin: -50, validMax: "125", spanSeconds: "24h", axes: true, minRange: 0.5 },
};
const values = {
  print: { value: "one\r\ntwo\n", valueType: "str" },
  cursor: { value: "[2, 3]", valueType: "json" },
  defchar: { value: "01110\n10001\n10001\n10001\n11111\n11111\n11111", valueType: "drawn" },
  bitmap: { value: `data:;base64,${btoa("P1 2 1 1 0")}`, valueType: "image", imageName: "two.pbm" },
  backlight: { value: true, valueType: "bool" },
  contrast: { value: 75, valueType: "num" },
  control: { value: "sleep", valueType: "str" },
  widget: { value: "#:(memory)::level", valueType: "flow" },
  page: { value: "alerts", valueType: "a-later-type" },
};

const flowNodes = Object.entries(optionsOf).flatMap(([name, options]) => {
  const make = (kind, fields) => node(`${name}-${kind}`, `melt-lcd-${name}`, { display: "full", ...fields });
  const hasValue = name !== "clear";
  return [
    make("bare"),
    make("full", {
      name: "a name",
      ...values[name],
      ...Object.fromEntries(options.map((key) => [key, everyOption[key]])),
    }),
    make("env", { ...each(options, "${OPTION}"), ...(hasValue && { value: "${VALUE}", valueType: "bool" }) }),
  ];
});
const oddItems = [
  { kind: " Bar ", topic: "a/#", min: 0, max: "9", font: "huge", later: { field: [1] } },
  { label: "${LABEL}", words: { on: "a" }, row: 99 },
  { kind: "menu", items: [{ kind: "choice", choices: [1, "2"] }, null] },
  "junk",
];
for (const [name, wires] of Object.entries({ screen: [[]], menu: [[], []], alarms: [[], []] })) {
  const lists = { bare: undefined, odd: oddItems, text: JSON.stringify(oddItems), env: "${ITEMS}", wrong: 7 };
  for (const [kind, items] of Object.entries(lists)) {
    flowNodes.push(
      node(`${name}-${kind}`, `melt-lcd-${name}`, { display: "full", wires, ...(items && { items, locale: "ru" }) }),
    );
  }
}
const displays = [
  display("bare"),
  display("full", everyDisplayField),
  display("env", each(Object.keys(everyDisplayField), "${SETTING}")),
  display("wrong", { model: "MT-99", interface: "usb", simulate: "perhaps", pinE: "x", address: {} }),
];

describe("saving a dialog", () => {
  const now = session([tab, ...displays, ...flowNodes]);

  for (const [what, originals] of Object.entries({ display: displays, "flow node": flowNodes })) {
    it(`loses and changes nothing in any ${what}`, async function () {
      this.timeout(600_000);
      const { page, editor } = now;
      for (const original of originals) {
        await editor.edit(original.id);
        await editor.close("ok");
        assert.deepEqual(await exported(page, original.id), original);
        assert.equal(await page.evaluate(() => RED.nodes.dirty()), false, `${original.id} needs a deploy`);
      }
    });
  }

  it("writes what was edited and nothing else, and can be cancelled and undone", async () => {
    const { page, editor } = now;
    const original = await exported(page, "print-full");
    for (const how of ["cancel", "ok"]) {
      await editor.edit("print-full");
      await editor.field("Left, dots").fill("");
      await editor.field("Align").selectOption("environment variable…");
      await editor.field("environment variable…").fill("${ALIGN}");
      await editor.close(how);
      const changes = how === "ok" ? { left: "", align: "${ALIGN}" } : {};
      assert.deepEqual(await exported(page, "print-full"), { ...original, ...changes });
    }
    await page.keyboard.press("Control+z");
    assert.deepEqual(await exported(page, "print-full"), original);
  });

  it("shows only the options that apply, and drops those that an edit has hidden", async () => {
    const { page, editor } = now;
    const shown = () => editor.dialog.locator(".melt-lcd-form label:visible").allTextContents();
    await editor.edit("widget-bare");
    await editor.field("Max").fill("50");
    await editor.dialog.getByText("Size and look").click();
    await editor.field("Direction").selectOption("vertical");
    await editor.field("Kind").selectOption("big");
    const expected = "Display Kind Value Label Decimals Unit Min Max Row Column Sample Width Height Align Page Name";
    assert.deepEqual(await shown(), expected.split(" "));
    await editor.close("ok");
    const { kind, max, direction } = await exported(page, "widget-bare");
    assert.deepEqual({ kind, max, direction }, { kind: "big", max: "50", direction: "" });
  });

  it("saves a preset as a string, and the label says it", async () => {
    const { page, editor } = now;
    await editor.edit("backlight-bare");
    await editor.dialog.getByRole("button", { name: "off", exact: true }).click();
    await editor.close("ok");
    const { value, valueType } = await exported(page, "backlight-bare");
    assert.deepEqual({ value, valueType }, { value: "off", valueType: "str" });
    await page.locator("#backlight-bare").getByText("backlight off").waitFor();
  });
});
