import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";

/** With these a child would fight Node-RED for the debugger's port, wait for a debugger, or write profiles. */
const debuggingOptions = /(?<=^|\s)--(inspect|debug|cpu[-_]prof|heap[-_]prof)\S*(\s+(?!-)\S+)?/g;

/** The child makes little garbage, and a Pi Zero has little memory. */
const smallFootprint = ["--max-semi-space-size=1", "--v8-pool-size=1"];

export function launch(): ChildProcess {
  return fork(path.join(__dirname, "child", "main.js"), {
    execArgv: smallFootprint,
    env: { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(debuggingOptions, "") },
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
}
