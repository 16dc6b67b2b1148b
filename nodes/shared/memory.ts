import type { NodeAPI } from "node-red";
import { messageOf, type Wording } from "../../lib/errors";
import { isDeploying } from "./deploys";
import type { DisplayUser } from "./display-user";
import { fileFor, MemoryFile } from "./memory-file";

export type Pace = "soon" | "rarely";

const waitsMs = { soon: 1000, rarely: 300_000, afterFailure: 30_000 };

/** By the node's file, or by its id where Node-RED has no user folder. */
const records = new Map<string, Remembered>();
/** Those whose last write failed. A full disk fails them all, and is reported once. */
const failing = new Set<Remembered>();

/** What one node has saved, and when that is written. It outlives the node, which a deploy makes anew. */
class Remembered {
  /** Missing for a node that does not remember on disk. */
  file: MemoryFile | undefined;
  warn: (wording: Wording) => void = () => undefined;
  /** Gives newer data than `json`. It is asked only when that is needed, so that saving costs nothing. */
  get: (() => unknown) | undefined;
  private json: string | undefined;
  private onDisk: string | undefined;
  private due: { pace: Pace; timer: NodeJS.Timeout } | undefined;
  private lastWriteAt = -Infinity;
  private writing = Promise.resolve();

  get isWritten(): boolean {
    return !this.file || this.json === this.onDisk;
  }

  /** What it has already is newer than the file. */
  open(file: MemoryFile): void {
    const { json, problem } = file.read();
    if (problem) this.warn(problem);
    Object.assign(this, { file, onDisk: json, json: this.json ?? json });
    if (!this.isWritten) this.schedule("soon");
  }

  latest(): string | undefined {
    const { get } = this;
    this.get = undefined;
    try {
      if (get) this.json = JSON.stringify(get() ?? null);
    } catch (error) {
      this.warn(cannotSave(error));
    }
    return this.json;
  }

  /** `soon` writes at once, unless the last write was within a second. */
  schedule(pace: Pace, waitMs?: number): void {
    if (!this.file || this.due?.pace === "soon" || (this.due?.pace === pace && waitMs === undefined)) return;
    const sinceMs = pace === "soon" ? Math.max(performance.now() - this.lastWriteAt, 0) : 0;
    clearTimeout(this.due?.timer);
    const timer = setTimeout(() => void this.write(), waitMs ?? Math.max(waitsMs[pace] - sinceMs, 0));
    this.due = { pace, timer: timer.unref() };
  }

  /** Never rejects. */
  write(): Promise<void> {
    this.cancel();
    return (this.writing = this.writing.then(async () => {
      const [json, { file }] = [this.latest(), this];
      this.lastWriteAt = performance.now();
      if (!file || json === undefined || json === this.onDisk) return;
      try {
        await file.write(json);
        this.onDisk = json;
        failing.delete(this);
      } catch (error) {
        // A write may fail after its file has taken the old one's place.
        this.onDisk = undefined;
        if (failing.size === 0) this.warn(cannotSave(error));
        failing.add(this);
        this.schedule("rarely", waitsMs.afterFailure);
      }
    }));
  }

  cancel(): void {
    clearTimeout(this.due?.timer);
    this.due = undefined;
  }
}

const cannotSave = (cause: unknown): Wording => ({
  en: `The panel works on, but what it remembers cannot be saved, and a restart would lose it: ${messageOf(cause)}`,
  ru: `Панель работает, но её данные не удаётся сохранить, и при перезапуске они пропадут: ${messageOf(cause)}`,
});

/** What a node keeps through deploys, restarts and power cuts. Without `isOnDisk`, it lasts as long as the process. */
export class Memory {
  private readonly record: Remembered;
  private isClosed = false;

  constructor(RED: NodeAPI, user: DisplayUser, isOnDisk = true) {
    const { node } = user;
    const { userDir, readOnly = false } = RED.settings as { userDir?: string; readOnly?: boolean };
    const key = userDir ? fileFor(userDir, node) : `${node.type} ${node.id}`;
    const record = (this.record = records.get(key) ?? new Remembered());
    records.set(key, record);
    record.warn = (wording) => user.warn({ wording });
    if (!userDir || !isOnDisk) {
      record.file = undefined;
      failing.delete(record);
    } else if (!record.file) record.open(new MemoryFile(key, readOnly));

    node.on("close", (removed: boolean, done: () => void) => {
      this.isClosed = true;
      record.latest();
      const { warn } = record;
      // Its successor takes the record over, with the write that is due.
      if (isDeploying() && !removed) done();
      else
        void record.write().then(() => {
          // "Stop flows" ends no process, so what is in no file stays here for the next start.
          const isNeeded = record.file ? !record.isWritten : userDir && !removed;
          if (!isNeeded && record.warn === warn) records.delete(key);
          done();
        });
    });
  }

  /** What this node last saved, before the deploy or in its file. */
  read(): unknown {
    const json = this.record.latest();
    return json === undefined ? undefined : JSON.parse(json);
  }

  /**
   * Cheap enough for every message: `get` is called only when the data is written, or the node closes. `soon` is on disk
   * within a second; `rarely` within 5 minutes, and at a stop.
   */
  save(get: () => unknown, pace: Pace): void {
    if (this.isClosed) return;
    this.record.get = get;
    this.record.schedule(pace);
  }
}
