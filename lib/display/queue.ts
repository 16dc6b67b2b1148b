import { setImmediate } from "node:timers";
import type { Edit, Outcome } from "../commands/command";
import type { Scene } from "../drawing/scene/scene";
import { asLcdError, LcdError } from "../errors";

/** What a message takes along: where the cursor went, or the result of `snapshot` or `verify`. */
export type Applied = Pick<Outcome, "at" | "payload">;

/** How the sender of a message learns what became of it. Neither method may throw. */
export interface Receipt {
  /** The message has taken effect on the scene. Not called for a bad one. */
  applied(result: Applied): void;
  /** Called exactly once: when the module has it, or it cannot be sent. */
  done(error?: LcdError): void;
}

interface Listener {
  applied(outcome: Outcome, receipt: Receipt): void;
  failed(error: LcdError, receipt: Receipt): void;
  /** An entry that held up the queue has ended, and those behind it have not run yet. */
  unblocked(): void;
}

interface Entry {
  /** Missing while a value is looked up or an image is decoded. */
  edit: Edit | undefined;
  author: string;
  receipt: Receipt;
  bytes: number;
  /** Whether it has held up the queue. */
  slow: boolean;
  ended: boolean;
  next?: Entry;
}

const mostMessages = 10_000;
const mostBytes = 64 * 1024 * 1024;
/** A long backlog is worked off in slices, so that other flows go on. */
const sliceMs = 5;

/** Applies edits in the order of their arrival. Nothing waits here unless an image or a slow value is ahead of it. */
export class Queue {
  private first: Entry | undefined;
  private last: Entry | undefined;
  private count = 0;
  private bytes = 0;
  private draining = false;

  constructor(
    private readonly scene: Scene,
    private readonly listener: Listener,
  ) {}

  get blocked(): boolean {
    return this.first !== undefined;
  }

  /**
   * A promise keeps the message's place while its value is looked up. `weigh` is asked only if it has to wait; an edit
   * without it is our own, and no limit refuses it.
   */
  add(edit: Edit | Promise<Edit>, author: string, receipt: Receipt, weigh?: () => number): void {
    const bytes = this.blocked ? (weigh?.() ?? 0) : 0;
    const entry: Entry = { edit: undefined, author, receipt, bytes, slow: false, ended: false };
    if (edit instanceof Promise) this.resume(entry, edit);
    else entry.edit = edit;

    const tooMany = this.count > mostMessages;
    if (weigh && (tooMany || this.bytes + bytes > mostBytes)) {
      const en = `The limit of ${tooMany ? "10,000 messages" : "64 MB"} waiting behind an image that is being decoded is reached. Send fewer or smaller images, or use a Delay node.`;
      const ru = `Пока декодируется изображение, в очереди набралось ${tooMany ? "10 000 сообщений" : "64 МБ"}, и это предел. Посылайте изображения реже или меньшего размера либо поставьте узел задержки.`;
      this.fail(entry, new LcdError("LCD_LIMIT", { en, ru }));
      return;
    }
    if (this.last) this.last.next = entry;
    else this.first = entry;
    this.last = entry;
    this.count++;
    this.bytes += entry.bytes;
    this.drain();
  }

  /** Fails all that waits. */
  abandon(error: LcdError): void {
    while (this.first) this.fail(this.shift(this.first), error);
  }

  private drain(): void {
    // A receipt may send the next message from within `applied`.
    if (this.draining) return;
    this.draining = true;
    let sliceEnd: number | undefined;
    while (this.first?.edit) {
      const entry = this.first;
      const now = performance.now();
      if (now > (sliceEnd ??= now + sliceMs)) {
        entry.slow = true;
        setImmediate(this.goOn);
        return;
      }
      this.run(entry, this.first.edit, now);
      if (entry.slow && entry !== this.first) {
        // The writer gets to look at the scene before the messages that were held up change it.
        queueMicrotask(this.goOn);
        this.listener.unblocked();
        return;
      }
    }
    this.draining = false;
  }

  private readonly goOn = (): void => {
    this.draining = false;
    this.drain();
  };

  private run(entry: Entry, edit: Edit, now: number): void {
    try {
      this.scene.pages.author = entry.author;
      const result = edit(this.scene, now);
      if (result instanceof Promise) {
        this.resume(entry, result);
        return;
      }
      this.listener.applied(result ?? {}, entry.receipt);
    } catch (error) {
      this.fail(entry, asLcdError(error));
    }
    this.shift(entry);
  }

  private resume(entry: Entry, promised: Promise<Edit>): void {
    entry.edit = undefined;
    entry.slow = true;
    const failing =
      (error: unknown): Edit =>
      () => {
        throw error;
      };
    void promised.catch(failing).then((edit) => {
      entry.edit = edit;
      if (!entry.ended) this.drain();
    });
  }

  private shift(entry: Entry): Entry {
    this.first = entry.next;
    // A decoder may hold on to an abandoned entry, which must not keep the rest alive.
    entry.next = undefined;
    if (!this.first) this.last = undefined;
    this.count--;
    // What is at the head is no longer waiting behind anything.
    this.bytes -= entry.bytes + (this.first?.bytes ?? 0);
    if (this.first) this.first.bytes = 0;
    return entry;
  }

  private fail(entry: Entry, error: LcdError): void {
    entry.ended = true;
    this.listener.failed(error, entry.receipt);
  }
}

/** Roughly the bytes that a waiting message's value holds. It looks at only so many parts, and scales the rest. */
export function weightOf(value: unknown, depth = 2): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  const parts: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  if (depth === 0 || parts.length === 0) return 8 * parts.length;
  const sample = parts.slice(0, 32);
  return (sample.reduce<number>((sum, part) => sum + weightOf(part, depth - 1), 0) * parts.length) / sample.length;
}
