const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../dist/lib");
const { models } = require("../../dist/lib/config/models");
const { assertShows, display, exported, session, tab } = require("./session");

// The wrong timing keeps the runtime from opening these pins.
const neighbour = { name: "Hall", pinA0: 25, pinE: 24, pinD4: 23, pinD5: 17, pinD6: 27, pinD7: 22, timingScale: 0 };
const absentBus = "250";

describe("the display's dialog", () => {
  const now = session([
    tab,
    display("neighbour", neighbour),
    display("backpack", { name: "Porch", interface: "pcf8574", i2cBus: absentBus, address: 39 }),
    display("onBusOne", { name: "Shed", interface: "pcf8574", address: "26", timingScale: 0 }),
    display("tuned", { interface: "pcf8574", simulate: true, contrastPwm: "0:1" }),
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
      "1 | GND (VSS) | ground | 6",
      "2 | UCC (VDD) | 5 V (3.3 V for a 3 V module) | 2\u00a0(1)",
      "3 | U0 (V0) | ground on a 5 V module, open on a 3 V one, or a 10\u00a0kΩ trimmer for contrast | ",
      "4 | A0 (RS) | 5 | 29",
      "5 | R/W | optional; if blank: ground | 6",
      "6 | E | 6 | 31",
      "7–10 | DB0–DB3 | not connected | ",
      "11 | DB4 | 16 | 36",
      "12 | DB5 | 26 | 37",
      "13 | DB6 | 20 | 38",
      "14 | DB7 | 21 | 40",
      "15 | +LED (A) | same supply as UCC | 2\u00a0(1)",
      "16 | -LED (K) | optional; if blank: ground | 6",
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
        "4 | A0 (RS) | ground | 6",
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

  it("shows for a backpack only the wires to connect, with the level shifter between", async () => {
    await now.editor.field("Interface").selectOption("pcf8574");
    assert.deepEqual(await table(), [
      "I²C | GND | ground | 6",
      "I²C | VCC | 5 V (3.3 V for a 3 V module) | 2\u00a0(1)",
      "I²C | SDA | a level shifter, and from it GPIO 2 (SDA); a 3 V module needs none | shifter → 3",
      "I²C | SCL | a level shifter, and from it GPIO 3 (SCL); a 3 V module needs none | shifter → 5",
      "16 | -LED (K) | optional; if blank: backpack | ",
    ]);
    await said("“2 (1)” means header pin 2");
    await now.editor.dialog.getByRole("img", { name: "A level shifter" }).getByText("BSS138").waitFor();
    await now.editor.field("Model").selectOption("MT-20S4A-I");
    assert.deepEqual(
      (await table()).map((line) => parseInt(line)),
      [1, 2, 3, 17, 18],
    );
  });

  it("gives pin numbers only for a model whose order is known", async () => {
    const warning = now.editor.dialog.getByText("pin numbers have not been checked");
    await now.page.evaluate(() => RED.nodes.remove("neighbour"));
    await now.editor.field("Model").selectOption("MT-12864A");
    assert.deepEqual((await table()).slice(14), [
      "15 | E1 (CS1) | 27 | 13",
      "16 | E2 (CS2) | 22 | 15",
      "17 | RES | optional; if blank: same supply as UCC | 2\u00a0(1)",
      "18 | UEE (VEE) | only that trimmer: this is a negative voltage, never for the Pi | ",
      "19 | +LED (A) | 5 V, on a 3 V module too | 2",
      "20 | -LED (K) | optional; if blank: ground | 6",
    ]);
    assert.equal(await warning.isVisible(), false);
    for (const model of ["MT-10S1", "MT-12232C", "HD44780"]) {
      await now.editor.field("Model").selectOption(model);
      assert.deepEqual(new Set((await table()).map((line) => line.split(" | ")[0])), new Set(["?"]), model);
      assert.equal(await warning.isVisible(), true);
    }
    assert.match((await table()).at(-2), /through 220.*resistor → 2/);
  });

  it("gives the MT-12864J's own pin numbers, and says what they rest on", async () => {
    await now.editor.field("Model").selectOption("MT-12864J");
    const lines = await table();
    assert.equal(
      lines.map((line) => line.replace(/^(\d+) \| (\S+).*/, "$1:$2")).join(" "),
      "1:UCC 2:GND 3:U0 4:DB0 5:DB1 6:DB2 7:DB3 8:DB4 9:DB5 10:DB6 11:DB7 12:E1 13:E2 14:RES 15:R/W 16:A0 17:E 18:UEE 19:+LED 20:-LED",
    );
    assert.match(lines[18], /same supply as UCC; if a 3 V module stays dark/);
    await said("Pins 1 and 2 are the reverse of the MT-12864A's");
  });

  it("wires the MT-12864B by names alone, and for 3.3 V", async () => {
    await now.editor.field("Model").selectOption("MT-12864B");
    assert.deepEqual(await table(), [
      "? | GND (VSS) | ground | 6",
      "? | UCC (VDD) | 3.3 V | 1",
      "? | CS | GPIO 8 (CE) | 24",
      "? | RES | optional; if blank: same supply as UCC | 1",
      "? | A0 (RS) | 5 | 29",
      "? | SCL | GPIO 11 (SCLK) | 23",
      "? | SI | GPIO 10 (MOSI) | 19",
      "? | +LED (A) | same supply as UCC, through 220\u00a0Ω: many modules have no resistor of their own | resistor → 1",
      "? | -LED (K) | optional; if blank: ground | 6",
    ]);
    await said("No datasheet of this model was found");
    assert.equal(await now.editor.dialog.getByText("A pin that is not listed needs no wire").count(), 0);
  });

  it("marks a pin's second job, and refuses it when a display needs that bus", async () => {
    await gpio("E").fill("14");
    await said("also UART TX");
    assert.equal(await marked(), 0);
    const ringed = await now.editor.dialog.locator(".melt-lcd-second-job").allTextContents();
    assert.deepEqual(ringed.slice(0, 5), ["3", "5", "7", "8", "10"]);
    await gpio("E").fill("3");
    await said("The display “Shed” needs GPIO 3 as I2C1 SCL.");
    await now.editor.close("ok");
    await now.editor.edit("onBusOne");
    await said("is wired to GPIO 3, which this bus needs as I2C1 SCL");
  });

  it("proposes a contrast range for a new PWM, and leaves a saved one alone", async () => {
    const { editor } = now;
    await editor.dialog.getByText("Backlight and contrast").click();
    await editor.field("Contrast PWM").fill("0:1");
    assert.equal(await editor.field("Contrast range").inputValue(), "30-0");
    await editor.field("Contrast range").fill("30");
    await said("two different");
    await editor.close("cancel");
    await editor.edit("tuned");
    await editor.field("Contrast PWM").fill("");
    await editor.field("Contrast PWM").fill("0:3");
    assert.equal(await editor.field("Contrast range").inputValue(), "");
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
