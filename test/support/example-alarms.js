const { pressKey } = require("../../dist/nodes/keys/runtime");
const { reads, showing } = require("./examples");

/** Works the example "Alarms" as its comment tells the reader to. */
module.exports = async function checkAlarms({ flow, emulator, click }) {
  const { id } = flow.find(({ type }) => type === "melt-lcd-keys");
  const press = (key) => pressKey(id, key);
  async function acknowledge(pattern) {
    await reads(emulator, 1, pattern);
    // On the suite's own clock, which is the node's too.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    press("enter");
  }
  await showing(emulator, ["Pressure     1.6 bar", "Supply          65°C", "No alarms"]);

  click("pressure falls");
  await acknowledge(/^! Low pressure/);
  click("cellar is wet");
  await acknowledge(/^! Leak/);
  const standing = ["Low pressure 0.8 bar", "Leak             wet"];
  await showing(emulator, ["Pressure     0.8 bar", "Supply          65°C", ...standing]);
  click("pressure is good");
  click("cellar is dry");
  await reads(emulator, 3, /^No alarms/);

  for (const key of ["enter", "down", "enter", ...Array(5).fill("down"), "enter"]) press(key);
  await reads(emulator, 1, /^! Overheating/);
  click("supply sensor fails");
  await reads(emulator, 1, /1\/2$/);
};
