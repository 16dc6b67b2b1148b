const assert = require("node:assert/strict");
const { readDisplayConfig } = require("../../../dist/lib/config");
const { readKeysWiring } = require("../../../dist/lib/config/keys");
const { Emulator } = require("../../../dist/lib/driver/emulator");
const { assertShows } = require("../../support/glass");
const { Guest } = require("./guest");
const { NodeRed } = require("./node-red");
const { TraceReader } = require("./trace");

const characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#$%&()*+,-./;<=>?@[]";

/** Node-RED in a guest, and an emulated module that gets whatever the guest's kernel put on the wires. */
class Rig {
  guest = new Guest();
  nodeRed = new NodeRed(this.guest);
  #config;
  #keyLines;
  #emulator;
  #reader;
  #displays = 0;

  /** Deploys a display, with a module on its wires that has just been powered up. */
  async connect(settings) {
    this.#config = readDisplayConfig(settings);
    this.#keyLines = Object.values(readKeysWiring(settings.keys ?? {}).lines);
    await this.swapModule();
    // Under the same id, a deploy would keep the screen and perhaps the connection.
    await this.nodeRed.deploy({ ...settings, id: `lcd${++this.#displays}` });
  }

  /** The new module has seen nothing of what was sent before. */
  async swapModule() {
    await this.guest.ask("trace");
    this.#emulator = new Emulator(this.#config, { timing: false });
    this.#reader = new TraceReader(this.#config, this.#keyLines);
  }

  /** Plays the trace since the last look. With `damaged`, a frame was cut short in it, so complaints are expected. */
  async look({ damaged = false } = {}) {
    const steps = this.#reader.programOf(await this.guest.ask("trace"));
    this.#emulator.execute(steps);
    if (damaged) this.#emulator.clearComplaints();
    assert.deepEqual(this.#emulator.complaints, []);
    return { emulator: this.#emulator, steps };
  }

  async assertShows(lines, options) {
    assertShows((await this.look(options)).emulator, lines);
  }

  async glass() {
    return (await this.look()).emulator.glass();
  }

  /** No two cells of a character module get the same, and a graphic module's text runs across its seam. */
  async assertFillsEveryCell(settings) {
    await this.connect(settings);
    const { cols, rows } = this.#config.model;
    const lines = Array.from({ length: rows }, (_, row) => characters.repeat(3).slice(row * cols, (row + 1) * cols));
    await this.nodeRed.send("print", lines);
    await this.assertShows(lines);
  }

  /** The first message to a display that cannot be opened, which ends in a Catch node. Gives its error. */
  async errorFrom(settings) {
    await this.connect(settings);
    return (await this.nodeRed.attempt("print", "Waiting")).error;
  }

  /** Asks as the editor does for the devices on bus 1. */
  async probe() {
    return JSON.parse((await this.nodeRed.request("POST", "/melt-lcd/i2c-devices", { bus: 1 })).body);
  }

  /** Who holds the GPIO lines that are in use, as the kernel names them. */
  async gpioOwners() {
    const table = await this.guest.shell("cat /sys/kernel/debug/gpio");
    return [...new Set([...table.matchAll(/\|(\S+)\s*\)/g)].map(([, owner]) => owner))];
  }

  /** The native modules that the one child has loaded. */
  async nativeModules() {
    const maps = await this.guest.shell("cat /proc/$(pgrep -f 'linux/child/[m]ain')/maps");
    return [...new Set(maps.match(/\w+(?=\.node$)/gm))].sort();
  }
}

/** Boots a guest for one `describe`. `prepare` is a shell command, run there before Node-RED starts. */
function useRig({ board, cpu, prepare = "true", prefix } = {}) {
  const rig = new Rig();
  before(async () => {
    await rig.guest.boot(board, cpu);
    await rig.guest.shell(prepare);
    await rig.nodeRed.start(prefix);
  });
  after(() => rig.guest.stop());
  return rig;
}

module.exports = { useRig };
