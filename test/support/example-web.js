// The check of the example "The glass on a phone". Its secrets are made by the editor, so here it has none.
const assert = require("node:assert/strict");
const { reads } = require("./examples");
const { helper } = require("./flows");

module.exports = async function checkWebExample({ flow, emulator, faults }) {
  await reads(emulator, 2, /^Air +20\.4°C/, "Air");
  await reads(emulator, 3, /^Set +21\.0°C/);
  const links = flow.filter(({ type }) => type === "melt-lcd-web");
  assert.deepEqual(
    links.map(({ keys, credentials }) => [keys, credentials]),
    [
      [true, undefined],
      [false, undefined],
    ],
  );
  for (const { id } of links) {
    const calls = helper.getNode(id).status.getCalls();
    assert.equal(calls.findLast(({ thisValue }) => thisValue.id === id).args[0].text, "no link yet");
  }
  assert.deepEqual(faults(), []);
};
