// A flow of source → node → sink in the real runtime, and the log of the recording bus under it.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { startRuntime } = require("../support/runtime");

/** In ms, on a clock that the child processes share. */
const now = () => Number(process.hrtime.bigint()) / 1e6;

async function openRig() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-bus-"));
  const log = (process.env.BUS_LOG = path.join(folder, "log"));
  const runtime = await startRuntime();
  let count;

  const rig = {
    /** One copy of `node` for each display, each behind a source of its own. */
    async deploy(displays, node, source = { type: "junction" }) {
      count = displays.length;
      const chains = displays.flatMap((_, index) => [
        { id: `source${index}`, ...source, wires: [[`node${index}`]] },
        { id: `node${index}`, display: `lcd${index}`, wires: [["sink"]], ...node },
      ]);
      await runtime.deploy(
        displays.map((display, index) => ({ id: `lcd${index}`, repairSeconds: 0, ...display })),
        [...chains, { id: "sink", type: "junction" }],
      );
      await rig.flush();
      rig.frames();
    },
    /** Resolves when every display has sent all that it was given. */
    flush: () =>
      Promise.all(
        Array.from({ length: count }, (_, index) => runtime.node(`lcd${index}`).display.send("control", "on")),
      ),
    /** Sends to each display in turn, or to the one named. Resolves with the time at which the last message reached the sink. */
    burst(total, payloadOf, topicOf, displayIndex) {
      return new Promise((resolve) => {
        let left = total;
        runtime.tap("sink", () => --left === 0 && resolve(now()));
        const sources = Array.from({ length: count }, (_, index) => runtime.node(`source${index}`));
        for (let sent = 0; sent < total; sent++)
          sources[displayIndex ?? sent % count].receive({ payload: payloadOf(sent), topic: topicOf?.(sent) });
      });
    },
    display: () => runtime.node("lcd0").display,
    /** For a message that the node does not pass on. */
    send: (msg) => runtime.send("node0", msg),
    /** The ms from the first message until the last is on the glass. */
    async timeBurst(total, payloadOf, topicOf) {
      const start = now();
      await rig.burst(total, payloadOf, topicOf);
      await rig.flush();
      return now() - start;
    },
    /** What has reached the bus since the last call. */
    frames() {
      const lines = fs.existsSync(log) ? fs.readFileSync(log, "utf8").split("\n").filter(Boolean) : [];
      fs.writeFileSync(log, "");
      return lines.map((line) => JSON.parse(line));
    },
    async close() {
      await runtime.stop();
      fs.rmSync(folder, { recursive: true });
    },
  };
  return rig;
}

module.exports = { now, openRig };
