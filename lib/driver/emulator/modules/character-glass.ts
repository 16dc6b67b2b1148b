import type { Glass } from "../../../glass";
import { cellGlyph, type Pattern } from "../../../drawing/text/font";
import type { Rom } from "../../../drawing/text/rom";
import type { CharacterChip } from "../chips/character";
import { St7070 } from "../chips/st7070";
import type { EmulatorSpec } from "../spec";

export interface Cell {
  code: number;
  page: number;
  /** Undefined for a custom glyph, a mirrored one, and a code that the ROM table does not name. */
  char: string | undefined;
  /** 8 rows of 5 dots, bit 4 on the left. */
  pattern: Pattern;
  custom: boolean;
}

const cellWidth = 5;
const cellHeight = 8;
/** Cells on each of the ST7070's two groups of column outputs. */
const groupLength = 8;
const blank: Cell = { code: 0x20, page: 0, char: " ", pattern: [0, 0, 0, 0, 0, 0, 0, 0], custom: false };
const unnamedGlyph: Pattern = [0x15, 0x0a, 0x15, 0x0a, 0x15, 0x0a, 0x15, 0x0a];

const mirrorRow = (row: number): number =>
  ((row & 1) << 4) | ((row & 2) << 2) | (row & 4) | ((row & 8) >> 2) | (row >> 4);

/** How a character chip's lines are laid out on the glass. */
export class CharacterGlass {
  constructor(
    private readonly chip: CharacterChip,
    private readonly model: EmulatorSpec["model"],
    private readonly roms: readonly Rom[],
  ) {}

  cells(): Cell[][] {
    const { rows, cols } = this.model;
    return Array.from({ length: rows }, (_, row) => Array.from({ length: cols }, (_, col) => this.at(row, col).cell));
  }

  glass(): Glass {
    const { rows, cols } = this.model;
    const { on, underline, blink, ram } = this.chip;
    const width = cols * cellWidth;
    const height = rows * cellHeight;
    const dots = new Uint8Array(width * height);
    const glass: Glass = { width, height, dots, grid: { cols, rows }, on, backlight: 100, contrast: 50 };
    const cursorIndex = underline || blink ? ram.counterIndex() : -1;
    for (let row = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++) {
        const { cell, index } = this.at(row, col);
        if (index >= 0 && index === cursorIndex) glass.cursor = { row, col, underline, blink };
        for (let y = 0; y < cellHeight; y++) {
          const start = (row * cellHeight + y) * width + col * cellWidth;
          const bits = cell.pattern[y] ?? 0;
          for (let x = 0; x < cellWidth; x++) dots[start + x] = (bits >> (cellWidth - 1 - x)) & 1;
        }
      }
    }
    return glass;
  }

  private at(row: number, col: number): { cell: Cell; index: number } {
    const { cols, splitAt = cols } = this.model;
    const line = col < splitAt ? row % 2 : 1;
    const position = col < splitAt ? (row >> 1) * cols + col : col - splitAt;
    const mirroring = this.chip instanceof St7070 ? this.chip.mirroring : 0;
    const upsideDown = (mirroring & (8 >> line)) !== 0;
    const backwards = (mirroring & (2 >> Math.floor(position / groupLength))) !== 0;
    const shown = backwards ? position ^ (groupLength - 1) : position;
    const index = this.chip.on ? this.chip.ram.indexShownAt(line, shown) : -1;
    const cell = this.cellOf(this.chip.ram.text[index]);
    if (index < 0 || (!upsideDown && !backwards)) return { cell, index };
    const rows = upsideDown ? cell.pattern.toReversed() : cell.pattern;
    return { cell: { ...cell, char: undefined, pattern: backwards ? rows.map(mirrorRow) : rows }, index };
  }

  private cellOf(stored: number | undefined): Cell {
    if (stored === undefined) return blank;
    const code = stored & 0xff;
    const page = this.chip.pageOf(stored);
    if (this.chip.isCustom(stored)) {
      const start = (code % 8) * cellHeight;
      const pattern = blank.pattern.map((_, y) => (this.chip.ram.glyphs[start + y] ?? 0) & 0x1f);
      return { code, page, char: undefined, pattern, custom: true };
    }
    const char = this.roms[page]?.charAt(code);
    return { code, page, char, pattern: (char === undefined ? char : cellGlyph(char)) ?? unnamedGlyph, custom: false };
  }
}
