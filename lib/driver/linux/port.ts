import type { KeysListener, KeysNews, Port } from "../../config/wire/port";
import type { Program, Step } from "../../config/wire/program";
import type { KeysWiring, Wiring } from "../../config/wire/wiring";
import { asLcdError, LcdError } from "../../errors";
import { i2cClockHz } from "./board-facts";
import { pack, type Request, type Results } from "./protocol";
import { within } from "./time-limit";
import { WireProcess } from "./wire-process";

/** How long `close` lets a run go on. */
const lastRunMs = 4000;

/** Runs wire programs on the board's real devices and reads its keys, in a child process that starts when it is first needed. */
export class LinuxPort implements Port {
  private child: WireProcess | undefined;
  /** The child that ran the last program. If it has died, the keys may have started a new one already. */
  private lastRunner: WireProcess | undefined;
  private keyWatches = 0;
  private lastRun: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;

  constructor(private readonly wiring: Wiring) {}

  run(program: Program): Promise<number[]> {
    const workMs = program.reduce((sum, step) => sum + slowestMs(step), 0);
    return this.inTurn(() => this.askRunner({ kind: "run", wiring: this.wiring, program: pack(program) }, workMs));
  }

  async keepNotice(program: Program | undefined): Promise<void> {
    await this.inTurn(() =>
      this.askRunner({ kind: "keep-notice", wiring: this.wiring, program: program && pack(program) }, 0),
    );
  }

  watchKeys(wiring: KeysWiring, listener: KeysListener): () => Promise<void> {
    const id = ++this.keyWatches;
    let child: WireProcess | undefined;
    let stopped: Promise<void> | undefined;
    const free = async (): Promise<void> => {
      child?.keyListeners.delete(id);
      if (!this.closing) await child?.ask({ kind: "free-keys", id }, 0);
    };
    const stop = (): Promise<void> =>
      (stopped ??= this.inTurn(free)
        .catch(() => undefined)
        .then(() => this.closing));
    const heard = (news: KeysNews): void => {
      if (!stopped) listener.heard(news);
    };
    const failed = (error: LcdError): void => {
      if (stopped) return;
      void stop();
      listener.failed(error);
    };
    this.inTurn(async () => {
      if (stopped) return;
      child = this.livingChild();
      child.keyListeners.set(id, { heard, failed });
      await child.ask({ kind: "watch-keys", id, wiring }, 0);
    }).catch((thrown: unknown) => failed(asLcdError(thrown)));
    return stop;
  }

  i2cHz(): number | undefined {
    return this.wiring.i2cBus === undefined ? undefined : i2cClockHz(this.wiring.i2cBus);
  }

  close(): Promise<void> {
    return (this.closing ??= within(lastRunMs, this.lastRun).then(() => this.child?.stop()));
  }

  /** The child takes one request at a time. */
  private inTurn<Result>(ask: () => Promise<Result>): Promise<Result> {
    const asked = this.lastRun.then(ask);
    this.lastRun = asked.catch(() => undefined);
    return asked;
  }

  private livingChild(): WireProcess {
    if (this.closing) throw new LcdError("LCD_CLOSED", { en: "The display is closed.", ru: "Дисплей закрыт." });
    if (!this.child || this.child.ended) this.child = new WireProcess();
    return this.child;
  }

  private async askRunner<Asked extends Request>(request: Asked, workMs: number): Promise<Results[Asked["kind"]]> {
    const child = (this.lastRunner = this.lastRunner?.ended && !this.closing ? this.lastRunner : this.livingChild());
    try {
      return await child.ask(request, workMs);
    } catch (error) {
      // A child that died between runs fails one run too, as the pins have lost the levels that the program expects.
      if (child.ended) this.lastRunner = undefined;
      throw error;
    }
  }
}

/** What a step may take on a Pi Zero, with GPIO through sysfs and I2C at 10 kHz. */
function slowestMs(step: Step): number {
  switch (step.op) {
    case "pins":
      return 0.5 + step.holdUs / 1000;
    case "wait":
      return 0.5 + step.us / 1000;
    case "i2c":
      return 1 + step.bytes.length;
    case "spi":
      return 1 + (step.bytes.length * 10_000) / step.hz;
    default:
      return 2;
  }
}
