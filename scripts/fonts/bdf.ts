import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { type Glyphs, onlyWanted } from "./repertoire";

const folder = process.env["MISC_FIXED"] ?? "/usr/share/fonts/X11/misc";

/** Reads the wanted characters of one size of misc-fixed, such as "6x10". Each of its glyphs fills the whole cell. */
export function miscFixed(size: string): Glyphs {
  const input = gunzipSync(readFileSync(path.join(folder, `${size}.pcf.gz`)));
  const bdf = execFileSync("pcf2bdf", { input, encoding: "latin1", maxBuffer: 1 << 24 });
  const width = parseInt(size);
  const all = new Map(
    Array.from(bdf.matchAll(/^ENCODING (\d+)\n[^]*?^BITMAP\n([^]*?)\nENDCHAR/gm), ([, code, rows = ""]) => [
      String.fromCodePoint(Number(code)),
      rows.split("\n").map((row) => parseInt(row, 16) >> (row.length * 4 - width)),
    ]),
  );
  return onlyWanted(all);
}
