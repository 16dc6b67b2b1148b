// What the docs tell people to copy must work.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { helper, run } = require("../support/flows");
const { assertShows } = require("../support/glass");

const root = path.join(__dirname, "../..");
const page = (name) => readFileSync(path.join(root, "docs", `${name}.md`), "utf8");

describe("the docs", () => {
  afterEach(() => helper.unload());

  it("have a program that runs and ends", () => {
    const [, program] = /```js\n(.*?)```/s.exec(page("api"));
    const output = execFileSync(process.execPath, ["-e", program], { cwd: root, encoding: "utf8" });
    assert.deepEqual(output.split("\n").slice(0, 2), ["    Котёл 23.5°C    ", "███████████████     "]);
  });

  for (const [index, [msg, lines]] of [
    [{ payload: "2:at 2:30" }, ["", "at 2:30"]],
    [{ payload: { msgs: [null, { msg: "only", center: true }] } }, ["", "        only"]],
    [{ payload: "text", topic: "line2" }, ["", "text"]],
  ].entries()) {
    it(`convert ${JSON.stringify(msg)} from another LCD node`, async () => {
      const [, value] = [
        ...page("migration")
          .split("this JSONata")[1]
          .matchAll(/\| `([^`]+)` +\|\n/g),
      ][index];
      const flow = await run({}, [{ id: "print", kind: "print", options: { valueType: "jsonata", value } }]);
      await flow.send("print", msg);
      assertShows(flow.emulator, lines);
    });
  }
});
