const assert = require("node:assert/strict");
const { mkdtempSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { Display, readDisplayConfig } = require("../../dist/lib");
const tsx = require("tsx/cjs/api");

const { Editor, launchChromium } = tsx.require("../../scripts/editor/browser.ts", __filename);
const { startNodeRed } = tsx.require("../../scripts/editor/node-red.ts", __filename);

/** Starts a Node-RED with these flows, and a browser. */
async function launch(flows) {
  const userDir = mkdtempSync(path.join(tmpdir(), "melt-lcd-"));
  const nodeRed = await startNodeRed({ userDir, flows });
  const stop = () => nodeRed.stop().then(() => rmSync(userDir, { recursive: true }));
  const browser = await launchChromium().catch((error) => stop().then(() => Promise.reject(error)));
  return { nodeRed, open: (look) => Editor.open(browser, nodeRed.url, look), close: () => browser.close().then(stop) };
}

/** Gives the suite a Node-RED with these flows, and each test a fresh editor that must not complain. */
function session(flows, look) {
  const current = {};
  before(async () => Object.assign(current, await launch(flows)));
  beforeEach(async () => {
    current.editor = await current.open(look);
    current.page = current.editor.page;
  });
  afterEach(async () => {
    await current.page.close();
    // The browser logs each request that a route refuses.
    const complaints = current.editor.complaints.filter((text) => !text.includes("status of 400"));
    assert.deepEqual(complaints, []);
  });
  after(() => current.close?.());
  return current;
}

const tab = { id: "tab", type: "tab", label: "Test" };
const display = (id, fields) => ({ id, type: "melt-lcd-display", ...fields });
const node = (id, type, fields) => ({ id, type, z: "tab", x: 400, y: 100, wires: [[]], ...fields });
const inject = (id, targets, fields) =>
  node(id, "inject", {
    x: 130,
    repeat: "",
    props: [{ p: "payload" }],
    payloadType: "date",
    wires: [targets],
    ...fields,
  });

/** The screen of a modest laptop. */
const small = { viewport: { width: 1366, height: 768 } };

/** Nodes that send these messages, in order, when the flows start. */
const sending = (messages, targets) => [
  inject("start", ["sender"], { once: true }),
  node("sender", "function", { func: `return [${JSON.stringify(messages)}];`, outputs: 1, wires: [targets] }),
];

/** Repeats the check until it passes. */
async function eventually(check) {
  for (const deadline = Date.now() + 30_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function deploy(page) {
  const deployed = page.waitForResponse((response) => response.url().endsWith("/flows") && response.ok());
  await page.locator("#red-ui-header-button-deploy").click();
  await deployed;
  await page.locator("#red-ui-header-shade").waitFor({ state: "hidden" });
}

const press = (page, id) => page.locator(`[id="${id}"] .red-ui-flow-node-button-button`).click();
const exported = (page, id) =>
  page.evaluate((id) => JSON.stringify(RED.nodes.convertNode(RED.nodes.node(id))), id).then(JSON.parse);

/** Reads the dots off the canvas's pixels, as text art. The picture has a margin of 3 dots, and 1 between cells. */
function dotsOn(canvas, { width, height, grid }) {
  return canvas.evaluate(
    (element, { width, height, gap }) => {
      const pitch = element.width / (6 + width + gap * (width / 5 - 1));
      const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
      const at = (dot, cell) => (3 + dot + gap * Math.floor(dot / cell)) * pitch;
      const dot = (x, y) => (data[(at(y, 8) * element.width + at(x, 5)) * 4 + 1] < 90 ? "#" : ".");
      return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => dot(x, y)).join(""));
    },
    { width, height, gap: grid ? 1 : 0 },
  );
}

/** Waits until the canvas shows what an emulated module of this model does after the command, or after several. */
async function assertShows(canvas, model, ...command) {
  const reference = new Display(readDisplayConfig({ model, simulate: true }), "reference");
  for (const each of Array.isArray(command[0]) ? command : [command]) await reference.send(...each);
  const glass = reference.glass();
  await reference.close();
  const art = Array.from(glass.dots, (dot) => ".#"[dot]).join("");
  assert.match(art, /#/);
  const rows = art.match(new RegExp(`.{${glass.width}}`, "g"));
  await eventually(async () => assert.deepEqual(await dotsOn(canvas, glass), rows));
}

module.exports = {
  assertShows,
  deploy,
  display,
  dotsOn,
  eventually,
  exported,
  inject,
  launch,
  node,
  press,
  sending,
  session,
  small,
  tab,
};
