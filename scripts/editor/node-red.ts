import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import path from "node:path";
import { root } from "../build/output";

export interface Launch {
  userDir: string;
  /** Any free one, if left out. */
  port?: number;
  /** Takes the place of the flows in `userDir`. */
  flows?: unknown[];
  /** The package is in `userDir` already, so this checkout is not linked there. */
  installed?: boolean;
  settings?: Record<string, unknown>;
  onLog?: (text: string) => void;
  /** Stops Node-RED, also while it is still starting. */
  signal?: AbortSignal;
}

export interface NodeRed {
  url: string;
  child: ChildProcess;
  stop(): Promise<void>;
}

const host = "127.0.0.1";

const categories = ["MELT LCD", "subflows", "common", "function", "network", "sequence", "parser", "storage"];

const quietSettings = {
  uiHost: host,
  flowFile: "flows.json",
  flowFilePretty: true,
  credentialSecret: false,
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { palette: { allowInstall: false } },
  editorTheme: { tours: false, palette: { catalogues: [], categories }, projects: { enabled: false } },
};

/** Rejects if the port is taken, which Node-RED would only log. */
async function freePort(wanted = 0): Promise<number> {
  const server = createServer().listen(wanted, host);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** NODE_RED_DIR is a folder where another Node-RED is installed, and perhaps the npm package `node` to run it. */
function command(): [node: string, script: string] {
  const modules = path.resolve(process.env.NODE_RED_DIR ?? root, "node_modules");
  const node = path.join(modules, "node/bin/node");
  return [existsSync(node) ? node : process.execPath, path.join(modules, "node-red/red.js")];
}

function linkCheckout(userDir: string): void {
  const link = path.join(userDir, "node_modules/node-red-contrib-melt-lcd");
  mkdirSync(path.dirname(link), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(root, link, "junction");
}

function prepare({ userDir, flows, installed, settings }: Launch): void {
  if (!installed) linkCheckout(userDir);
  const merged = JSON.stringify({ ...quietSettings, ...settings }, null, 2);
  writeFileSync(path.join(userDir, "settings.js"), `module.exports = ${merged};\n`);
  if (flows) writeFileSync(path.join(userDir, "flows.json"), JSON.stringify(flows));
}

/** Runs a real Node-RED with this package on the loopback address, and resolves when its flows have started. */
export async function startNodeRed(launch: Launch): Promise<NodeRed> {
  const port = await freePort(launch.port);
  launch.signal?.throwIfAborted();
  prepare(launch);
  const [node, script] = command();
  // Its log is read below, so it has to be in English.
  const env = { ...process.env, LC_ALL: "C.UTF-8", LANGUAGE: "en_US" };
  const child = spawn(node, [script, "--userDir", launch.userDir, "--port", String(port)], { env, stdio: "pipe" });
  const exited = once(child, "exit");
  launch.signal?.addEventListener("abort", () => child.kill());

  await new Promise<void>((resolve, reject) => {
    let log = "";
    const read = (text: string): void => {
      launch.onLog?.(text);
      log = (log + text).slice(-10_000);
      if (log.includes("Server now running") && /Started flows|Waiting for missing types/.test(log)) resolve();
    };
    for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", read);
    exited.then(() => reject(new Error(`Node-RED ended before it had started.\n${log}`)), reject);
  });

  const stop = async (): Promise<void> => {
    child.kill();
    await exited;
  };
  return { url: `http://${host}:${port}/`, child, stop };
}
