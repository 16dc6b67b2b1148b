import type { Node } from "node-red";

type Values = Record<string, unknown>;
type Callback = (error: unknown, values?: unknown) => void;

const contextKey = "values";
/** A store that never answers must not hold up the display for good. */
const longestWaitMs = 10_000;
const retryMs = { first: 1000, longest: 30_000 };

/** A menu's values in its node's context. A store that fails is tried again, and is not written to before it has been read. */
export class StoredValues {
  private isRead = false;
  private isClosed = false;
  private unwritten: Values | undefined;
  private failures = 0;
  private retry: NodeJS.Timeout | undefined;

  /** `complain` gets the first of a run of failures. */
  constructor(
    private readonly node: Node,
    private readonly store: string | undefined,
    private readonly complain: (cause: unknown) => void,
  ) {
    node.on("close", () => {
      this.isClosed = true;
      clearTimeout(this.retry);
    });
  }

  /** `take` runs once, when the store answers. The promise resolves after the first try, however that ended. */
  load(take: (values: unknown) => void): Promise<void> {
    return new Promise((resolve) => {
      const ask = (callback: Callback): void => this.node.context().get(contextKey, this.store, callback);
      const answered = (values: unknown): void => {
        if (this.isRead) return;
        this.isRead = true;
        take(values);
      };
      this.attempt(ask, answered, () => this.isRead || void this.load(take), resolve);
    });
  }

  save(values: Values): void {
    if (!this.isRead) return;
    this.unwritten = values;
    const ask = (callback: Callback): void => this.node.context().set(contextKey, values, this.store, callback);
    const written = (): void => {
      if (this.unwritten === values) this.unwritten = undefined;
    };
    this.attempt(ask, written, () => this.unwritten && this.save(this.unwritten));
  }

  /** An answer that comes after the wait has run out still counts. */
  private attempt(
    ask: (callback: Callback) => void,
    succeeded: (values: unknown) => void,
    again: () => unknown,
    ended?: () => void,
  ): void {
    const finish: Callback = (error, values) => {
      clearTimeout(timer);
      ended?.();
      if (this.isClosed) return;
      if (!error) {
        this.failures = 0;
        succeeded(values);
        return;
      }
      if (this.failures === 0) this.complain(error);
      clearTimeout(this.retry);
      this.retry = setTimeout(again, Math.min(retryMs.first * 2 ** this.failures++, retryMs.longest)).unref();
    };
    const timer = ended && setTimeout(finish, longestWaitMs, new Error("no answer in 10 s")).unref();
    try {
      ask(finish);
    } catch (error) {
      finish(error);
    }
  }
}
