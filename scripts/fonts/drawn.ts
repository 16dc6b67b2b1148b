import { readFileSync } from "node:fs";
import path from "node:path";
import { readSheet } from "../../lib/drawing/text/fonts/sheet";
import { standIns } from "../../lib/drawing/text/lookalikes";
import type { Glyphs } from "./repertoire";

export const sheet = (name: string): Glyphs =>
  readSheet(readFileSync(path.join(__dirname, "sheets", `${name}.txt`), "utf8"));

/** Adds each missing character that has a look-alike in the font. */
export function withTwins(glyphs: Glyphs): Glyphs {
  const all = new Map(glyphs);
  for (const [char, twins] of standIns) {
    const rows = [char, ...twins].map((each) => glyphs.get(each)).find(Boolean);
    if (rows) all.set(char, rows);
  }
  return all;
}
