const assert = require("node:assert/strict");
const { until } = require("./node-red");
const { wired } = require("./wirings");

/** On both sides of bit 32. */
const pins = { pinUp: 16, pinDown: 45, pinEnter: 20, pinEncoderA: 21, pinEncoderB: 34 };

const flips = (line, waitsUs) => waitsUs.map((us) => `${line}:${us}`).join(" ");
/**
 * The contact closes or opens after some bounces, and stays so for `ms`. The kernel merges the edges around a wait of 0,
 * which leaves gaps in its sequence numbers, and two events in a row with one level.
 */
const bouncing = (line, ms) => flips(line, [300, 900, 0, 200, 0, 0, 1500, 400, ms * 1000]);
const press = (line, ms = 100) => `${bouncing(line, ms)} ${bouncing(line, 100)}`;
/** One click in a thirtieth of a second, with slow and merged bounces at each step. */
const click = (first, second) =>
  [first, second, first, second].map((line) => flips(line, [150, 0, 150, 0, 8000])).join(" ");

const logged = async ({ nodeRed }) =>
  (await nodeRed.logged("info")).flatMap((line) => /\[debug:key\] (\w+)/.exec(line)?.[1] ?? []);

/** The keys that come of a script for the board's `play`. A press of Down follows it, to show when all have come. */
async function keysFrom(rig, script, rounds = 1) {
  const { length } = await logged(rig);
  await rig.guest.setBoard("play", `${rounds} ${script}`);
  await rig.guest.setBoard("play", `1 ${press(pins.pinDown)}`);
  const all = await until("the last key has come", async () => {
    const keys = (await logged(rig)).slice(length);
    return keys.at(-1) === "down" && keys;
  });
  return all.slice(0, -1);
}

async function connectKeys(rig, display, fields) {
  await rig.connect({ ...display, keys: { ...pins, ...fields } });
  await rig.nodeRed.untilStatus("green", "ready");
}

/** What runs on every CPU. */
function itReadsKeys(rig) {
  it("a bouncing button gives one key", async () => {
    await connectKeys(rig, wired("MT-20S2A", "pcf8574"));
    assert.deepEqual(await keysFrom(rig, `${press(pins.pinUp)} ${press(pins.pinEnter)}`), ["up", "enter"]);
  });

  it("300 clicks at 30 a second give 300 keys while frames are going out", async () => {
    await connectKeys(rig, wired("MT-20S2A", "gpio4"));
    await rig.nodeRed.send("print", {
      text: "A line that is too long for the module",
      row: 1,
      overflow: "scroll",
      speed: 20,
    });
    await rig.look();
    assert.deepEqual(await keysFrom(rig, click(pins.pinEncoderA, pins.pinEncoderB), 300), Array(300).fill("next"));
    const { steps } = await rig.look({ damaged: true });
    assert.ok(steps.length > 5000, `Only ${steps.length} steps of frames went out.`);
    assert.deepEqual(await keysFrom(rig, click(pins.pinEncoderB, pins.pinEncoderA), 2), ["previous", "previous"]);
    await rig.nodeRed.send("print", ["Still", "right"]);
    await rig.assertShows(["Still", "right"], { damaged: true });
  });
}

module.exports = { bouncing, click, connectKeys, itReadsKeys, keysFrom, pins, press };
