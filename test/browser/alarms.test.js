const assert = require("node:assert/strict");
const { deploy, display, dotsOn, eventually, exported, node, sending, session, small, tab } = require("./session");

const alarms = (id, items) => node(id, "melt-lcd-alarms", { display: "lcd", items, wires: [[], []] });
const pressure = { kind: "below", label: "Low pressure", topic: "boiler/pressure", limit: 1 };
const faulty = {
  twice: [[pressure, { ...pressure, kind: "above" }], /item 2, Label: Another item has/],
  wordy: [[{ ...pressure, limit: "low" }], /item 1, Limit: Give the limit as a number/],
  nameless: [[{ kind: "missing" }], /item 1, Label: An alarm needs a name/],
  circular: [[{ ...pressure, limitTopic: pressure.topic }], /item 1, Limit's topic: /],
};
const messages = [
  { topic: "boiler/pressure", payload: 1.6 },
  { topic: "cellar/leak", payload: "on" },
];

describe("the dialog of the alarms", () => {
  const now = session(
    [
      tab,
      display("lcd", { model: "MT-20S4S", simulate: true }),
      alarms("new", []),
      alarms("silent", [{ kind: "missing", label: "Нет датчика", topic: "boiler/supply", staleSeconds: 3000 }]),
      ...sending(messages, ["new"]),
    ],
    small,
  );

  it("makes rules of clicked values, reads them as sentences, and shows the card that the display gets", async () => {
    const { page, editor } = now;
    const row = (name) => editor.dialog.getByRole("option", { name });
    await editor.edit("new");
    await editor.dialog.getByText("no safety device").waitFor();
    await editor.dialog.getByRole("button", { name: "boiler/pressure" }).click();
    await editor.dialog.locator(".melt-lcd-items [data-mark=error]").waitFor();
    await page.keyboard.type("Low pressure");
    for (const [label, text] of Object.entries({ Limit: "1", Unit: "bar", Delay: "10" }))
      await editor.field(label).fill(text);
    await row("Low pressure: boiler/pressure below 1 bar for 10 s").click();
    await page.keyboard.press("Control+d");
    await row("Low pressure 2: ").waitFor();
    await editor.field("Label").fill("Low pressure");
    await editor.dialog.getByText(/^Label: Another item has this one/).waitFor();
    await editor.dialog.getByRole("button", { name: "Delete the item" }).click();

    await editor.dialog.getByRole("button", { name: "cellar/leak" }).click();
    await row("Leak: cellar/leak is on").waitFor();
    await editor.close("ok");
    assert.deepEqual((await exported(page, "new")).items[1], {
      kind: "equals",
      label: "Leak",
      topic: "cellar/leak",
      limit: "on",
    });
    const outputs = await page.evaluate(() => [0, 1].map(RED.nodes.node("new")._def.outputLabels));
    assert.match(outputs.join("|"), /^raised.*\|buzzer/);
    await deploy(page);

    // The rows below hold the time at which it began.
    const firstRow = async (canvas) => (await dotsOn(canvas, { width: 100, height: 32, grid: true })).slice(0, 8);
    await editor.edit("new");
    await row("Leak").click();
    await eventually(async () => {
      assert.match((await firstRow(editor.glass)).join(), /#/);
      assert.deepEqual(await firstRow(editor.glass), await firstRow(page.locator(".melt-lcd-card canvas")));
    });
  });

  it("marks the node for a bad item, and names it", async () => {
    for (const [id, [items, complaint]] of Object.entries(faulty)) {
      const errors = await now.page.evaluate(
        (given) => {
          const [added] = RED.nodes.import([given]).nodes;
          return RED.editor.validateNode(added) ? "" : added.validationErrors.join();
        },
        alarms(id, items),
      );
      assert.match(errors, complaint);
    }
  });

  it("words a rule in Russian", async () => {
    const editor = await now.open({ language: "ru" });
    await editor.edit("silent");
    await editor.dialog.getByText("Нет датчика: boiler/supply не даёт данных в течение 3000 с").waitFor();
    await editor.page.close();
  });
});
