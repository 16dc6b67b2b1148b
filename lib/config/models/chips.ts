import type { Signal } from "../wire/program";

export type Chip = "KB1013VG6" | "HD44780" | "ST7070" | "SED1520" | "RW1065" | "KS0108" | "NT75451";

/** What a chip can do. Code outside the controllers and the emulator asks this table, and never the chip's name. */
export interface Abilities {
  /** Whose character ROM it has. Graphic chips have none, and read codes as MELT's character modules do. */
  rom: "KB1013VG6" | "HD44780" | "ST7070";
  /** How a cell's ROM page is chosen: there is only one, one holds for the whole screen, or each cell has its own. */
  romPages: "one" | "per-screen" | "per-cell" | "drawn";
  /** Whether the codes 8 to 15 show the glyph slots again. */
  slotsRepeat: boolean;
  blinksCursor: boolean;
  /** Whether it can be read at all, given an R/W line. */
  readable: boolean;
  /** If the module sets its own backlight: the percent between two levels. */
  ownBacklightStep?: number;
  /** The same for its contrast. */
  ownContrastStep?: number;
  /** Its contrast pin needs a negative voltage, which only a trimmer may give it. */
  negativeContrast: boolean;
  /** The `contrastRange` that the dialog proposes, where a datasheet gives the useful voltages. */
  usefulContrastRange?: string;
  /** Where a module on 5 V has its contrast pin when there is no trimmer. */
  plainContrast?: "ground" | "supply";
  /** Which inputs of a module on 5 V do not take 3.3 V for a high level. */
  needsMoreThan3V3?: "all" | "reset";
  /** How many times longer than the usual figures the slowest chip that its datasheet allows takes. */
  slowness: number;
  /** Modules of many makers have it, so the user gives the size and the ROM. */
  generic: boolean;
  /** GPIO lines beside those of the interface. */
  lines: { required: readonly Signal[]; optional: readonly Signal[] };
  /** The lines that are high between transfers, beside Reset. */
  restHigh: readonly Signal[];
}

const usual = {
  rom: "KB1013VG6",
  slotsRepeat: false,
  blinksCursor: false,
  readable: true,
  negativeContrast: false,
  slowness: 1,
  generic: false,
  lines: { required: [], optional: [] },
  restHigh: ["CS", "SCL"],
} as const;

// About 1 V to 0 V, from a pin that gives 3.3 V.
const darkAtGround = { usefulContrastRange: "30-0", plainContrast: "ground" } as const;

export const chips: Record<Chip, Abilities> = {
  KB1013VG6: { ...usual, ...darkAtGround, romPages: "per-screen", blinksCursor: true },
  HD44780: {
    ...usual,
    ...darkAtGround,
    rom: "HD44780",
    romPages: "one",
    slotsRepeat: true,
    blinksCursor: true,
    generic: true,
    // Its figures are for an oscillator at 270 kHz, which may run at 190.
    slowness: 270 / 190,
  },
  ST7070: {
    ...usual,
    rom: "ST7070",
    romPages: "per-cell",
    slotsRepeat: true,
    plainContrast: "supply",
    lines: { required: [], optional: ["Reset"] },
  },
  SED1520: {
    ...usual,
    romPages: "drawn",
    lines: { required: ["CS", "Reset"], optional: [] },
    restHigh: ["E"],
    needsMoreThan3V3: "all",
  },
  RW1065: { ...usual, romPages: "drawn", readable: false, ownBacklightStep: 50, ownContrastStep: 25 },
  KS0108: {
    ...usual,
    romPages: "drawn",
    lines: { required: ["E1", "E2"], optional: ["Reset"] },
    restHigh: [],
    negativeContrast: true,
    needsMoreThan3V3: "reset",
  },
  NT75451: {
    ...usual,
    romPages: "drawn",
    readable: false,
    ownContrastStep: 5,
    lines: { required: [], optional: ["Reset"] },
  },
};
