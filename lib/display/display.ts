import { isDeepStrictEqual } from "node:util";
import { prepare, type Request } from "../commands";
import type { Edit, Outcome, Target } from "../commands/command";
import { idleLevelOf } from "../commands/lights";
import type { CommandName } from "../commands/names";
import type { DisplayConfig, Key } from "../config";
import { withSimulatedWires } from "../config/simulated";
import type { Port } from "../config/wire/port";
import { Composer } from "../drawing/scene/composer";
import { operate } from "../drawing/scene/route";
import { Scene } from "../drawing/scene/scene";
import { snapshotOf } from "../drawing/scene/snapshot";
import type { Emulator } from "../driver/emulator";
import { LinuxPort } from "../driver/linux";
import { within } from "../driver/linux/time-limit";
import { asLcdError, LcdError } from "../errors";
import type { Glass } from "../glass";
import { loadLate } from "../load-late";
import { type Claimed, claimWiring } from "./claims";
import { Connection } from "./connection";
import { Queue, type Receipt, weightOf } from "./queue";
import { unheeded, Writer } from "./writer";

const emulation = loadLate(__filename, "../driver/emulator") as () => typeof import("../driver/emulator");

/** How long closing waits for the last frames, and then for the port. Node-RED waits 15 s for both together. */
const closingMs = { frames: 3000, port: 9000 };

/** A value that is still being looked up. A plain promise would not do, as a flow can send one as its payload. */
export class PendingValue {
  constructor(readonly found: Promise<{ value: unknown }>) {
    // Its message may be refused before anybody waits for it, and a rejection that nobody handles ends Node-RED.
    found.catch(() => undefined);
  }
}

export interface DisplayState {
  kind: "starting" | "ready" | "simulated" | "offline" | "closed";
  /** Why it is offline. */
  error?: LcdError;
}

export interface DisplayHooks {
  onState?: (state: DisplayState, before: DisplayState) => void;
  /** Takes the place of Linux. */
  port?: Port;
  /** What an earlier display of the same model was showing. */
  scene?: Scene;
}

/** One connection to a module: takes messages in order, and keeps the module showing what they asked for. */
export class Display {
  config: DisplayConfig;
  /** Only when simulated. */
  readonly emulator: Emulator | undefined;
  readonly port: Port;
  readonly scene: Scene;
  readonly target: Target;
  state: DisplayState = { kind: "starting" };
  /** Of a message or of the bus. */
  lastError: LcdError | undefined;
  lastErrorTime = 0;
  /** Changes whenever the glass, the state or the last error may have. */
  revision = 0;
  private readonly composer: Composer;
  private readonly connection: Connection;
  private readonly queue: Queue;
  private readonly writer: Writer;
  private readonly claimed: Claimed;
  private readonly cancelling = new AbortController();
  private closing: Promise<void> | undefined;

  /** Throws if another display has one of its pins or addresses. Starts the module up at once. */
  constructor(
    config: DisplayConfig,
    public name: string,
    private readonly hooks: DisplayHooks = {},
  ) {
    this.config = withWires(config);
    this.emulator = config.simulate ? new (emulation().Emulator)(this.config) : undefined;
    this.claimed = claimWiring(config, this);
    this.scene = hooks.scene ?? new Scene(config.model);
    this.scene.rom = config.rom;
    this.scene.lostGlass(false);
    this.target = { config: this.config, geometry: this.scene.geometry, cancel: this.cancelling.signal };
    this.composer = new Composer(this.scene);
    this.port = this.emulator ?? hooks.port ?? new LinuxPort(config.wiring);
    this.connection = new Connection(this.config, this.port, this.claimed.handedOver);
    this.queue = new Queue(this.scene, {
      applied: this.applied.bind(this),
      failed: this.failed.bind(this),
      unblocked: () => this.writer.unblocked(),
    });
    this.writer = new Writer(this.composer, this.connection, this.queue, this.sent.bind(this));
    this.setTimes();
  }

  /** Takes new settings, unless they need the module started up again. Returns whether it did. */
  adopt(config: DisplayConfig, name: string): boolean {
    const wanted = withWires(config);
    const { repairSeconds, onClose, idleSeconds, idleLevel, rotateSeconds } = wanted;
    const adopted = { ...this.config, repairSeconds, onClose, idleSeconds, idleLevel, rotateSeconds };
    if (this.closing || !isDeepStrictEqual(wanted, adopted)) return false;
    Object.assign(this, { config: wanted, name, lastError: undefined });
    this.connection.update(wanted);
    this.setTimes();
    return true;
  }

  /** Never throws: all that can go wrong reaches the receipt. */
  submit(request: Request, value: unknown, receipt: Receipt): void {
    const check = (known: unknown): Edit => prepare(request, known, this.target);
    const make = (): Edit | Promise<Edit> =>
      value instanceof PendingValue ? value.found.then((found) => check(found.value)) : check(value);
    this.edit(request.author ?? "", make, receipt, () => weightOf(value));
  }

