import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";
import { loadedVersion } from "../../release";

/** With these a child would fight Node-RED for the debugger's port, wait for a debugger, or write profiles. */
const debuggingOptions = /(?<=^|\s)--(inspect|debug|cpu[-_]prof|heap[-_]prof)\S*(\s+(?!-)\S+)?/g;

/** Without these the child grows past 20 MB, and V8 wakes it every 8 s while it is idle. */
const smallFootprint = ["--max-semi-space-size=1", "--v8-pool-size=1", "--no-memory-reducer"];

export function launch(): ChildProcess {
  return fork(path.join(__dirname, "child", "main.js"), [loadedVersion], {
    execArgv: smallFootprint,
    env: { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(debuggingOptions, "") },
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
}
