const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { errorCodes } = require("../../dist/lib/errors");
const { statusOfFailure, statusOfRefusal, statusOfState } = require("../../dist/nodes/shared/status");
const { session } = require("./session");
const { specimens } = require("tsx/cjs/api").require("../../scripts/editor/specimens.ts", __filename);

const flatten = (tree, prefix = "") =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
const catalogue = (language) => new Map(flatten(require(`../../dist/nodes/locales/${language}/index.json`)));

describe("the message catalogues", () => {
  it("have the same keys and the same blanks to fill in", () => {
    const outline = (language) =>
      Array.from(catalogue(language), ([key, text]) => [key, text.match(/__\w+?__/g)?.sort()]);
    assert.deepEqual(outline("ru"), outline("en-US"));
  });

  it("have every status", () => {
    const statuses = [
      ...["starting", "ready", "simulated"].map((kind) => statusOfState({ kind })),
      ...errorCodes.map((code) => statusOfState({ kind: "offline", error: { code } })),
      ...errorCodes.flatMap((code) => [statusOfFailure({ code }), statusOfFailure({ code, field: "pinD7" })]),
    ];
    statuses.push(...errorCodes.map((code) => statusOfRefusal({ code })));
    for (const { text } of statuses) assert.match(catalogue("ru").get(text) ?? text, /^[а-я]/);
  });
});

describe("the editor in Russian", () => {
  const now = session(specimens, { language: "ru" });
  const ours = specimens.filter(({ type }) => type.startsWith("melt-lcd"));

  it("has labels, help and an icon for every node, and names each control", async () => {
    const { page, editor } = now;
    await page.locator("#backlight").getByText("подсветка вкл., 30 с").waitFor();
    await page.locator("#backlight").getByText("симуляция").waitFor();
    await page.locator(".melt-lcd-card").getByText("проверьте pinE").waitFor();
    await page
      .locator(".melt-lcd-card")
      .getByText(/Последняя ошибка.*Страницы "alert" нет/)
      .waitFor();
    for (const { id, type } of ours) {
      await editor.edit(id);
      const form = editor.dialog.locator(".melt-lcd-form");
      assert.doesNotMatch(await form.textContent(), /melt-lcd:|\b(field|word|wire|form|problem)\.[a-z]|__\w+__/, id);
      assert.doesNotMatch(await form.ariaSnapshot(), /- (textbox|combobox|checkbox)(:|$)/m, id);
      const overflowing = await form.evaluate((element) => {
        for (const fold of element.querySelectorAll("details")) fold.open = true;
        const labels = [...element.querySelectorAll("label")];
        return labels.filter((label) => label.scrollWidth > label.clientWidth).map((label) => label.textContent);
      });
      assert.deepEqual(overflowing, [], id);
      assert.match(await page.evaluate((name) => RED.nodes.getNodeHelp(name), type), /[а-я]{5}/, type);
      await editor.close("cancel");
      if (type === "melt-lcd-display") continue;
      const icon = await page.locator(`#${id} .red-ui-flow-node-icon`).getAttribute("href");
      assert.match(await (await page.request.get(now.nodeRed.url + icon)).text(), /<svg/);
      assert.ok(icon.endsWith(`/${type}.svg`), icon);
    }
  });

  it("finds nothing wrong in any example, today's or released", async () => {
    const folders = ["../../examples", "../released/flows-1"].map((folder) => path.join(__dirname, folder));
    for (const file of folders.flatMap((folder) => readdirSync(folder).map((name) => path.join(folder, name)))) {
      const errors = await now.page.evaluate(
        (flow) => {
          const { nodes } = RED.nodes.import(JSON.parse(flow), { generateIds: true });
          return nodes.flatMap((each) => (RED.editor.validateNode(each) ? [] : [each.type, ...each.validationErrors]));
        },
        readFileSync(file, "utf8"),
      );
      assert.deepEqual(errors, [], file);
    }
  });
});
