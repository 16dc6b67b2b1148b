const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { LinuxPort } = require("../../../../dist/lib/driver/linux");

/** Gives each test of a `describe` an empty board. Every child that starts meanwhile sees it in place of the machine. */
function useFakeBoard() {
  let root, savedOptions, ports;
  const board = {
    /** Takes paths such as "/dev/i2c-1", each with its content. */
    add(files) {
      for (const [file, content] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(root + file), { recursive: true });
        fs.writeFileSync(root + file, String(content));
      }
    },
    read: (file) => fs.readFileSync(root + file, "utf8"),
    /** Replaces the faults and facts that fake-linux.js acts on. */
    set(state) {
      board.add({ "/state.new": JSON.stringify(state) });
      fs.renameSync(`${root}/state.new`, `${root}/state.json`);
    },
    /** The logged events that have this property. */
    events: (key) => JSON.parse(`[${board.read("/log").trim().replaceAll("\n", ",")}]`).filter((event) => key in event),
    children: () => board.events("started").map((event) => event.started),
    port(wiring = {}) {
      ports.push(new LinuxPort({ pwm: {}, ...wiring }));
      return ports.at(-1);
    },
  };

  beforeEach(() => {
    root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-board-")));
    ports = [];
    board.add({ "/log": "", "/dev/null": "" });
    board.set({});
    savedOptions = process.env.NODE_OPTIONS;
    process.env.NODE_OPTIONS = `--require ${JSON.stringify(require.resolve("./fake-linux"))}`;
    process.env.FAKE_BOARD = root;
  });

  afterEach(async () => {
    await Promise.all(ports.map((port) => port.close()));
    if (savedOptions === undefined) delete process.env.NODE_OPTIONS;
    else process.env.NODE_OPTIONS = savedOptions;
    delete process.env.FAKE_BOARD;
    fs.rmSync(root, { recursive: true });
  });

  return board;
}

/** A process that has ended, but that nobody has reaped, does not count. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== "linux" || !/^State:\s+Z/m.test(fs.readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}

async function untilEnded(pid) {
  for (let tries = 0; isRunning(pid); tries++) {
    if (tries === 500) {
      process.kill(pid, "SIGKILL");
      throw new Error(`Process ${pid} did not end.`);
    }
    await sleep(20);
  }
}

const i2cWrite = (address, ...bytes) => ({ op: "i2c", address, bytes: Uint8Array.from(bytes) });

module.exports = { i2cWrite, isRunning, untilEnded, useFakeBoard };
