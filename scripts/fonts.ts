import { writeFileSync } from "node:fs";
import path from "node:path";
import { pack } from "../lib/text/fonts/packed";
import { miscFixed, type Glyphs } from "./fonts/bdf";

function save(name: string, width: number, height: number, size: string, fit: (rows: readonly number[]) => number[]) {
  const glyphs: Glyphs = new Map(
    [...miscFixed(size)].filter(([c]) => c >= " " && !/[\u0500-\u1fff]/.test(c)).map(([c, rows]) => [c, fit(rows)]),
  );
  if (name === "cell") {
    for (const [c, rows] of miscFixed("6x13"))
      if (!glyphs.has(c) && /[Ңң✓\uff61-\uff9f]/.test(c))
        glyphs.set(
          c,
          rows.slice(3, 11).map((r) => r >> 1),
        );
  }
  writeFileSync(path.join(__dirname, "../lib/text/fonts", `${name}.bin`), pack(width, height, glyphs));
}
const doubled = (row: number): number => parseInt(row.toString(2).replace(/./g, "$&$&"), 2);

save("cell", 5, 8, "5x8", (rows) => [...rows]);
save("tiny", 4, 6, "4x6", (rows) => [...rows]);
save("medium", 8, 16, "8x13", (rows) => [0, ...rows, 0, 0]);
save("large", 12, 24, "6x12", (rows) => rows.flatMap((row) => [doubled(row), doubled(row)]));
save("huge", 17, 32, "8x13", (rows) => [0, ...rows, 0, 0].flatMap((row) => [doubled(row) << 1, doubled(row) << 1]));
