import type { Cell, UserGlyphs } from "./cell";
import type { Pattern } from "./font";
import { letterDrawing, ownDrawing, standIns } from "./looks";
import type { Rom } from "./rom";
import { GlyphSlots, type SlotRequest } from "./slots";

export interface Encoded {
  /** Where pages mix, bit 8 is the cell's page. */
  codes: Uint16Array;
  romPage: number;
  glyphs: (Pattern | undefined)[];
  /** What each cell ends up showing: itself, or a stand-in. */
  shown: Cell[];
}

/** How the screen would come out on one page. */
interface Plan {
  page: number;
  /** For each cell a ROM code, a request for a slot, or neither. */
  sources: (number | SlotRequest | undefined)[];
  chosen: readonly SlotRequest[];
  standInCount: number;
  pinned: boolean;
}

/** Turns cells into ROM codes and glyph slots. */
export class Encoder {
  private readonly slots = new GlyphSlots();
  private page = 0;
  /** Whether a change of page would garble the cells on the glass until they are written again. */
  private pageShows = false;

  constructor(
    readonly pages: readonly Rom[],
    /** True where each cell has a page of its own, false where one page holds for the whole screen. */
    readonly pagesMix: boolean,
  ) {}

  encode(cells: readonly Cell[], glyphs: UserGlyphs): Encoded {
    const { page, sources, chosen } = this.bestPlan(cells, glyphs);
    const slots = this.slots.assign(chosen);
    const shown = [...cells];
    const slotOf = (pattern: Pattern | undefined): number =>
      slots.findIndex((request) => request && request.key === pattern?.join());

    const codes = Uint16Array.from(cells, (cell, index) => {
      const source = sources[index];
      if (typeof source === "number") return source;
      if (source && slots.includes(source)) return slots.indexOf(source);
      for (const standIn of [...standIns(this.asCharacter(cell), glyphs), "?"]) {
        const code =
          this.romCode(standIn, page) ?? slotOf((ownDrawing(standIn, glyphs) ?? letterDrawing(standIn))?.pattern);
        shown[index] = standIn;
        if (code >= 0) return code;
      }
      return 0x3f;
    });

    this.page = page;
    const [first, second] = this.pages;
    this.pageShows = codes.some((code) => first?.charAt(code) !== second?.charAt(code));
    return { codes, romPage: page, glyphs: slots.map((request) => request?.pattern), shown };
  }

  private bestPlan(cells: readonly Cell[], glyphs: UserGlyphs): Plan {
    const current = this.plan(cells, glyphs, this.page);
    if (this.pagesMix || this.pages.length === 1 || current.pinned) return current;
    const other = this.plan(cells, glyphs, 1 - this.page);
    if (other.pinned || other.standInCount < current.standInCount) return other;
    // Saving slots alone is worth a change only while nobody can see it, or two screens in turn would flap.
    const savesSlots = other.standInCount === current.standInCount && other.chosen.length < current.chosen.length;
    return savesSlots && !this.pageShows && !this.slots.areInUse(current.chosen) ? other : current;
  }

  private plan(cells: readonly Cell[], glyphs: UserGlyphs, page: number): Plan {
    const requests = new Map<string, SlotRequest>();
    let pinned = false;
    let lastPage = 0;
    const sources = cells.map((asked) => {
      if (typeof asked !== "string" && "code" in asked) {
        if (this.pagesMix) return asked.code;
        if (asked.code >> 8 === page) {
          pinned = true;
          return asked.code & 0xff;
        }
      }
      const cell = this.asCharacter(asked);
      const own = ownDrawing(cell, glyphs);
      const code = own ? undefined : this.romCode(cell, this.pagesMix ? lastPage : page);
      lastPage = (code ?? 0) >> 8;
      const drawing = code === undefined ? (own ?? letterDrawing(cell)) : undefined;
      if (!drawing) return code;

      const key = drawing.pattern.join();
      const request = requests.get(key) ?? { key, pattern: drawing.pattern, rank: drawing.rank, owners: [] };
      request.rank = Math.min(request.rank, drawing.rank);
      request.owners.push(typeof cell === "string" ? cell : key);
      requests.set(key, request);
      return request;
    });
    const chosen = this.slots.choose([...requests.values()]);
    const standInCount = sources.filter(
      (source) => typeof source !== "number" && !(source && chosen.includes(source)),
    ).length;
    return { page, sources, chosen, standInCount, pinned };
  }

  /** Where pages mix, `page` is only tried first. */
  private romCode(cell: Cell, page: number): number | undefined {
    if (typeof cell !== "string") return undefined;
    for (const tried of this.pagesMix ? [page, 1 - page] : [page]) {
      const code = this.pages[tried]?.codeOf(cell);
      if (code !== undefined) return this.pagesMix ? code | (tried << 8) : code;
    }
    return undefined;
  }

  /** A code of the page that is not showing can only be shown as the character that it stands for. */
  private asCharacter(cell: Cell): Cell {
    if (typeof cell === "string" || !("code" in cell)) return cell;
    return this.pages[cell.code >> 8]?.charAt(cell.code & 0xff) ?? "?";
  }
}
