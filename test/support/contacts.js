// Plays the kernel's part for a keys node on the recording bus: edge events, written to the pipe that its child reads.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const kernelBufferEdges = 1024;

/** Serves the children that start from now on. */
function openContacts() {
  const folder = (process.env.KEY_PIPES = fs.mkdtempSync(path.join(os.tmpdir(), "melt-lcd-keys-")));
  return {
    /** The lines of the keys node whose first pin is `firstLine`. */
    wire(firstLine) {
      const pipe = path.join(folder, String(firstLine));
      if (!fs.existsSync(pipe)) execFileSync("mkfifo", [pipe]);
      return new Contacts(pipe);
    },
    close() {
      delete process.env.KEY_PIPES;
      fs.rmSync(folder, { recursive: true });
    },
  };
}

class Contacts {
  #pipe;
  #request;
  #sequence = 0;

  constructor(pipe) {
    this.#pipe = pipe;
  }

  /** The process that last asked for the lines. */
  get pid() {
    return parseInt(fs.readFileSync(`${this.#pipe}.reader`, "utf8"));
  }

  /** Whether any process has the lines. */
  get isOpen() {
    try {
      fs.closeSync(this.#open());
      return true;
    } catch (error) {
      if (error.code === "ENXIO") return false;
      throw error;
    }
  }

  /**
   * Each is `[line, isClosed, msAgo]`, or "merged" for an interrupt that got no event of its own.
   * "lost" at the front says that the kernel's buffer has overflowed: the first edge is repeated until it is full.
   */
  send(...edges) {
    if (edges[0] === "lost") edges.splice(0, 1, ...Array(kernelBufferEdges - edges.length + 1).fill(edges[1]));
    const request = fs.readFileSync(`${this.#pipe}.reader`, "utf8");
    if (request !== this.#request) [this.#request, this.#sequence] = [request, 0];
    const now = process.hrtime.bigint();
    const events = edges.flatMap((edge) => {
      this.#sequence++;
      if (edge === "merged") return [];
      const [line, isClosed, msAgo = 0] = edge;
      const event = Buffer.alloc(48);
      event.writeBigUInt64LE(now - BigInt(msAgo * 1e6));
      [isClosed ? 1 : 2, line, this.#sequence].forEach((word, index) => event.writeUInt32LE(word, 8 + 4 * index));
      return event;
    });
    const fd = this.#open();
    fs.writeSync(fd, Buffer.concat(events));
    fs.closeSync(fd);
  }

  /** A press that is over already, so that no key depends on how busy this machine is. */
  tap(line) {
    this.send([line, true, 130], [line, false, 30]);
  }

  #open() {
    return fs.openSync(this.#pipe, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
  }
}

module.exports = { openContacts };
