const assert = require("node:assert/strict");
const { assertShows, display, exported, node, session, tab } = require("./session");

const on = (lcd, id, type, fields) => node(id, `melt-lcd-${type}`, { display: lcd, ...fields });
const fixed = (value) => ({ value, valueType: "str" });
const bus = { pinA0: 25, pinE: 24, pinD4: 23, pinD5: 17, pinD6: 27, pinD7: 22 };

/** A node that can never work, and what its dialog says. */
const hopeless = [
  [on("bare", "dark", "backlight"), "The backlight is not wired"],
  [on("bare", "pale", "contrast"), "The contrast is not wired"],
  [on("lcd", "bright", "backlight", { value: "150", valueType: "num" }), "or 0 to 100"],
  [on("lcd", "inverted", "print", { invert: true }), "Only a graphic module"],
  [on("lcd", "negative", "control", fixed("invert")), "Only a graphic module"],
  [on("lcd", "low", "widget", { kind: "big", row: 2 }), "Big digits need two rows"],
  [on("lcd", "zoned", "print", { timeZone: "Mars" }), "Must be a time zone"],
  [on("lcd", "worded", "widget", { words: "running" }), "Must be pairs such as"],
  [on("lcd", "boxed", "screen", { items: [{ kind: "box" }] }), "Only a graphic module"],
];

describe("the dialogs of the flow nodes", () => {
  const now = session([
    tab,
    display("lcd", { simulate: true }),
    display("bare", { ...bus, d: true }),
    ...["print", "page"].map((type) => on("lcd", type, type)),
    on("lcd", "other", "print", { page: "Alarm", col: 3, align: "right" }),
    ...hopeless.map(([each]) => each),
  ]);

  it("print shows few fields, and a sample as one types", async () => {
    const { editor } = now;
    await editor.edit("print");
    const labels = await editor.dialog.locator(".melt-lcd-form label:visible").allTextContents();
    assert.deepEqual(labels, [
      "Display",
      "Value",
      "Label",
      "Decimals",
      "Unit",
      "Row",
      "Column",
      "Sample",
      "Page",
      "Name",
    ]);
    for (const [label, text] of Object.entries({ Label: " Air", Decimals: "1", Unit: "°C" }))
      await editor.field(label).fill(text);
    await assertShows(editor.glass, "MT-20S2A", "print", "Air           21.5°C");

    await editor.field("Label").press("Home");
    await editor.dialog.getByRole("button", { name: "Insert an icon" }).first().click();
    await editor.dialog.getByRole("button", { name: "bell", exact: true }).click();
    await editor.field("Sample").fill("unavailable");
    await assertShows(editor.glass, "MT-20S2A", "print", ":bell: Air           --°C");
    await editor.field("Sample").fill("hot");
    await editor.dialog.getByText('“Value” is "hot", but must be a number').waitFor();
  });

  it("mark what can never work", async () => {
    const { page, editor } = now;
    for (const [{ id }, text] of [...hopeless, [{ id: "other" }, "this needs a width"]]) {
      // A message may bring the width, so that node is not invalid.
      assert.equal(await page.evaluate((id) => RED.nodes.node(id).valid, id), id === "other", id);
      await editor.edit(id);
      await editor.dialog.getByText(text).filter({ visible: true }).first().waitFor();
      await editor.close("cancel");
    }
  });

  it("page offers the pages in use, and has a field for rotating", async () => {
    const { page, editor } = now;
    await editor.edit("page");
    await editor.dialog.getByRole("button", { name: "alarm", exact: true }).click();
    await editor.field("Hold until dismissed").selectOption("true");
    await editor.close("ok");
    const { value, valueType, hold } = await exported(page, "page");
    assert.deepEqual({ value, valueType, hold }, { ...fixed("alarm"), hold: true });
    await editor.edit("page");
    await editor.field("Rotate every, s").fill("5");
    await editor.close("ok");
    await page.locator("#page").getByText("rotate pages, 5 s").waitFor();
  });
});
