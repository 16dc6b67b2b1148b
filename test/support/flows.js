// Runs flows in node-red-node-test-helper.
const path = require("node:path");
const helper = require("node-red-node-test-helper");
const lcdNodes = require("../../dist/nodes");

const nodeRed = require.resolve("node-red");
const coreFolder = path.join(
  path.dirname(require.resolve("@node-red/nodes/package.json", { paths: [nodeRed] })),
  "core",
);
// The helper copies Node-RED's settings, where an earlier test file in this process may have left its user folder.
helper.init(nodeRed, { uiHost: "127.0.0.1", userDir: undefined });

const coreNodes = [
  ...[
    "common/20-inject",
    "common/21-debug",
    "common/24-complete",
    "common/25-catch",
    "common/25-status",
    "common/90-comment",
  ],
  ...["function/10-function", "function/10-switch", "function/15-change", "network/10-mqtt"],
].map((file) => require(path.join(coreFolder, `${file}.js`)));

const load = (flow) => helper.load([lcdNodes, ...coreNodes], flow);

/**
 * Starts `nodes` on one tab with the simulated display "lcd". A type without its "melt-lcd-" is ours if `kind` gives it.
 * A node with no wires sends to `passed`. `completed` and `caught` are what Complete and Catch nodes get.
 */
async function run(display, nodes) {
  const ours = nodes.filter(({ kind, type }) => kind && !type).map(({ id }) => id);
  // Node-RED takes a node that has no place on the canvas for a config node.
  const placed = { z: "tab", x: 0, y: 0 };
  await load([
    { id: "tab", type: "tab" },
    { id: "lcd", type: "melt-lcd-display", simulate: true, ...display },
    ...nodes.map(({ kind, options, ...node }) => ({
      ...(kind && { type: `melt-lcd-${kind}`, display: "lcd" }),
      ...{ ...placed, wires: [["passed"]], ...node, ...options },
    })),
    { id: "catch", ...placed, type: "catch", wires: [["caught"]] },
    { id: "complete", ...placed, type: "complete", scope: ours, wires: [["completed"]] },
    ...["passed", "completed", "caught"].map((id) => ({ id, ...placed, type: "helper" })),
  ]);

  const flow = { passed: [], completed: [], caught: [], node: (id) => helper.getNode(id) };
  flow.emulator = flow.node("lcd").display?.emulator;
  const waiting = new Map();
  for (const id of ["passed", "completed", "caught"]) {
    flow.node(id).on("input", (msg) => {
      flow[id].push(msg);
      if (id !== "passed") waiting.get(msg._msgid)?.(msg);
    });
  }
  let count = 0;
  /** Resolves with the message when it first ends, in a Complete or a Catch node. */
  flow.send = (id, msg = {}) =>
    new Promise((resolve) => {
      const _msgid = `message-${++count}`;
      waiting.set(_msgid, resolve);
      flow.node(id).receive(Object.assign(msg, { _msgid }));
    });
  /** The helper spies on the methods of all nodes at once. */
  flow.calls = (id, method) => {
    const spy = flow.node(id)[method];
    return spy
      .getCalls()
      .filter(({ thisValue }) => thisValue.id === id)
      .map(({ args }) => args[0]);
  };
  flow.status = (id) => flow.calls(id, "status").at(-1);
  return flow;
}

module.exports = { helper, load, run };
