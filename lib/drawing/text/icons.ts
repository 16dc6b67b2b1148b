import { readFileSync } from "node:fs";
import path from "node:path";
import type { Pattern } from "./font";
import { readSheet } from "./fonts/sheet";

interface Icon {
  pattern: Pattern;
  /** One ASCII character, for when no glyph slot is left. */
  fallback: string;
  /** The private character under which the larger fonts hold their drawings of it. */
  char: string;
}

const firstCode = 0x10f000;

let loaded: ReadonlyMap<string, Icon> | undefined;

function icons(): ReadonlyMap<string, Icon> {
  loaded ??= new Map(
    Array.from(
      readSheet(readFileSync(path.join(__dirname, "fonts", "icons.txt"), "utf8")),
      ([label, pattern], index) => [
        label.slice(0, -2),
        { pattern, fallback: label.slice(-1), char: String.fromCodePoint(firstCode + index) },
      ],
    ),
  );
  return loaded;
}

export function icon(name: string): Icon | undefined {
  return icons().get(name);
}

export function iconNames(): string[] {
  return [...icons().keys()];
}
