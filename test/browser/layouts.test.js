const assert = require("node:assert/strict");
const {
  assertShows,
  deploy,
  display,
  dotsOn,
  eventually,
  exported,
  node,
  sending,
  session,
  small,
  tab,
} = require("./session");
const { wirenboard } = require("../readings/senders.json");

const graphic = { width: 128, height: 64 };
const screen = (id, lcd, items, fields) => node(id, "melt-lcd-screen", { display: lcd, items, ...fields });
const itemsOf = async ({ page, editor }, id) => {
  await editor.close("ok");
  return (await exported(page, id)).items;
};

describe("a new screen beside a Wiren Board, in Russian", () => {
  const now = session(
    [
      tab,
      ...["large", "small", "spare"].map((id) =>
        display(id, { model: id === "large" ? "MT-12864K" : "MT-16S2H", simulate: true, name: `The ${id} one` }),
      ),
      screen("panel", "large", []),
      screen("probe", "small", []),
      screen("address", "spare", []),
      ...sending(wirenboard, ["panel", "probe"]),
    ],
    { ...small, language: "ru" },
  );
  const click = (name) => now.editor.dialog.getByRole("button", { name }).first().click();
  const sidebar = (name) => now.page.locator(".melt-lcd-card", { hasText: name }).locator("canvas");

  it("gets from a starting layout to the glass in six clicks", async () => {
    const { page, editor } = now;
    await editor.edit("panel");
    await page.evaluate(() => {
      window.clicks = 0;
      document.addEventListener("pointerdown", () => window.clicks++, true);
    });
    for (const name of ["Крупное значение", /^Подача/, /^Обратка/, /^Давление/]) await click(name);
    await editor.dialog.locator(".melt-lcd-frame").getByRole("button", { name: "Давление", exact: true }).waitFor();
    assert.equal(await editor.dialog.locator(".melt-lcd-items [data-mark]").count(), 0);
    const designed = await dotsOn(editor.glass, graphic);
    const items = await itemsOf(now, "panel");
    await deploy(page);
    await eventually(async () => assert.deepEqual(await dotsOn(sidebar("large"), graphic), designed));
    assert.equal(await page.evaluate(() => window.clicks), 6);
    assert.deepEqual(
      items.map(({ kind, label }) => label ?? kind),
      ["Подача", "line", "Обратка", "Давление"],
    );
  });

  it("shows a probe by its name and unit after one click, and the board's address with no sensor", async () => {
    const { page, editor } = now;
    await editor.edit("probe");
    await click(/^Подача/);
    await assertShows(editor.glass, "MT-16S2H", "print", "Подача    62.4°C");
    await editor.close("ok");
    await editor.edit("address");
    const offer = editor.dialog.getByRole("button", { name: "$board/ip" });
    const address = await offer.locator("b").textContent();
    await offer.click();
    await editor.dialog.locator(".melt-lcd-handle").waitFor();
    const [{ label }] = await itemsOf(now, "address");
    await deploy(page);
    assert.match(address, /^(\d+\.){3}\d+$|^--$/);
    await assertShows(sidebar("spare"), "MT-16S2H", "print", address, { label });
    await assertShows(sidebar("small"), "MT-16S2H", "print", "Подача    62.4°C");
  });
});

