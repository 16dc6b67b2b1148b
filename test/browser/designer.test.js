const assert = require("node:assert/strict");
const {
  assertShows,
  deploy,
  display,
  dotsOn,
  eventually,
  exported,
  inject,
  node,
  session,
  small,
  tab,
} = require("./session");

const markup = "<img src=x onerror=alert(1)>";
const sensors = { air: '{"temperature":21.47}', pump: '"ON"', tank: "75", [markup]: JSON.stringify(markup) };
const senders = Object.entries(sensors).map(([name, payload], at) =>
  inject(`sensor${at}`, ["screen"], {
    ...{ topic: `greenhouse/${name}`, payload, payloadType: "json", once: true, x: 300, y: 60 + 60 * at },
    props: [{ p: "payload" }, { p: "topic", vt: "str" }],
  }),
);
const clicking = (editor) => (name) => editor.dialog.getByRole("button", { name }).first().click();

for (const [model, size, cols] of [
  ["MT-20S4S", { width: 100, height: 32, grid: true }, 20],
  ["MT-12864K", { width: 128, height: 64 }, 21],
]) {
  describe(`the designer on the ${model}`, () => {
    const now = session(
      [
        tab,
        display("lcd", { model, simulate: true }),
        node("screen", "melt-lcd-screen", { display: "lcd" }),
        ...senders,
      ],
      small,
    );

    it("builds the greenhouse screen by clicks and drags, and the glass gets the very dots that it showed", async () => {
      const { page, editor } = now;
      const click = clicking(editor);
      const frame = (name) => editor.dialog.locator(".melt-lcd-frame").getByRole("button", { name });
      async function add(button, name, fields = {}) {
        const count = await editor.dialog.locator(".melt-lcd-handle").count();
        await click(button);
        await editor.dialog.locator(".melt-lcd-handle").nth(count).waitFor();
        if (name) await page.keyboard.type(name);
        for (const [label, text] of Object.entries(fields)) await editor.field(label).fill(text);
      }
      async function dragDown(name, rows) {
        const { x, y, width, height } = await frame(name).boundingBox();
        await page.mouse.move(x + width / 2, y + height / 2);
        await page.mouse.down();
        await page.mouse.move(x + width / 2, y + height / 2 + rows * height, { steps: 5 });
        await page.mouse.up();
      }

      await editor.edit("screen");
      await editor.dialog.getByRole("button", { name: markup }).waitFor();
      await add("greenhouse/pump", "", { Words: "on=running, off=stopped" });
      await add("greenhouse/air", "Air", { Decimals: "1", Unit: "°C" });
      await add("Add: bar");
      await frame("It takes the messages of every sensor").waitFor();
      await click("greenhouse/tank");
      await editor.field("Property").fill("level");
      await frame("This value has not come yet").waitFor();
      await editor.field("Property").fill("");
      await add("Add: text", "Greenhouse");
      await add("Add: clock");
      await add("Add: reading");
      if (size.grid) await editor.dialog.getByText("“Tank” has made room").waitFor();
      await page.keyboard.press("Control+z");
      await editor.dialog.locator(".melt-lcd-handle").nth(5).waitFor({ state: "detached" });
      const tops = () =>
        editor.dialog.locator(".melt-lcd-handle").evaluateAll((all) => all.map(({ style }) => style.top));
      for (const [name, rows] of [
        ["Greenhouse", 1],
        ["Greenhouse", -1],
        ["Pump", 1],
      ]) {
        await dragDown(name, rows);
        await eventually(async () =>
          assert.equal(`${new Set(await tops()).size} ${(await tops())[3] === (await tops())[4]}`, "4 true"),
        );
      }
      await page.keyboard.press("ArrowUp");
      await frame(/^Pump It overlaps “Air”/).waitFor();
      await page.keyboard.press("ArrowDown");
      await frame(/^Pump$/).waitFor();
      // The hour's last minute may pass between the two looks, so the clock shows what does not change.
      await frame("clock").click();
      await editor.field("Time pattern").fill("YYYY");

      const rows = [
        `${"Greenhouse".padEnd(cols - 5)}${new Date().getFullYear()}`,
        `Air${"21.5°C".padStart(cols - 3)}`,
        `Pump${"running".padStart(cols - 4)}`,
      ];
      await assertShows(editor.glass, model, ["print", rows], ["widget", 75, { row: 4, label: "Tank" }]);
      const designed = await dotsOn(editor.glass, size);
      assert.equal(await page.locator("img[src=x]").count(), 0);
      await editor.close("ok");
      await deploy(page);
      await eventually(async () =>
        assert.deepEqual(await dotsOn(page.locator(".melt-lcd-card canvas"), size), designed),
      );
    });
  });
}

