import type { Page, Painter } from "../../drawing/scene/page";
import { readingLine, writeRows } from "../../drawing/scene/reading-line";
import type { Scene } from "../../drawing/scene/scene";
import type { Reading, ReadingOptions, Value } from "../../readings";
import type { Heard } from "../../readings/senders/heard";
import { distinctLabels, fitLabels, leastRoomFor } from "../../readings/senders/labels";
import { type Named, wordingOf } from "../../readings/senders/names";

const turnMs = 4000;

/** What a screen with no items shows: a row for each value that has come. */
export class Listing {
  private turningSince: number | undefined;

  painter(heard: Heard, options: ReadingOptions, { glyphs }: Scene, page: Page, author: string): Painter {
    const { rows: perScreen, cols } = page.geometry;
    let known = { revision: -1, rows: [] as Named[], labels: [] as string[] };
    let drawn = { revision: -1, clears: -1, until: 0 };
    let hasLeft = false;

    const paint = (now: number): number => {
      if (!hasLeft && drawn.revision === heard.revision && drawn.clears === page.clears && now < drawn.until)
        return drawn.until;
      if (known.revision !== heard.namesRevision) {
        const rows = heard.rows(options.locale);
        known = { revision: heard.namesRevision, rows, labels: distinctLabels(rows.map(({ names }) => names)) };
      }
      const { first, nextTurn } = this.turnAt(now, known.rows.length, perScreen);
      const changes = [nextTurn];
      const readings = known.rows.slice(first, first + perScreen).map((row, at) => {
        const staleMs = (options.staleSeconds ?? row.options.staleSeconds ?? 0) * 1000 || Infinity;
        changes.push(row.heard.staleAt(staleMs));
        const value = hasLeft && staleMs < Infinity ? null : (row.heard.valueAt(now, staleMs) as Value);
        return wordingOf(row, value, { ...options, label: known.labels[first + at] });
      });
      const lines = fitted(readings, known.labels, cols).map((each) =>
        readingLine(each, glyphs, false, cols, each.label.length),
      );
      page.owner = { author };
      if (lines.length > 0) writeRows(page, lines);
      drawn = {
        revision: heard.revision,
        clears: page.clears,
        until: Math.min(...changes.filter((time) => time > now)),
      };
      return drawn.until;
    };
    return { paint, leave: () => (hasLeft = true) };
  }

  /** More rows than fit take turns. */
  private turnAt(now: number, count: number, perScreen: number): { first: number; nextTurn: number } {
    if (count <= perScreen) return { first: 0, nextTurn: Infinity };
    const since = (this.turningSince ??= now);
    const turns = Math.floor((now - since) / turnMs);
    return { first: (turns % Math.ceil(count / perScreen)) * perScreen, nextTurn: since + (turns + 1) * turnMs };
  }
}

/** Decimals past the second give way first, and then the label, down to what tells it from the others. */
function fitted(readings: readonly Reading[], labels: readonly string[], cols: number): Reading[] {
  const rows = readings.map((reading) => {
    const { label, unit, decimals, kind } = reading;
    const excess = label.length + 1 + (reading.text + unit).length - cols;
    const text =
      decimals && decimals.count > 2 && excess > 0
        ? decimals.cutTo(Math.max(decimals.count - excess, 2))
        : reading.text;
    const least = Math.min(kind === "text" ? cols : Math.max(leastRoomFor(label, labels), 4), cols >> 1);
    const room = Math.max(cols - 1 - (text + unit).length, least);
    return { ...reading, text, room };
  });
  const distinct = fitLabels(
    rows.map(({ label }) => label),
    rows.map(({ room }) => room),
    labels,
  );
  return rows.map((row, at) => ({ ...row, label: distinct[at] ?? "" }));
}
