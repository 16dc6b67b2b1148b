// With SHOTS=<folder>, it leaves a screenshot of each state there.
const assert = require("node:assert/strict");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { findText } = require("../support/glass");
const { display, dotsOn, eventually, inject, node, press, session, tab } = require("./session");

const items = [
  { kind: "below", label: "Low pressure", topic: "pressure", limit: 1, unit: "bar" },
  { kind: "equals", label: "Leak", topic: "leak", limit: "on" },
];
const sensors = { low: ["pressure", "0.8"], good: ["pressure", "1.6"], wet: ["leak", "on"], dry: ["leak", "off"] };

for (const [model, shape] of Object.entries({
  "MT-20S4S": { width: 100, height: 32, grid: true },
  "MT-12864K": { width: 128, height: 64 },
})) {
  describe(`alarms from the sidebar, on an ${model}`, () => {
    const screen = [{ kind: "text", text: "Boiler" }, { kind: "alarms" }];
    const now = session([
      tab,
      display("lcd", { name: "Boiler", model, simulate: true }),
      ...Object.entries(sensors).map(([id, [topic, payload]], at) => {
        const props = [{ p: "payload" }, { p: "topic", vt: "str" }];
        return inject(id, ["alarms"], { name: id, props, topic, payload, payloadType: "str", y: 60 + 50 * at });
      }),
      node("alarms", "melt-lcd-alarms", { display: "lcd", items, x: 330, wires: [[], []] }),
      node("screen", "melt-lcd-screen", { display: "lcd", items: screen, x: 330, y: 200 }),
      node("keys", "melt-lcd-keys", { display: "lcd", operate: true, x: 330, y: 270 }),
    ]);
    const card = () => now.page.locator(".melt-lcd-card");
    const key = (name) => card().getByRole("button", { name, exact: true }).click();

    /** Waits until the canvas has these texts and the node that status. */
    async function state(name, status, ...texts) {
      await eventually(async () => {
        const art = await dotsOn(card().locator("canvas"), shape);
        // With a blank column after each cell, a character module's text is found as a graphic one's is.
        const rows = shape.grid ? art.map((row) => row.replace(/.{5}/g, "$&.")) : art;
        const dots = Array.from(rows.join(""), (dot) => dot === "#");
        const seen = { glass: () => ({ width: rows[0].length, height: rows.length, dots }) };
        for (const text of texts) assert.ok(findText(seen, text), `"${text}" is not in\n${rows.join("\n")}`);
        assert.equal(await now.page.locator('[id="alarms"] .red-ui-flow-node-status-label').textContent(), status);
      });
      if (process.env.SHOTS) await now.page.screenshot({ path: path.join(process.env.SHOTS, `${model}-${name}.png`) });
    }
    /** An alarm takes `enter` only after half a second on the glass. */
    const acknowledge = () => sleep(600).then(() => key("Enter"));

    it("are raised, stepped through, acknowledged and cleared", async () => {
      await state("1-calm", "no alarms", "Boiler", "No alarms");
      await press(now.page, "low");
      await press(now.page, "wet");
      await state("2-raised", "2 standing, 2 not acknowledged", "Low pressure", "0.8", "1/2");
      await key("Down");
      await press(now.page, "dry");
      await state("3-past", "1 standing, 2 not acknowledged", "Leak", "past", "2/2");
      await acknowledge();
      await state("4-last", "1 standing, 1 not acknowledged", "Low pressure", "acknowledge");
      await acknowledge();
      await state("5-acknowledged", "1 standing", "Boiler", "Low pressure", "0.8");
      await press(now.page, "good");
      await state("6-cleared", "no alarms", "Boiler", "No alarms");
    });
  });
}
