const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { assertShows, deploy, exported, session } = require("./session");

const examples = path.join(__dirname, "../../examples");
const flow = JSON.parse(
  readFileSync(
    path.join(
      examples,
      readdirSync(examples).find((name) => name.includes("Thermostat")),
    ),
    "utf8",
  ),
);
const idOf = (type) => flow.find((node) => node.type === `melt-lcd-${type}`).id;

describe("the thermostat example in the editor", () => {
  const now = session(flow);

  it("is worked with the sidebar's keys, and keeps its set-point when its dialog is changed", async () => {
    const { page, editor } = now;
    const card = page.locator(".melt-lcd-card");
    const after = async (keys, ...rows) => {
      for (const name of keys.split(" ")) await card.getByRole("button", { name, exact: true }).click();
      await assertShows(card.locator("canvas"), "MT-20S4S", "print", rows);
    };
    const rest = [" Mode        comfort", " Night from    22:30", " Service           →"];
    await after("Enter Enter Up Up", ">Set-point  [22.0°C]", ...rest);
    await after("Enter Down Down Down Enter Up Enter", "PIN", ">             *[0]--");
    await after("Enter Enter Enter", ">Pump             on", " Reset burner", " Back");

    await editor.edit(idOf("menu"));
    await editor.field("Lists go round").selectOption("true");
    await editor.close("ok");
    await deploy(page);
    await after("Enter", ">Set-point    22.0°C", ...rest);
    await after("Up", ...rest, ">Back");
  });

  it("warns when a restart would lose the values, and marks a PIN that is too short", async () => {
    const { editor } = now;
    await editor.edit(idOf("menu"));
    const warning = editor.dialog.getByText("will be forgotten when Node-RED restarts");
    await editor.field("Remember").selectOption("false");
    await warning.waitFor();
    await editor.field("Remember").selectOption("true");
    await warning.waitFor({ state: "hidden" });
    await editor.field("PIN").last().fill("12");
    await editor.dialog.getByText("4 to 8 digits").first().waitFor();
  });

  it("adds a reading with a click on a value that is on offer", async () => {
    const { page, editor } = now;
    await editor.edit(idOf("menu"));
    await editor.dialog.locator('.melt-lcd-offers button[title^="$board/uptime"]').click();
    await editor.close("ok");
    const { kind, topic } = (await exported(page, idOf("menu"))).items[1];
    assert.deepEqual([kind, topic], ["reading", "$board/uptime"]);
  });

  it("saves the display's times, and gives new nodes operate and remember", async () => {
    const { page, editor } = now;
    await editor.edit(idOf("display"));
    await editor.field("Next page every").fill("5 s");
    await editor.close("ok");
    const { idleSeconds, rotateSeconds } = await exported(page, idOf("display"));
    assert.deepEqual([idleSeconds, rotateSeconds], ["5 min", "5 s"]);
    const fresh = (type, field) =>
      page.evaluate(([type, field]) => RED.nodes.getType(type).defaults[field].value, [type, field]);
    assert.deepEqual([await fresh("melt-lcd-keys", "operate"), await fresh("melt-lcd-menu", "remember")], [true, true]);
  });
});
