/** The backlight, in percent, and how it fades when nobody is there. */
export class Light {
  level = 100;
  /** The last level above 0, for `toggle` and for alarms. */
  lastLit = 100;
  /** The backlight node's: after this long the light goes out. */
  timeoutMs = Infinity;
  /** The display's own: after this long the light goes down to that level. */
  private idle = { afterMs: Infinity, level: 0 };
  /** Both times count from the last key or level. */
  private since = 0;

  set(level: number, timeoutMs: number, now: number): void {
    Object.assign(this, { level, lastLit: level || this.lastLit, timeoutMs });
    this.renew(now);
  }

  setIdle(afterMs: number, level: number, now: number): void {
    if (afterMs !== this.idle.afterMs && this.timeoutMs === Infinity) this.renew(now);
    this.idle = { afterMs, level };
  }

  renew(now: number): void {
    this.since = now;
  }

  /** Fades at once, if it ever would. */
  expire(): void {
    this.level = this.at(Number.MAX_VALUE);
  }

  /** When it fades. */
  get changes(): number[] {
    return [this.since + this.timeoutMs, this.since + this.idle.afterMs];
  }

  at(now: number): number {
    if (now >= this.since + this.timeoutMs) return 0;
    return now >= this.since + this.idle.afterMs ? Math.min(this.level, this.idle.level) : this.level;
  }
}
