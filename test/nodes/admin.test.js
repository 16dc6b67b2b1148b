const assert = require("node:assert/strict");
const { mkdtempSync, readFileSync, rmSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { registerRoutes } = require("../../dist/nodes/admin");
const { startNodeRed } = require("tsx/cjs/api").require("../../scripts/editor/node-red.ts", __filename);

/** The bcrypt hash of "password". */
const password = "$2b$04$HVaKimj/w6vTp/18BFFQIu.A1DZSTEnpTQ4rnLpXl9WM3qN8zD6Ru";
const users = [
  { username: "admin", password, permissions: "*" },
  { username: "reader", password, permissions: "read" },
];
/** No machine has this bus. */
const absentBus = 250;
const display = (id, fields) => ({ id, type: "melt-lcd-display", ...fields });
const absent = { interface: "pcf8574", i2cBus: absentBus };
const flows = [
  { id: "tab", type: "tab" },
  display("simulated", { simulate: true }),
  display("wrong", { model: "MT-99" }),
  display("unplugged", absent),
  { id: "part", type: "subflow", name: "part", in: [], out: [] },
  display("inner", { z: "part", simulate: true }),
  { id: "one", type: "subflow:part", z: "tab", x: 0, y: 0, wires: [] },
  { id: "two", type: "subflow:part", z: "tab", x: 0, y: 0, wires: [] },
];

/** Taken from the code, so that a new route cannot be forgotten here. */
const routes = [];
registerRoutes({
  auth: { needsPermission: () => undefined },
  httpAdmin: new Proxy({}, { get: (_, method) => (url) => routes.push({ method, name: url.split("/").at(-1) }) }),
});

function artOf({ dots, width }, columns, rows) {
  const bytes = Buffer.from(dots, "base64");
  const dot = (index) => ((bytes[index >> 3] >> (index & 7)) & 1 ? "#" : ".");
  return Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => dot(y * width + x)).join(""));
}

