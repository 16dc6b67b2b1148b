import { toNumber } from "../config/fields";
import type { Summary } from "../config/options";
import { type Level, type Point, resampled } from "./series";

/** The readings of one stretch of time. `last` is missing if the last of them was. */
interface Sample {
  at: number;
  lastAt: number;
  last: Level;
  count: number;
  sum: number;
  min: number;
  max: number;
}

/** A sample in a file. Its times are ms before `savedAt`. */
type Row = [at: number, lastAt: number, last: Level, count: number, sum: number, min: number, max: number];

/** A history as it goes into a file. */
export interface SavedHistory {
  savedAt: number;
  levels: Level[];
  spans: [spanMs: number, samples: Row[]][];
}

/** More than any chart has columns. */
const mostLevels = 256;
/**
 * The span of a summary of today: the longest day, and 1 ms more so that no user's span is the same. Its samples are
 * quarters of an hour, as every zone's midnight is on one.
 */
export const today = 26 * 3_600_000 + 1;
export const quarterMs = 900_000;

/** The wall clock's lead over `performance.now()`. It changes when the clock is set. */
export const wallOffset = (): number => Date.now() - performance.now();

/** What one source has sent, for its charts and summaries. Its size does not depend on the pace or the number of messages. */
export class History {
  revision = 0;
  private levels: Level[] = [];
  /** Whether the levels came as one array, which is shown whole. */
  private isSeries = false;
  /** For each span of time that is asked for, in ms. */
  private spans = new Map<number, Sample[]>();
  /** Samples from before a restart are placed by the wall clock, which may be set right only later. */
  private restored: { savedAt: number; startedAt: number; downMs: number } | undefined;

  /** The time between the saving and now becomes a gap. Throws if this is not what `saved` gives. */
  static restore({ savedAt, levels, spans }: SavedHistory, now: number): History {
    const history = new History();
    const sampleOf = (row: Row): Sample => {
      const [at, lastAt, last, count, sum, min, max] = row;
      if (![at, lastAt, last ?? 0, count, sum, min, max].every(Number.isFinite)) throw new TypeError("Not a sample.");
      return { at: now - 1 - at, lastAt: now - 1 - lastAt, last, count, sum, min, max };
    };
    const gap: Row = [0, 0, null, 0, 0, 0, 0];
    history.levels = [...levels.map((level) => toNumber(level) ?? null), ...(levels.at(-1) === null ? [] : [null])];
    history.spans = new Map(spans.map(([spanMs, rows]) => [spanMs, [...rows, gap].map(sampleOf)]));
    history.restored = { savedAt: toNumber(savedAt) ?? 0, startedAt: now, downMs: 0 };
    return history;
  }

  saved(now: number): SavedHistory {
    const { restored } = this;
    const row = ({ at, lastAt, last, count, sum, min, max }: Sample): Row => [
      Math.round(now - at),
      Math.round(now - lastAt),
      last,
      count,
      sum,
      min,
      max,
    ];
    const spans = [...this.spans.keys()].map((spanMs): [number, Row[]] => [spanMs, this.samplesFor(spanMs).map(row)]);
    // A clock that is still behind must not date this file before the last one.
    const savedAt = Math.max(Date.now(), restored ? Math.round(restored.savedAt + now - restored.startedAt) : 0);
    return { savedAt, levels: this.levels.slice(-mostLevels), spans };
  }

  copy(): History {
    return Object.assign(new History(), structuredClone<object>(this));
  }

  /** Keeps these spans from now on. A new one starts with what the longest before it had. */
  keepSpans(spans: readonly number[]): void {
    const longest = this.spans.get(Math.max(...this.spans.keys())) ?? [];
    this.spans = new Map(spans.map((ms) => [ms, this.spans.get(ms) ?? structuredClone(longest)]));
  }

  /** Gives what is still empty the reading that stands, as a sender that speaks only on change may not speak soon. */
  startWith(level: number, at: number): void {
    if (this.levels.length === 0) this.levels.push(level);
    for (const [spanMs, samples] of this.spans) if (samples.length === 0) addTo(samples, spanMs, level, at);
  }

  /** `afterGap` if the reading before it had grown stale. */
  add(level: Level, now: number, afterGap = false): void {
    if (afterGap && this.levels.at(-1) !== null) this.levels.push(null);
    if (this.levels.push(level) > 2 * mostLevels) this.levels = this.levels.slice(-mostLevels);
    this.isSeries = false;
    this.revision++;
    for (const [spanMs, samples] of this.spans) addTo(samples, spanMs, level, now);
  }

