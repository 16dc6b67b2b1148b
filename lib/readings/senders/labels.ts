/** Labels for the list: no two are the same, in full or shortened. */

/** Each list of names runs from the most general to a row's own. Namesakes get the nearest names above that differ. */
export function distinctLabels(rows: readonly (readonly string[])[]): string[] {
  const labels = rows.map((names) => names.at(-1) ?? "");
  const longest = Math.max(0, ...rows.map(({ length }) => length));
  const namesakes = (): number[][] =>
    [...new Set(labels)]
      .map((label) => [...labels.keys()].filter((at) => labels[at] === label))
      .filter(({ length }) => length > 1);
  for (let back = 2; back <= longest; back++) {
    for (const group of namesakes()) {
      const above = group.map((at) => rows[at]?.at(-back) ?? "");
      if (new Set(above).size > 1)
        group.forEach((at, index) => (labels[at] = `${above[index] ?? ""} ${labels[at] ?? ""}`.trim()));
    }
  }
  return numbered(labels);
}

/** The last resort: a label that stands twice ends in a count. */
function numbered(labels: readonly string[], rooms: readonly number[] = []): string[] {
  const taken = new Set<string>();
  return labels.map((label, at) => {
    let distinct = label;
    for (let count = 2; taken.has(distinct); count++) {
      const head = label.slice(0, Math.max((rooms[at] ?? Infinity) - `(${count})`.length, 0));
      distinct = `${head.length < label.length ? head.replace(/\d+$/, "") : head}(${count})`;
    }
    taken.add(distinct);
    return distinct;
  });
}

function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** A label's letters and whole numbers, each with its rank: the lower, the longer it stays when room is short. */
function piecesOf(label: string, others: readonly string[]): { text: string; rank: number }[] {
  const forks = others.filter((other) => other !== label).map((other) => firstDifference(label, other));
  return [...label.matchAll(/[ _./:-]*[^ _./:-]+|[ _./:-]+$/gu)].flatMap(({ 0: word, index: start }) => {
    const differs = forks.some((fork) => fork >= start && fork < start + word.length);
    return [...word.matchAll(/[ _./:-]*(?:\d+|[^ _./:-])|.+/gsu)].map(({ 0: text, index }, nth) => {
      const isFork = forks.some((fork) => fork >= start + index && fork < start + index + text.length);
      return { text, rank: isFork ? -1 : differs ? nth / 100 : nth };
    });
  });
}

/** The cells that a label needs to be told from the others. */
export const leastRoomFor = (label: string, others: readonly string[]): number =>
  piecesOf(label, others).reduce((sum, { text, rank }) => sum + (rank < 0 ? text.length : 0), 0);

/** Shortens each label to its room. `others` are all the list's labels, of which these may be one screenful. */
export function fitLabels(labels: readonly string[], rooms: readonly number[], others = labels): string[] {
  return numbered(
    labels.map((label, at) => shortenedLabel(label, others, rooms[at] ?? Infinity)),
    rooms,
  );
}

/** Keeps the places at which it differs from the others, and then the beginning of each word. No number is cut. */
function shortenedLabel(label: string, others: readonly string[], room: number): string {
  if (label.length <= room) return label;
  const pieces = piecesOf(label, others);
  const kept = new Set<object>();
  let left = room;
  for (const piece of pieces.toSorted((a, b) => a.rank - b.rank)) {
    const before = pieces[pieces.indexOf(piece) - 1];
    const follows = piece.rank <= 0 || (before !== undefined && kept.has(before));
    if (piece.text.length > left || !follows) continue;
    kept.add(piece);
    left -= piece.text.length;
  }
  return pieces
    .map((piece) => (kept.has(piece) ? piece.text : ""))
    .join("")
    .trim();
}