describe("the admin routes, with adminAuth on", () => {
  const tokens = {};
  let userDir, nodeRed;

  async function send(url, token, body) {
    const response = await fetch(nodeRed.url + url, {
      method: body ? "POST" : "GET",
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
      body: body && JSON.stringify(body),
    });
    const isJson = response.headers.get("content-type")?.includes("json");
    return { status: response.status, body: await (isJson ? response.json() : response.text()) };
  }
  const ask = (user, name, body) => send(`melt-lcd/${name}`, tokens[user], body);
  const views = async (query = "") =>
    Object.fromEntries((await ask("reader", `displays${query}`)).body.map(({ id, view }) => [id, view]));

  before(async function () {
    this.timeout(120_000);
    userDir = mkdtempSync(path.join(tmpdir(), "melt-lcd-"));
    nodeRed = await startNodeRed({ userDir, flows, settings: { adminAuth: { type: "credentials", users } } });
    for (const { username } of users) {
      const login = { client_id: "node-red-editor", grant_type: "password", scope: "", username, password: "password" };
      tokens[username] = (await send("auth/token", undefined, login)).body.access_token;
    }
    while (Object.values(await views()).some(({ status }) => status.text === "starting")) await sleep(50);
  });

  after(async () => {
    await nodeRed?.stop();
    rmSync(userDir, { recursive: true });
  });

  for (const { method, name } of routes) {
    const body = method === "get" ? undefined : { id: "simulated", bus: absentBus };
    it(`${name} refuses an anonymous user`, async () => assert.equal((await ask("nobody", name, body)).status, 401));
    if (method === "get") continue;

    it(`${name} refuses a read-only user, and is no GET`, async () => {
      assert.equal((await ask("reader", name, body)).status, 401);
      assert.equal((await ask("admin", name)).status, 404);
      assert.doesNotMatch(artOf((await views()).simulated.glass, 100, 16).join(""), /#/);
    });
  }

  it("shows a read-only user each display's state, also inside subflows", async () => {
    const all = await views();
    assert.deepEqual(Object.fromEntries(Object.entries(all).map(([id, { status }]) => [id, status.text])), {
      simulated: "simulated",
      wrong: "check model",
      unplugged: "offline (no device)",
      "one-inner": "simulated",
      "two-inner": "simulated",
    });
    assert.match(all.wrong.error.message, /^model is "MT-99"/);
    assert.match(all.unplugged.error.message, /\/dev\/i2c-250/);
  });

  it("sends a glass again only when it has changed", async () => {
    const { stamp } = (await views())["one-inner"];
    assert.equal((await views(`?seen=${stamp}`))["one-inner"], undefined);
    await ask("admin", "test-card", { id: "one-inner" });
    const { glass } = (await views(`?seen=${stamp}`))["one-inner"];
    assert.deepEqual(artOf(glass, 5, 7), Array(7).fill("#####"));
  });

  for (const bus of [-1, 256, 1.5, "1; reboot", "../tty", "${BUS}", "", null, [1], {}]) {
    it(`refuses the bus ${JSON.stringify(bus)}`, async () => {
      const { status, body } = await ask("admin", "i2c-devices", { bus });
      assert.deepEqual([status, body.code], [400, "LCD_BAD_CONFIG"]);
      assert.match(body.message, /^i2cBus is /);
    });
  }

  it("says why a bus cannot be searched", async () => {
    const { body } = await ask("admin", "i2c-devices", { bus: String(absentBus) });
    assert.equal(body.code, "LCD_NO_DEVICE");
    assert.match(body.message, /\/dev\/i2c-250/);
  });

  it("shows the test card for settings that are not deployed", async () => {
    const { body } = await ask("admin", "test-card", { id: "new", settings: { model: "MT-12864K", simulate: true } });
    assert.deepEqual(artOf(body, 128, 1), ["#".repeat(63) + "." + "#".repeat(64)]);
  });

  it("says why there is no test card, and gives the wiring back", async () => {
    const codeFor = async (request) => (await ask("admin", "test-card", request)).body.code;
    assert.equal(await codeFor({}), "LCD_NO_DISPLAY");
    assert.equal(await codeFor({ id: "wrong" }), "LCD_BAD_CONFIG");
    assert.equal(await codeFor({ id: "new", settings: absent }), "LCD_IN_USE");
    assert.equal(await codeFor({ id: "unplugged", settings: absent }), "LCD_NO_DEVICE");
    const free = { settings: { ...absent, address: "26" } };
    assert.deepEqual([await codeFor(free), await codeFor(free)], ["LCD_NO_DEVICE", "LCD_NO_DEVICE"]);
  });

  it("draws a sample, a screen and a menu for a display that is not deployed, and names bad items", async () => {
    const display = { model: "MT-20S2A" };
    const glassOf = async (value) =>
      (await ask("admin", "sample", { display, node: "print", value, settings: {} })).body;
    const items = [{ label: "Air", decimals: 1 }, { row: 3 }, "<b>"];
    const { body } = await ask("admin", "screen-preview", { display, settings: { items } });
    assert.deepEqual(body.glass, await glassOf("Air             21.5"));
    assert.deepEqual(body.areas, [{ index: 0, x: 0, y: 0, width: 20, height: 1 }]);
    assert.deepEqual(
      body.problems.map(({ at, code }) => [...at, code]),
      [
        [1, "LCD_OFF_SCREEN"],
        [2, "LCD_BAD_OPTION"],
      ],
    );

    const menu = { display, settings: { items: [7, { kind: "switch", label: "Fan" }] }, from: [1], keys: ["enter"] };
    const { glass, sent, at } = (await ask("admin", "menu-preview", menu)).body;
    assert.deepEqual(
      [glass, sent, at],
      [await glassOf([">Fan              on", " Back"]), { topic: "Fan", payload: true }, [1]],
    );
  });

  for (const [name, request, code] of [
    ["screen-preview", { settings: { items: Array(201).fill({}) } }, "LCD_LIMIT"],
    ["screen-preview", { settings: { items: 7 } }, "LCD_BAD_OPTION"],
    ["screen-preview", { display: { model: "MT-99" } }, "LCD_BAD_CONFIG"],
    ["menu-preview", { keys: Array(1001).fill("up") }, "LCD_BAD_VALUE"],
    ["menu-preview", { from: ["a"] }, "LCD_BAD_VALUE"],
    ["sample", { node: "control", value: "off" }, "LCD_BAD_VALUE"],
    ["sample", { node: "print", settings: { timeZone: "Mars" } }, "LCD_BAD_OPTION"],
  ]) {
    it(`${name} refuses ${JSON.stringify(request).slice(0, 40)} in both languages`, async () => {
      const { status, body } = await ask("admin", name, request);
      assert.deepEqual([status, body.code], [400, code]);
      assert.match(body.wording.ru, /[а-я]{4}/);
    });
  }

  it("lists the icons and the context stores", async () => {
    assert.equal((await ask("reader", "icons")).body.find(({ name }) => name === "bell").pattern.length, 8);
    assert.deepEqual((await ask("reader", "stores")).body, [{ name: "memory", survivesRestart: false }]);
    const contextStorage = { default: "disk", fast: { module: "memory" }, disk: { module: "localfilesystem" } };
    assert.deepEqual(require("../../dist/nodes/admin").listStores(contextStorage), [
      { name: "disk", survivesRestart: true },
      { name: "fast", survivesRestart: false },
    ]);
  });

  it("previews a picture, and refuses what is none", async () => {
    const fixture = (name) => readFileSync(path.join(__dirname, "../drawing/image/fixtures", name));
    const expected = fixture("lopsided.txt").toString().trim().split("\n");
    const request = { display: { model: "MT-12864K" }, image: fixture("lopsided-rgb.png").toString("base64") };
    const { body } = await ask("admin", "preview", request);
    assert.deepEqual(artOf(body, expected[0].length, expected.length), expected);
    assert.equal((await ask("admin", "preview", { ...request, image: "/etc/hostname" })).body.code, "LCD_BAD_IMAGE");
    assert.equal((await ask("admin", "preview", [])).status, 400);
  });
});