  /** Starts again from these. Those with no time are spread over each span. */
  replace(points: readonly Point[], levelOf: (value: unknown) => Level, now: number): void {
    Object.assign(this, { levels: points.map(({ value }) => levelOf(value)), isSeries: true, restored: undefined });
    this.revision++;
    const offset = wallOffset();
    const charted = [...this.spans.keys()].filter((spanMs) => spanMs !== today);
    for (const [spanMs, samples] of this.spans) {
      // A summary of today must agree with the chart beside it.
      const spreadMs = spanMs === today && charted.length > 0 ? Math.max(...charted) : spanMs;
      const timeOf = (index: number): number => {
        const { time } = points[Math.min(index, points.length - 1)] ?? {};
        return time === undefined ? now - spreadMs * (1 - index / points.length) : Math.min(time - offset, now);
      };
      samples.length = 0;
      this.levels.forEach((level, index) => {
        const sample = addTo(samples, spanMs, level, timeOf(index));
        // In a chart each stands until the next, however soon a live reading would be stale.
        if (spanMs !== today) sample.lastAt = timeOf(index + 1);
      });
    }
  }

  /** One message a column. A series is squeezed into the columns, and with `stretches` it fills them. */
  latest(count: number, endsInGap: boolean, stretches: boolean): Level[] {
    const { levels, isSeries } = this;
    if (endsInGap && levels.length > 0 && levels.at(-1) !== null) return [...levels.slice(-count), null].slice(-count);
    return isSeries && levels.length > (stretches ? 0 : count) ? resampled(levels, count) : levels.slice(-count);
  }

  /** The mean of each column's time. A column with no reading has the one before it, until that is stale. */
  overTime(count: number, spanMs: number, now: number, staleMs: number): Level[] {
    const samples = this.samplesFor(spanMs);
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

  /** Of the readings since that time. */
  summary(kind: Summary, spanMs: number, since: number): Level {
    const samples = this.samplesFor(spanMs).filter(({ lastAt, count }) => lastAt >= since && count > 0);
    const total = (field: "sum" | "count"): number => samples.reduce((sum, sample) => sum + sample[field], 0);
    if (samples.length === 0) return null;
    return kind === "mean" ? total("sum") / total("count") : Math[kind](...samples.map((sample) => sample[kind]));
  }

  /** First moves what was restored to where the wall clock now puts it. */
  private samplesFor(spanMs: number): readonly Sample[] {
    const { restored } = this;
    const later = restored ? Math.max(restored.startedAt + wallOffset() - restored.savedAt, 0) - restored.downMs : 0;
    if (restored && Math.abs(later) >= 1000) {
      restored.downMs += later;
      for (const sample of [...this.spans.values()].flat())
        if (sample.at < restored.startedAt)
          Object.assign(sample, { at: sample.at - later, lastAt: sample.lastAt - later });
    }
    return this.spans.get(spanMs) ?? [];
  }
}

/** Whether a reading starts a new sample. */
function isOver({ at, count }: Sample, spanMs: number, level: Level, now: number): boolean {
  // A gap is a sample of its own, so that none reaches across a restart.
  if (count === 0 && level !== null && at < now) return true;
  if (spanMs !== today) return now - at >= spanMs / (2 * mostLevels);
  const offset = wallOffset();
  return Math.floor((now + offset) / quarterMs) !== Math.floor((at + offset) / quarterMs);
}

function addTo(samples: Sample[], spanMs: number, level: Level, now: number): Sample {
  let sample = samples.at(-1);
  if (!sample || isOver(sample, spanMs, level, now))
    samples.push((sample = { at: now, lastAt: now, last: null, count: 0, sum: 0, min: 0, max: 0 }));
  sample.lastAt = now;
  sample.last = level;
  if (level !== null) {
    sample.min = sample.count > 0 ? Math.min(sample.min, level) : level;
    sample.max = sample.count > 0 ? Math.max(sample.max, level) : level;
    sample.sum += level;
    sample.count++;
  }
  // One from before the span stays, as its level holds until the next.
  while ((samples[1]?.at ?? now) < now - spanMs) samples.shift();
  return sample;
}
