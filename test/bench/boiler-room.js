// The example "Boiler room" at rest, in a Node-RED of its own. Gives rows of: what, measured, target, whether met.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const example = require("../../examples/21 - Boiler room.json");
const { openContacts } = require("../support/contacts");
const { eventually } = require("../support/time");
const { startNodeRed } = require("tsx/cjs/api").require("../../scripts/editor/node-red.ts", __filename);

const [settlingMs, measuredMs] = [45_000, 120_000];

/** In ms, of all the threads of a process. */
const timeUsedBy = (pid) =>
  fs
    .readdirSync(`/proc/${pid}/task`)
    .reduce((sum, thread) => sum + parseInt(fs.readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8")) / 1e6, 0);

async function boilerRoom() {
  const userDir = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-"));
  const board = openContacts();
  const contacts = board.wire(5);
  const flows = example.map((node) => (node.simulate ? { ...node, simulate: false } : node));
  const nodeRed = await startNodeRed({ userDir, flows });
  try {
    await eventually(() => contacts.pid, 30);
    await sleep(settlingMs);
    const pids = [nodeRed.child.pid, contacts.pid];
    const before = pids.map(timeUsedBy);
    await sleep(measuredMs);
    const [main, child] = pids.map((pid, at) => (100 * (timeUsedBy(pid) - before[at])) / measuredMs);
    const [{ view }] = await (await fetch(`${nodeRed.url}melt-lcd/displays`)).json();
    const measured = `${(main + child).toFixed(2)}% of a core (${child.toFixed(2)}% in the child), ${view.status.text}`;
    return [
      ["The boiler room at rest, both processes", measured, "0.3%", main + child < 0.3 && view.status.text === "ready"],
    ];
  } finally {
    await nodeRed.stop();
    board.close();
    fs.rmSync(userDir, { recursive: true });
  }
}

module.exports = { measures: [boilerRoom] };
