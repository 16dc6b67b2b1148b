import { glyphSlots } from "./cell";
import type { Pattern } from "./font";

/** A pattern that some cells would like to have in a slot. */
export interface Wish {
  /** The same for equal patterns. */
  key: string;
  pattern: Pattern;
  rank: number;
  /** The cells that want it. A glyph keeps its slot under this name when it is redrawn. */
  owners: string[];
}

/** Shares out the eight glyph slots, frame by frame, moving as little as it can. */
export class GlyphSlots {
  /** What each slot holds, whether or not a cell shows it. */
  private keys: (string | undefined)[] = Array.from({ length: glyphSlots }, () => undefined);
  private inUse = new Set<string>();
  private holders = new Set<string>();

  /** The wishes that get a slot: by rank, then those on the screen already, then in reading order. */
  choose(wishes: readonly Wish[]): readonly Wish[] {
    if (wishes.length <= glyphSlots) return wishes;
    const newcomer = ({ owners }: Wish): number => (owners.some((owner) => this.holders.has(owner)) ? 0 : 1);
    return wishes.toSorted((a, b) => a.rank - b.rank || newcomer(a) - newcomer(b)).slice(0, glyphSlots);
  }

  areInUse(wishes: readonly Wish[]): boolean {
    return wishes.every(({ key }) => this.inUse.has(key));
  }

  /** Returns the wish in each slot. */
  assign(chosen: readonly Wish[]): (Wish | undefined)[] {
    const slots = this.keys.map((key) => chosen.find((wish) => wish.key === key));
    for (const wish of chosen) {
      if (slots.includes(wish)) continue;
      // A slot that is on the glass now would show the new glyph in the old cells for a moment, so it goes last.
      const reluctance = (slot: number): number => {
        const key = this.keys[slot];
        return key === undefined ? 0 : this.inUse.has(key) ? 2 : 1;
      };
      const free = [...slots.keys()].filter((slot) => !slots[slot]);
      const [slot = 0] = free.sort((a, b) => reluctance(a) - reluctance(b));
      slots[slot] = wish;
      this.keys[slot] = wish.key;
    }
    this.inUse = new Set(chosen.map(({ key }) => key));
    this.holders = new Set(chosen.flatMap(({ owners }) => owners));
    return slots;
  }
}
