import type { Glass } from "../glass";
import { type Cell, isSlot, nameIn, solid, tileHeight, tileWidth } from "../text/cell";
import { Encoder } from "../text/encoder";
import { cellGlyph } from "../text/font";
import { type Rom, romPages } from "../text/rom";
import type { Content, Frame } from "./frame";
import type { Page } from "./page";
import { cellsOf, dotsOf } from "./rasterise";
import type { Screen } from "./screen";
import { testCard } from "./test-card";

const blinkMs = 500;

/** What a frame shows, for people: the sidebar and snapshots. */
export interface View {
  glass: Glass;
  /** Text on a character module, and text art on a graphic one. */
  lines: string[];
}

export interface Composed {
  frame: Frame;
  view(): View;
  /** When the screen will change by itself. */
  nextChange: number;
}

/** The cursor as the chip or the composer has to show it at this moment. */
interface CursorLook {
  row: number;
  col: number;
  underline: boolean;
  blink: boolean;
  /** The lit phase of a blink that the chip cannot do. */
  block: boolean;
}

/** Makes frames of the wanted screen. */
export class Composer {
  /** Graphic modules have no ROM, so they read codes as MELT's character modules do. */
  readonly romPages: readonly Rom[];
  private readonly encoder: Encoder;

  constructor(
    private readonly screen: Screen,
    rom: "A00" | "A02" | undefined,
  ) {
    const { chip } = screen.model;
    this.romPages = romPages(chip === "ST7070" || chip === "HD44780" ? chip : "KB1013VG6", rom);
    this.encoder = new Encoder(this.romPages, chip === "ST7070");
  }

  compose(now: number): Composed {
    const { screen } = this;
    const testing = now < screen.testCardUntil;
    const page = testing ? testCard(screen.geometry) : screen.deck.showing(now);
    if (page.runs.some((run) => run.marquee)) page.sweep();
    const power = testing ? "on" : screen.power;
    const effects = testing ? { shift: 0, inverted: false, startLine: 0 } : screen;
    const blinksBySoftware =
      page.cursor.shape.endsWith("blink") && (screen.geometry.graphic || screen.model.chip === "ST7070");
    const cursor = cursorLook(page, effects.shift, blinksBySoftware ? Math.floor(now / blinkMs) % 2 === 0 : undefined);

    const [content, view] = screen.geometry.graphic
      ? composeDots(page, dotsOf(page, screen.glyphs, now), cursor, effects)
      : this.composeCells(cellsOf(page, now), cursor, effects.shift);
    const settings = { backlight: power === "sleep" ? 0 : screen.backlightAt(now), contrast: screen.contrast };

    const changes = [screen.testCardUntil, screen.backlight.until];
    if (power === "on" && !testing) changes.push(screen.deck.nextChange(now));
    if (power === "on" && blinksBySoftware) changes.push((Math.floor(now / blinkMs) + 1) * blinkMs);
    return {
      frame: { ...content, ...settings, power },
      nextChange: Math.min(...changes.filter((time) => time > now)),
      view: () => {
        const { glass, lines } = view();
        if (power === "on") return { glass: { ...glass, ...settings, on: true }, lines };
        const blank = lines.map(() => (glass.grid ? " ".repeat(glass.grid.cols) : ".".repeat(glass.width)));
        return {
          glass: { ...glass, ...settings, dots: glass.dots.fill(0), cursor: undefined, on: false },
          lines: blank,
        };
      },
    };
  }

  private composeCells(unshifted: Cell[], cursor: CursorLook | undefined, shift: number): [Content, () => BareView] {
    const { cols, rows } = this.screen.geometry;
    const cells = shift === 0 ? unshifted : unshifted.map((_, at) => unshifted[shiftedFrom(at, cols, shift)] ?? " ");
    const cell = cursor ? cursor.row * cols + cursor.col : 0;
    if (cursor?.block) cells[cell] = solid;
    const { codes, romPage, glyphs, shown } = this.encoder.encode(cells, this.screen.glyphs);
    const content = { memory: codes, romPage, glyphs, startLine: 0, cursor: cursor && { cell, ...cursor } };

    return [
      content,
      () => {
        const width = cols * tileWidth;
        const dots = new Uint8Array(width * rows * tileHeight);
        const lines = new Array<string>(rows).fill("");
        codes.forEach((code, at) => {
          const inRom = this.romPages[romPage + (code >> 8)]?.charAt(code & 0xff) ?? "?";
          const row = Math.floor(at / cols);
          (glyphs[code] ?? cellGlyph(inRom))?.forEach((line, y) => {
            const start = (row * tileHeight + y) * width + (at % cols) * tileWidth;
            for (let x = 0; x < tileWidth; x++) dots[start + x] = (line >> (tileWidth - 1 - x)) & 1;
          });
          lines[row] = `${lines[row] ?? ""}${asText(shown[at], inRom)}`;
        });
        const hardware = cursor && {
          row: cursor.row,
          col: cursor.col,
          underline: cursor.underline,
          blink: cursor.blink,
        };
        return { glass: { width, height: rows * tileHeight, dots, grid: { cols, rows }, cursor: hardware }, lines };
      },
    ];
  }
}
