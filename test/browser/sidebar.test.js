const assert = require("node:assert/strict");
const demo = require("../../scripts/demo-flow.json");
const { assertShows, display, dotsOn, eventually, inject, node, press, session, tab } = require("./session");

const markup = "<img src=x onerror=alert(1)>";
const command = (name, value, y, fields) => [
  inject(`do-${name}`, [name], { y }),
  node(name, `melt-lcd-${name}`, { display: "lcd", value, valueType: "str", y, ...fields }),
];

describe("the sidebar", () => {
  const now = session([
    tab,
    display("lcd", { name: markup, simulate: true }),
    display("wrong", { name: "Cellar", model: markup }),
    ...command("print", "Hello", 60),
    ...command("cursor", "", 120, { row: 2, col: 1, shape: "underline-blink" }),
    ...command("backlight", "off", 180),
    ...command("contrast", "low", 240),
    ...command("control", "off", 300),
    ...command("page", markup, 360),
  ]);
  const card = () => now.page.locator(".melt-lcd-card").first();
  const art = () => dotsOn(card().locator("canvas"), { width: 100, height: 16, grid: true });
  const green = (at) =>
    card()
      .locator("canvas")
      .evaluate((canvas, dot) => {
        const pitch = canvas.height / 23;
        return canvas.getContext("2d").getImageData(dot * pitch, dot * pitch, 1, 1).data[1];
      }, at);

  it("shows the cursor, contrast, backlight and switching off", async () => {
    const { page } = now;
    await press(page, "do-print");
    await press(page, "do-cursor");
    const cursorCell = async () => (await art()).slice(8).map((row) => row.slice(0, 5));
    await eventually(async () => assert.deepEqual(await cursorCell(), Array(8).fill("#####")));
    await eventually(async () => assert.deepEqual(await cursorCell(), [...Array(7).fill("....."), "#####"]));

    const [margin, firstDot] = [0, 3];
    const [lit, ink] = [await green(margin), await green(firstDot)];
    await press(page, "do-contrast");
    await card().getByText("contrast 25%").waitFor();
    assert.ok((await green(firstDot)) > ink + 40, "the letters fade");
    await press(page, "do-backlight");
    await card().getByText("backlight 0%").waitFor();
    assert.ok((await green(margin)) < lit - 40, "the glass darkens");
    await press(page, "do-control");
    await card().getByText("switched off").waitFor();
    assert.ok((await green(margin)) - (await green(firstDot)) < 5, "the letters go");
  });

  it("shows names and errors as text, never as markup", async () => {
    const { page, editor } = now;
    await press(page, "do-page");
    await card().getByRole("heading", { name: markup }).waitFor();
    await card()
      .getByText(/^Last error, \d+:\d\d.*“page <img.*”: .*<img src=x.*LCD_UNKNOWN_PAGE/)
      .waitFor();
    await page.locator(".melt-lcd-card", { hasText: "check model" }).getByText(`model is "${markup}"`).waitFor();
    await page.getByRole("button", { name: "Edit the display" }).last().click();
    await editor.settled();
    assert.equal(await editor.field("Name").inputValue(), "Cellar");
    await editor.close("cancel");
    await editor.edit("page");
    assert.equal(await page.locator("img[src=x]").count(), 0);
  });

  it("asks the runtime for nothing while it is hidden", async () => {
    const { page } = now;
    let requests = 0;
    page.on("request", (request) => (requests += Number(request.url().includes("melt-lcd/"))));
    await card().waitFor();
    await page.evaluate(() => RED.sidebar.show("info"));
    await eventually(async () => {
      requests = 0;
      await page.waitForTimeout(2000);
      assert.equal(requests, 0);
    });
    await page.evaluate(() => RED.actions.invoke("melt-lcd:show-displays"));
    await eventually(() => assert.ok(requests > 2));
  });
});

describe("the demo of npm start", () => {
  const now = session(demo);

  it("shows the open tab's displays first, and keeps its button beside that of Debug", async () => {
    const { page } = now;
    const first = page.locator(".melt-lcd-card h3").first();
    await first.getByText("Boiler room").waitFor();
    await page.locator("#red-ui-workspace-tabs").getByText("Thermostat").click();
    await first.getByText("Thermostat").waitFor();
    await page.evaluate(() => RED.sidebar.show("debug"));
    // Node-RED 5 shows Debug below our tab, so another has to take its place.
    if (await first.isVisible()) await page.evaluate(() => RED.sidebar.show("help"));
    await first.waitFor({ state: "hidden" });
    await page.locator("#red-ui-tab-melt-lcd-link-button, button[data-tab-id=melt-lcd]").click();
    await first.waitFor();
  });

  it("has a thermostat that the sidebar's keys work", async () => {
    const { page } = now;
    await page.locator("#red-ui-workspace-tabs").getByText("Thermostat").click();
    const card = page.locator(".melt-lcd-card", { hasText: "Thermostat" });
    const after = async (keys, ...rows) => {
      for (const name of keys) await card.getByRole("button", { name, exact: true }).click();
      await assertShows(card.locator("canvas"), "MT-20S2A", "print", rows);
    };
    await after(["Enter", "Enter", "Up", "Up"], ">Set-point  [22.0°C]", " Mode        comfort");
    await press(page, demo.find(({ name }) => name === "click: overheat").id);
    await page.getByText("1 standing, 1 not acknowledged").waitFor();
    await press(page, demo.find(({ name }) => name === "click: cooled down").id);
    // The key counts only once the alarm has shown for half a second.
    await page.waitForTimeout(1500);
    await after(["Enter"], ">Set-point    21.0°C", " Mode        comfort");
    await card.getByRole("button", { name: "Back", exact: true }).click();
  });

  it("shows five live displays without a click, and has no invalid node", async () => {
    const { page } = now;
    const glasses = page.locator(".melt-lcd-card canvas:visible");
    await eventually(async () => assert.equal(await glasses.count(), 5));
    const pictures = () => glasses.evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    const first = await pictures();
    const changed = new Set();
    await eventually(async () => {
      for (const [index, picture] of (await pictures()).entries()) if (picture !== first[index]) changed.add(index);
      assert.ok(changed.size >= 3, "the boiler room and the marquee move");
    });
    for (const glass of await glasses.all()) {
      const { y, height } = await glass.boundingBox();
      assert.ok(y + height < page.viewportSize().height, "together they are no taller than the window");
    }
    assert.deepEqual(
      await page.evaluate(() => RED.nodes.filterNodes({}).flatMap((each) => each.validationErrors ?? [])),
      [],
    );
  });
});
