import type { Outcome } from "../commands/command";
import type { Composed, Composer } from "../drawing/scene/composer";
import { asLcdError, type LcdError } from "../errors";
import { Batch } from "./batch";
import { BurstWatcher } from "./burst";
import type { Connection } from "./connection";
import type { Queue, Receipt } from "./queue";

type State = "idle" | "gathering" | "awaiting a picture" | "sending" | "stopping" | "stopped";

/** Past this, `setTimeout` fires at once. */
const longestTimerMs = 2 ** 31 - 1;
/** How long a frame waits for a picture that is being decoded. Without it, a clear would show as a blank screen. */
const pictureWaitMs = { usual: 250, afterClear: 1000 };
/** Each `verify` takes a frame of its own. Past this many, they share one. */
const mostSealed = 16;

/** Decides when a frame is made, sends one at a time, and ends the messages that it shows. */
export class Writer {
  /** The last frame that the module took. */
  shown: Composed | undefined;
  private state: State = "idle";
  /** Where new messages go. */
  private open = new Batch();
  /** Those before it, oldest first. Their frames are made already. */
  private readonly sealed: Batch[] = [];
  private sending: { batch: Batch; sent: Promise<void> } | undefined;
  private readonly burst = new BurstWatcher();
  private nextChange = Infinity;
  /** Whether the scene has changed outside the queue since the last frame was made. */
  private isStale = false;
  /** For the next change while idle, and for the deadline while awaiting a picture. */
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly composer: Composer,
    private readonly connection: Connection,
    private readonly queue: Pick<Queue, "blocked">,
    /** Called after each frame that went out or failed, before its messages end. */
    private readonly onSent: () => void,
  ) {}

  accept({ task, blanked = false }: Outcome, receipt: Receipt): void {
    const { failure } = this.connection;
    if (failure) {
      // A retry that is under way does not have this edit, so another frame must follow it.
      if (this.open.receipts.length === 0) this.open.receipts.push(unheeded);
      receipt.done(failure);
      return;
    }
    this.burst.noteEdit(blanked);
    this.open.blanked = blanked;
    if (task === "repair" || task === "reset") this.open.request(task === "reset" ? "start" : "repair");
    // What comes after `verify` could wipe out what that is there to find.
    if (task === "verify") this.seal().verifying.push(receipt);
    else this.open.receipts.push(receipt);
    this.wake();
  }

  /** Behind a picture may be the next clear and its picture, so the scene is caught right after the first. */
  unblocked(): void {
    if (this.state !== "awaiting a picture") return;
    this.seal();
    this.gather();
  }

  /** Makes a frame soon, whatever the queue waits for. While offline, the next retry does. */
  redraw(): void {
    if (this.isStale) return;
    this.isStale = true;
    if (!this.connection.failure && (this.state === "idle" || this.state === "awaiting a picture")) this.gather();
  }

  private wake(): void {
    if (this.state === "idle") this.gather();
  }

  /** Lets the frame under way end, and sends what waits. With `lastFrame`, the scene goes out even if nothing does. */
  async stop(lastFrame: boolean): Promise<void> {
    this.enter("stopping");
    await this.sending?.sent;
    while (this.sealed.length > 0 || this.open.receipts.length > 0) await this.send(this.takeBatch());
    // No repair will follow, so a glitch on the bus gets one more try.
    for (let tries = lastFrame ? 2 : 0; tries > 0 && this.state === "stopping"; tries--) {
      await this.send(new Batch());
      if (!this.connection.failure) break;
    }
  }

  /** After `stop`: takes live values off the glass, and leaves the scene as it is. */
  async showNoData(): Promise<void> {
    const { shown, connection } = this;
    if (this.state === "stopping" && shown?.notice && !connection.failure)
      await connection.write(this.composer.noDataAfter(shown.frame));
  }

  /** Ends every message that still waits. Nothing is sent after this. */
  abandon(error: LcdError): void {
    this.enter("stopped");
    this.sending?.batch.end(error);
    this.endWaiting(error);
  }

  private enter(state: State, timeUp?: () => void, ms = Infinity): void {
    this.state = state;
    clearTimeout(this.timer);
    if (timeUp && ms < Infinity) this.timer = setTimeout(timeUp, Math.min(Math.max(Math.ceil(ms), 1), longestTimerMs));
  }

  private gather(): void {
    this.enter("gathering");
    this.burst.whenOver(() => {
      if (this.state !== "gathering") return;
      const { receipts, blanked } = this.open;
      if (!this.queue.blocked || this.isStale || this.sealed.length > 0 || receipts.length === 0) this.sendNext();
      else this.enter("awaiting a picture", this.sendNext, pictureWaitMs[blanked ? "afterClear" : "usual"]);
    });
  }

  private readonly sendNext = (): void => {
    this.enter("sending");
    void this.send(this.takeBatch()).then(() => {
      if (this.state !== "sending") return;
      const { failure, nextTurn } = this.connection;
      if (this.sealed.length > 0 || this.open.receipts.length > 0 || (this.isStale && !failure)) this.gather();
      else
        this.enter("idle", this.sendNext, Math.min(failure ? Infinity : this.nextChange, nextTurn) - performance.now());
    });
  };

  private seal(): Batch {
    const { open } = this;
    const last = this.sealed.at(-1);
    open.composed = this.composer.compose(performance.now());
    this.open = new Batch();
    const joins = last && (open.receipts.length === 0 || this.sealed.length >= mostSealed);
    if (joins) last.absorb(open);
    else this.sealed.push(open);
    return joins ? last : open;
  }

  private takeBatch(): Batch {
    const batch = this.sealed.shift() ?? new Batch();
    // One that was sealed behind a picture needs no frame of its own, unless another picture has followed.
    const standsAlone = batch.composed && (batch.verifying.length > 0 || this.sealed.length > 0 || this.queue.blocked);
    if (standsAlone) return batch;
    batch.absorb(this.open);
    this.open = new Batch();
    return batch;
  }

  /** Never rejects. */
  private send(batch: Batch): Promise<void> {
    const sent = this.write(batch).catch((thrown: unknown) => {
      // A fault of ours in making a frame. The messages say so, and the next one tries again.
      this.nextChange = Infinity;
      this.connection.postpone();
      batch.end(asLcdError(thrown));
    });
    this.sending = { batch, sent };
    return sent;
  }

  private async write(batch: Batch): Promise<void> {
    if (!batch.composed) this.isStale = false;
    const composed = batch.composed ?? this.composer.compose(performance.now());
    if (batch.pass) this.connection.request(batch.pass);
    const report = batch.verifying.length > 0 ? batch.report.bind(batch) : undefined;
    this.connection.setNotice(composed.notice);
    const sent = await this.connection.write(composed.frame, report);
    if (this.state === "stopped") return;
    const { failure } = this.connection;
    if (failure) composed.missedGlass();
    else {
      this.shown = composed;
      this.nextChange = composed.reachedGlass(performance.now());
    }
    if (sent) this.onSent();
    batch.end(failure);
    if (failure) this.endWaiting(failure);
  }

  private endWaiting(error: LcdError): void {
    for (const batch of [...this.sealed.splice(0), this.open]) batch.end(error);
    this.open = new Batch();
  }
}

/** For an edit whose end nobody waits for. */
export const unheeded: Receipt = { applied: () => undefined, done: () => undefined };
