import type { Outcome } from "../commands/command";
import type { Difference } from "../controllers/controller";
import { asLcdError, type LcdError } from "../errors";
import type { Composed, Composer } from "../screen/composer";
import type { Connection } from "./connection";
import { Lull } from "./lull";
import type { Queue, Receipt } from "./queue";

/** Messages that have taken effect on the wanted screen, and wait for the frame that shows them. */
interface Waiting {
  receipts: Receipt[];
  verifying: Receipt[];
}

type Batch = Waiting & { composed: Composed };

/** Past this, `setTimeout` fires at once. */
const longestTimerMs = 2 ** 31 - 1;

/** Decides when a frame is made, sends one at a time, and ends the messages that it shows. */
export class Writer {
  /** The last frame that the module took. */
  shown: Composed | undefined;
  private waiting: Waiting = { receipts: [], verifying: [] };
  private readonly lull = new Lull();
  private stale = false;
  private stopped = false;
  private working: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private onUnblocked: (() => void) | undefined;

  constructor(
    private readonly composer: Composer,
    private readonly connection: Connection,
    private readonly queue: Pick<Queue, "blocked">,
    /** Called after each frame that went out or failed, before its messages end. */
    private readonly onSent: () => void,
  ) {}

  accept({ task, blanked = false }: Outcome, receipt: Receipt): void {
    const { failure } = this.connection;
    this.stale = true;
    this.lull.noteEdit(blanked);
    if (failure) {
      receipt.done(failure);
      return;
    }
    if (task === "repair" || task === "reset") this.connection.request(task === "reset" ? "start" : "repair");
    (task === "verify" ? this.waiting.verifying : this.waiting.receipts).push(receipt);
    this.wake();
  }

  unblocked(): void {
    this.onUnblocked?.();
    this.onUnblocked = undefined;
  }

  wake(): void {
    this.stale = true;
    this.working ??= this.work();
  }

  /** Ends the frame under way, and sends a last one if that has anything to show. */
  async stop(changed: boolean): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    this.unblocked();
    await this.working;
    const { receipts, verifying } = this.waiting;
    if (!this.connection.failure && (changed || receipts.length + verifying.length > 0))
      await this.send(this.takeBatch());
  }

  private async work(): Promise<void> {
    clearTimeout(this.timer);
    do {
      try {
        await this.send(await this.gather());
      } catch (error) {
        // A fault of ours in making a frame. The messages say so, and the next one tries again.
        this.end(this.takeWaiting(), asLcdError(error));
        this.stale = false;
      }
    } while (this.stale && !this.stopped && !this.connection.failure);
    this.working = undefined;
    if (this.stopped) return;

    const change = this.connection.failure ? Infinity : (this.shown?.nextChange ?? Infinity);
    const delay = Math.min(change, this.connection.nextTurn) - performance.now();
    if (delay < Infinity)
      this.timer = setTimeout(() => this.wake(), Math.min(Math.max(Math.ceil(delay), 1), longestTimerMs));
  }

  private async gather(): Promise<Batch> {
    await this.lull.wait();
    if (!this.queue.blocked || this.waiting.receipts.length === 0) return this.takeBatch();

    // One image is waited for. Behind it may be the next clear and its image, so the screen is caught right after it.
    await new Promise<void>((resolve) => (this.onUnblocked = resolve));
    const composed = this.composer.compose(performance.now());
    const count = this.waiting.receipts.length;
    await this.lull.wait();
    if (!(this.queue.blocked as boolean)) return this.takeBatch();
    return { composed, receipts: this.waiting.receipts.splice(0, count), verifying: [] };
  }

  private takeBatch(): Batch {
    const composed = this.composer.compose(performance.now());
    this.stale = false;
    return { composed, ...this.takeWaiting() };
  }

  private takeWaiting(): Waiting {
    const { waiting } = this;
    this.waiting = { receipts: [], verifying: [] };
    return waiting;
  }

  private async send(batch: Batch): Promise<void> {
    const report = (differences: Difference[]): void => {
      for (const receipt of batch.verifying)
        receipt.applied({ payload: { ok: differences.length === 0, differences } });
    };
    const sent = await this.connection.write(batch.composed.frame, batch.verifying.length > 0 ? report : undefined);
    const { failure } = this.connection;
    if (!failure) this.shown = batch.composed;
    if (sent) this.onSent();
    this.end(batch, failure);
    if (failure) this.end(this.takeWaiting(), failure);
  }

  private end({ receipts, verifying }: Waiting, error: LcdError | undefined): void {
    for (const receipt of receipts) receipt.done(error);
    for (const receipt of verifying) receipt.done(error);
  }
}
