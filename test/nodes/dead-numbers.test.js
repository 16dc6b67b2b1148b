// Ways in which an old number could stay on the glass and look alive, in the real runtime.
const assert = require("node:assert/strict");
const { assertShows } = require("../support/glass");
const { startRuntime } = require("../support/runtime");
const { settle } = require("../support/time");

const screen = (...items) => ({ id: "screen", type: "melt-lcd-screen", display: "lcd", items });
const air = { topic: "air", align: "left" };

for (const model of ["MT-20S4S", "MT-12864K"]) {
  describe(`no dead number stays on the ${model}`, () => {
    let runtime;
    const emulator = () => runtime.node("lcd").display.emulator;
    async function deploy(nodes, display = {}) {
      await runtime.deploy([{ id: "lcd", model, simulate: true, repairSeconds: 0, ...display }], nodes);
      await settle();
    }

    before(async () => (runtime = await startRuntime()));
    afterEach(() => runtime.deploy([], []));
    after(() => runtime.stop());

    it("beside a summary that its item cannot put into words", async () => {
      await deploy([screen(air, { topic: "run", summary: "max", time: "duration", align: "left" })]);
      await runtime.send("screen", { topic: "air", payload: 21 });
      await runtime.send("screen", { topic: "run", payload: 1e21 });
      assert.equal(await runtime.send("screen", { topic: "air", payload: 22 }), "ok");
      assertShows(emulator(), ["22", "--"]);
    });

    it("from before a subflow was deleted and brought back", async () => {
      const subflow = [
        { id: "sub", type: "subflow", name: "s", in: [{ wires: [{ id: "screen" }] }], out: [] },
        { ...screen(air), z: "sub" },
      ];
      const instance = { id: "use", type: "subflow:sub" };
      await deploy([...subflow, instance]);
      await runtime.send("use-screen", { topic: "air", payload: 21 });
      await deploy([...subflow, instance]);
      assertShows(emulator(), ["21"]);
      await deploy(subflow);
      await deploy([...subflow, instance]);
      assertShows(emulator(), ["--"]);
    });

    it("while the display's settings are wrong, and the readings return once they are mended", async () => {
      const nodes = [screen({ ...air, staleSeconds: 3600 })];
      await deploy(nodes);
      await runtime.send("screen", { topic: "air", payload: 21 });
      const { display } = runtime.node("lcd");
      await deploy(nodes, { timingScale: "slow" });
      await display.close();
      assertShows(display.emulator, ["NO DATA"]);
      await deploy(nodes);
      assertShows(emulator(), ["21"]);
    });

    it("but a display that is only replaced shows no notice", async () => {
      const nodes = [screen({ ...air, staleSeconds: 3600 })];
      await deploy(nodes);
      await runtime.send("screen", { topic: "air", payload: 21 });
      const { display } = runtime.node("lcd");
      await deploy(nodes, { timingScale: 2 });
      await display.close();
      assertShows(display.emulator, ["21"]);
    });
  });
}
