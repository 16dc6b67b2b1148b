export const glyphWidth = 5;
const glyphHeight = 8;

/** Row by row. */
export type Drawing = readonly boolean[];

export const draw = (isOn: (x: number, y: number) => boolean): Drawing =>
  Array.from({ length: glyphWidth * glyphHeight }, (_, index) =>
    isOn(index % glyphWidth, Math.floor(index / glyphWidth)),
  );

export function fromText(text: string): Drawing {
  const rows = text.trim().split(/\s+/);
  return draw((x, y) => /[#1]/.test(rows[y]?.[x] ?? ""));
}

export function toText(drawing: Drawing): string {
  const dots = drawing.map((isOn) => (isOn ? "#" : ".")).join("");
  return Array.from({ length: glyphHeight }, (_, y) => dots.slice(y * glyphWidth, (y + 1) * glyphWidth)).join("\n");
}

/** The index of a dot, counting around the edges. */
export const indexAt = (x: number, y: number): number =>
  ((y + glyphHeight) % glyphHeight) * glyphWidth + ((x + glyphWidth) % glyphWidth);

/** What leaves one edge comes in at the other, so the opposite shift undoes it. */
export const shifted = (drawing: Drawing, right: number, down: number): Drawing =>
  draw((x, y) => drawing[indexAt(x - right, y - down)] === true);

/** A quick hand skips dots, so those between two indexes are filled in. */
export function withLine(drawing: Drawing, from: number, to: number, ink: boolean): Drawing {
  const line = Array.from({ length: glyphHeight + 1 }, (_, step) => {
    const along = (start: number, end: number): number => Math.round(start + ((end - start) * step) / glyphHeight);
    return indexAt(
      along(from % glyphWidth, to % glyphWidth),
      along(Math.floor(from / glyphWidth), Math.floor(to / glyphWidth)),
    );
  });
  return drawing.map((isOn, index) => (line.includes(index) ? ink : isOn));
}
