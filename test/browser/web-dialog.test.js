const assert = require("node:assert/strict");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const jsQR = require("jsqr");
const { PNG } = require("pngjs");
const { deploy, display, eventually, node, session, tab } = require("./session");

const example = readFileSync(path.join(__dirname, "../../examples/20 - The glass on a phone.json"), "utf8");
const flows = [
  tab,
  display("lcd", { model: "MT-20S4S", simulate: true }),
  node("web", "melt-lcd-web", { display: "lcd" }),
];

describe("the web node in the editor", () => {
  before(() => (process.env.PANEL_SECRET = "from-the-environment"));
  after(() => delete process.env.PANEL_SECRET);
  const now = session(flows);

  const answers = (link, status) => eventually(async () => assert.equal((await fetch(link)).status, status));
  const shownLink = () => now.editor.dialog.locator(".melt-lcd-link a").getByText("melt-lcd/").textContent();
  const isDirty = () => now.page.evaluate(() => RED.nodes.dirty());
  async function linkOf(id) {
    await now.editor.edit(id);
    const link = await shownLink();
    await now.editor.close("ok");
    return link;
  }

  it("makes a secret in the dialog, with a QR code, and replaces it on request", async () => {
    const { page, editor, nodeRed } = now;
    await page.locator("#web").getByText("no link yet").waitFor();
    await editor.edit("web");
    const first = await shownLink();
    assert.match(first.replace(nodeRed.url, ""), /^melt-lcd\/[0-9a-f]{32}\/$/);
    const { data, width, height } = PNG.sync.read(await editor.dialog.getByAltText("QR code").screenshot());
    assert.equal(jsQR(new Uint8ClampedArray(data), width, height).data, first);
    await editor.close("ok");
    await deploy(page);
    await answers(first, 200);
    assert.deepEqual([await linkOf("web"), await isDirty()], [first, false]);

    const renew = async (how) => {
      await editor.edit("web");
      await shownLink();
      await editor.dialog.getByRole("button", { name: "New link" }).click();
      await editor.dialog.getByText("the old link then stops").waitFor();
      const link = await shownLink();
      await editor.close(how);
      return link;
    };
    await renew("cancel");
    assert.deepEqual([await linkOf("web"), await isDirty()], [first, false]);
    const second = await renew("ok");
    const exported = await page.evaluate(() => RED.nodes.createExportableNodeSet([RED.nodes.node("web")]));
    assert.doesNotMatch(JSON.stringify(exported), /secret|[0-9a-f]{32}/);
    await deploy(page);
    await answers(second, 200);
    await answers(first, 404);
  });

  it("gives an imported example and a copy their own links with just a deploy, and keeps a moved node's", async () => {
    const { page } = now;
    const before = await linkOf("web");
    const invoke = (action) => page.evaluate((name) => RED.actions.invoke(`core:${name}`), action);
    for (const take of ["cut-selection-to-internal-clipboard", "copy-selection-to-internal-clipboard"]) {
      await page.evaluate(() => RED.view.select({ nodes: [RED.nodes.node("web")] }));
      await invoke(take);
      await invoke("paste-from-internal-clipboard");
      await page.mouse.click(600, take.startsWith("cut") ? 400 : 500);
    }
    await page.evaluate((text) => void RED.view.importNodes(JSON.parse(text), { generateIds: true }), example);
    const webNodes = () =>
      page.evaluate(() =>
        RED.nodes.filterNodes({ type: "melt-lcd-web" }).map(({ id, credentials }) => [id, credentials?.secret]),
      );
    await eventually(async () => assert.equal((await webNodes()).filter(([, secret]) => secret).length, 3));
    await deploy(page);
    const links = new Set();
    for (const [id] of await webNodes()) links.add(await linkOf(id));
    assert.deepEqual([links.size, links.has(before), await isDirty()], [4, true, false]);
    for (const link of links) await answers(link, 200);
  });

  it("marks a short secret, and shows the link of one from the environment", async () => {
    const { page, editor, nodeRed } = now;
    await editor.edit("web");
    await shownLink();
    await editor.field("Secret").fill("short");
    await editor.dialog.getByText("16 to 128").waitFor();
    await editor.field("Secret").fill("${PANEL_SECRET}");
    await editor.dialog.getByText("once the node is deployed").waitFor();
    await editor.close("ok");
    await deploy(page);
    await answers(`${nodeRed.url}melt-lcd/from-the-environment/`, 200);
    assert.equal(await linkOf("web"), `${nodeRed.url}melt-lcd/from-the-environment/`);
  });
});
