// The web node in the real runtime, with its routes on a server of the test's own.
const assert = require("node:assert/strict");
const { once } = require("node:events");
const http = require("node:http");
const FakeTimers = require("@sinonjs/fake-timers");
const RED = require("node-red");
const { PNG } = require("pngjs");
const { hasText } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { eventually, settle } = require("../support/time");

const secrets = { web: "0123456789abcdef", looks: "only-looks-0123456789" };
const web = (id, fields) => ({
  ...{ id, type: "melt-lcd-web", display: "lcd", wires: [["sent", "menu"]] },
  ...{ credentials: { secret: secrets[id] }, ...fields },
});
const items = [{ kind: "number", label: "Set", topic: "set", value: 21 }];
const others = [
  { id: "menu", type: "melt-lcd-menu", display: "lcd", items, pin: "1000", wires: [[], []] },
  ...["print", "page", "control"].map((id) => ({ id, type: `melt-lcd-${id}`, display: "lcd" })),
  { id: "sent", type: "junction" },
];
const both = [web("web", { keys: true }), web("looks")];

describe("the web node", () => {
  let runtime, server, sent, logged, statuses, clock;
  const noteStatus = ({ id, status }) => (statuses[id] = status?.text);

  before(async () => {
    runtime = await startRuntime({ httpNodeRoot: "/", onLog: ({ msg }) => logged?.push(String(msg)) });
    server = http.createServer(RED.httpNode).listen(0, "127.0.0.1");
    await once(server, "listening");
    RED.events.on("node-status", noteStatus);
  });
  beforeEach(() => ([sent, logged, statuses] = [[], [], {}]));
  afterEach(async () => {
    clock = clock?.uninstall() && undefined;
    await runtime.deploy([], []);
  });
  after(async () => {
    RED.events.off("node-status", noteStatus);
    server.close();
    await runtime.stop();
  });

  async function deploy(nodes = both, display, how) {
    const lcd = { id: "lcd", simulate: true, model: "MT-20S4S", interface: "pcf8574", ...display };
    await runtime.deploy([lcd], [...others, ...nodes], how);
    runtime.tap("sent", ({ payload }) => sent.push(payload));
    await settle();
  }
  const stopClock = () => (clock = FakeTimers.install({ toFake: ["performance"] }));
  const emulator = () => runtime.node("lcd").display.emulator;
  const shows = (text) => eventually(() => assert.ok(hasText(emulator(), text), text));
  const ask = (path, options, secret = secrets.web) =>
    fetch(`http://127.0.0.1:${server.address().port}/melt-lcd/${secret}${path}`, options);
  const statusOf = async (...request) => (await ask(...request)).status;
  const json = (body) => ({ method: "POST", headers: { "Content-Type": "application/json" }, body, duplex: "half" });
  const press = (key, secret) => statusOf("/key", json(JSON.stringify({ key })), secret).finally(settle);
  const view = async (seen = "", browser = "") => (await ask(`/view?seen=${seen}&browser=${browser}`)).json();
  const routes = () => RED.httpNode._router?.stack.filter(({ name }) => name === "dispatch").length ?? 0;

  it("has one route while there are such nodes, through any deploys, and else none", async () => {
    await deploy([]);
    assert.equal(routes(), 0);
    for (const how of ["full", "nodes", "flows", "full"]) {
      await deploy(both, {}, how);
      assert.deepEqual([routes(), await statusOf("/")], [1, 200]);
    }
    await runtime.restart();
    assert.deepEqual([routes(), await statusOf("/")], [1, 200]);
    await deploy([web("looks")], {}, "nodes");
    assert.deepEqual([await statusOf("/"), await statusOf("/", {}, secrets.looks)], [404, 200]);
    await deploy([], {}, "nodes");
    assert.deepEqual([routes(), await statusOf("/", {}, secrets.looks)], [0, 404]);
  });

  it("serves nothing for a wrong secret", async () => {
    await deploy();
    for (const secret of ["", secrets.web.slice(0, -1), `${secrets.web}0`, secrets.web.toUpperCase(), "%E0"]) {
      for (const path of ["/", "/view", "/glass.png"]) assert.equal(await statusOf(path, {}, secret), 404);
      assert.equal(await press("enter", secret), 404);
    }
    assert.deepEqual([sent, logged], [[], []]);
  });

  it("says calmly that it has no secret", async () => {
    await deploy([web("web", { credentials: undefined })]);
    assert.deepEqual([statuses.web, logged, routes()], ["no link yet", [], 0]);
  });

  for (const [secret, reason] of [
    ["0123456789abcde", /16 to 128/],
    ["0123456789/abcdef", /16 to 128/],
    ["${NO_SUCH_VARIABLE_IS_SET}", /not set/],
  ]) {
    it(`refuses the secret ${secret} at deploy, and does not quote it`, async () => {
      await deploy([web("web", { credentials: { secret } })]);
      assert.deepEqual([statuses.web, routes(), logged.length], ["check secret", 0, 1]);
      assert.match(logged[0], reason);
      assert.ok(!logged[0].includes(secret));
    });
  }

  it("serves neither of two nodes with one secret, until one has gone", async () => {
    const twin = web("looks", { credentials: { secret: secrets.web } });
    await deploy([both[0], twin]);
    assert.deepEqual([await statusOf("/"), await press("enter")], [404, 404]);
    assert.deepEqual([statuses.web, statuses.looks], ["check secret", "check secret"]);
    assert.match(logged.join(), /same as another/);
    await deploy([{ ...both[0], credentials: undefined }], {}, "nodes");
    assert.deepEqual([await statusOf("/"), statuses.web], [200, "simulated"]);
  });

  it("takes its secret and its keys from the environment", async () => {
    Object.assign(process.env, { WEB_SECRET: secrets.web, WEB_KEYS: "true" });
    await deploy([web("web", { keys: "${WEB_KEYS}", credentials: { secret: "${WEB_SECRET}" } })]);
    for (const name of ["WEB_SECRET", "WEB_KEYS"]) delete process.env[name];
    assert.equal(await press("enter"), 204);
    await deploy([web("web", { keys: "perhaps" })]);
    assert.deepEqual([statuses.web, routes()], ["check keys", 0]);
  });

  it("gives each instance of a subflow the link of its own property", async () => {
    const instance = (id, value) => ({ id, type: "subflow:panel", env: [{ name: "LINK", type: "str", value }] });
    await deploy([
      { id: "panel", type: "subflow", name: "Panel", in: [], out: [] },
      web("web", { z: "panel", wires: [[]], credentials: { secret: "${LINK}" } }),
      instance("one", secrets.web),
      instance("two", secrets.looks),
    ]);
    assert.deepEqual([await statusOf("/"), await statusOf("/", {}, secrets.looks)], [200, 200]);
  });

  it("sends a strict policy, no referrer and nothing to cache, and may be framed", async () => {
    await deploy();
    for (const path of ["/", "/view", "/glass.png", "/other"]) {
      const { headers } = await ask(path);
      const names = ["cache-control", "referrer-policy", "x-frame-options"];
      assert.deepEqual(
        names.map((name) => headers.get(name)),
        ["no-store", "no-referrer", null],
      );
      assert.match(headers.get("content-security-policy"), /^default-src 'none'/);
      assert.doesNotMatch(headers.get("content-security-policy"), /unsafe|\*|http|frame-ancestors/);
    }
    assert.ok((await ask("")).url.endsWith(`/melt-lcd/${secrets.web}/`));
  });

  for (const model of ["MT-20S4S", "MT-12864K"]) {
    it(`gives the glass of an ${model} as dots and as a picture`, async () => {
      await deploy(both, { model, interface: "" });
      await runtime.send("print", { payload: "Котёл 65°C" });
      const { dots, width, grid } = emulator().glass();
      const packed = Buffer.from((await view()).view.glass.dots, "base64");
      assert.deepEqual(
        dots.map((_, at) => (packed[at >> 3] >> (at & 7)) & 1),
        dots,
      );
      const png = PNG.sync.read(Buffer.from(await (await ask("/glass.png")).arrayBuffer()));
      const inked = png.data.filter((value, at) => at % 4 === 0 && value === 0).length;
      assert.deepEqual([png.width, inked], [width + (grid ? grid.cols - 1 : 0), dots.filter(Boolean).length]);
    });
  }

  it("works the display once with each key, sends it, and meets the menu's PIN", async () => {
    await deploy();
    assert.equal(await press("enter"), 204);
    await shows("PIN");
    for (const key of ["up", "enter", "enter", "enter", "enter"]) await press(key);
    await shows(">Set");
    assert.deepEqual(sent, ["enter", "up", "enter", "enter", "enter", "enter"]);
  });

  it("only wakes a sleeping display with a key, and only ends an alert with the next", async () => {
    await deploy();
    await runtime.send("print", { payload: "Home" });
    await runtime.send("print", { payload: "Fire", lcd: { page: "fire" } });
    await runtime.send("page", { payload: "fire", lcd: { hold: true } });
    await runtime.send("control", { payload: "sleep" });
    await press("enter");
    await shows("Fire");
    await press("enter");
    await shows("Home");
  });

  it("refuses a key on a link that only looks, a bad key and a large body, and changes nothing", async () => {
    await deploy();
    const padded = (bytes) => '{"key": "enter"}'.padEnd(bytes);
    assert.equal(await press("enter", secrets.looks), 403);
    for (const body of ["", "{", "null", '"enter"', '{"key": ["enter"]}', '{"key": "left"}'])
      assert.equal(await statusOf("/key", json(body)), 400, body);
    assert.equal(await statusOf("/key", { method: "POST", body: padded(0) }), 415);
    assert.equal(await statusOf("/key", json(padded(1025))), 413);
    assert.equal(await statusOf("/key", json(new Blob([padded(1025)]).stream())), 413);
    assert.equal(await statusOf("/key"), 404);
    assert.deepEqual([sent, hasText(emulator(), "PIN")], [[], false]);
    assert.equal(await statusOf("/key", json(padded(1024))), 204);
  });

  it("takes 30 keys in a second and no more", async () => {
    await deploy();
    stopClock();
    clock.tick(5000);
    const answers = await Promise.all(Array.from({ length: 40 }, () => press("down")));
    assert.deepEqual([answers.filter((status) => status === 429).length, sent.length], [10, 30]);
    clock.tick(999);
    assert.equal(await press("down"), 429);
    clock.tick(1);
    assert.equal(await press("down"), 204);
  });

  it("holds a page's request until the glass changes, or for 3.5 s, and keeps no timer after it", async () => {
    await deploy();
    await runtime.send("print", { payload: "Same" });
    const { stamp } = await view();
    clock = FakeTimers.install({ toFake: ["performance", "setInterval", "clearInterval"] });
    const held = async () => {
      const reply = view(stamp);
      await eventually(() => assert.equal(clock.countTimers(), 1));
      return { reply };
    };
    const idle = await held();
    await runtime.send("control", { payload: "repair" });
    clock.tick(3400);
    assert.equal(clock.countTimers(), 1);
    clock.tick(100);
    assert.deepEqual([await idle.reply, clock.countTimers()], [{ stamp }, 0]);

    const changed = await held();
    await runtime.send("print", { payload: "Other" });
    clock.tick(100);
    assert.ok((await changed.reply).view.glass);
  });

  it("holds only three requests of one browser, and ends them at a deploy", async () => {
    await deploy();
    const { stamp } = await view();
    stopClock();
    let answered = 0;
    const replies = Array.from({ length: 5 }, () => view(stamp, "one").then(() => answered++));
    await eventually(() => assert.equal(answered, 2));
    await press("back", secrets.looks);
    assert.equal(answered, 2);
    await deploy([]);
    await Promise.all(replies);
  });

  it("gives no glass while the module is offline or the display is wrong", async () => {
    const isIn = (state) =>
      eventually(async () => {
        const { view: shown } = await view();
        assert.deepEqual([shown.state, "glass" in shown], [state, state === "live"]);
      });
    await deploy();
    await isIn("live");
    emulator().faults.unplug();
    await runtime.send("print", { payload: "Lost" });
    await isIn("offline");
    assert.match(statuses.web, /^offline/);
    emulator().faults.plugIn();
    await isIn("live");
    await deploy(both, { model: "none" });
    await isIn("noDisplay");
    assert.deepEqual([await statusOf("/glass.png"), await press("enter"), sent], [503, 503, []]);
  });
});