describe("the designer, before any deploy and with the keyboard alone", () => {
  const items = [{ kind: "text", text: "Hi", later: 1 }, { label: "Air" }, { label: "Far", row: 9 }];
  const now = session(
    [
      tab,
      display("lcd", { model: "MT-12864K", d: true }),
      node("screen", "melt-lcd-screen", { display: "lcd", items }),
    ],
    small,
  );

  it("moves by the dot or the cell, sizes, deletes and undoes, and marks an item off the screen", async () => {
    const { page, editor } = now;
    const keys = async (...all) => {
      for (const key of all) await page.keyboard.press(key);
    };
    const air = ["print", 21.5, { row: 2, label: "Air" }];
    await editor.edit("screen");
    await assertShows(editor.glass, "MT-12864K", ["print", "Hi"], air);
    assert.match(await editor.dialog.getByRole("option", { name: "Far" }).getAttribute("title"), /“Row” is 9/);
    await page.locator("#node-input-display").focus();
    await eventually(async () => {
      await keys("Tab");
      assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "Hi");
    });

    await keys("Alt+ArrowDown", "Alt+ArrowDown", "ArrowDown", "ArrowRight");
    await assertShows(editor.glass, "MT-12864K", ["print", "Hi", { left: 1, top: 17 }], air);
    await keys("Tab", "Shift+Alt+ArrowLeft", "Shift+Alt+ArrowLeft");
    const designed = [
      ["print", "Hi", { left: 1, top: 17 }],
      ["print", 21.5, { left: 0, top: 8, width: 116, label: "Air" }],
    ];
    await assertShows(editor.glass, "MT-12864K", ...designed);
    await keys("Delete");
    await assertShows(editor.glass, "MT-12864K", designed[0]);
    await keys("Control+z");
    await assertShows(editor.glass, "MT-12864K", ...designed);
    await keys("Control+Enter");
    await eventually(async () =>
      assert.deepEqual((await exported(page, "screen")).items, [
        { ...items[0], left: 1, top: 17 },
        { label: "Air", left: 0, top: 8, width: 116 },
        items[2],
      ]),
    );
  });

  it("sizes an item by its edge", async () => {
    const { page, editor } = now;
    await editor.edit("screen");
    const frame = editor.dialog.locator(".melt-lcd-handle").nth(1);
    await frame.click();
    const { x, y, width, height } = await frame.boundingBox();
    await page.mouse.move(x + width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + (width * 60) / 128, y + height / 2, { steps: 5 });
    await page.mouse.up();
    await assertShows(editor.glass, "MT-12864K", ["print", ["Hi", "Air   21.5"]]);
    await clicking(editor)("Undo");
    await editor.close("ok");
    assert.deepEqual((await exported(page, "screen")).items, items);
  });
});

describe("the menu's dialog", () => {
  const now = session(
    [tab, display("lcd", { simulate: true }), node("menu", "melt-lcd-menu", { display: "lcd", wires: [[], []] })],
    small,
  );

  it("builds a nested list, which the arrow keys walk in the preview, and says that the store forgets", async () => {
    const { page, editor } = now;
    const shows = (...rows) => assertShows(editor.glass, "MT-20S2A", "print", rows);
    await editor.edit("menu");
    await editor.dialog.getByText("will be forgotten when Node-RED restarts").waitFor();
    for (const [kind, name] of Object.entries({ number: "Set", submenu: "More", switch: "Fan" })) {
      await clicking(editor)(`Add: ${kind}`);
      await page.keyboard.type(name);
    }
    await shows(">Fan             off", " Back");
    await editor.glass.click();
    for (const key of ["ArrowLeft", "ArrowUp", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
    await shows(">Set            [21]", " More              →");
    await page.keyboard.press("Enter");
    await editor.dialog.getByText('would send {"topic":"Set","payload":21}').waitFor();
    assert.equal(await editor.field("Label").inputValue(), "Set");

    await editor.dialog.getByRole("option", { name: /^Fan/ }).click();
    await clicking(editor)("Move out of the submenu");
    await clicking(editor)("Move up the list");
    await editor.close("ok");
    const { items } = await exported(page, "menu");
    assert.deepEqual(
      items.map(({ label, items }) => [label, items]),
      [
        ["Set", undefined],
        ["Fan", undefined],
        ["More", []],
      ],
    );
  });
});
