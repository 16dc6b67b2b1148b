import { prepare, type Request } from "../commands";
import type { Edit, Outcome, Target } from "../commands/command";
import type { DisplayConfig } from "../config";
import type { CommandName } from "../config/options";
import { withSimulatedWires } from "../config/simulated";
import { asLcdError, LcdError } from "../errors";
import type { Emulator } from "../emulator";
import type { Glass } from "../glass";
import { LinuxPort } from "../linux";
import { loadLate } from "../load-late";
import { Composer } from "../screen/composer";
import { Screen } from "../screen/screen";
import { snapshotOf } from "../screen/snapshot";
import type { Port } from "../wire/program";
import { claimWiring } from "./claims";
import { Connection } from "./connection";
import { Later } from "./later";
import { Queue, type Receipt } from "./queue";
import { weightOf } from "./weight";
import { Writer } from "./writer";

const emulation = loadLate(__filename, "../emulator") as () => typeof import("../emulator");

export interface DisplayState {
  kind: "starting" | "ready" | "simulated" | "offline" | "closed";
  /** Why it is offline. */
  error?: LcdError;
}

export interface DisplayHooks {
  onState?: (state: DisplayState, before: DisplayState) => void;
  /** Takes the place of Linux. */
  port?: Port;
}

/** One physical display: takes messages in order, and keeps the module showing what they asked for. */
export class Display {
  readonly config: DisplayConfig;
  /** Only when simulated. */
  readonly emulator: Emulator | undefined;
  state: DisplayState = { kind: "starting" };
  /** Of a message or of the bus. */
  lastError: LcdError | undefined;
  /** Changes whenever the glass, the state or the last error may have. */
  revision = 0;
  private readonly target: Target;
  private readonly screen: Screen;
  private readonly composer: Composer;
  private readonly connection: Connection;
  private readonly queue: Queue;
  private readonly writer: Writer;
  private readonly release: () => void;
  private closing: Promise<void> | undefined;

  /** Throws if another display has one of its pins or addresses. Starts the module up at once. */
  constructor(
    config: DisplayConfig,
    name: string,
    private readonly hooks: DisplayHooks = {},
  ) {
    this.config = config.simulate ? withSimulatedWires(config) : config;
    this.screen = new Screen(config.model, config.rom);
    this.target = { config: this.config, geometry: this.screen.geometry };
    this.composer = new Composer(this.screen);
    this.emulator = config.simulate ? new (emulation().Emulator)(this.config) : undefined;
    this.connection = new Connection(this.config, this.emulator ?? hooks.port ?? new LinuxPort(config.wiring));
    this.release = claimWiring(config, name);
    this.queue = new Queue(this.screen, {
      applied: this.applied.bind(this),
      failed: this.failed.bind(this),
      unblocked: () => this.writer.unblocked(),
    });
    this.writer = new Writer(this.composer, this.connection, this.queue, this.sent.bind(this));
    this.writer.wake();
  }

  /** Never throws: all that can go wrong reaches the receipt. */
  submit(request: Request, value: unknown, receipt: Receipt): void {
    const check = (known: unknown): Edit => prepare(request, known, this.target);
    try {
      if (this.closing) throw closed();
      this.queue.add(
        value instanceof Later ? value.found.then((found) => check(found.value)) : check(value),
        receipt,
        () => weightOf(value),
      );
    } catch (error) {
      // An `LcdError` is ours; anything else came from a getter or a proxy in the message.
      this.failed(asLcdError(error, "LCD_BAD_VALUE"), receipt);
    }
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

  /** Resolves when every message has ended, and pins, files and timers are free. Never rejects. */
  close(): Promise<void> {
    return (this.closing ??= Promise.resolve().then(() => this.shutDown()));
  }

  private async shutDown(): Promise<void> {
    const { onClose } = this.config;
    const changed = onClose !== "keep" || this.screen.testCardUntil > performance.now();
    this.queue.abandon(closed());
    this.screen.leave(onClose);
    await this.writer.stop(changed).catch(() => undefined);
    await this.connection.port.close();
    this.release();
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
    this.lastError = failure ?? this.lastError;
    this.setState(
      failure ? { kind: "offline", error: failure } : { kind: this.config.simulate ? "simulated" : "ready" },
    );
  }

  private failed(error: LcdError, receipt: Receipt): void {
    this.lastError = error;
    this.revision++;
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

const closed = (): LcdError =>
  new LcdError(
    "LCD_CLOSED",
    "The display was closed, as by a deploy, before this message could be sent. Send it again.",
  );
