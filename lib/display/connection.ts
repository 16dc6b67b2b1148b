import type { DisplayConfig } from "../config";
import type { Port } from "../config/wire/port";
import type { Frame } from "../drawing/scene/frame";
import type { Difference, Pass } from "../driver/controllers/controller";
import { Driver } from "../driver/driver";
import { asLcdError, type LcdError } from "../errors";
import { requireOwnPins } from "./claims";

export const firstRetryMs = 250;
export const longestRetryMs = 5000;

/** Keeps one module in step with the frames: starts it up, repairs it when that is due, and retries after a failure. */
export class Connection {
  /** Why the module is offline. */
  failure: LcdError | undefined;
  private driver: Driver;
  /** The least that the next write must do. */
  private owed: Pass = "start";
  private dueAt = 0;
  private retryMs = firstRetryMs;
  private notice: Frame | undefined;
  /** The notice that the port was last given, and the contrast that went with it. */
  private kept: { notice: Frame; contrast: number } | undefined;

  constructor(
    public config: DisplayConfig,
    readonly port: Port,
    /** Resolves when the display that had the wiring before has let go of it. */
    private handedOver?: Promise<unknown>,
  ) {
    this.driver = new Driver(config, port);
  }

  /** When the next repair or retry is due. */
  get nextTurn(): number {
    return this.dueAt;
  }

  request(pass: "repair" | "start"): void {
    if (this.owed !== "start") this.owed = pass;
  }

  /** Takes a config that differs in nothing that the driver reads. */
  update(config: DisplayConfig): void {
    const isNewPace = config.repairSeconds !== this.config.repairSeconds;
    this.config = config;
    if (isNewPace && !this.failure) this.dueAt = this.nextRepair(performance.now());
  }

  /** What the glass should say if this process is killed. It counts from the next `write`; the same object costs nothing. */
  setNotice(frame: Frame | undefined): void {
    this.notice = frame;
  }

  /** Puts the next turn off, for longer each time. */
  postpone(): void {
    this.dueAt = performance.now() + this.retryMs;
    this.retryMs = Math.min(2 * this.retryMs, longestRetryMs);
  }

  /** Resolves with whether anything had to be sent. With `readBack`, it then reads what differs from `frame`. */
  async write(frame: Frame, readBack?: (differences: Difference[]) => void): Promise<boolean> {
    if (this.handedOver) await this.handedOver;
    this.handedOver = undefined;
    const now = performance.now();
    // A repair would wipe out what `verify` is there to find, so it waits for the next frame.
    const pass = this.owed === "update" && now >= this.dueAt && !readBack ? "repair" : this.owed;
    this.owed = "update";
    try {
      // A display that was deployed later may need one of our pins for its bus.
      if (pass !== "update") requireOwnPins(this.config);
      if (this.port.keepNotice && this.isNoticeDue(frame, pass)) await this.sendNotice(frame);
      const program = this.driver.write(frame, pass);
      if (program.length > 0) await this.port.run(program);
      if (readBack) {
        const reading = this.driver.readBack(frame);
        readBack(reading.differences(await this.port.run(reading.program)));
      }
      if (pass !== "update") this.dueAt = this.nextRepair(now);
      this.failure = undefined;
      this.retryMs = firstRetryMs;
      return program.length > 0;
    } catch (error) {
      // Nothing is known of the module or the pins any more.
      this.driver = new Driver(this.config, this.port);
      this.owed = "start";
      this.failure = asLcdError(error);
      this.postpone();
      return true;
    }
  }

  private isNoticeDue({ contrast }: Frame, pass: Pass): boolean {
    const { notice, kept } = this;
    // A start may be in a new child process, which has no notice yet.
    return notice ? pass === "start" || notice !== kept?.notice || contrast !== kept.contrast : kept !== undefined;
  }

  /** The notice is a whole start-up, so it works in any state of the module. It takes the contrast that is in use. */
  private async sendNotice({ contrast }: Frame): Promise<void> {
    const { notice, config, port } = this;
    await port.keepNotice?.(notice && new Driver(config, port).write({ ...notice, contrast }, "start"));
    this.kept = notice && { notice, contrast };
  }

  private nextRepair(started: number): number {
    const everyMs = this.config.repairSeconds * 1000;
    const now = performance.now();
    // However short the period, repairs take at most half of the time.
    return everyMs === 0 ? Infinity : Math.max(started + everyMs, now + (now - started));
  }
}