  /** The same, for a node that makes its own edits. `make` throws if the message is bad. */
  edit(author: string, make: () => Edit | Promise<Edit>, receipt: Receipt, weigh?: () => number): void {
    try {
      if (this.closing) throw closed();
      this.queue.add(make(), author, receipt, weigh);
    } catch (error) {
      // An `LcdError` is ours; anything else came from a getter or a proxy in the message.
      this.failed(asLcdError(error, "LCD_BAD_VALUE"), receipt);
    }
  }

  /** Works the display with a key. It acts at once on what shows, and waits behind no message. Never throws. */
  press(key: Key): void {
    if (this.closing) return;
    try {
      operate(this.scene, key, performance.now());
    } catch (error) {
      this.noteError(asLcdError(error));
    }
    this.redraw();
  }

  /** Something that a painter or an alarm layer reads has changed outside the queue. This is nearly free. */
  redraw(): void {
    if (this.connection.failure) this.revision++;
    this.writer.redraw();
  }

  /** Takes back what any other author drew or started, the messages that still wait in the queue included. */
  keepOnly(authors: ReadonlySet<string>): void {
    this.edit("", () => (scene) => scene.keepOnly(authors), unheeded);
  }

  /** Resolves when the module has it, with the result of `snapshot` or `verify`. */
  send(command: CommandName, value?: unknown, options?: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let result: unknown;
      this.submit({ command, settings: {}, message: { lcd: options } }, value, {
        applied: ({ payload }) => (result = payload),
        done: (error) => (error ? reject(error) : resolve(result)),
      });
    });
  }

  /** A real module cannot be seen from here, so that is what it was last sent, or while offline what it will be. */
  glass(): Glass {
    if (this.emulator) return this.emulator.glass();
    const sent = this.connection.failure ? undefined : this.writer.shown;
    return (sent ?? this.composer.compose(performance.now())).view().glass;
  }

  /** Acts on `onClose`. Resolves when every message has ended, and pins, files and timers are free. Never rejects. */
  close(): Promise<void> {
    return this.end();
  }

  /** The same, but leaves the scene as it is, for the next display to show. With none yet, live values give way to a notice. */
  handOver(hasNext: () => boolean): Promise<void> {
    return this.end(hasNext);
  }

  noteError(error: LcdError): void {
    this.lastError = error;
    this.lastErrorTime = Date.now();
    this.revision++;
  }

  private setTimes(): void {
    const { config, scene } = this;
    const now = performance.now();
    const level = idleLevelOf(config);
    scene.light.setIdle(level === undefined ? Infinity : config.idleSeconds * 1000, level ?? 0, now);
    scene.pages.rotateUsually(config.rotateSeconds * 1000, now);
    this.redraw();
  }

  private end(hasNext?: () => boolean): Promise<void> {
    if (this.closing) return this.closing;
    this.closing = Promise.resolve().then(() => this.shutDown(hasNext));
    this.claimed.release(this.closing);
    return this.closing;
  }

  private async shutDown(hasNext?: () => boolean): Promise<void> {
    const forGood = hasNext === undefined;
    this.queue.abandon(closed());
    this.cancelling.abort();
    const lastFrames = async (): Promise<void> => {
      if (forGood) this.scene.leave(this.config.onClose, performance.now());
      await this.writer.stop(forGood);
      if (!forGood && !hasNext()) await this.writer.showNoData();
    };
    await within(closingMs.frames, lastFrames()).catch(() => undefined);
    this.writer.abandon(closed());
    await within(closingMs.port, this.port.close());
    this.setState({ kind: "closed" });
  }

  private applied(outcome: Outcome, receipt: Receipt): void {
    if (outcome.task === "snapshot") {
      receipt.applied({ payload: snapshotOf(this.composer.compose(performance.now()).view()) });
      // It asks nothing of the module, so it succeeds offline too.
      receipt.done();
      return;
    }
    if (outcome.task !== "verify") receipt.applied(outcome);
    if (this.connection.failure) this.revision++;
    this.writer.accept(outcome, receipt);
  }

  private sent(): void {
    const { failure } = this.connection;
    this.revision++;
    if (failure) this.noteError(failure);
    this.setState(
      failure ? { kind: "offline", error: failure } : { kind: this.config.simulate ? "simulated" : "ready" },
    );
  }

  private failed(error: LcdError, receipt: Receipt): void {
    this.noteError(error);
    receipt.done(error);
  }

  private setState(state: DisplayState): void {
    const before = this.state;
    if (state.kind === before.kind && state.error?.message === before.error?.message) return;
    this.state = state;
    this.revision++;
    this.hooks.onState?.(state, before);
  }
}

const withWires = (config: DisplayConfig): DisplayConfig => (config.simulate ? withSimulatedWires(config) : config);

export const closed = (): LcdError =>
  new LcdError("LCD_CLOSED", {
    en: "The display was closed, as by a deploy, before this message could be sent. Send it again.",
    ru: "Дисплей был закрыт, например при развёртывании, раньше, чем сообщение дошло до него. Отправьте его снова.",
  });
