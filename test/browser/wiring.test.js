const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../dist/lib");
const { models } = require("../../dist/lib/models");
const { assertShows, display, exported, session, tab } = require("./session");

// The wrong timing keeps the runtime from opening these pins.
const neighbour = { name: "Hall", pinA0: 25, pinE: 24, pinD4: 23, pinD5: 17, pinD6: 27, pinD7: 22, timingScale: 0 };
const absentBus = "250";

describe("the display's dialog", () => {
  const now = session([
    tab,
    display("neighbour", neighbour),
    display("backpack", { name: "Porch", interface: "pcf8574", i2cBus: absentBus, address: 39 }),
  ]);
  const gpio = (name) => now.editor.field(`GPIO number for ${name}`);
  const said = (text) => now.editor.dialog.getByText(text).first().waitFor();
  const marked = () => now.editor.dialog.locator(".input-error:visible").count();
  const click = (name) => now.editor.dialog.getByRole("button", { name }).click();
  const table = () =>
    now.editor.dialog.locator(".melt-lcd-wiring tbody tr").evaluateAll((rows) =>
      rows.map(({ cells: [pin, name, target, headerPin] }) => {
        const where = target.querySelector("input")?.value || target.textContent;
        return [pin.textContent, name.textContent, where, headerPin.textContent].join(" | ");
      }),
    );

  beforeEach(async () => {
    await now.page.evaluate(() => RED.editor.editConfig("", "melt-lcd-display", "_ADD_"));
    await now.editor.settled();
  });

  it("starts with a whole wiring on lines that are free, in both numberings", async () => {
    assert.deepEqual(await table(), [
      "1 | GND | ground | 6",
      "2 | UCC | 5 V (3.3 V for a 3 V module) | 2\u00a0(1)",
      "3 | U0 | ground on a 5 V module, open on a 3 V one, or a 10\u00a0kΩ trimmer for contrast | ",
      "4 | A0 | 5 | 29",
      "5 | R/W | optional; if blank: ground | 6",
      "6 | E | 6 | 31",
      "7–10 | DB0–DB3 | not connected | ",
      "11 | DB4 | 16 | 36",
      "12 | DB5 | 26 | 37",
      "13 | DB6 | 20 | 38",
      "14 | DB7 | 21 | 40",
      "15 | +LED | same supply as UCC | 2\u00a0(1)",
      "16 | -LED | optional; if blank: ground | 6",
    ]);
  });

  it("fills in a wiring that the runtime takes, for every model and interface", async () => {
    const { page, editor } = now;
    await page.evaluate(() => RED.nodes.remove("neighbour"));
    for (const { name, interfaces } of models) {
      await editor.field("Model").selectOption(name);
      for (const wiredBy of interfaces) {
        await editor.field("Interface").selectOption(wiredBy);
        assert.equal(await marked(), 0, `${name} on ${wiredBy}`);
      }
    }
    await editor.field("Model").selectOption("MT-12232A");
    await said("A 5 V module needs 4.0 V");
    await editor.close("ok");
    const id = await page.evaluate(
      () => RED.nodes.createCompleteNodeSet().find((each) => each.model === "MT-12232A").id,
    );
    assert.equal(Object.keys(readDisplayConfig(await exported(page, id)).wiring.gpio.lines).length, 12);
  });

  it("ties PSB and names the bus's pins", async () => {
    await now.editor.field("Model").selectOption("MT-20S4S");
    assert.equal((await table()).at(-1), "18 | PSB | same supply as UCC | 2\u00a0(1)");
    await now.editor.field("Interface").selectOption("spi3");
    assert.deepEqual(
      (await table()).filter((line) => /^(4|6|12|13|14|18) /.test(line)),
      [
        "4 | A0 | ground | 6",
        "6 | E | ground | 6",
        "12 | DB5/CS | GPIO 8 (CE) | 24",
        "13 | DB6/SCL | GPIO 11 (SCLK) | 23",
        "14 | DB7/SI | GPIO 10 (MOSI) | 19",
        "18 | PSB | ground | 6",
      ],
    );
    await gpio("Reset").fill("10");
    await said("GPIO 10 is used for SI too.");
  });

  it("marks a header pin given for a GPIO number, and clashes, as they are typed", async () => {
    await gpio("E").fill("");
    await said("Needs a GPIO number.");
    await gpio("E").pressSequentially("33");
    await said("For header pin 33, type 13.");
    await gpio("E").fill("25");
    await said("The display “Hall” uses this already.");
    await gpio("E").fill("5");
    await said("GPIO 5 is used for A0 too.");
    assert.equal(await marked(), 2);
    await gpio("R/W").fill("4");
    await said("puts 5 V on the Pi's pins");
    await now.editor.field("Name").fill("new");
    await now.editor.close("ok");
    const errors = await now.page.evaluate(() => {
      const { id } = RED.nodes.createCompleteNodeSet().find((each) => each.name === "new");
      return RED.nodes.node(id).validationErrors;
    });
    assert.deepEqual(errors, ["A0: GPIO 5 is used for E too.", "E: GPIO 5 is used for A0 too."]);
  });

  it("reads 27 and 0x27 as one address", async () => {
    const { editor } = now;
    await editor.field("Interface").selectOption("pcf8574");
    await editor.field("I²C bus").fill(absentBus);
    for (const [address, marks] of [
      ["27", 1],
      ["26", 0],
      ["0x27", 1],
      ["39", 0],
      ["0x80", 1],
    ]) {
      await editor.field("Address, hex").fill(address);
      assert.equal(await marked(), marks, address);
    }
    await editor.close("cancel");
    await editor.edit("backpack");
    assert.equal(await editor.field("Address, hex").inputValue(), "0x27");
  });

  it("finds I²C devices, or says why not", async () => {
    const { page, editor } = now;
    await editor.field("Model").selectOption("MT-12864K");
    await editor.field("I²C bus").fill(absentBus);
    await click("Find I²C devices");
    await said(`/dev/i2c-${absentBus}`);

    const json = [0x3a, 0x3e, 0x3f].map((address) => ({ address, busy: false }));
    await page.route("**/melt-lcd/i2c-devices", (route) => route.fulfill({ json }));
    for (const name of ["Find I²C devices", "0x3F", "0x3A"]) await click(name);
    assert.equal(await editor.field("Address, hex").inputValue(), "0x3E");
    assert.equal(await editor.field("Register address").inputValue(), "0x3A");
  });

  it("shows the test card before any deploy, or says why not", async () => {
    const { editor } = now;
    await editor.field("Model").selectOption("MT-12864K");
    await editor.field("I²C bus").fill(absentBus);
    await click("Show the test card");
    await said(`/dev/i2c-${absentBus}`);
    await editor.field("Simulate").selectOption("true");
    await click("Show the test card");
    await assertShows(editor.glass, "MT-12864K", "control", "test");
    await editor.field("Simulate").selectOption("false");
    await editor.dialog.getByText("what the simulated module shows").waitFor({ state: "detached" });
  });
});
