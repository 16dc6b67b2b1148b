const assert = require("node:assert/strict");
const {
  assertShows,
  deploy,
  display,
  eventually,
  exported,
  inject,
  node,
  press,
  sending,
  session,
  tab,
} = require("./session");

const idsOf = (page, type) => page.evaluate((type) => RED.nodes.filterNodes({ type }).map(({ id }) => id), type);

async function dragFromPalette(page, type, to) {
  const from = await page.locator(`.red-ui-palette-node[data-palette-type=${type}]`).boundingBox();
  const chart = await page.locator("#red-ui-workspace-chart").boundingBox();
  const left = Math.max(chart.x, from.x + from.width + 60);
  await page.mouse.move(from.x + 50, from.y + 10);
  await page.mouse.down();
  await page.mouse.move(left + to.x, chart.y + to.y, { steps: 10 });
  await page.mouse.up();
  return (await idsOf(page, type)).at(-1);
}

describe("a new user with an example", () => {
  const now = session([tab]);

  it("imports it from the menu, deploys, injects and reads the sidebar", async () => {
    const { page } = now;
    await page.locator("#red-ui-header-button-sidemenu").click();
    await page.locator("#menu-item-import").click();
    await page.getByRole("link", { name: "Examples" }).click();
    const list = page.locator("#red-ui-clipboard-dialog-import-tab-examples");
    await list.getByText("node-red-contrib-melt-lcd").click();
    await list.getByText(/hello/i).click();
    await page.locator("#red-ui-clipboard-dialog-ok").click();
    await eventually(async () => assert.equal((await idsOf(page, "melt-lcd-print")).length, 1));
    await page.locator("#red-ui-workspace-tabs").getByText("Hello").click();
    await deploy(page);

    const glass = page.locator(".melt-lcd-card canvas");
    await glass.waitFor();
    await assertShows(glass, "MT-20S2A", "print", "Hello, world! Привет, мир!");
    await press(
      page,
      await page.evaluate(
        () => RED.nodes.filterNodes({ type: "inject" }).find((each) => each.payloadType === "num").id,
      ),
    );
    await assertShows(glass, "MT-20S2A", "print", "23.5");
  });
});

describe("a new user with nothing but an Inject node", () => {
  const now = session([tab, inject("inject", [], { x: 330, payload: "Котёл 23.5°C", payloadType: "str" })]);

  it("makes a print node and a display, and sees the text", async () => {
    const { page, editor } = now;
    const print = await dragFromPalette(page, "melt-lcd-print", { x: 450, y: 250 });
    await page.locator(`[id="${print}"]`).dblclick();
    await editor.settled("melt-lcd-print");
    await page.locator("#node-input-display").focus();
    await eventually(async () => {
      await page.keyboard.press("Tab");
      assert.equal(await page.evaluate(() => document.activeElement.id), "node-input-btn-display-add");
    });
    await page.keyboard.press("Enter");
    await editor.settled("melt-lcd-display");
    await editor.field("Model").selectOption("MT-20S4S");
    await editor.field("Simulate").selectOption("true");
    await editor.close("ok");
    await editor.dialog.getByText("MT-20S4S: 20×4 characters").waitFor();
    assert.equal(await editor.field("Font").count(), 0);
    await editor.field("Row").fill("5");
    await editor.dialog.getByText("Must be a whole number from 1 to 4.").waitFor();
    await editor.field("Row").fill("2");
    await editor.close("ok");
    await page.locator(`[id="${print}"]`).getByText("row 2").waitFor();

    await page.locator("#inject .red-ui-flow-port-output").hover();
    await page.mouse.down();
    await page.locator(`[id="${print}"] .red-ui-flow-port-input`).hover();
    await page.mouse.up();
    await deploy(page);
    await press(page, "inject");
    await assertShows(page.locator(".melt-lcd-card canvas"), "MT-20S4S", "print", ["", "Котёл 23.5°C"]);
    await page.locator(`[id="${print}"]`).getByText("simulated").waitFor();

    const clear = await dragFromPalette(page, "melt-lcd-clear", { x: 450, y: 400 });
    const users = await page.evaluate(
      (id) => RED.nodes.node(RED.nodes.node(id).display).users.map((user) => user.id),
      clear,
    );
    assert.deepEqual(users, [print, clear], "the next node takes the only display");
  });
});

describe("a new user who adds to a panel", () => {
  const now = session([
    tab,
    ...["other", "lcd"].map((id) => display(id, { model: "MT-20S4S", simulate: true })),
    node("first", "melt-lcd-screen", { display: "lcd" }),
    node("alarms", "melt-lcd-alarms", { display: "lcd", y: 160 }),
    ...sending([{ topic: "boiler/supply", payload: 62 }], ["alarms"]),
  ]);

  it("gets the tab's display, a page of its own for a second screen, and a warning for a shared one", async () => {
    const { page, editor } = now;
    const id = await dragFromPalette(page, "melt-lcd-screen", { x: 300, y: 300 });
    const added = await exported(page, id);
    assert.deepEqual([added.display, added.page], ["lcd", "2"]);
    await editor.edit(id);
    const warning = editor.dialog.getByText("Another screen node draws on this page too");
    assert.equal(await warning.isVisible(), false);
    await editor.field("Page").fill("");
    await warning.waitFor();
    await editor.close("cancel");
  });

  it("gets a rule for a silent sensor that has a time and the sensor's name", async () => {
    const { page, editor } = now;
    await editor.edit("alarms");
    await editor.dialog.getByRole("button", { name: "Add: no data" }).click();
    await editor.dialog.locator('.melt-lcd-offers button[title^="boiler/supply"]').click();
    await editor.dialog.getByText("Supply: boiler/supply is missing for 300 s").waitFor();
    await editor.field("Stale after").fill("");
    await editor.dialog.getByText("will not notice a sensor that just falls silent").waitFor();
    await editor.close("ok");
    assert.equal((await exported(page, "alarms")).items[0].label, "Supply");
  });
});
