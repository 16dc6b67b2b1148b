import { type Claimant, claimantOf } from "../config/claims";
import type { KeysListener } from "../config/wire/port";
import type { KeysWiring } from "../config/wire/wiring";
import { asLcdError, type LcdError } from "../errors";
import { type Claimed, claimWiring, requireOwnPins } from "./claims";
import { firstRetryMs, longestRetryMs } from "./connection";
import type { Display } from "./display";

/** Holds the pins of a keys node, and keeps them read in its display's process. It retries after a failure. */
export class KeyReader {
  private readonly claimant: Claimant;
  private readonly claimed: Claimed;
  private stopWatching: (() => Promise<void>) | undefined;
  private retry: NodeJS.Timeout | undefined;
  private retryMs = firstRetryMs;
  private isClosed = false;

  /** Throws if another node holds one of the pins. The reader closes with the display. */
  constructor(
    private readonly display: Display,
    private readonly wiring: KeysWiring,
    name: string,
    private readonly listener: KeysListener,
  ) {
    this.claimant = claimantOf(wiring);
    this.claimed = claimWiring(this.claimant, { name, config: this.claimant, isKeys: true });
    display.target.cancel?.addEventListener("abort", this.close);
    if (display.target.cancel?.aborted) this.close();
    void Promise.resolve(this.claimed.handedOver).then(this.watch);
  }

  /** The error to close with, if a display that was deployed later needs one of the pins for its bus. */
  get conflict(): LcdError | undefined {
    try {
      requireOwnPins(this.claimant);
      return undefined;
    } catch (thrown) {
      return asLcdError(thrown);
    }
  }

  /** Others may claim the pins at once, and get them when they are free. */
  readonly close = (): void => {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.retry);
    this.display.target.cancel?.removeEventListener("abort", this.close);
    this.claimed.release(Promise.resolve(this.stopWatching?.()));
  };

  private readonly watch = (): void => {
    if (this.isClosed) return;
    this.stopWatching = this.display.port.watchKeys?.(this.wiring, {
      heard: (news) => {
        this.retryMs = firstRetryMs;
        this.listener.heard(news);
      },
      failed: (error) => {
        this.retry = setTimeout(this.watch, this.retryMs);
        this.retryMs = Math.min(2 * this.retryMs, longestRetryMs);
        this.listener.failed(error);
      },
    });
  };
}
