// The web node, with real pages in Chromium. Its Node-RED is a process of its own, so that its CPU time can be read.
const { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const tsx = require("tsx/cjs/api");
const { figure, median, medianOf } = require("./report");
const { now } = require("./rig");

const secret = "0123456789abcdef";
const placed = { z: "tab", x: 0, y: 0, wires: [[]] };
const withoutWeb = [
  { id: "tab", type: "tab" },
  { id: "lcd", type: "melt-lcd-display", model: "MT-12864K", repairSeconds: 0 },
  { id: "time", type: "inject", props: [{ p: "payload" }], payloadType: "date", ...placed, wires: [["print"]] },
  { id: "print", type: "melt-lcd-print", display: "lcd", ...placed },
];
const flows = [...withoutWeb, { id: "web", type: "melt-lcd-web", display: "lcd", ...placed }];

/** In percent of a core. It is a median, as V8 tidies its heap once, at some time after a busy spell. */
async function loadOf({ pid }) {
  const usedMs = () =>
    readdirSync(`/proc/${pid}/task`)
      .map((thread) => Number(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8").split(" ")[0]) / 1e6)
      .reduce((sum, ms) => sum + ms);
  await sleep(5000);
  return medianOf(5, async () => {
    const [used, start] = [usedMs(), now()];
    await sleep(5000);
    return (100 * (usedMs() - used)) / (now() - start);
  });
}

async function changeToPage(page, url) {
  const times = [];
  for (let count = 0; count < 50; count++) {
    await sleep(20 + ((count * 137) % 400));
    // Each drawing sets the canvas's size.
    const ms = await page.evaluate(`new Promise((resolve) => {
      const start = performance.now();
      const drawn = () => requestAnimationFrame(() => resolve(performance.now() - start));
      new MutationObserver(drawn).observe(document.querySelector("canvas"), { attributes: true });
      fetch("${url}inject/time", { method: "POST" });
    })`);
    times.push(ms);
  }
  const slowest = Math.max(...times);
  return [
    "A change, until a page shows it",
    `${figure(median(times))} ms (at most ${figure(slowest)})`,
    "300 ms",
    slowest <= 300,
  ];
}

async function web(rig) {
  const { launchChromium } = tsx.require("../../scripts/editor/browser.ts", __filename);
  const { startNodeRed } = tsx.require("../../scripts/editor/node-red.ts", __filename);
  const userDir = mkdtempSync(path.join(tmpdir(), "melt-lcd-"));
  writeFileSync(path.join(userDir, "flows_cred.json"), JSON.stringify({ web: { secret } }));
  const { url, child, stop } = await startNodeRed({ userDir, flows });
  let browser;
  try {
    browser = await launchChromium();
    const open = async (context) => {
      const page = await context.newPage();
      await page.goto(`${url}melt-lcd/${secret}/`);
      await page.locator("canvas").waitFor();
      return page;
    };
    const closeAll = () => Promise.all(browser.contexts().map((context) => context.close()));
    const twentyPages = async (where, contextOf) => {
      await closeAll();
      for (let count = 0; count < 20; count++) await open(await contextOf());
      rig.frames();
      const [load, frames] = [await loadOf(child), rig.frames().length];
      const measured = `${figure(load)}% of a core, ${frames} frames on the bus`;
      return [`20 pages ${where}, on an unchanged glass`, measured, "2%, none", load < 2 && frames === 0];
    };

    const rows = [await changeToPage(await open(browser), url)];
    if (rig.frames().length === 0) throw new Error("The bus is not being recorded.");
    rows.push(await twentyPages("in 20 browsers", () => browser));
    rows.push(await twentyPages("in one browser", () => browser.contexts()[0] ?? browser.newContext()));
    await closeAll();
    const idle = await loadOf(child);
    const headers = { "Content-Type": "application/json" };
    await fetch(`${url}flows`, { method: "POST", headers, body: JSON.stringify(withoutWeb) });
    const bare = await loadOf(child);
    const measured = `${figure(idle)}% of a core, and ${figure(bare)}% without it`;
    return [...rows, ["A web node with no page open", measured, "within 0.05%", idle - bare < 0.05]];
  } finally {
    await Promise.all([browser?.close(), stop()]);
    rmSync(userDir, { recursive: true });
  }
}

module.exports = { measures: [web] };
