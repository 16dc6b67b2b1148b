import { readFileSync } from "node:fs";
import path from "node:path";
import { standIns } from "./lookalikes";

/** One page of a character generator. */
export interface Rom {
  charAt(code: number): string | undefined;
  /** The code of the character's own glyph, or failing that of a look-alike. */
  codeOf(char: string): number | undefined;
}

interface Entry {
  code: number;
  char: string;
  oneSource: boolean;
}

const loaded = new Map<string, readonly Rom[]>();

/** `rom` matters for the HD44780 alone, which has one page; the others have two. */
export function romPages(chip: "KB1013VG6" | "ST7070" | "HD44780", rom: "A00" | "A02" = "A00"): readonly Rom[] {
  const tables = chip === "HD44780" ? [rom] : ["page0", "page1"];
  const key = `${chip} ${tables.join()}`;
  const pages = loaded.get(key) ?? tables.map((table) => romOf(readTable(`${chip}-${table}`.toLowerCase())));
  loaded.set(key, pages);
  return pages;
}

function readTable(name: string): Entry[] {
  return readFileSync(path.join(__dirname, "roms", `${name}.txt`), "utf8")
    .split("\n")
    .filter((line) => /^[0-9A-F]_ /.test(line))
    .flatMap((line) => line.trim().split(/ +/).slice(1))
    .flatMap((cell, code) => {
      if (cell === "..") return [];
      const char = cell.replace(/(?<=.)\*$/u, "");
      return { code, char: char === "SP" ? " " : char, oneSource: char !== cell };
    });
}

function romOf(entries: Entry[]): Rom {
  const chars = new Map(entries.map(({ code, char }) => [code, char]));
  // Of two entries for one character the later wins, which gives the ST7070 its П at 0xC6.
  const own = new Map(entries.map((entry) => [entry.char, entry]));
  const codes = new Map([...own].map(([char, { code }]) => [char, code]));
  for (const [char, others] of standIns) {
    if (own.has(char)) continue;
    // Latin letters are certain on the ST7070's page 0; saving a page switch is not worth a doubtful glyph.
    const latin = /[a-z]/i.test(char);
    const found = others.map((other) => own.get(other)).find((entry) => entry && !(latin && entry.oneSource));
    if (found) codes.set(char, found.code);
  }
  return { charAt: (code) => chars.get(code), codeOf: (char) => codes.get(char) };
}
