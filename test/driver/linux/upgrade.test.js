// An upgrade from the palette replaces the files under code that goes on running.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { useFakeBoard } = require("./support/board");

const project = path.join(__dirname, "../../..");
const restart = { code: "LCD_PROCESS_FAILED", message: /has been upgraded.*Restart Node-RED/ };

describe("after an upgrade", () => {
  const board = useFakeBoard();
  let copy;
  const install = (version) => fs.writeFileSync(path.join(copy, "package.json"), JSON.stringify({ version }));
  const load = (name) => require(path.join(copy, "dist/lib", name));

  beforeEach(() => {
    copy = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-upgrade-"));
    fs.cpSync(path.join(project, "dist/lib"), path.join(copy, "dist/lib"), { recursive: true });
    install("1.0.0");
  });
  afterEach(() => fs.rmSync(copy, { recursive: true }));

  it("a running child goes on, and no new one is started", async () => {
    const { LinuxPort } = load("driver/linux");
    const [running, next] = [new LinuxPort({ pwm: {} }), new LinuxPort({ pwm: {} })];
    try {
      await running.run([]);
      install("1.1.0");
      assert.deepEqual(await running.run([]), []);
      await assert.rejects(next.run([]), restart);
      assert.equal(board.children().length, 1);
    } finally {
      await Promise.all([running.close(), next.close()]);
    }
  });

  it("a new child refuses a parent that did not check", async () => {
    const port = new (load("driver/linux").LinuxPort)({ pwm: {} });
    // Past the parent's check, and before the child has loaded.
    board.set({ replace: { [path.join(copy, "package.json")]: '{ "version": "1.1.0" }' } });
    await assert.rejects(port.run([]), restart).finally(() => port.close());
  });

  it("old code loads no new file late", () => {
    const { openDisplay } = load("api");
    install("1.1.0");
    assert.throws(() => openDisplay({ simulate: true }), restart);
  });
});
