import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { toNumber } from "../lib/config/fields";
import { describe, messageOf } from "../lib/errors";
import { root } from "./build/output";
import { startNodeRed } from "./editor/node-red";

const userDir = path.join(root, ".demo");
const stopping = new AbortController();
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stopping.abort());

function readPort(): number {
  const port = toNumber(process.env.PORT || 1880);
  if (port !== undefined && Number.isInteger(port) && port > 0 && port < 65_536) return port;
  throw new Error(`PORT is ${describe(process.env.PORT)}, but must be a number from 1 to 65535.`);
}

async function start(): Promise<void> {
  const demo = readFileSync(path.join(root, "scripts/demo-flow.json"), "utf8");
  const nodeRed = await startNodeRed({
    userDir,
    port: readPort(),
    flows: existsSync(path.join(userDir, "flows.json")) ? undefined : (JSON.parse(demo) as unknown[]),
    onLog: (text) => process.stdout.write(text),
    signal: stopping.signal,
  });
  nodeRed.child.on("exit", (code) => (process.exitCode = code ?? 0));
  console.log(`
  Open ${nodeRed.url}
  The five simulated displays are in the sidebar on the right (menu > View > MELT LCD displays).
  Your changes are kept in .demo; delete that folder to get the demo back. Ctrl-C stops Node-RED.
`);
}

start().catch((thrown: unknown) => {
  if (stopping.signal.aborted) return;
  const isTaken = (thrown as NodeJS.ErrnoException).code === "EADDRINUSE";
  console.error(isTaken ? "That port is in use. Choose another one: PORT=1881 npm start" : messageOf(thrown));
  process.exitCode = 1;
});
