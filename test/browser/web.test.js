const assert = require("node:assert/strict");
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const tsx = require("tsx/cjs/api");
const { assertShows, display, eventually, node, sending, tab } = require("./session");

const { launchChromium } = tsx.require("../../scripts/editor/browser.ts", __filename);
const { startNodeRed } = tsx.require("../../scripts/editor/node-red.ts", __filename);

const example = JSON.parse(readFileSync(path.join(__dirname, "../../examples/20 - The glass on a phone.json"), "utf8"));
const markup = "<img src=x onerror=alert(1)>";
const web = (id, fields) => node(id, "melt-lcd-web", { credentials: { secret: id.padEnd(16, "-") }, ...fields });
const flows = [
  ...example.map((each) =>
    each.type === "melt-lcd-web" ? { ...each, credentials: { secret: each.name.slice(-5).padEnd(16, "-") } } : each,
  ),
  tab,
  display("dots", { model: "MT-12864K", simulate: true }),
  display("absent", { model: "MT-20S4S", interface: "pcf8574", i2cBus: 250 }),
  node("print", "melt-lcd-print", { display: "dots" }),
  ...sending([{ payload: "Котёл 65°C" }], ["print"]),
  web("graphic", { display: "dots", name: markup, keys: true }),
  web("unplugged", { display: "absent", keys: true }),
];
const phone = { viewport: { width: 360, height: 640 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true };

describe("the web node's page", () => {
  const userDir = mkdtempSync(path.join(tmpdir(), "melt-lcd-"));
  const settings = { httpNodeRoot: "/home" };
  let setPoint = "21.0";
  let nodeRed, browser, context, complaints;
  const linkOf = (name) => `${nodeRed.url}home/melt-lcd/${name.padEnd(16, "-")}/`;

  async function open(name, look) {
    context = await browser.newContext({ ...phone, ...look });
    const page = await context.newPage();
    const requests = [];
    page.on("request", (request) => requests.push(request));
    page.on("pageerror", ({ message }) => complaints.push(message));
    page.on("console", (message) => /Security Policy/.test(message.text()) && complaints.push(message.text()));
    await page.goto(linkOf(name));
    const tap = async (keys) => {
      for (const name of keys.split(" ")) await page.getByRole("button", { name, exact: true }).tap();
    };
    const shows = (...rows) => assertShows(page.locator("canvas"), "MT-20S4S", "print", rows);
    return { page, requests, tap, shows };
  }

  const home = () => [
    ":tick: opens menu",
    "Air           20.4°C",
    `Set           ${setPoint}°C`,
    "Pump              on",
  ];
  const service = " Service           →";

  before(async () => {
    nodeRed = await startNodeRed({ userDir, settings });
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(flows) };
    assert.ok((await fetch(`${nodeRed.url}flows`, request)).ok);
    await eventually(async () => assert.ok((await fetch(linkOf("phone"))).ok));
    browser = await launchChromium();
  });
  beforeEach(() => (complaints = []));
  afterEach(async () => {
    await context?.close();
    assert.deepEqual(complaints, []);
  });
  after(async () => {
    await Promise.all([browser?.close(), nodeRed?.stop()]);
    rmSync(userDir, { recursive: true });
  });

  it("works the thermostat by touch, says when Node-RED is stopped, and recovers", async () => {
    const { page, requests, tap, shows } = await open("phone");
    await shows(...home());
    await tap("Enter Enter Up Up");
    await shows(">Set-point  [22.0°C]", service, " Back");
    await tap("Enter Down Enter Up Enter");
    setPoint = "22.0";
    await shows("PIN", ">             *[0]--");
    await tap("Back Back Back");
    await shows(...home());

    await nodeRed.stop();
    await page.getByText("No connection to Node-RED").waitFor();
    assert.equal(await page.locator("canvas").isVisible(), false);
    const keysSent = () => requests.filter((request) => request.method() === "POST").length;
    const sent = keysSent();
    await page.getByRole("button", { name: "Enter" }).tap({ force: true });

    nodeRed = await startNodeRed({ userDir, settings, port: Number(new URL(nodeRed.url).port) });
    await page.locator("canvas").waitFor();
    await shows(...home());
    assert.equal(keysSent(), sent);
    for (const request of requests) {
      assert.ok(request.url().startsWith(linkOf("phone")), request.url());
      assert.ok(!request.headers().referer);
    }
  });

  it("is worked from the keyboard, and drops the keys behind one that was lost", async () => {
    const { page, requests, shows } = await open("phone");
    let held;
    await page.route("**/key", (route) =>
      route.request().postDataJSON().key === "up" ? (held = route) : route.continue(),
    );
    await page.reload();
    await page.locator("canvas").waitFor();
    for (const key of ["Enter", "ArrowDown"]) await page.keyboard.press(key);
    await shows(` Set-point    ${setPoint}°C`, ">Service           →", " Back");

    requests.length = 0;
    for (const key of ["ArrowUp", "Enter"]) await page.keyboard.press(key);
    await eventually(() => held.abort());
    await page.getByText("The last key was not confirmed").waitFor();
    await page.keyboard.press("ArrowLeft");
    await shows(...home());
    assert.deepEqual(
      requests.flatMap((request) => request.postDataJSON()?.key ?? []),
      ["up", "back"],
    );
  });

  it("says within 5 s that Node-RED has gone silent", async () => {
    const { page } = await open("looks");
    await page.locator("canvas").waitFor();
    assert.equal(await page.getByRole("button").count(), 0);
    await page.clock.install();
    await page.reload();
    await page.locator("canvas").waitFor();
    await new Promise((resolve) => page.route("**/view?*", resolve));
    // The answer before this request came at most 200 ms earlier.
    await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 4800);
    await page.getByText("No connection to Node-RED").waitFor();
  });

  it("asks for nothing while hidden, and does not draw an unchanged glass again", async () => {
    const { page, requests } = await open("graphic");
    await page.locator("canvas").waitFor();
    const answered = () => page.waitForResponse(/view/);
    await answered();
    await page.evaluate(() => (CanvasRenderingContext2D.prototype.fillRect = () => (window.drew = true)));
    await answered().then(answered);
    assert.equal(await page.evaluate(() => window.drew), undefined);

    const setHidden = (hidden) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, hidden);
    await setHidden(true);
    assert.equal(await page.locator("canvas").isVisible(), false);
    const count = requests.length;
    await sleep(3000);
    assert.equal(requests.length, count);
    await setHidden(false);
    await page.locator("canvas").waitFor();
  });

  it("lets one page ask for another of the same link, which takes over when that has gone", async () => {
    const { page: older, shows } = await open("phone");
    await shows(...home());
    const page = await context.newPage();
    await page.goto(linkOf("phone"));
    const answered = () => older.waitForResponse(/view/);
    await answered().then(answered);
    await page.route("**/view?*", (route) => route.abort());
    await page.keyboard.press("Enter");
    await assertShows(page.locator("canvas"), "MT-20S4S", "print", [`>Set-point    ${setPoint}°C`, service, " Back"]);
    await page.unrouteAll();
    const [first] = await Promise.all([page.waitForRequest(/view/), older.close()]);
    assert.match(first.url(), /seen=&/);
    await page.keyboard.press("ArrowLeft");
    await assertShows(page.locator("canvas"), "MT-20S4S", "print", home());
  });

  it("fits a graphic glass upright and on its side, and keeps a name as text", async () => {
    const { page } = await open("graphic");
    await assertShows(page.locator("canvas"), "MT-12864K", "print", "Котёл 65°C");
    assert.deepEqual([await page.title(), await page.locator("h1").textContent()], [markup, markup]);
    for (const viewport of [phone.viewport, { width: 640, height: 300 }]) {
      await page.setViewportSize(viewport);
      const size = () => ({
        width: document.documentElement.scrollWidth,
        height: document.documentElement.scrollHeight,
      });
      await eventually(async () => assert.deepEqual(await page.evaluate(size), viewport));
    }
  });

  it("says in Russian that the module is offline", async () => {
    const { page } = await open("unplugged", { locale: "ru-RU" });
    await page.getByText("Нет связи с модулем дисплея.").waitFor();
    await page.getByRole("button", { name: "Ввод" }).waitFor();
  });

  for (const [sandbox, copies] of [
    ["allow-scripts", 1],
    ["allow-scripts allow-same-origin", 9],
  ]) {
    it(`takes keys in ${copies} iframe(s) with ${sandbox}`, async () => {
      const { page } = await open("looks", { viewport: { width: 1000, height: 700 }, deviceScaleFactor: 1 });
      await page.goto(`${nodeRed.url}settings`);
      await page.setContent(`<iframe sandbox="${sandbox}" src="${linkOf("phone")}"></iframe>`.repeat(copies));
      const frames = Array.from({ length: copies }, (_, at) => page.frameLocator("iframe").nth(at));
      const after = async (name, rows) => {
        await frames[0].getByRole("button", { name }).tap();
        for (const frame of frames) await assertShows(frame.locator("canvas"), "MT-20S4S", "print", rows);
      };
      await after("Enter", [`>Set-point    ${setPoint}°C`, service, " Back"]);
      await after("Back", home());
    });
  }
});