describe("the designer at 1366x768", () => {
  const greenhouse = [
    { kind: "text", text: "Greenhouse", font: "bold", left: 0, top: 0, width: 90 },
    { kind: "clock", time: "YYYY", left: 100, top: 0 },
    { topic: "air", label: "Air", left: 0, top: 30, width: 128 },
    { kind: "line", left: 0, top: 50 },
  ];
  const boxes = [
    { topic: "a", label: "A", left: 21, top: 3, width: 50 },
    { topic: "b", label: "B", left: 60, top: 35, width: 44 },
  ];
  const tight = [
    { topic: "pump", label: "Pump", words: "on=running", row: 1, width: 9 },
    { topic: "air", row: 2, width: 1 },
    { kind: "chart", topic: "air", row: 2, col: 4, spanSeconds: "soon" },
  ];
  const now = session(
    [
      tab,
      display("large", { model: "MT-12864K", simulate: true }),
      display("small", { model: "MT-16S2H", simulate: true }),
      screen("moved", "large", greenhouse),
      screen("boxes", "large", boxes, { page: "boxes" }),
      screen("empty", "large", [], { page: "empty" }),
      screen("grown", "large", [{ topic: "a" }, { topic: "b" }], { page: "grown" }),
      screen("tight", "small", tight),
      ...sending([{ topic: "boiler/pressure", payload: 1.61234 }], ["empty"]),
    ],
    small,
  );
  const click = (name) => now.editor.dialog.getByRole("button", { name }).first().click();
  const frame = (name) => now.editor.dialog.locator(".melt-lcd-frame").getByRole("button", { name });

  it("offers to arrange the items after a change of display, and undoes that", async () => {
    const { page, editor } = now;
    const doubt = editor.dialog.getByText("laid out for another display");
    await editor.edit("moved");
    await frame("Air").waitFor();
    assert.equal(await doubt.count(), 0);
    await page.locator("#node-input-display").selectOption("small");
    await doubt.waitFor();
    await click("Arrange");
    await assertShows(editor.glass, "MT-16S2H", "print", [
      `Greenhouse  ${new Date().getFullYear()}`,
      "Air         21.5",
    ]);
    await page.keyboard.press("Control+z");
    assert.deepEqual(await itemsOf(now, "moved"), greenhouse);

    await editor.edit("grown");
    await doubt.waitFor();
    await click("Arrange");
    await eventually(async () => assert.match((await dotsOn(editor.glass, graphic)).slice(40).join(), /#/));
    assert.equal(await doubt.count(), 0);
  });

  it("keeps the glass in view, snaps to an edge, and copies within a node and to another", async () => {
    const { page, editor } = now;
    await editor.edit("boxes");
    const { x, y, width, height } = await frame("B").boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 - (37 * width) / 44, y + height / 2, { steps: 3 });
    await page.mouse.up();
    for (const key of ["Control+c", "Control+d"]) await page.keyboard.press(key);
    await frame(/^B$/).nth(1).waitFor();

    for (const name of ["More settings", "Look", "Position and size"])
      await editor.dialog.getByText(name, { exact: true }).click();
    await editor.field("Height").scrollIntoViewIfNeeded();
    const [glass, body] = await Promise.all(
      [editor.glass, editor.dialog.locator(".red-ui-tray-body-wrapper")].map((each) => each.boundingBox()),
    );
    assert.ok((await editor.field("Kind").boundingBox()).y < body.y, "the dialog has scrolled");
    assert.ok(glass.y >= body.y && glass.y + glass.height <= body.y + body.height);

    const snapped = { ...boxes[1], left: 21 };
    assert.deepEqual(await itemsOf(now, "boxes"), [boxes[0], snapped, { topic: "b", label: "B", row: 3 }]);
    await editor.edit("empty");
    await page.keyboard.press("Control+v");
    await frame("B").waitFor();
    assert.deepEqual(await itemsOf(now, "empty"), [snapped]);
  });

  it("marks what is cut, names labels in errors, and offers an icon for while it is on", async () => {
    const { page, editor } = now;
    await editor.edit("tight");
    await frame(/^Pump Its label is cut/).waitFor();
    await frame(/so it shows #/).waitFor();
    const chart = editor.dialog.getByRole("option", { name: /chart/ }).first();
    assert.match(await chart.getAttribute("title"), /^“Period” is "soon", but must be/);
    assert.match(await page.evaluate(() => RED.nodes.node("tight").validationErrors.join()), /item 3, Period: /);
    await chart.click();
    await editor.field("Period").fill("5 min");
    await frame(/^chart$/).waitFor();

    await frame(/^Pump/).click();
    await click("Show an icon while it is on");
    await click("flame");
    await frame(/^Pump$/).waitFor();
    await editor.dialog.getByText("Time zone and language").click();
    await editor.field("Time zone").fill("BST");
    await editor.dialog.getByText("BST is Bangladesh").filter({ visible: true }).waitFor();
    assert.equal((await itemsOf(now, "tight"))[0].words, "on=:flame:, off=");
    assert.equal((await exported(page, "tight")).remember, undefined);
    assert.equal(await page.evaluate(() => RED.nodes.getType("melt-lcd-screen").defaults.remember.value), true);
  });

  it("fills a day's chart, its least and its most with one click, and starts a chart with axes", async () => {
    const { editor } = now;
    await editor.edit("empty");
    await click("A day's chart");
    await click("boiler/pressure");
    await click("Add: chart");
    await editor.dialog.getByText("No row was free").waitFor();
    await editor.field("Decimals").fill("2");
    assert.equal(await editor.field("Least range").inputValue(), "0.1");
    const items = await itemsOf(now, "empty");
    assert.deepEqual(
      items.map(({ topic, summary, axes }) => [topic, summary ?? axes]),
      [...[undefined, true, "min", "max"].map((each) => ["boiler/pressure", each]), [undefined, true]],
    );
  });
});
