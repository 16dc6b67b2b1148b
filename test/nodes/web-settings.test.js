// The web node under Node-RED's own server, whose settings decide where its routes are and who may use them.
const assert = require("node:assert/strict");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const path = require("node:path");
const { eventually } = require("../support/time");

const { startNodeRed } = require("tsx/cjs/api").require("../../scripts/editor/node-red.ts", __filename);

const secret = "0123456789abcdef";
const placed = { z: "tab", x: 0, y: 0, wires: [[]] };
const flows = [
  { id: "tab", type: "tab" },
  { id: "lcd", type: "melt-lcd-display", simulate: true, model: "MT-20S4S" },
  { id: "web", type: "melt-lcd-web", display: "lcd", keys: true, ...placed },
  { id: "other", type: "comment", ...placed },
];
/** The bcrypt hash of "password". */
const password = "$2b$04$HVaKimj/w6vTp/18BFFQIu.A1DZSTEnpTQ4rnLpXl9WM3qN8zD6Ru";

describe("the web node under Node-RED's settings", () => {
  let userDir, nodeRed, log;

  async function start(settings) {
    [userDir, log] = [mkdtempSync(path.join(tmpdir(), "melt-lcd-")), ""];
    writeFileSync(path.join(userDir, "flows_cred.json"), JSON.stringify({ web: { secret }, other: { secret } }));
    const logging = { console: { level: "trace", audit: true } };
    nodeRed = await startNodeRed({
      userDir,
      flows,
      settings: { logging, ...settings },
      onLog: (text) => (log += text),
    });
  }
  afterEach(async () => {
    await nodeRed.stop();
    rmSync(userDir, { recursive: true });
    assert.ok(!log.includes(secret));
  });

  const ask = (route, body, authorization = "") =>
    fetch(nodeRed.url + route, {
      headers: { "Content-Type": "application/json", authorization },
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
  const statusesBelow = (root, authorization) =>
    Promise.all(
      [[""], ["view"], ["glass.png"], ["key", { key: "enter" }]].map(
        async ([route, body]) => (await ask(`${root}melt-lcd/${secret}/${route}`, body, authorization)).status,
      ),
    );
  const linkOf = (id, authorization) => ask("melt-lcd/web-link", { id, origin: "http://pi" }, authorization);
  const served = [200, 200, 200, 204];

  it("serves below a prefix, and nowhere else", async () => {
    await start({ httpNodeRoot: "/home/api" });
    assert.deepEqual(await statusesBelow("home/api/"), served);
    assert.deepEqual(await statusesBelow(""), [404, 404, 404, 404]);
    assert.equal((await (await linkOf("web")).json()).link, `http://pi/home/api/melt-lcd/${secret}/`);
    assert.deepEqual(await (await linkOf("other")).json(), { saved: "", routesAreOff: false });
  });

  it("serves nothing with httpNodeRoot false, and tells the dialog", async () => {
    await start({ httpNodeRoot: false });
    assert.deepEqual(await statusesBelow(""), [404, 404, 404, 404]);
    assert.deepEqual(await (await linkOf("web")).json(), { saved: secret, routesAreOff: true });
  });

  it("asks for httpNodeAuth's password too, and limits a body that the editor's parser has read", async () => {
    await start({ httpNodeAuth: { user: "owner", pass: password } });
    const basic = `Basic ${btoa("owner:password")}`;
    assert.deepEqual(await statusesBelow(""), [401, 401, 401, 401]);
    await eventually(async () => assert.deepEqual(await statusesBelow("", basic), served));
    const large = await ask(`melt-lcd/${secret}/key`, { key: "enter", more: "x".repeat(1024) }, basic);
    assert.equal(large.status, 413);
  });

  it("keeps the secret from an editor's user who may only read", async () => {
    await start({ adminAuth: { type: "credentials", users: [{ username: "guest", password, permissions: "read" }] } });
    const login = { client_id: "node-red-admin", grant_type: "password", scope: "read" };
    const granted = await (await ask("auth/token", { ...login, username: "guest", password: "password" })).json();
    const bearer = `Bearer ${granted.access_token}`;
    assert.equal((await linkOf("web", bearer)).status, 401);
    assert.deepEqual(await (await ask("credentials/melt-lcd-web/web", undefined, bearer)).json(), { has_secret: true });
    assert.doesNotMatch(await (await ask("flows", undefined, bearer)).text(), new RegExp(secret));
    assert.deepEqual(await statusesBelow(""), served);
  });
});
