import type { Level } from "../drawing/widgets/chart";

/** The readings of one stretch of time. `last` is missing if the last of them was. */
interface Sample {
  at: number;
  lastAt: number;
  sum: number;
  count: number;
  last: Level;
}

/** More than any chart has columns. */
const mostLevels = 256;

/** What one source has sent, for its charts. Its size does not depend on the pace of messages. */
export class History {
  private levels: Level[] = [];
  /** For each span of time that a chart shows, in ms. */
  private spans = new Map<number, Sample[]>();

  /** Keeps these spans from now on. A new one starts with what the longest before it had. */
  keepSpans(spans: readonly number[]): void {
    const longest = this.spans.get(Math.max(...this.spans.keys())) ?? [];
    this.spans = new Map(spans.map((ms) => [ms, this.spans.get(ms) ?? structuredClone(longest)]));
  }

  replace(levels: readonly Level[]): void {
    this.levels = levels.slice(-mostLevels);
    for (const samples of this.spans.values()) samples.length = 0;
  }

  /** `afterGap` if the reading before it had grown stale. */
  add(level: Level, now: number, afterGap: boolean): void {
    if (afterGap) this.levels.push(null);
    if (this.levels.push(level) > 2 * mostLevels) this.levels = this.levels.slice(-mostLevels);
    for (const [spanMs, samples] of this.spans) {
      let sample = samples.at(-1);
      if (!sample || now - sample.at >= spanMs / (2 * mostLevels))
        samples.push((sample = { at: now, lastAt: now, sum: 0, count: 0, last: null }));
      Object.assign(
        sample,
        { lastAt: now, last: level },
        level !== null && { sum: sample.sum + level, count: sample.count + 1 },
      );
      // One from before the span stays, as its level holds until the next.
      while ((samples[1]?.at ?? now) < now - spanMs) samples.shift();
    }
  }

  /** One message a column. */
  latest(count: number, isStale: boolean): Level[] {
    return [...this.levels, ...(isStale && this.levels.length > 0 ? [null] : [])].slice(-count);
  }

  /** The mean of each column's time. A column with no reading has the one before it, until that is stale. */
  overTime(count: number, spanMs: number, now: number, staleMs: number): Level[] {
    const samples = this.spans.get(spanMs) ?? [];
    const columnMs = spanMs / count;
    const first = Math.floor(now / columnMs) - count + 1;
    let next = 0;
    return Array.from({ length: count }, (_, column) => {
      const start = (first + column) * columnMs;
      let [sum, taken] = [0, 0];
      for (let sample = samples[next]; sample && sample.at < start + columnMs; sample = samples[++next]) {
        if (sample.at >= start) [sum, taken] = [sum + sample.sum, taken + sample.count];
      }
      const before = samples[next - 1];
      return taken > 0 ? sum / taken : before && start < before.lastAt + staleMs ? before.last : null;
    });
  }
}
