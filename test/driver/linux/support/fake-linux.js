// Loaded into the child ahead of its own code. Moves /dev and /sys into a test's folder, and fakes the native modules.
const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { fakeModules } = require("./fake-modules");

const root = process.env.FAKE_BOARD;
const real = { ...fs };
const state = () => JSON.parse(real.readFileSync(path.join(root, "state.json"), "utf8"));

// Held back until the child answers, so that writing the log adds nothing to the waits that it records.
let events = [];
const log = (event) => events.push({ ...event, atUs: performance.now() * 1000 });
function flush() {
  real.appendFileSync(path.join(root, "log"), events.map((event) => `${JSON.stringify(event)}\n`).join(""));
  events = [];
}
const send = process.send.bind(process);
process.send = (...values) => (flush(), send(...values));
process.on("exit", flush);
log({ started: process.pid, options: [...process.execArgv, process.env.NODE_OPTIONS].join(" ") });
flush();

for (const [file, content] of Object.entries(state().replace ?? {})) real.writeFileSync(file, content);

const devices = new Map();
for (const name of ["openSync", "existsSync", "readdirSync", "readFileSync", "writeFileSync", "realpathSync"]) {
  fs[name] = (file, ...rest) => {
    if (!/^\/(dev|sys|etc\/alpine-release)(\/|$)/.test(file)) return real[name](file, ...rest);
    const refusal = name === "openSync" && state().refuse?.[file];
    if (refusal) throw Object.assign(new Error(refusal), { errno: -os.constants.errno[refusal] });
    const result = real[name](root + file, ...rest);
    if (name === "openSync") devices.set(result, { file });
    return name === "realpathSync" ? result.slice(root.length) : result;
  };
}

fs.writeSync = (fd, bytes, ...rest) => {
  const device = devices.get(fd);
  if (!device) return real.writeSync(fd, bytes, ...rest);
  const { errno, shortWrites, hang } = state();
  if (hang) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  if (errno) throw Object.assign(new Error("write failed"), { errno, code: "" });
  log({ ...device, wrote: [...bytes] });
  return bytes.length - (shortWrites ? 1 : 0);
};
fs.closeSync = (fd) => (devices.delete(fd), real.closeSync(fd));

const { machine = "aarch64", release = "6.12.0", arch = "arm64" } = state();
Object.assign(os, { type: () => "Linux", machine: () => machine, release: () => release, arch: () => arch });

const load = Module._load;
const modules = fakeModules({ state, log, devices, realKoffi: () => load("koffi", module) });
Module._load = (name, ...rest) => {
  if (!Object.hasOwn(modules, name)) return load(name, ...rest);
  log({ loading: name });
  const { missing = [], unbuilt = [] } = state();
  if (missing.includes(name)) throw new Error(`Cannot find module '${name}'\nRequire stack:`);
  if (unbuilt.includes(name)) throw new Error("Could not locate the bindings file. Tried:\n → build/Release");
  return modules[name];
};
