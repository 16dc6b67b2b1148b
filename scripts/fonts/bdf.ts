import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";

/** A row of dots is a number, with the leftmost dot in the highest bit of the font's width. */
export type Glyphs = Map<string, readonly number[]>;

const folder = process.env["MISC_FIXED"] ?? "/usr/share/fonts/X11/misc";

/** Reads one size of misc-fixed, such as "6x10". Each of its glyphs fills the whole cell. */
export function miscFixed(size: string): Glyphs {
  const input = gunzipSync(readFileSync(path.join(folder, `${size}.pcf.gz`)));
  const bdf = execFileSync("pcf2bdf", { input, encoding: "latin1", maxBuffer: 1 << 24 });
  const width = parseInt(size);
  return new Map(
    Array.from(bdf.matchAll(/^ENCODING (\d+)\n[^]*?^BITMAP\n([^]*?)\nENDCHAR/gm), ([, code, rows = ""]) => [
      String.fromCodePoint(Number(code)),
      rows.split("\n").map((row) => parseInt(row, 16) >> (row.length * 4 - width)),
    ]),
  );
}
