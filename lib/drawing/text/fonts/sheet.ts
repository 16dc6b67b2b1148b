/**
 * Reads a sheet of text art: blocks parted by an empty line, each a line of labels over the rows of its drawings,
 * which stand side by side. `#` is a dot that is on. Lines that start with `//` are comments.
 */
export function readSheet(text: string): Map<string, number[]> {
  const drawings = new Map<string, number[]>();
  for (const block of text.replace(/^\/\/[^\n]*\n/gm, "").split(/\n\s*\n/)) {
    const [labels = [], ...rows] = block.split("\n").flatMap((line) => (line.trim() ? [line.trim().split(/ +/)] : []));
    labels.forEach((label, index) => {
      const art = rows.map((row) => row[index] ?? "");
      if (drawings.has(label) || !art.every((row) => /^[.#]+$/.test(row) && row.length === art[0]?.length)) {
        throw new Error(`The drawing of ${label} is repeated or ragged.`);
      }
      drawings.set(
        label,
        art.map((row) => parseInt(row.replaceAll(".", "0").replaceAll("#", "1"), 2)),
      );
    });
  }
  return drawings;
}
