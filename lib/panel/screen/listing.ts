import {
  formatTime,
  isFrom,
  missingReading,
  type Reading,
  readingOf,
  type ReadingOptions,
  type Source,
  type Value,
} from "../../readings";
import { type Leaf, mostLeaves, namesOf } from "../../readings/leaves";
import { longestTopic } from "../../readings/recent";

interface Row {
  topic: string;
  path: readonly string[];
  names: string[];
  label: string;
  value: Value;
  at: number;
}

const turnMs = 4000;

/** What a screen with no items shows: a row for each value that has come. */
export class Listing {
  /** Changes whenever a row may have. */
  revision = 0;
  private readonly rows = new Map<string, Row>();
  private turningSince: number | undefined;

  note(topic: string, leaves: readonly Leaf[], now: number): void {
    if (topic.length > longestTopic) return;
    const before = this.rows.size;
    for (const { path, value } of leaves) {
      const key = `${topic}\n${path.join("\n")}`;
      const row = this.rows.get(key);
      if (row) Object.assign(row, { value, at: now });
      else if (this.rows.size < mostLeaves)
        this.rows.set(key, { topic, path, names: namesOf(topic, path), label: "", value, at: now });
    }
    this.revision++;
    if (this.rows.size > before) this.label();
  }

  /** The newest of its values that an item would have taken. */
  lastFor(source: Source): Pick<Row, "value" | "at"> | undefined {
    const taken = [...this.rows.values()].filter(({ topic, path }) => isFrom(source, topic, path));
    return taken.sort((a, b) => b.at - a.at)[0];
  }

  /** The rows for this moment, and the time of their next change. With `asIfStale`, those that can grow stale have. */
  lookAt(
    perScreen: number,
    options: ReadingOptions,
    now: number,
    asIfStale: boolean,
  ): { readings: Reading[]; until: number } {
    const screens = Math.ceil(this.rows.size / perScreen);
    if (screens > 1) this.turningSince ??= now;
    const turns = screens > 1 ? Math.floor((now - (this.turningSince ?? now)) / turnMs) : 0;
    const first = (turns % (screens || 1)) * perScreen;
    const shown = [...this.rows.values()].slice(first, first + perScreen);
    const staleMs = (options.staleSeconds ?? 0) * 1000 || Infinity;
    const changes = shown.map(({ at }) => at + staleMs).filter((time) => time > now);
    if (screens > 1) changes.push((this.turningSince ?? now) + (turns + 1) * turnMs);
    const readings = shown.map(({ label, value, at }) => {
      if (now >= at + staleMs || (asIfStale && staleMs < Infinity)) return missingReading({ label });
      // A whole timestamp would leave no room for its label.
      const isTime =
        (typeof value === "object" || /^\d{4}-\d\d-\d\d[T ]/.test(String(value))) &&
        formatTime(value, { pattern: "H", timeZone: "UTC", locale: "en" });
      const plain = typeof value === "object" && !isTime ? null : value;
      return readingOf(plain, { ...options, label, time: isTime ? "DD.MM HH:mm" : undefined });
    });
    return { readings, until: Math.min(...changes) };
  }

  /** Rows of the same name each get the nearest name above it that tells them apart. */
  private label(): void {
    const rows = [...this.rows.values()];
    for (const row of rows) {
      const name = row.names.at(-1) ?? "";
      const namesakes = rows.filter((other) => other !== row && other.names.at(-1) === name);
      const { length } = row.names;
      const above = row.names.findLast((part, at) => namesakes.some(({ names }) => names.at(at - length) !== part));
      row.label = above === undefined ? name : `${above} ${name}`;
    }
  }
}
